import type { EdgeRange, Mesh, Side } from '../mesh.ts';
import { allSides, rangeNode } from './edges.ts';

/** The longest runs of faces, as [first, past the last], for which `holds` is true. */
export function runs(count: number, holds: (n: number) => boolean): [number, number][] {
  const found: [number, number][] = [];
  for (let n = 0; n < count; n++) {
    if (!holds(n)) continue;
    const last = found.at(-1);
    if (last?.[1] === n) last[1]++;
    else found.push([n, n + 1]);
  }
  return found;
}

export function subRange(range: EdgeRange, [first, end]: [number, number]): EdgeRange {
  return range.from === range.to
    ? range
    : { ...range, from: rangeNode(range, first), to: rangeNode(range, end) };
}

/** The stretches of boundary whose entry passes a test. */
export function rangesWhere(
  mesh: Mesh,
  faceEntries: Record<Side, Int32Array>[],
  test: (entry: number) => boolean,
): EdgeRange[] {
  return allSides(mesh).flatMap((whole) => {
    const entries = faceEntries[whole.block][whole.side];
    return runs(entries.length, (k) => test(entries[k])).map((run) => subRange(whole, run));
  });
}
