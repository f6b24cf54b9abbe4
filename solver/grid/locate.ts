import type { Mesh } from '../../meshes/mesh.ts';
import { blockGeometries, type BlockGeometry } from './block-geometry.ts';

/** Cells i0 ≤ i < i1, j0 ≤ j < j1 of a block, with their bounding box. */
interface Patch {
  geometry: BlockGeometry;
  range: [i0: number, i1: number, j0: number, j1: number];
  box: [xMin: number, xMax: number, yMin: number, yMax: number];
  halves?: Patch[];
}

const LEAF_CELLS = 16;

function patchOf(geometry: BlockGeometry, range: Patch['range']): Patch {
  const [i0, i1, j0, j1] = range;
  const box: Patch['box'] = [Infinity, -Infinity, Infinity, -Infinity];
  const include = (x: number, y: number): void => {
    [box[0], box[1], box[2], box[3]] = [
      Math.min(box[0], x),
      Math.max(box[1], x),
      Math.min(box[2], y),
      Math.max(box[3], y),
    ];
  };
  if ((i1 - i0) * (j1 - j0) <= LEAF_CELLS) {
    for (let j = j0; j <= j1; j++) {
      for (let i = i0; i <= i1; i++) {
        const node = i + j * geometry.stride[1];
        include(geometry.block.x[node], geometry.block.y[node]);
      }
    }
    return { geometry, range, box };
  }
  const [i, j] = [(i0 + i1) >> 1, (j0 + j1) >> 1];
  const halves =
    i1 - i0 >= j1 - j0
      ? [patchOf(geometry, [i0, i, j0, j1]), patchOf(geometry, [i, i1, j0, j1])]
      : [patchOf(geometry, [i0, i1, j0, j]), patchOf(geometry, [i0, i1, j, j1])];
  for (const half of halves) for (const k of [0, 1]) include(half.box[k], half.box[2 + k]);
  return { geometry, range, box, halves };
}

/** 0 inside the cell. */
function squaredDistance({ block, stride, hand }: BlockGeometry, node: number, x: number, y: number): number {
  const corners = [node, node + 1, node + 1 + stride[1], node + stride[1]];
  let [inside, nearest] = [block.nj > 1, Infinity];
  corners.forEach((from, k) => {
    const to = corners[(k + 1) % 4];
    const [ex, ey, px, py] = [
      block.x[to] - block.x[from],
      block.y[to] - block.y[from],
      x - block.x[from],
      y - block.y[from],
    ];
    const along = Math.min(Math.max((px * ex + py * ey) / (ex * ex + ey * ey) || 0, 0), 1);
    nearest = Math.min(nearest, (px - along * ex) ** 2 + (py - along * ey) ** 2);
    inside &&= hand * (ex * py - ey * px) >= 0;
  });
  return inside ? 0 : nearest;
}

/** Returns a function that finds the cell holding a point or, outside the mesh, the nearest one. */
export function cellFinder(mesh: Mesh): (x: number, y: number) => { cell: number; distance: number } {
  const roots = blockGeometries(mesh).map((geometry) =>
    patchOf(geometry, [0, geometry.shape[0], 0, geometry.shape[1]]),
  );
  return (x, y) => {
    let [cell, best] = [0, Infinity];
    const gap = ({ box }: Patch): number =>
      Math.max(box[0] - x, x - box[1], 0) ** 2 + Math.max(box[2] - y, y - box[3], 0) ** 2;
    const search = (patch: Patch): void => {
      if (gap(patch) >= best) return;
      if (patch.halves) return patch.halves.toSorted((a, b) => gap(a) - gap(b)).forEach(search);
      const { geometry, range } = patch;
      for (let j = range[2]; j < range[3]; j++) {
        for (let i = range[0]; i < range[1]; i++) {
          const distance = squaredDistance(geometry, i + j * geometry.stride[1], x, y);
          if (distance < best) [cell, best] = [geometry.firstCell + j * geometry.shape[0] + i, distance];
        }
      }
    };
    roots.forEach(search);
    return { cell, distance: Math.sqrt(best) };
  };
}
