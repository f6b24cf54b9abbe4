<script setup lang="ts">
import { computed } from 'vue';
import type { RunStatus } from '../../../protocol/routes.ts';
import NoticeBox from '../../components/NoticeBox.vue';
import PanelSection from '../../components/PanelSection.vue';
import StatList from '../../components/StatList.vue';
import { capitalised, counted, formatCount, formatDuration } from '../../../figures/wording.ts';
import { formatNumber } from '../../../figures/format.ts';
import RunBadge from '../../components/RunBadge.vue';
import RunAnswers from './RunAnswers.vue';

const { run } = defineProps<{ run: RunStatus }>();

const progress = computed(() => {
  const cost = run.nsPerCellStage ?? (run.stages && (1e9 * run.solveSeconds) / (run.cells * run.stages));
  const left = run.state === 'running' ? run.secondsLeft : undefined;
  return {
    Time: run.endTime === undefined ? undefined : `${formatNumber(run.time)} of ${formatNumber(run.endTime)}`,
    Steps: formatCount(run.steps),
    Residual:
      run.residualDrop === undefined ? undefined : `${run.residualDrop.toExponential(1)} of its start`,
    'CFL number': run.cfl === undefined ? undefined : formatNumber(run.cfl, 2),
    'Steps redone': run.retries ? formatCount(run.retries) : undefined,
    Solving: formatDuration(run.solveSeconds),
    'Time left': run.state === 'running' ? (left === undefined ? '–' : formatDuration(left)) : undefined,
    Throughput: cost ? `${formatNumber(cost, 3)} ns per cell and stage` : '–',
    Cells: formatCount(run.cells),
    Threads: run.threads,
    'Back end': run.backend === 'native' ? 'Native' : 'WebAssembly',
  };
});

const coarseStart = computed(() =>
  (run.coarseStages ?? []).map(({ cells, firstOrder, steps, residualDrop }, index) => [
    `${index + 1}. ${formatCount(cells)} cells${firstOrder ? ', first order' : ''}`,
    `${counted(steps, 'step')}, to ${residualDrop.toExponential(0)}`,
  ]),
);
</script>

<template>
  <PanelSection :title="run.title || 'Run'">
    <div class="row">
      <RunBadge :run="run" data-testid="run-state" :data-state="run.state" />
      <span class="grow" />
      <span class="numeric muted">{{ Math.floor(100 * run.fraction) }} %</span>
    </div>
    <progress :value="run.fraction" aria-label="Progress" />
    <NoticeBox v-if="run.failure" tone="danger">
      {{ capitalised(run.failure.message) }}
      <p v-if="run.failure.cell" class="muted">
        The picture shows the last good state, with that cell marked.
      </p>
    </NoticeBox>
    <NoticeBox v-for="note in run.notes" :key="note" tone="warning">{{ capitalised(note) }}</NoticeBox>
    <div class="row"><slot /></div>
  </PanelSection>
  <RunAnswers :run="run" />
  <PanelSection title="Progress">
    <StatList :items="progress" />
    <p class="hint folder" data-testid="run-folder">{{ run.folder }}</p>
  </PanelSection>
  <PanelSection v-if="coarseStart.length > 0" title="Coarse start">
    <StatList :items="Object.fromEntries(coarseStart)" />
  </PanelSection>
</template>

<style scoped>
.folder {
  overflow-wrap: anywhere;
}
</style>
