<script setup lang="ts">
import { NButton, NSwitch } from 'naive-ui';
import { computed } from 'vue';
import { bodyOutline } from '../../../figures/fields/edge-paths.ts';
import { formatNumber } from '../../../figures/format.ts';
import NoticeBox from '../../components/NoticeBox.vue';
import StatList from '../../components/StatList.vue';
import type { Mapping } from '../../document/keys.ts';
import FormSection from '../../forms/FormSection.vue';
import SchemaFields from '../../forms/SchemaFields.vue';
import { specAt, starter } from '../../document/spec.ts';
import { draftFreestream, overrulingKeys, streamAsStated } from '../../document/supplied-values.ts';
import { isCaseInSiUnits } from '../../forms/units.ts';
import { useField } from '../../forms/use-field.ts';
import ValueField from '../../forms/ValueField.vue';
import { useCaseStore } from '../../stores/case.ts';
import { useFeedback } from '../../stores/feedback.ts';
import { useMeshStore } from '../../stores/mesh.ts';

const SPEC = specAt('freestream');
const LENGTH = {
  ...specAt('reference.length'),
  title: 'Reference length',
  description: 'The chord or diameter, in the Reynolds number and the force coefficients.',
};
const UNITS = { Speed: 'm/s', Density: 'kg/m³', Viscosity: 'Pa·s' };
/** A reference length that is further than this share from the body's is probably a slip. */
const LENGTH_SLACK = 0.1;

const document = useCaseStore();
const meshes = useMeshStore();
const { error, choose } = useField({ at: 'freestream', spec: SPEC }, { parts: true });
const stream = computed(() => draftFreestream(document.data));
const isMoving = computed(() => (stream.value?.mach ?? 0) > 0);
// Still air only stands outside an outlet, and the case must state the rest.
const overruling = computed(() => (isMoving.value ? overrulingKeys(document.data) : []));

const derived = computed(() => {
  const { speed, density, viscosity, reynolds } = stream.value ?? {};
  const isViscous = (document.valueAt('physics.equations') ?? 'euler') !== 'euler';
  const viscous = isViscous ? { Viscosity: viscosity, 'Reynolds number': reynolds } : {};
  return Object.fromEntries(
    Object.entries({ Speed: speed, Density: density, ...viscous }).map(([name, value = NaN]) => [
      name,
      Number.isFinite(value) ? formatNumber(value) : undefined,
    ]),
  );
});

const otherLength = computed(() => {
  const body = meshes.view && bodyOutline(meshes.view.mesh, meshes.view.joins);
  const length = body && Number((body.xMax - body.xMin).toPrecision(4));
  return length && Math.abs(length / (stream.value?.length ?? NaN) - 1) > LENGTH_SLACK ? length : undefined;
});

function switchStream(on: boolean): void {
  const wasInSiUnits = isCaseInSiUnits(document.data);
  choose(on ? { ...(starter(SPEC) as Mapping), ...streamAsStated(document.data) } : undefined, !on, on);
  if (on && !wasInSiUnits && isCaseInSiUnits(document.data))
    useFeedback().tell(
      'The gas is now air in SI units. Check the times, the viscosity and any temperature of a wall.',
      'info',
    );
}

function dropOverruling(): void {
  document.change(Object.fromEntries(overruling.value.map((key) => [key, undefined])));
}
</script>

<template>
  <FormSection title="Free stream">
    <template #actions>
      <span class="row" data-key="freestream">
        <NSwitch size="small" aria-label="Free stream" :value="!!stream" @update:value="switchStream" />
      </span>
    </template>
    <NoticeBox v-if="error" tone="danger">{{ error }}</NoticeBox>
    <p v-if="!stream" class="hint">{{ SPEC.description }}</p>
    <template v-else>
      <NoticeBox v-if="overruling.length > 0" tone="warning">
        <p>The initial state or a boundary has values of its own, and does not follow this stream.</p>
        <NButton size="small" @click="dropOverruling">Use the free stream there</NButton>
      </NoticeBox>
      <div class="conditions">
        <SchemaFields
          at="freestream"
          :spec="SPEC"
          :only="['mach', 'angle', 'altitude', 'temperature', 'pressure', 'reynolds']"
        />
        <ValueField v-if="isMoving" at="reference.length" :spec="LENGTH" />
      </div>
      <NoticeBox v-if="otherLength && isMoving" tone="warning">
        <p>The body in the mesh has a length of {{ otherLength }}.</p>
        <NButton size="small" @click="document.change({ 'reference.length': otherLength })"
          >Use that length</NButton
        >
      </NoticeBox>
      <StatList :items="derived" :units="isCaseInSiUnits(document.data) ? UNITS : {}" />
    </template>
  </FormSection>
</template>

<style scoped>
.conditions {
  display: grid;
  gap: 6px;
}
/* Without their help, the values and what follows from them stay in sight together. A tooltip has it. */
.conditions :deep(.note:not(.error)) {
  display: none;
}
p + button {
  margin-top: 6px;
}
</style>
