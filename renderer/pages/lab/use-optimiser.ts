import { wrap } from 'comlink';
import { ref, type Ref } from 'vue';
import { messageOf } from '../../stores/feedback.ts';
import type { Optimiser } from './optimiser.worker.ts';

type Goal = Parameters<Optimiser['optimizeWeights']>[0];

interface Optimising {
  busy: Ref<boolean>;
  failure: Ref<string | undefined>;
  start(goal: Goal): void;
  cancel(): void;
}

/** One search at a time, in a worker that lasts as long as the search, whichever page is shown. */
export function useOptimiser(found: (weights: number[]) => void): Optimising {
  const busy = ref(false);
  const failure = ref<string>();
  let worker: Worker | undefined;

  function end(reason?: string): void {
    worker?.terminate();
    [worker, busy.value, failure.value] = [undefined, false, reason];
  }

  function start(goal: Goal): void {
    end();
    busy.value = true;
    worker = new Worker(new URL('./optimiser.worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('error', () => end('The optimiser did not start. Reload the window.'));
    wrap<Optimiser>(worker)
      .optimizeWeights(goal)
      .then(
        ({ weights }) => {
          end();
          found(weights);
        },
        (error: unknown) => end(messageOf(error)),
      );
  }

  return { busy, failure, start, cancel: () => end() };
}
