<script setup lang="ts">
import { NCheckbox, NRadioButton, NRadioGroup } from 'naive-ui';
import { computed, ref } from 'vue';
import { cellCount } from '../../../meshes/mesh.ts';
import { host } from '../../api.ts';
import NoticeBox from '../../components/NoticeBox.vue';
import PageLayout from '../../components/PageLayout.vue';
import { matters } from '../../forms/case-rules.ts';
import FormSection from '../../forms/FormSection.vue';
import OtherProblems from '../../forms/OtherProblems.vue';
import SchemaFields from '../../forms/SchemaFields.vue';
import { CASE_SPEC, specAt } from '../../document/spec.ts';
import VariantsField from '../../forms/VariantsField.vue';
import CaseMesh from '../mesh/CaseMesh.vue';
import LineChart from '../../plot/charts/LineChart.vue';
import { useCaseStore } from '../../stores/case.ts';
import { useMeshStore } from '../../stores/mesh.ts';
import { useHostQuery } from '../../stores/use-host-query.ts';
import FreestreamSection from './FreestreamSection.vue';
import { lineCentres, previewFields } from './preview.ts';

const NAME_SECTIONS = ['constants', 'definitions', 'tables', 'spectra'];
const PHYSICS = { ...specAt('physics'), title: 'Equations', default: { equations: 'euler' } };

const document = useCaseStore();
const meshes = useMeshStore();
const wanted = ref('rho');
const showMesh = ref(false);

const { reply, issues } = useHostQuery(
  () =>
    meshes.view
      ? JSON.stringify(
          [...NAME_SECTIONS, 'freestream', 'physics', 'reference', 'mesh', 'initial'].map(document.valueAt),
        )
      : undefined,
  () => host('case.initial', { source: document.source }),
);

const fields = computed(() => {
  const [view, frame] = [meshes.view, reply.value];
  const fits = view && frame?.fields.u?.length === cellCount(view.mesh);
  return fits ? previewFields(view, frame, document.data) : [];
});
const shown = computed(() => fields.value.find(({ name }) => name === wanted.value) ?? fields.value.at(0));
const field = computed(
  () => shown.value && { name: shown.value.label, location: 'cell' as const, values: shown.value.values() },
);
</script>

<template>
  <PageLayout title="Physics">
    <template #panel>
      <FormSection title="Title and description" :keys="['title', 'description']" minor>
        <SchemaFields at="" :spec="CASE_SPEC" :only="['title', 'description']" />
      </FormSection>
      <FreestreamSection v-if="document.data.freestream || matters('freestream', document.data)" />
      <FormSection title="Model"><VariantsField at="physics" :spec="PHYSICS" flat /></FormSection>
      <FormSection title="Constants" :keys="['constants']">
        <SchemaFields at="" :spec="CASE_SPEC" :only="['constants']" />
      </FormSection>
      <FormSection title="Initial state"><SchemaFields at="initial" :spec="specAt('initial')" /></FormSection>
      <FormSection
        v-for="key in NAME_SECTIONS.slice(1)"
        :key="key"
        :title="specAt(key).title ?? key"
        :keys="[key]"
      >
        <SchemaFields at="" :spec="CASE_SPEC" :only="[key]" />
      </FormSection>
      <FormSection title="Exact solution" :keys="['exact']" minor>
        <SchemaFields at="" :spec="CASE_SPEC" :only="['exact']" />
      </FormSection>
      <OtherProblems />
    </template>
    <template #toolbar>
      <span class="muted">Initial</span>
      <NRadioGroup :value="shown?.name" name="previewed" @update:value="wanted = $event">
        <NRadioButton v-for="{ name, label } in fields" :key="name" :value="name" :label="label" />
      </NRadioGroup>
      <span class="grow" />
      <NCheckbox v-if="!meshes.isLine" v-model:checked="showMesh" label="Mesh" />
    </template>
    <LineChart
      v-if="meshes.view && meshes.isLine && field"
      :curves="[{ name: field.name, x: lineCentres(meshes.view.mesh), y: field.values }]"
      x-label="x"
      :y-label="field.name"
    />
    <CaseMesh v-else :field="field" :show-mesh="showMesh || !field" label="Initial state" start-at-body />
    <NoticeBox v-if="issues.length > 0 && meshes.issues.length === 0" class="stale" tone="warning">
      {{ field ? 'This is the last state that could be worked out.' : 'No preview yet.' }}
      <p class="muted">{{ issues[0].place.key }}: {{ issues[0].reason }}</p>
    </NoticeBox>
  </PageLayout>
</template>

<style scoped>
.stale {
  position: absolute;
  top: 22px;
  left: 50%;
  max-width: 70%;
  translate: -50%;
}
</style>
