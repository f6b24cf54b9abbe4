import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { RunOptions, RunStatus } from '../../protocol/routes.ts';
import { host } from '../api.ts';
import { outage } from '../connection.ts';
import { useCaseStore } from './case.ts';
import { useFeedback } from './feedback.ts';
import { IDLE_POLL_MS, newsOr, usePoll } from './use-poll.ts';

// Redrawing the page takes the processor from the solver, so it is frequent only just after the user has acted.
const BRISK = { forMs: 3000, everyMs: 250 };
const POLL_MS = 1000;

export function isLive(run?: RunStatus): boolean {
  return run?.state === 'running' || run?.state === 'paused';
}

/** The host's runs, kept up to date. Actions show their own failures. */
export const useRunStore = defineStore('runs', () => {
  const feedback = useFeedback();
  /** Oldest first. */
  const all = shallowRef<RunStatus[]>([]);
  const currentId = ref<string>();
  const current = computed(() => all.value.find(({ id }) => id === currentId.value));
  const options = ref<Omit<RunOptions, 'paused'>>({});
  const pending = ref<'start' | 'pause' | 'step' | 'resume' | 'stop' | 'continue' | 'close'>();
  let actedAt = 0;

  /** The folder of the run in view, which may hold none for a moment while that is being replaced. */
  let lost: { id?: string; folder?: string } = {};

  function take(runs: RunStatus[]): void {
    if (current.value) lost = { id: current.value.id, folder: current.value.folder };
    all.value = newsOr(all.value, runs);
    const heir =
      !current.value && lost.id === currentId.value && runs.find(({ folder }) => folder === lost.folder);
    if (!heir) return;
    currentId.value = heir.id;
    if (!pending.value)
      feedback.tell(`Another run has replaced the one in ${heir.folder}, and is shown now.`, 'info');
  }

  const refresh = usePoll(
    () => host('runs.list', null),
    take,
    () => {
      if (!all.value.some(isLive)) return IDLE_POLL_MS;
      return Date.now() - actedAt < BRISK.forMs ? BRISK.everyMs : POLL_MS;
    },
  );
  // Nobody knows how long a run will take that may have ended.
  watch(outage, () => (all.value = all.value.map((run) => ({ ...run, secondsLeft: undefined }))));

  /** Makes a run the current one, also one that the host has only just opened. */
  async function select(id: string): Promise<void> {
    await refresh();
    currentId.value = id;
  }

  async function act(name: typeof pending.value, action: () => Promise<unknown>): Promise<void> {
    if (pending.value) return;
    pending.value = name;
    await feedback.attempt(action);
    actedAt = Date.now();
    // Without a connection it would wait, and so would every button.
    if (!outage.value) await refresh();
    pending.value = undefined;
  }

  /** Starts the case being edited; with `oneStep`, it pauses after its first step. */
  async function start(oneStep = false): Promise<void> {
    await act('start', async () => {
      const { id } = await host('runs.start', {
        source: useCaseStore().source,
        ...options.value,
        paused: oneStep,
      });
      await select(id);
      if (oneStep) await host('runs.step', { id });
    });
  }

  async function control(name: 'pause' | 'step' | 'resume' | 'stop', id = currentId.value): Promise<void> {
    if (id) await act(name, () => host(`runs.${name}`, { id }));
  }

  /** Takes up the current run from its checkpoint. `set` is as on the command line: `time.end=4`. */
  async function continueWith(set: string[]): Promise<void> {
    const id = currentId.value;
    if (id) await act('continue', () => host('runs.continue', { id, set, ...options.value }));
  }

  async function close(id: string): Promise<void> {
    await act('close', async () => {
      if (id === currentId.value) currentId.value = all.value.findLast((run) => run.id !== id)?.id;
      await host('runs.close', { id });
    });
  }

  return {
    all,
    currentId,
    current,
    options,
    pending,
    refresh,
    select,
    start,
    control,
    continueWith,
    close,
  };
});
