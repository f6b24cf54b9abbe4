import type { Stepping } from '../../solver/problem.ts';
import type { Progress } from '../../solver/solution.ts';

/** 3 × 0.7 is 2.1, not 2.0999999999999996. */
const multiple = (count: number, every: number): number => Number((count * every).toPrecision(14));

/**
 * The first time after `time` at which a snapshot is due. Steps are clipped to it, so it must depend on nothing
 * but the time: a resumed run then takes the same steps.
 */
export function nextSnapshotTime(time: number, every: number | undefined, { end, steady }: Stepping): number {
  if (every === undefined || steady) return Infinity;
  // Below this, multiples could not be told apart.
  const interval = Math.max(every, 1e-12 * time);
  let count = Math.floor(time / interval);
  while (multiple(count, interval) <= time) count++;
  const next = multiple(count, interval);
  return Math.abs(end - next) < 1e-9 * every ? end : next;
}

/** Time stands still in a steady run, so there `every` counts steps. */
export function isSnapshotStep(
  { steps }: Progress,
  every: number | undefined,
  { steady }: Stepping,
): boolean {
  return every !== undefined && steady !== undefined && steps % Math.ceil(every) === 0;
}
