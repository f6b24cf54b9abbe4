<script setup lang="ts">
import { NButton, NInput } from 'naive-ui';
import { computed, ref, watchEffect } from 'vue';
import type { RunStatus } from '../../../protocol/routes.ts';
import FieldRow from '../../components/FieldRow.vue';
import PanelSection from '../../components/PanelSection.vue';
import { useRunStore } from '../../stores/runs.ts';

/** Without these, a run that has met its target would stop again at once. */
const NO_TARGET = ['time.steady.tolerance=1e-16', 'time.steady.forceTolerance=null'];

const { run } = defineProps<{ run: RunStatus }>();
const runs = useRunStore();
const target = ref('');
const cfl = ref('');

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

function go(): void {
  if (targetError.value || cflError.value) return;
  const settings = [`time.${bySteps.value ? 'maxSteps' : 'end'}=${Number(target.value)}`];
  if (run.converged) settings.push(...NO_TARGET);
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
      :label="bySteps ? 'Up to step' : 'Up to time'"
      :help="`Goes on from the last checkpoint, ${run.converged ? 'past its tolerances' : 'in the same folder'}.`"
      :error="targetError"
    >
      <NInput
        v-model:value="target"
        placeholder=""
        :status="targetError ? 'error' : undefined"
        :input-props="{ 'aria-label': bySteps ? 'Up to step' : 'Up to time' }"
        @keydown.enter="go"
      />
      <NButton :disabled="!!(targetError || cflError)" :loading="runs.pending === 'continue'" @click="go"
        >Continue</NButton
      >
    </FieldRow>
  </PanelSection>
</template>
