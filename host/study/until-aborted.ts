import type { RunSummary } from '../../protocol/routes.ts';
import type { Run } from '../runs/run.ts';

/** Waits for a run to be over. The signal stops it at a checkpoint. */
export function untilAborted(run: Run, signal?: AbortSignal): Promise<RunSummary> {
  const stop = (): void => void run.stop();
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  return run.done.finally(() => signal?.removeEventListener('abort', stop));
}
