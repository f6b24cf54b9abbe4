import { cellOffsets, isLineMesh, type Block, type Mesh } from '../../meshes/mesh.ts';
import type { Box } from './camera.ts';
import type { CellHit, Point } from '../types.ts';

const TILE_CELLS = 32;

/** Cells i0 ≤ i < i1, j0 ≤ j < j1 of one block, with their bounds: the unit of culling and of search. */
export interface Tile extends Box {
  block: number;
  nodes: Block;
  firstNode: number;
  firstCell: number;
  i0: number;
  i1: number;
  j0: number;
  j1: number;
}

/** A 1D mesh becomes a strip one cell high, from y = −1 to 1, with the same cell numbers. */
export function drawableMesh(mesh: Mesh): Mesh {
  if (!isLineMesh(mesh)) return mesh;
  const blocks = mesh.blocks.map(({ name, ni, x }) => ({
    name,
    ni,
    nj: 2,
    x: Float64Array.from({ length: 2 * ni }, (_, node) => x[node % ni]),
    y: new Float64Array(2 * ni).fill(-1, 0, ni).fill(1, ni),
  }));
  return { blocks };
}

export function nodeBounds({ ni, x, y }: Block, i0: number, i1: number, j0: number, j1: number): Box {
  let [xMin, xMax, yMin, yMax] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let j = j0; j <= j1; j++) {
    for (let node = j * ni + i0; node <= j * ni + i1; node++) {
      if (x[node] < xMin) xMin = x[node];
      if (x[node] > xMax) xMax = x[node];
      if (y[node] < yMin) yMin = y[node];
      if (y[node] > yMax) yMax = y[node];
    }
  }
  return { xMin, xMax, yMin, yMax };
}

export function unite(boxes: Box[]): Box {
  return boxes.reduce((a, b) => ({
    xMin: Math.min(a.xMin, b.xMin),
    xMax: Math.max(a.xMax, b.xMax),
    yMin: Math.min(a.yMin, b.yMin),
    yMax: Math.max(a.yMax, b.yMax),
  }));
}

/** From the outline alone, so that it is cheap enough for the page's own thread. */
export function outlineBounds(mesh: Mesh): Box {
  return unite(
    mesh.blocks.flatMap((block) => {
      const [i, j] = [block.ni - 1, block.nj - 1];
      return [
        nodeBounds(block, 0, i, 0, 0),
        nodeBounds(block, 0, i, j, j),
        nodeBounds(block, 0, 0, 0, j),
        nodeBounds(block, i, i, 0, j),
      ];
    }),
  );
}

export function tileMesh(mesh: Mesh): Tile[] {
  const tiles: Tile[] = [];
  const offsets = cellOffsets(mesh);
  let firstNode = 0;
  mesh.blocks.forEach((nodes, block) => {
    for (let j0 = 0; j0 < nodes.nj - 1; j0 += TILE_CELLS) {
      for (let i0 = 0; i0 < nodes.ni - 1; i0 += TILE_CELLS) {
        const i1 = Math.min(i0 + TILE_CELLS, nodes.ni - 1);
        const j1 = Math.min(j0 + TILE_CELLS, nodes.nj - 1);
        const bounds = nodeBounds(nodes, i0, i1, j0, j1);
        tiles.push({ block, nodes, firstNode, firstCell: offsets[block], i0, i1, j0, j1, ...bounds });
      }
    }
    firstNode += nodes.ni * nodes.nj;
  });
  return tiles;
}

export function tilesIn(tiles: Tile[], box: Box): Tile[] {
  return tiles.filter(
    (tile) =>
      tile.xMax >= box.xMin && tile.xMin <= box.xMax && tile.yMax >= box.yMin && tile.yMin <= box.yMax,
  );
}

/** The nodes of a cell within its block, in order around it. */
export function cornerNodes({ ni }: Block, i: number, j: number): number[] {
  const first = j * ni + i;
  return [first, first + 1, first + ni + 1, first + ni];
}

export interface Location extends CellHit {
  /** The cell's nodes in mesh order, and the share of each in a value at the point. */
  nodes: number[];
  weights: number[];
}

/** Linear interpolation in the four triangles about the cell's centre, as the pictures use. */
function cornerWeights({ x, y }: Block, corners: number[], px: number, py: number): number[] | undefined {
  const dx = corners.map((node) => x[node] - px);
  const dy = corners.map((node) => y[node] - py);
  const mx = (dx[0] + dx[1] + dx[2] + dx[3]) / 4;
  const my = (dy[0] + dy[1] + dy[2] + dy[3]) / 4;
  for (let a = 0; a < 4; a++) {
    const b = (a + 1) % 4;
    const areas = [dx[b] * my - dy[b] * mx, mx * dy[a] - my * dx[a], dx[a] * dy[b] - dy[a] * dx[b]];
    const shares = areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
    if (!shares.every((share) => share >= -1e-9)) continue;
    return corners.map((_, k) => shares[2] / 4 + (k === a ? shares[0] : k === b ? shares[1] : 0));
  }
  return undefined;
}

const allOnOneSide = (values: Float64Array, node: number, ni: number, at: number): boolean =>
  Math.min(values[node], values[node + 1], values[node + ni], values[node + ni + 1]) > at ||
  Math.max(values[node], values[node + 1], values[node + ni], values[node + ni + 1]) < at;

export const cellNumber = ({ firstCell, nodes }: Tile, i: number, j: number): number =>
  firstCell + j * (nodes.ni - 1) + i;

/** Undefined if the point is not in that cell. */
export function locateIn(tile: Tile, i: number, j: number, [x, y]: Point): Location | undefined {
  const corners = cornerNodes(tile.nodes, i, j);
  const weights = cornerWeights(tile.nodes, corners, x, y);
  const nodes = corners.map((corner) => tile.firstNode + corner);
  return weights && { block: tile.block, i, j, cell: cellNumber(tile, i, j), x, y, nodes, weights };
}

export function locate(tiles: Tile[], x: number, y: number): Location | undefined {
  for (const tile of tilesIn(tiles, { xMin: x, xMax: x, yMin: y, yMax: y })) {
    const { nodes: block } = tile;
    for (let j = tile.j0; j < tile.j1; j++) {
      for (let i = tile.i0; i < tile.i1; i++) {
        const node = j * block.ni + i;
        if (allOnOneSide(block.x, node, block.ni, x) || allOnOneSide(block.y, node, block.ni, y)) continue;
        const location = locateIn(tile, i, j, [x, y]);
        if (location) return location;
      }
    }
  }
  return undefined;
}

export function valueAt({ nodes, weights }: Location, nodeValues: Float64Array): number {
  return nodes.reduce((sum, node, k) => sum + weights[k] * nodeValues[node], 0);
}
