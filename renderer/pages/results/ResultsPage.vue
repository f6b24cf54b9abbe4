<script setup lang="ts">
import { ChartSpline, FolderOpen } from '@lucide/vue';
import { NButton, NRadioButton, NRadioGroup } from 'naive-ui';
import { computed, ref, shallowRef, watchEffect } from 'vue';
import { isLineMesh } from '../../../meshes/mesh.ts';
import EmptyState from '../../components/EmptyState.vue';
import FieldRow from '../../components/FieldRow.vue';
import NumberInput from '../../forms/NumberInput.vue';
import IconButton from '../../components/IconButton.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import PageLayout from '../../components/PageLayout.vue';
import PanelSection from '../../components/PanelSection.vue';
import { browse } from '../../actions/opening.ts';
import { baseName } from '../../document/paths.ts';
import { uniteExtents } from '../../../figures/fields/colour-scale.ts';
import { fieldIn, TYPED_FIELD } from '../../../figures/fields/field-choice.ts';
import { mirroredScene } from '../../../figures/fields/mirror.ts';
import { formatNumber } from '../../../figures/format.ts';
import ExportMenu from '../../plot/ExportMenu.vue';
import { provideFigure } from '../../plot/use-figure.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { useRunStore } from '../../stores/runs.ts';
import ContourSettings from './ContourSettings.vue';
import ExportDialog from './ExportDialog.vue';
import FieldSelect from './FieldSelect.vue';
import FieldView from './FieldView.vue';
import FormulaSettings from './FormulaSettings.vue';
import ProbeSettings from './ProbeSettings.vue';
import RecordView from './RecordView.vue';
import { describeMoment, verdictOf } from '../../../figures/run-notes.ts';
import RunSelect from './RunSelect.vue';
import SummaryView from './SummaryView.vue';
import { snapshotMovie } from './snapshot-movie.ts';
import type { ShownField } from './shown-field.ts';
import { useRunScene } from './use-run-scene.ts';
import { useResultView, type ResultTab } from './view-store.ts';

const TABS: Record<ResultTab, string> = {
  field: 'Field',
  histories: 'Histories',
  walls: 'Walls',
  spectra: 'Spectra',
  summary: 'Summary',
};

const runs = useRunStore();
const view = useResultView();
const navigation = useNavigation();
const figure = provideFigure();

const run = computed(() => runs.current);
const scene = useRunScene(run);
const field = computed(() => (scene.value ? fieldIn(scene.value, view) : view.field));
const shown = shallowRef<ShownField[]>([]);
const extent = computed(() =>
  shown.value.length > 0 ? uniteExtents(shown.value.map((one) => one.extent)) : undefined,
);
const verdict = computed(() => run.value && verdictOf(run.value));

const tabs = computed(() => Object.entries(TABS).filter(([tab]) => tab !== 'spectra' || !run.value?.steady));
watchEffect(() => tabs.value.some(([tab]) => tab === view.tab) || (view.tab = 'field'));
const shownRuns = computed(() =>
  shown.value.flatMap(({ runId }) => runs.all.find(({ id }) => id === runId) ?? []),
);
const movie = computed(() => {
  const [first] = shownRuns.value;
  const isMoving = view.tab === 'field' && !view.mean && first?.snapshots.length > 1;
  return isMoving && shownRuns.value.length === shown.value.length
    ? snapshotMovie(shownRuns.value, shown.value)
    : undefined;
});
/** Of two runs in time, where B has kept no state at A's time. It waits for runs that are going to catch up. */
const apart = computed(() => {
  const [a, b] = shown.value;
  const atRest = shownRuns.value.every(({ steady, state }) => !steady && state !== 'running');
  if (view.tab !== 'field' || view.mean || !b || !atRest || a.moment === b.moment) return undefined;
  const kept = shownRuns.value.at(1)?.snapshots ?? [];
  // B's picture follows A's a moment later.
  if (kept.some((entry) => describeMoment(entry, false) === a.moment)) return undefined;
  const advice = kept.length > 0 ? '' : ' Set output.every to keep snapshots.';
  return `Run B has no state at ${a.moment}, so it is shown at ${b.moment}.${advice}`;
});

const exporting = ref(false);
watchEffect(() => {
  if (navigation.exportRequests === 0) return;
  navigation.exportRequests = 0;
  exporting.value = run.value !== undefined;
});
</script>

