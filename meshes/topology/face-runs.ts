import type { EdgeRange, Mesh, Side } from '../mesh.ts';
import { allSides, rangeNode } from './edges.ts';

/** Each unbroken run of true faces, as its first and last node. */
export function runsOf(faces: boolean[]): [number, number][] {
  const runs: [number, number][] = [];
  for (let from = faces.indexOf(true); from >= 0;) {
    const end = faces.indexOf(false, from);
    runs.push([from, end < 0 ? faces.length : end]);
    from = end < 0 ? -1 : faces.indexOf(true, end);
  }
  return runs;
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
    const passing = Array.from(faceEntries[whole.block][whole.side], (entry) => test(entry));
    return runsOf(passing).map((run) => subRange(whole, run));
  });
}
