<script setup lang="ts">
import { ChartArea, FileCode, Pause, Play, Square, StepForward } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { host } from '../../api.ts';
import FieldRow from '../../components/FieldRow.vue';
import PageLayout from '../../components/PageLayout.vue';
import PanelSection from '../../components/PanelSection.vue';
import ProblemList from '../../components/ProblemList.vue';
import StatList from '../../components/StatList.vue';
import { formatBytes } from '../../../figures/wording.ts';
import { openCase } from '../../actions/opening.ts';
import ChoiceInput from '../../forms/ChoiceInput.vue';
import BoundaryView from '../boundaries/BoundaryView.vue';
import LiveField from '../results/LiveField.vue';
import LiveHistories from '../results/LiveHistories.vue';
import { execute, isEnabled } from '../../actions/commands.ts';
import { keysOf } from '../../actions/key-labels.ts';
import { caseSummary } from '../scheme/case-summary.ts';
import { useChecks } from '../../stores/checks.ts';
import { useFeedback } from '../../stores/feedback.ts';
import { useNavigation } from '../../stores/navigation.ts';
import { isLive, useRunStore } from '../../stores/runs.ts';
import { useSession } from '../../stores/session.ts';
import ContinueRun from './ContinueRun.vue';
import RunList from './RunList.vue';
import RunProgress from './RunProgress.vue';

const BACKENDS = [
  { value: 'auto', label: 'Automatic' },
  { value: 'native', label: 'Native' },
  { value: 'wasm', label: 'WebAssembly' },
] as const;

const WAITS: Record<string, string> = {
  start: 'Preparing the solver. The first run of a scheme takes longer.',
  continue: 'Reading the checkpoint…',
  stop: 'Writing the checkpoint and the results…',
};

const runs = useRunStore();
const checks = useChecks();
const navigation = useNavigation();
const run = computed(() => runs.current);
const running = computed(() => run.value?.state === 'running');
const blocked = computed(() => !isLive(run.value) && checks.problems.length > 0);
const threadChoices = Array.from({ length: useSession().cores + 1 }, (_, value) => ({
  value,
  label: value === 0 ? 'Automatic' : String(value),
}));

async function openItsCase(id: string): Promise<void> {
  await useFeedback().attempt(async () => {
    const { caseText, casePath } = await host('runs.scene', { id });
    await openCase({ text: caseText, path: casePath, readOnly: true });
  });
}
</script>

<template>
  <PageLayout title="Run">
    <template #toolbar>
      <NButton
        class="main-control"
        :type="running ? 'default' : 'primary'"
        secondary
        :disabled="blocked"
        :loading="runs.pending === 'start'"
        :title="keysOf(running ? 'pause' : 'run')"
        @click="execute(running ? 'pause' : 'run')"
      >
        <template #icon><component :is="running ? Pause : Play" /></template>
        {{ running ? 'Pause' : isLive(run) ? 'Resume' : run ? 'New run' : 'Start' }}
      </NButton>
      <NButton
        secondary
        :disabled="blocked || !isEnabled('step')"
        :title="keysOf('step')"
        @click="execute('step')"
      >
        <template #icon><StepForward /></template>
        Step
      </NButton>
      <NButton
        secondary
        :disabled="!isEnabled('stop')"
        :loading="runs.pending === 'stop'"
        :title="keysOf('stop')"
        @click="execute('stop')"
      >
        <template #icon><Square /></template>
        Stop
      </NButton>
      <span class="hint" role="status">{{ runs.pending && WAITS[runs.pending] }}</span>
    </template>
    <template #panel>
      <PanelSection v-if="blocked" title="The case cannot run yet">
        <ProblemList :problems="checks.problems" />
      </PanelSection>
      <PanelSection v-else-if="!run && checks.warnings.length > 0" title="Look at this first">
        <ProblemList :problems="checks.warnings" mild />
      </PanelSection>
      <template v-if="run">
        <RunProgress :run="run">
          <NButton class="grow" @click="navigation.go('results')">
            <template #icon><ChartArea /></template>
            Show results
          </NButton>
          <NButton class="grow" title="Edit a copy of the case as it was run" @click="openItsCase(run.id)">
            <template #icon><FileCode /></template>
            Open its case
          </NButton>
        </RunProgress>
        <ContinueRun v-if="!isLive(run)" :key="run.id" :run="run" />
      </template>
      <PanelSection v-else-if="checks.valid" title="Case">
        <p v-if="checks.valid.description" class="hint">{{ checks.valid.description }}</p>
        <StatList
          :items="{
            ...caseSummary(checks.valid),
            Memory: checks.memoryBytes && `about ${formatBytes(checks.memoryBytes)}`,
          }"
        />
      </PanelSection>
      <PanelSection v-if="!isLive(run)" title="Computer">
        <FieldRow label="Threads" help="The answer is the same, bit for bit, on any number.">
          <ChoiceInput
            label="Threads"
            :choices="threadChoices"
            :value="runs.options.threads ?? 0"
            @choose="runs.options.threads = $event || undefined"
          />
        </FieldRow>
        <FieldRow
          label="Back end"
          help="Native is the faster. It needs AVX2 on Windows or Linux, or else a C compiler."
        >
          <ChoiceInput
            label="Back end"
            :choices="BACKENDS"
            :value="runs.options.backend ?? 'auto'"
            @choose="runs.options.backend = $event === 'auto' ? undefined : $event"
          />
        </FieldRow>
      </PanelSection>
      <RunList />
    </template>
    <div v-if="run" :key="run.id" class="live">
      <LiveField :run="run" />
      <LiveHistories :run="run" />
    </div>
    <BoundaryView v-else />
  </PageLayout>
</template>

<style scoped>
.main-control {
  width: 104px;
}
.live {
  display: grid;
  grid-template: minmax(240px, 1fr) max-content / minmax(0, 1fr);
  height: 100%;
  overflow: hidden auto;
}
.live > :last-child {
  height: auto;
  min-height: 200px;
  border-top: 1px solid var(--border);
}
</style>
