import { useFeedback } from './feedback.ts';

/** While nothing is going on. Another tab may start something. */
export const IDLE_POLL_MS = 4000;

/**
 * Gives a function that asks now, and from then on again after each `pause`. No reply is taken after that to a later
 * question, and a failure is shown once however long it lasts.
 */
export function usePoll<Reply>(
  ask: () => Promise<Reply>,
  take: (reply: Reply) => void,
  pause: () => number,
): () => Promise<void> {
  const feedback = useFeedback();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let [asked, taken] = [0, 0];
  let isFailing = false;

  async function refresh(): Promise<void> {
    clearTimeout(timer);
    const number = ++asked;
    try {
      const reply = await ask();
      if (number > taken) take(reply);
      [taken, isFailing] = [Math.max(taken, number), false];
    } catch (error) {
      if (!isFailing) feedback.complain(error);
      isFailing = true;
    }
    if (number === asked) timer = setTimeout(refresh, pause());
  }
  return refresh;
}

/** `next`, unless it says the same as `last`, so that a poll without news redraws nothing. */
export const newsOr = <Value>(last: Value, next: Value): Value =>
  JSON.stringify(next) === JSON.stringify(last) ? last : next;
