import { InputError } from '../../../common/input-error.ts';
import type { NamedBoundary } from '../../mesh.ts';
import { sideFaceCount, sideNode, sidesOf } from '../../topology/edges.ts';
import { runsOf } from '../../topology/face-runs.ts';
import type { FlatGrid } from '../flatten.ts';
import { overset, stridesOf, type GridBlock } from '../grid.ts';
import { thirdIndex } from '../index-planes.ts';

const HOLE = 0;
const WALL = 2;

/**
 * Refuses holes and fringes, and names the walls. A negative value on a block's edge is let through,
 * because it also marks blocks that merely abut.
 */
export function readIblank(stored: GridBlock[], { blocks, cuts }: FlatGrid): NamedBoundary[] {
  return cuts.flatMap(({ block: source, kept, layer }, index) => {
    const { iblank, size } = stored[source];
    if (!iblank) return [];
    const block = blocks[index];
    const { ni, nj } = block;
    const [strideI, strideJ, strideAcross] = [...kept, thirdIndex(kept)].map((axis) => stridesOf(size)[axis]);
    const flagAt = (node: number): number =>
      iblank[layer * strideAcross + (node % ni) * strideI + Math.floor(node / ni) * strideJ];
    for (let node = 0; node < ni * nj; node++) {
      const flag = flagAt(node);
      if (flag > HOLE) continue;
      const [i, j] = [node % ni, Math.floor(node / ni)];
      if (flag < HOLE && (i === 0 || j === 0 || i === ni - 1 || j === nj - 1)) continue;
      const evidence =
        flag === HOLE ? 'IBLANK cuts a hole in it' : `IBLANK says that it overlaps block ${-flag}`;
      throw new InputError(overset(evidence), { key: `block ${source + 1}, node (${i + 1}, ${j + 1})` });
    }
    if (nj === 1) return [];
    return sidesOf(block).flatMap((side) => {
      const onWall = (k: number): boolean => flagAt(sideNode(block, side, k)) === WALL;
      const faces = Array.from({ length: sideFaceCount(block, side) }, (_, k) => onWall(k) && onWall(k + 1));
      return runsOf(faces).map(([from, to]): NamedBoundary => ({
        name: 'wall',
        range: { block: index, side, from, to },
        proposed: 'slip-wall',
      }));
    });
  });
}
