<script setup lang="ts">
import { FolderOpen, RefreshCw, Table2 } from '@lucide/vue';
import { NCheckbox, NRadioButton, NRadioGroup } from 'naive-ui';
import { storeToRefs } from 'pinia';
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watch } from 'vue';
import EmptyState from '../../components/EmptyState.vue';
import FieldRow from '../../components/FieldRow.vue';
import IconButton from '../../components/IconButton.vue';
import PageLayout from '../../components/PageLayout.vue';
import PanelSection from '../../components/PanelSection.vue';
import StatList from '../../components/StatList.vue';
import { browse, openPath } from '../../actions/opening.ts';
import { baseName } from '../../document/paths.ts';
import ChoiceInput from '../../forms/ChoiceInput.vue';
import DataTable from '../../plot/charts/DataTable.vue';
import ExportMenu from '../../plot/ExportMenu.vue';
import LineChart from '../../plot/charts/LineChart.vue';
import { provideFigure } from '../../plot/use-figure.ts';
import { useFeedback } from '../../stores/feedback.ts';
import { useStudy } from '../../stores/study.ts';
import ChartGrid from '../../plot/charts/ChartGrid.vue';
import {
  observedOrders,
  POLAR_QUANTITIES,
  polarPlots,
  studyPlot,
} from '../../../figures/charts/study-plots.ts';
import { cellText, isGridStudy, memberTable } from '../../../figures/study-table.ts';
import StudyProgress from './StudyProgress.vue';
import SweepForm from './SweepForm.vue';
import { useStudyView } from './view-store.ts';

const studies = useStudy();
const feedback = useFeedback();
const figure = provideFigure();
const study = computed(() => studies.current);
const settingUp = ref(!study.value);
// The form would push the study's own controls out of sight.
watch(
  () => study.value?.folder,
  () => (settingUp.value = false),
);

void studies.refresh();

const view = useStudyView();
const { quantities, abscissas, quantity, abscissa, logX, logY, wantsPolars } = storeToRefs(view);

const members = useTemplateRef('members');
onMounted(() => members.value?.scrollTo({ top: view.scrolled }));
onBeforeUnmount(() => (view.scrolled = members.value?.scrollTop ?? 0));

const asOptions = (names: string[]): { value: string; label: string }[] =>
  names.map((name) => ({ value: name, label: name }));

const plot = computed(
  () =>
    study.value &&
    quantity.value &&
    studyPlot(study.value, abscissa.value, quantity.value, logX.value, logY.value),
);
const orders = computed(() =>
  study.value && quantity.value && isGridStudy(study.value)
    ? observedOrders(study.value, quantity.value)
    : [],
);
const polars = computed(() => (study.value ? polarPlots(study.value) : []));
const showsPolars = computed(() => wantsPolars.value && polars.value.length > 0);
const table = computed(
  () =>
    study.value && memberTable(study.value, showsPolars.value ? POLAR_QUANTITIES : [quantity.value ?? '']),
);

const openMember = (folder: string): Promise<void> => feedback.attempt(() => openPath(folder));
</script>

<template>
  <PageLayout title="Study">
    <template #actions>
      <IconButton
        v-if="study"
        :icon="RefreshCw"
        label="Read the study again"
        @click="studies.read(study.folder)"
      />
      <IconButton :icon="FolderOpen" label="Open a study" @click="browse('folder')" />
    </template>
    <template #panel>
      <SweepForm v-model:open="settingUp" />
      <StudyProgress v-if="study" :study="study" />
      <PanelSection v-if="plot && !showsPolars" title="Plot">
        <FieldRow label="Quantity">
          <ChoiceInput
            label="Quantity"
            :value="quantity"
            @choose="quantity = $event"
            :choices="asOptions(quantities)"
            :consistent-menu-width="false"
          />
          <NCheckbox v-model:checked="logY">Log</NCheckbox>
        </FieldRow>
        <FieldRow label="Against">
          <ChoiceInput
            label="Against"
            :value="abscissa"
            @choose="abscissa = $event"
            :choices="asOptions(abscissas)"
            :consistent-menu-width="false"
          />
          <NCheckbox v-model:checked="logX" :disabled="!!plot.categories">Log</NCheckbox>
        </FieldRow>
      </PanelSection>
      <PanelSection v-if="orders.length > 0 && !showsPolars" title="Grid convergence">
        <div v-for="{ name, order, limit } in orders" :key="name">
          <p v-if="name">{{ name }}</p>
          <StatList
            :items="{
              'Observed order': order?.toFixed(2) ?? '–',
              'Extrapolated value': limit && cellText(limit),
            }"
          />
        </div>
        <p class="hint">
          From the finest grids. An error's order needs two grids; any other quantity needs three.
        </p>
      </PanelSection>
    </template>
    <template v-if="study" #toolbar>
      <NRadioGroup
        v-if="polars.length > 0"
        v-model:value="wantsPolars"
        name="view"
        role="radiogroup"
        aria-label="View"
      >
        <NRadioButton :value="true">Polars</NRadioButton>
        <NRadioButton :value="false">Any quantity</NRadioButton>
      </NRadioGroup>
      <span class="grow ellipsis">{{ study.title }}</span>
      <ExportMenu
        :figure="figure"
        :folder="study.folder"
        :name="`${baseName(study.folder)}-${showsPolars ? 'polars' : quantity}`"
      />
    </template>

    <EmptyState
      v-if="!study || !table"
      :icon="Table2"
      title="No study yet"
      text="Pick a key and its values on the left, such as the angles of a polar."
    />
    <div v-else class="study">
      <ChartGrid v-if="showsPolars" class="polars" :plots="polars" :columns="2" />
      <LineChart v-else-if="plot" v-bind="plot" />
      <EmptyState
        v-else
        :icon="Table2"
        title="No member has finished yet"
        text="The plot grows as they do."
      />
      <div ref="members" class="members">
        <DataTable label="Members" v-bind="table">
          <template #action="{ row }">
            <button
              v-if="study.rows[row].steps !== null"
              class="link"
              :aria-label="`Open member ${row + 1}`"
              @click="openMember(study.memberFolders[row])"
            >
              Open
            </button>
          </template>
        </DataTable>
      </div>
    </div>
  </PageLayout>
</template>

<style scoped>
.study {
  display: grid;
  grid-template: minmax(0, 1fr) fit-content(32%) / minmax(0, 1fr);
  height: 100%;
  container-type: inline-size;
}
@container (width < 460px) {
  .study > .polars {
    display: block;
  }
  .polars > :deep(div) {
    height: 230px;
  }
}
.members {
  padding: 0 0 12px 18px;
  overflow: auto;
  border-top: 1px solid var(--border);
}
/* The headings and the links stay in sight when the table is larger than its room. */
.members :deep(thead) {
  position: sticky;
  top: 0;
  z-index: 1;
  background: var(--canvas);
}
.members :deep(tr > :nth-last-child(2)) {
  padding-right: 14px;
}
.members :deep(tr > :last-child) {
  position: sticky;
  right: 0;
  width: 0;
  padding-right: 18px;
  box-shadow: inset 1px 0 var(--border);
  background: var(--canvas);
}
</style>
