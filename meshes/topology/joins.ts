import type { Join, Mesh } from '../mesh.ts';
import { BoundaryFaces } from './boundary-faces.ts';
import { allSides, rangeNode, rangeNodeCount, sideNodeCount, sidePoint } from './edges.ts';

/** Under cosine spacing the two sides of a cusp part as the cube of the node number: at most 8-fold a node. */
const CUSP_GROWTH = 16;

/**
 * The surfaces of a cusp part so slowly that its first faces pass for coincident. What gives them away is a gap
 * that grows smoothly on past the end of the join, where a true join's gap jumps.
 */
function withoutCusps(mesh: Mesh, { a, b }: Join): Join[] {
  if (a.from === a.to) return [{ a, b }];
  const gap = (n: number): number => {
    const [p, q] = [a, b].map((range) => {
      const block = mesh.blocks[range.block];
      const k = rangeNode(range, n);
      return k >= 0 && k < sideNodeCount(block, range.side) ? sidePoint(block, range.side, k) : [NaN, NaN];
    });
    return Math.hypot(p[0] - q[0], p[1] - q[1]);
  };
  const parts = (n: number, outward: number): boolean =>
    gap(n - outward) < gap(n) && gap(n) < gap(n + outward) && gap(n + outward) < CUSP_GROWTH * gap(n);
  let first = 0;
  let last = rangeNodeCount(a) - 1;
  while (first < last && parts(last, 1)) last--;
  while (first < last && parts(first, -1)) first++;
  if (first === last) return [];
  const [keptA, keptB] = [a, b].map((range) => ({
    ...range,
    from: rangeNode(range, first),
    to: rangeNode(range, last),
  }));
  return [{ a: keptA, b: keptB }];
}

/** The joins that the mesh's file declares; failing that, every stretch where two edges coincide node for node. */
export function meshJoins(mesh: Mesh): Join[] {
  if (mesh.declaredJoins) return mesh.declaredJoins;
  const faces = new BoundaryFaces(mesh, allSides(mesh));
  const partner = new Int32Array(faces.count).fill(-1);
  faces.pair(partner, [0, 0]);
  return faces.joins(partner).flatMap((join) => withoutCusps(mesh, join));
}
