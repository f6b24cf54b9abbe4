import { LEAVING } from '../sweep/wall-end.kernel.ts';
import type { Discretisation } from './discretisation.ts';

/** The friction rings for about this many faces on either side of a wall's end. */
const REACH = 12;

/**
 * For each face of the line that `plan.walk` has just walked: the least share of a flux's damping of velocity that
 * it keeps. That is 1, but less between thin cells where the line passes the end of a wall.
 */
export function leastDampings({ plan, map, arena }: Discretisation, length: number): Float64Array {
  const { cell, width, faceX, faceY } = plan.walk;
  const distances = arena.doublesAt(map.settings.wallDistance, plan.cells);
  const shares = new Float64Array(length + 1).fill(1);
  for (let end = 1; end < length; end++) {
    const ratio = distances[cell[end]] / distances[cell[end - 1]];
    if (Math.max(ratio, 1 / ratio) < LEAVING) continue;
    for (let k = Math.max(end - REACH, 1); k <= Math.min(end + REACH, length - 1); k++)
      shares[k] = Math.min((2 * LEAVING * Math.hypot(faceX[k], faceY[k])) / (width[k - 1] + width[k]), 1);
  }
  return shares;
}
