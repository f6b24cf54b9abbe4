import { wrap, type Remote } from 'comlink';
import { onScopeDispose, ref, type Ref } from 'vue';
import { messageOf } from '../stores/feedback.ts';

/** A comlink worker that ends with the component. Calls to one that has crashed hang, so show `failure`. */
export function useWorker<Api>(worker: Worker): { remote: Remote<Api>; failure: Ref<string | undefined> } {
  const failure = ref<string>();
  worker.addEventListener('error', ({ message }) => {
    failure.value = message || 'A background worker did not start. Reload the window.';
  });
  onScopeDispose(() => worker.terminate());
  return { remote: wrap<Api>(worker), failure };
}

/** Runs `task` one at a time. Requests made meanwhile collapse into one more run, which sees the latest state. */
export function useLatest(
  task: () => Promise<void>,
  failure: Ref<string | undefined> = ref(),
): { request: () => void; busy: Ref<boolean>; failure: Ref<string | undefined> } {
  const busy = ref(false);
  let wanted = false;
  onScopeDispose(() => (wanted = false));

  async function drain(): Promise<void> {
    busy.value = true;
    while (wanted) {
      wanted = false;
      try {
        await task();
        failure.value = undefined;
      } catch (error) {
        failure.value = messageOf(error);
      }
    }
    busy.value = false;
  }

  function request(): void {
    wanted = true;
    if (!busy.value) void drain();
  }
  return { request, busy, failure };
}
