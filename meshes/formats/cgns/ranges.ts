import type { Block, EdgeRange, Mesh } from '../../mesh.ts';
import { runsAlongJ } from '../../topology/edges.ts';
import type { TreeNode } from './write-adf.ts';

export const sizeOf = ({ ni, nj }: Block): number[] => (nj === 1 ? [ni] : [ni, nj]);

export function pointRange(mesh: Mesh, { block, side, from, to }: EdgeRange, name = 'PointRange'): TreeNode {
  const size = sizeOf(mesh.blocks[block]);
  const level = side.endsWith('min') ? 1 : size[runsAlongJ(side) ? 0 : 1];
  const data = [from, to].flatMap((node) =>
    (runsAlongJ(side) ? [level, node + 1] : [node + 1, level]).slice(0, size.length),
  );
  return { name, label: 'IndexRange_t', data, shape: [size.length, 2] };
}
