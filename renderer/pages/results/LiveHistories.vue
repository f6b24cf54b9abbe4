<script setup lang="ts">
import { computed, ref, toRef, useTemplateRef } from 'vue';
import type { RunStatus } from '../../../protocol/routes.ts';
import ChartGrid from '../../plot/charts/ChartGrid.vue';
import { useOuterSize } from '../../plot/use-size.ts';
import { historyPlots } from '../../../figures/charts/record-plots.ts';
import { useHistory } from './use-run-records.ts';
import { useRunScene } from './use-run-scene.ts';
import WaitingNote from './WaitingNote.vue';

const props = defineProps<{ run: RunStatus }>();
const [MOST_CHARTS, LEAST_WIDTH] = [3, 200];
const size = useOuterSize(useTemplateRef('frame'));
const atOnce = computed(() =>
  Math.min(Math.max(Math.floor((size.value?.width ?? Infinity) / LEAST_WIDTH), 1), MOST_CHARTS),
);

const scene = useRunScene(toRef(props, 'run'));
const { value: history, failure } = useHistory(toRef(props, 'run'));
// On its own, so that each poll of the status does not redraw the charts.
const steady = computed(() => props.run.steady);
const plots = computed(
  () =>
    scene.value &&
    history.value &&
    historyPlots(history.value.samples, scene.value, steady.value, history.value.coarse),
);

/** Oldest first; choosing another chart drops the oldest. */
const chosen = ref<string[]>();
const titles = computed(() => {
  const all = plots.value?.map(({ title }) => title) ?? [];
  const kept = chosen.value?.filter((title) => all.includes(title)) ?? [];
  return kept.length > 0 ? kept.slice(-atOnce.value) : all.slice(0, atOnce.value);
});
const shown = computed(() => plots.value?.filter(({ title }) => titles.value.includes(title)) ?? []);

function toggle(title: string): void {
  const others = titles.value.filter((other) => other !== title);
  chosen.value =
    others.length > 0 && titles.value.includes(title) ? others : [...others, title].slice(-atOnce.value);
}
</script>

<template>
  <div
    v-if="plots && !failure"
    ref="frame"
    class="live-histories"
    data-testid="live-histories"
    :data-steps="history?.samples.at(-1)?.steps"
  >
    <div class="row choices" role="group" aria-label="Histories to show">
      <button
        v-for="{ title } in plots"
        :key="title"
        :aria-pressed="titles.includes(title)"
        @click="toggle(title)"
      >
        {{ title }}
      </button>
    </div>
    <ChartGrid :plots="shown" :columns="shown.length" />
  </div>
  <WaitingNote v-else :failure="failure" />
</template>

<style scoped>
.live-histories {
  display: grid;
  grid-template: auto clamp(170px, 26vh, 310px) / minmax(0, 1fr);
  background: var(--canvas);
}
.choices {
  flex-wrap: wrap;
  gap: 2px 4px;
  padding: 4px 8px;
  border-bottom: 1px solid var(--border);
}
button {
  padding: 2px 8px;
  border-radius: 4px;
  color: var(--muted);
  font-size: 12px;
}
button:hover {
  background: var(--hover);
}
button[aria-pressed='true'] {
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