<template>
  <PageLayout title="Results">
    <template #actions>
      <IconButton :icon="FolderOpen" label="Open a run folder" @click="browse('folder')" />
    </template>

    <template #panel>
      <PanelSection title="Runs">
        <FieldRow :label="view.compared ? 'Run A' : 'Run'" :stacked="!!view.compared">
          <RunSelect v-model="runs.currentId" label="Run" placeholder="Choose a run" />
        </FieldRow>
        <FieldRow v-if="run" :label="view.compared ? 'Run B' : 'Compare with'" :stacked="!!view.compared">
          <RunSelect
            :model-value="view.compared?.id"
            label="Compare with"
            placeholder="None"
            :except="run.id"
            clearable
            @update:model-value="view.compareId = $event"
          />
        </FieldRow>
        <NoticeBox
          v-if="view.tab !== 'summary' && (verdict?.tone === 'danger' || verdict?.tone === 'warning')"
          :tone="verdict.tone"
        >
          {{ verdict.text }}
        </NoticeBox>
        <NoticeBox v-if="apart" tone="warning">{{ apart }}</NoticeBox>
      </PanelSection>
      <FormulaSettings v-if="view.tab === 'field' && scene && field === TYPED_FIELD" :scene="scene" />
      <template v-if="view.tab === 'field' && scene && !isLineMesh(scene.mesh)">
        <ContourSettings
          :field="field"
          :extent="extent"
          :has-velocity="scene.physics.equations !== 'advection'"
          :can-mirror="!!mirroredScene(scene).mirror"
        />
        <ProbeSettings v-if="shown.length > 0" :fields="shown" />
      </template>
      <PanelSection v-else-if="run && view.tab !== 'summary'" title="Charts">
        <FieldRow v-if="view.tab === 'walls'" label="Plot against">
          <NRadioGroup v-model:value="view.wallAbscissa" name="abscissa">
            <NRadioButton value="x">x</NRadioButton>
            <NRadioButton value="y">y</NRadioButton>
            <NRadioButton value="distance">Distance</NRadioButton>
          </NRadioGroup>
        </FieldRow>
        <FieldRow
          v-if="view.tab === 'spectra'"
          label="From time"
          help="Leave the start-up before this time out."
        >
          <NumberInput
            class="grow"
            :value="view.spectraFrom"
            :placeholder="formatNumber(view.spectraStart(run))"
            label="From time"
            @edit="view.spectraFrom = $event"
            @clear="view.spectraFrom = undefined"
          />
        </FieldRow>
        <p v-if="view.tab === 'walls' && !run.steady" class="hint">
          Of one instant, {{ describeMoment(run, false)
          }}{{ view.compared && `; B is at ${describeMoment(view.compared, view.compared.steady)}` }}.
        </p>
        <p class="hint">
          Scroll to zoom, drag to pan, and double-click to see all. Click a name in a legend to hide its
          curve. The button in a chart's corner lays measurements over it.
        </p>
      </PanelSection>
    </template>

    <template v-if="run" #toolbar>
      <NRadioGroup v-model:value="view.tab" class="tabs" name="view" role="radiogroup" aria-label="View">
        <NRadioButton v-for="[tab, label] in tabs" :key="tab" :value="tab">{{ label }}</NRadioButton>
      </NRadioGroup>
      <FieldSelect
        v-if="scene && view.tab === 'field'"
        class="field-choice"
        :scene="scene"
        :mean="view.mean"
      />
      <NRadioGroup
        v-if="view.tab === 'field' && run.statistics?.fieldsFrom !== undefined"
        v-model:value="view.wantsMean"
        name="moment"
      >
        <NRadioButton :value="false">Instant</NRadioButton>
        <NRadioButton :value="true">Average</NRadioButton>
      </NRadioGroup>
      <span class="export"
        ><ExportMenu
          :figure="figure"
          :name="`${baseName(run.folder)}-${view.tab === 'field' ? field.replace(' ', '-') : view.tab}`"
          :folder="run.folder"
          :movie="movie"
          data-label="Data for ParaView, Tecplot…"
          @data="exporting = true"
      /></span>
      <ExportDialog
        v-if="scene"
        v-model:open="exporting"
        :run="run"
        :scene="scene"
        :snapshot="view.snapshot"
        :mean="view.mean"
      />
    </template>

    <EmptyState
      v-if="!run"
      :icon="ChartSpline"
      title="No results yet"
      text="Run the case, or choose a past run on the left."
    >
      <NButton type="primary" @click="navigation.go('run')">Go to Run</NButton>
      <NButton @click="browse('folder')">Open a run folder…</NButton>
    </EmptyState>
    <FieldView v-else-if="view.tab === 'field'" :run="run" @shown="shown = $event" />
    <SummaryView v-else-if="view.tab === 'summary'" :runs="view.compared ? [run, view.compared] : [run]" />
    <RecordView v-else :key="view.tab" :run="run" :kind="view.tab" />
  </PageLayout>
</template>

<style scoped>
.tabs :deep(.n-radio-button) {
  padding: 0 10px;
}
.field-choice {
  flex: 1 1 120px;
  min-width: 0;
  max-width: 200px;
}
.export {
  margin-left: auto;
}
</style>
