<script setup lang="ts">
import { NButton, NInput } from 'naive-ui';
import { computed, ref, watchEffect } from 'vue';
import type { RunStatus } from '../../../protocol/routes.ts';
import FieldRow from '../../components/FieldRow.vue';
import PanelSection from '../../components/PanelSection.vue';
import { useRunStore } from '../../stores/runs.ts';

/** A run that has met its tolerance would stop again at once, so one this much smaller is proposed. */
const TIGHTER = 0.01;

const { run } = defineProps<{ run: RunStatus }>();
const runs = useRunStore();
const target = ref('');
const cfl = ref('');
const tolerance = ref('');
watchEffect(() => (tolerance.value = Math.max(TIGHTER * (run.residualDrop ?? 0), 1e-16).toExponential(0)));

/** A run that is over goes on to a later time; without a clock, or held by its step limit, for more steps. */
const bySteps = computed(() => run.steady || run.outcome === 'max-steps');
const reached = computed(() => (bySteps.value ? run.steps : run.time));
const proposed = computed(() => {
  if (bySteps.value) return Math.max(2 * run.steps, 1000);
  return (run.state === 'finished' ? 2 : 1) * (run.endTime ?? run.time);
});
watchEffect(() => (target.value = String(proposed.value)));

const targetError = computed(() =>
  Number(target.value) > reached.value ? undefined : `Give a number above ${reached.value}.`,
);
const cflError = computed(() =>
  cfl.value === '' || Number(cfl.value) > 0 ? undefined : 'Give a positive number.',
);

const toleranceError = computed(() =>
  !run.converged || (Number(tolerance.value) > 0 && Number(tolerance.value) < 1)
    ? undefined
    : 'Give a number between 0 and 1.',
);
const isFaulty = computed(() => !!(targetError.value || cflError.value || toleranceError.value));

function go(): void {
  if (isFaulty.value) return;
  const settings = [`time.${bySteps.value ? 'maxSteps' : 'end'}=${Number(target.value)}`];
  if (run.converged)
    settings.push(`time.steady.tolerance=${Number(tolerance.value)}`, 'time.steady.forceTolerance=null');
  if (cfl.value) settings.push(`time.cfl=${Number(cfl.value)}`);
  void runs.continueWith(settings);
}
</script>

<template>
  <PanelSection title="Continue">
    <FieldRow
      v-if="run.state === 'failed'"
      label="CFL number"
      help="A smaller one may get past the failure."
      :error="cflError"
    >
      <NInput v-model:value="cfl" placeholder="As before" :input-props="{ 'aria-label': 'CFL number' }" />
    </FieldRow>
    <FieldRow
      v-if="run.converged"
      label="New tolerance"
      help="Of the residual. Whether the run has converged is then judged by this one."
      :error="toleranceError"
    >
      <NInput v-model:value="tolerance" placeholder="" :input-props="{ 'aria-label': 'New tolerance' }" />
    </FieldRow>
    <FieldRow
      :label="bySteps ? 'Up to step' : 'Up to time'"
      help="Goes on from the last checkpoint, in the same folder."
      :error="targetError"
    >
      <NInput
        v-model:value="target"
        placeholder=""
        :status="targetError ? 'error' : undefined"
        :input-props="{ 'aria-label': bySteps ? 'Up to step' : 'Up to time' }"
        @keydown.enter="go"
      />
      <NButton :disabled="isFaulty" :loading="runs.pending === 'continue'" @click="go">Continue</NButton>
    </FieldRow>
  </PanelSection>
</template>
