import { computed, nextTick, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import type { RunHistory, RunStatus } from '../../../protocol/routes.ts';
import type { WallProfile } from '../../../solver/solution.ts';
import { host } from '../../api.ts';
import { useLatest } from '../../plot/use-worker.ts';
import { sceneKey } from './use-run-scene.ts';
import { useThrottledRedraw } from './use-throttled-redraw.ts';

const [FIRST_RETRY_MS, LONGEST_RETRY_MS] = [250, 8000];

interface Followed<Value> {
  /** Undefined until it has come for this very run. */
  value: ComputedRef<Value | undefined>;
  failure: Ref<string | undefined>;
}

/** Keeps something that the host knows of a run up to date, at a pace that its charts can afford. */
function useFollowed<Value>(
  run: Ref<RunStatus | undefined>,
  fetch: (id: string, last?: Value) => Promise<Value>,
): Followed<Value> {
  const latest = shallowRef<{ id: string; key?: string; value: Value }>();
  const value = computed(() => (latest.value?.id === run.value?.id ? latest.value?.value : undefined));
  const { request, busy, failure } = useLatest(async () => {
    const id = run.value?.id;
    if (id === undefined) return;
    const key = sceneKey(run.value);
    // A run that is continued may go back to a checkpoint, and write its later rows anew.
    const last = latest.value?.key === key ? value.value : undefined;
    latest.value = { id, key, value: await fetch(id, last) };
    const start = performance.now();
    await nextTick();
    // A young run's charts change the most, and a short run must not be over before they are drawn again.
    const halfItsAge = 500 * (run.value?.solveSeconds ?? 0);
    // Painting and compositing come later, on other threads, and cost several times as much.
    reportDrawTime(5 * (performance.now() - start), halfItsAge);
  });
  const reportDrawTime = useThrottledRedraw(run, request);
  // Once a run is over nothing else asks again, so a lost reply would leave its charts at an earlier step.
  let retries = 0;
  watch(busy, (_, __, onCleanup) => {
    if (busy.value) return;
    retries = failure.value ? retries + 1 : 0;
    const timer =
      retries > 0
        ? setTimeout(request, Math.min(FIRST_RETRY_MS * 2 ** retries, LONGEST_RETRY_MS))
        : undefined;
    onCleanup(() => clearTimeout(timer));
  });
  watch(() => sceneKey(run.value), request, { immediate: true });
  return { value, failure };
}

export function useHistory(run: Ref<RunStatus | undefined>): Followed<RunHistory> {
  return useFollowed(run, async (id, last) => {
    const reply: RunHistory = await host('runs.history', { id, since: last?.next ?? 0 });
    if (!last || reply.from === 0) return reply;
    return { ...last, next: reply.next, samples: last.samples.slice(0, reply.from).concat(reply.samples) };
  });
}

export function useWalls(run: Ref<RunStatus | undefined>): Followed<WallProfile[]> {
  return useFollowed(run, (id) => host('runs.walls', { id }));
}
