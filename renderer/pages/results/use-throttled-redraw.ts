import { onScopeDispose, watch, type Ref } from 'vue';
import type { RunStatus } from '../../../protocol/routes.ts';
import { untilSettled } from '../../plot/gesture-clock.ts';

/** A view of a run that is going rests this many times as long as its last redraw took. */
const REST_PER_WORK = 20;
const LONGEST_REST_MS = 15_000;
const AFTER_GESTURE_MS = 500;

/**
 * Calls `redraw` when the run has moved on. The solver uses every core, so drawing takes its time from it:
 * report each redraw's milliseconds to the returned function, and the next is put off in proportion,
 * though for no more than `longestMs`.
 */
export function useThrottledRedraw(
  run: Ref<RunStatus | undefined>,
  redraw: () => void,
): (milliseconds: number, longestMs?: number) => void {
  let restUntil = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function redrawWhenRested(): void {
    clearTimeout(timer);
    const due = Math.max(restUntil - performance.now(), untilSettled(AFTER_GESTURE_MS));
    const rest = run.value?.state !== 'running' ? 0 : document.hidden ? 500 : due;
    if (rest > 0) timer = setTimeout(redrawWhenRested, rest);
    else redraw();
  }

  // During a coarse start the steps stand still, but the stages do not.
  watch([() => run.value?.steps, () => run.value?.stages, () => run.value?.state], redrawWhenRested);
  onScopeDispose(() => clearTimeout(timer));
  return (milliseconds, longestMs = Infinity) => {
    restUntil = performance.now() + Math.min(REST_PER_WORK * milliseconds, longestMs, LONGEST_REST_MS);
  };
}
