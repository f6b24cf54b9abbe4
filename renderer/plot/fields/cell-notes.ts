import { isLineMesh, type Block, type Mesh } from '../../../meshes/mesh.ts';
import type { Box, View } from '../../../figures/fields/camera.ts';
import { boundsOf, grow } from '../../../figures/fields/edge-paths.ts';
import { formatNumber, formatWithin } from '../../../figures/format.ts';
import type { MirroredMesh } from '../../../figures/fields/mirror.ts';
import type { Reading } from '../../../figures/fields/scene.ts';
import { cornerNodes, drawableMesh } from '../../../figures/fields/tiles.ts';
import type { CellIndex, Marker, Point } from '../../../figures/types.ts';

/** A closed path around the cell. */
export function cellOutline(mesh: Mesh, { block, i, j }: CellIndex): Point[] {
  const nodes = drawableMesh(mesh).blocks[block];
  const corners = cornerNodes(nodes, i, j);
  return [...corners, corners[0]].map((node) => [nodes.x[node], nodes.y[node]]);
}

/** A cell with a few neighbours on each side. */
export function surroundings(outline: Point[]): Box {
  const box = boundsOf(outline);
  return grow(box, 3 * (box.xMax - box.xMin), 3 * (box.yMax - box.yMin));
}

/** Which of the `count` nodes from `first`, `stride` apart, lies half-way along their line. */
function halfWay({ x, y }: Block, first: number, stride: number, count: number): number {
  const distances = [0];
  for (let node = first; distances.length < count; node += stride) {
    distances.push(
      distances[distances.length - 1] + Math.hypot(x[node + stride] - x[node], y[node + stride] - y[node]),
    );
  }
  return distances.findIndex((distance) => distance >= distances[count - 1] / 2);
}

/** Each block's number, where there are several: in its middle by length, wherever its cells cluster. */
export function blockLabels({ blocks, ownBlocks = blocks.length }: MirroredMesh): Marker[] {
  if (ownBlocks === 1) return [];
  return blocks.slice(0, ownBlocks).map((block, index) => {
    const { ni, nj, x, y } = block;
    const j = halfWay(block, ni >> 1, ni, nj);
    const middle = j * ni + halfWay(block, j * ni, 1, ni);
    return { x: x[middle], y: y[middle], label: `Block ${index + 1}` };
  });
}

/** Counted from 1, as in the mesh file. */
export function describeCell(mesh: MirroredMesh, { block, i, j }: CellIndex): string {
  const { ownBlocks = mesh.blocks.length } = mesh;
  return [
    ownBlocks > 1 && `block ${(block % ownBlocks) + 1}`,
    `i ${i + 1}`,
    !isLineMesh(mesh) && `j ${j + 1}`,
    block >= ownBlocks && 'mirrored',
  ]
    .filter(Boolean)
    .join(', ');
}

export function describePoint(
  mesh: Mesh,
  view: View,
  point: Point,
  reading?: Reading,
  fieldName?: string,
): string {
  const [x, y] = point.map((value, axis) => formatWithin(value, 10 / view.scale[axis]));
  return [
    reading?.value !== undefined && fieldName && `${fieldName} ${formatNumber(reading.value, 6)}`,
    reading && describeCell(mesh, reading),
    isLineMesh(mesh) ? `x ${x}` : `x ${x}, y ${y}`,
  ]
    .filter(Boolean)
    .join('  ·  ');
}
