<script setup lang="ts">
import { Activity, BrickWall } from '@lucide/vue';
import { computed, type ComputedRef, type Ref } from 'vue';
import type { RunStatus } from '../../../protocol/routes.ts';
import EmptyState from '../../components/EmptyState.vue';
import ChartGrid from '../../plot/charts/ChartGrid.vue';
import { useTheme } from '../../theme/use-theme.ts';
import {
  historyPlots,
  overlayPlots,
  spectrumPlots,
  wallPlots,
  type TitledPlot,
} from '../../../figures/charts/record-plots.ts';
import { useHistory, useWalls } from './use-run-records.ts';
import { useRunScene } from './use-run-scene.ts';
import { useResultView } from './view-store.ts';
import WaitingNote from './WaitingNote.vue';

/** The histories, the spectra or the wall plots of a run and of the one that it is compared with. `kind` must not change. */
const props = defineProps<{ run: RunStatus; kind: 'histories' | 'walls' | 'spectra' }>();
const view = useResultView();
const theme = useTheme();

function usePlots(run: Ref<RunStatus | undefined>): {
  plots: ComputedRef<TitledPlot[] | undefined>;
  failure: Ref<string | undefined>;
} {
  if (props.kind === 'walls') {
    const { value: walls, failure } = useWalls(run);
    return { failure, plots: computed(() => walls.value && wallPlots(walls.value, view.wallAbscissa)) };
  }
  const scene = useRunScene(run);
  const steady = computed(() => run.value?.steady ?? false);
  const { value: history, failure } = useHistory(run);
  const from = computed(() =>
    props.kind === 'spectra' && run.value ? view.spectraStart(run.value) : undefined,
  );
  const plots = computed(() => {
    if (!scene.value || !history.value) return undefined;
    const { samples, coarse } = history.value;
    return from.value === undefined
      ? historyPlots(samples, scene.value, steady.value, coarse)
      : spectrumPlots(samples, scene.value, from.value);
  });
  return { failure, plots };
}

const a = usePlots(computed(() => props.run));
const b = usePlots(computed(() => view.compared));
const plots = computed(
  () => a.plots.value && overlayPlots(a.plots.value, b.plots.value, theme.tokens.series),
);
const failure = computed(() => a.failure.value ?? b.failure.value);
</script>

<template>
  <WaitingNote v-if="!plots || failure" :failure="failure" />
  <ChartGrid
    v-else-if="plots.length > 0"
    :plots="plots"
    :columns="plots.length > 6 ? 3 : undefined"
    zoomable
  />
  <EmptyState
    v-else-if="kind === 'spectra'"
    :icon="Activity"
    title="Nothing swings here"
    text="Spectra are of the forces and the probes of a run in time, from the time that is set on the left."
  />
  <EmptyState
    v-else
    :icon="BrickWall"
    title="This case has no walls"
    text="Pressure is plotted along slip walls; along no-slip walls also skin friction, heat flux and y+."
  />
</template>
