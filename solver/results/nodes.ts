import { cellOffsets, cellShape, type Block, type Join, type Mesh } from '../../meshes/mesh.ts';
import {
  rangeNode,
  rangeNodeCount,
  runsAlongJ,
  sideCell,
  sideFaceCount,
  sideNode,
  sidesOf,
} from '../../meshes/topology/edges.ts';
import { linkFaces, perMesh } from './mesh-links.ts';

/** Keeps a value extrapolated to a boundary within what its field can be. `inside` is the cell's own value. */
export type BoundaryLimit = (extrapolated: number, inside: number) => number;

/** A cell at a node on a block's edge. */
interface Share {
  cell: number;
  /** For each of the cell's boundary faces at that node, the cells in a row behind it: two or three. */
  rows: number[][];
}

/** Nodes that joins make one, with every cell around them. */
interface EdgeNode {
  nodes: number[];
  shares: Share[];
}

function nodeOffsets({ blocks }: Mesh): number[] {
  const offsets = [0];
  for (const { ni, nj } of blocks) offsets.push(offsets[offsets.length - 1] + ni * nj);
  return offsets;
}

/** As weights, inverse areas give bilinear interpolation on a stretched grid, and never overshoot. */
function fillInverseAreas({ ni, nj, x, y }: Block, weights: Float64Array): void {
  for (let j = 0, cell = 0; j < Math.max(nj - 1, 1); j++) {
    for (let n = j * ni; n < (j + 1) * ni - 1; n++) {
      const area =
        nj === 1
          ? x[n + 1] - x[n]
          : (x[n + ni + 1] - x[n]) * (y[n + ni] - y[n + 1]) - (y[n + ni + 1] - y[n]) * (x[n + ni] - x[n + 1]);
      weights[cell++] = 1 / Math.max(Math.abs(area), 1e-100);
    }
  }
}

function edgeNodesOf(mesh: Mesh, joins: Join[]): EdgeNode[] {
  const [firstCells, firstNodes] = [cellOffsets(mesh), nodeOffsets(mesh)];
  const links = linkFaces(mesh, joins);
  const byNode = new Map<number, EdgeNode>();
  const edgeNode = (node: number): EdgeNode => {
    const known = byNode.get(node) ?? { nodes: [node], shares: [] };
    byNode.set(node, known);
    return known;
  };
  for (const [index, block] of mesh.blocks.entries()) {
    for (const side of sidesOf(block)) {
      const depths = [0, 1, 2].slice(0, cellShape(block)[runsAlongJ(side) ? 0 : 1]);
      for (let face = 0; face < sideFaceCount(block, side); face++) {
        const row = depths.map((depth) => firstCells[index] + sideCell(block, side, face, depth));
        for (const k of block.nj === 1 ? [0] : [face, face + 1]) {
          const { shares } = edgeNode(firstNodes[index] + sideNode(block, side, k));
          const share = shares.find(({ cell }) => cell === row[0]) ?? { cell: row[0], rows: [] };
          if (!shares.includes(share)) shares.push(share);
          if (!links[index][side][face] && row.length > 1) share.rows.push(row);
        }
      }
    }
  }
  for (const { a, b } of joins) {
    for (let n = 0; n < rangeNodeCount(a); n++) {
      const [kept, merged] = [a, b].map((range) =>
        edgeNode(
          firstNodes[range.block] + sideNode(mesh.blocks[range.block], range.side, rangeNode(range, n)),
        ),
      );
      if (kept === merged) continue;
      kept.nodes.push(...merged.nodes);
      kept.shares.push(...merged.shares);
      for (const node of merged.nodes) byNode.set(node, kept);
    }
  }
  return [...new Set(byNode.values())];
}

const prepared = perMesh((mesh, joins) => {
  const offsets = cellOffsets(mesh);
  const weights = new Float64Array(offsets[mesh.blocks.length]);
  mesh.blocks.forEach((block, index) => fillInverseAreas(block, weights.subarray(offsets[index])));
  return { weights, edgeNodes: edgeNodesOf(mesh, joins) };
});

/** From a cell's centre to its boundary face, by the gentler of two slopes so that a shock adds no overshoot. */
function changeToFace(row: number[], values: Float64Array, weights: Float64Array): number {
  const slope = (outer: number, inner: number): number =>
    (values[outer] - values[inner]) / (1 / weights[outer] + 1 / weights[inner]);
  const near = slope(row[0], row[1]);
  const far = row.length > 2 ? slope(row[1], row[2]) : near;
  return near * far > 0 ? (Math.abs(near) < Math.abs(far) ? near : far) / weights[row[0]] : 0;
}

function fillInterior(block: Block, cells: Float64Array, weights: Float64Array, nodes: Float64Array): void {
  const { ni, nj } = block;
  const down = nj === 1 ? 0 : ni - 1;
  for (let j = Math.min(1, nj - 1); j < Math.max(nj - 1, 1); j++) {
    for (let i = 1, c = j * (ni - 1) + 1; i < ni - 1; i++, c++) {
      const own = cells[c];
      const west = weights[c - 1];
      const south = weights[c - down];
      const corner = weights[c - down - 1];
      // As differences, so that a uniform field stays uniform to the last bit and grows no contours.
      const pull =
        west * (cells[c - 1] - own) + south * (cells[c - down] - own) + corner * (cells[c - down - 1] - own);
      nodes[j * ni + i] = own + pull / (weights[c] + west + south + corner);
    }
  }
}

/** Cell values at the nodes, block after block. Nodes that a join makes one get one value. */
export function cellsToNodes(
  mesh: Mesh,
  joins: Join[],
  values: Float64Array,
  limit: BoundaryLimit = (extrapolated) => extrapolated,
): Float64Array {
  const { weights, edgeNodes } = prepared(mesh, joins);
  const [firstCells, firstNodes] = [cellOffsets(mesh), nodeOffsets(mesh)];
  const result = new Float64Array(firstNodes[mesh.blocks.length]);
  for (const [index, block] of mesh.blocks.entries()) {
    const first = firstCells[index];
    fillInterior(block, values.subarray(first), weights.subarray(first), result.subarray(firstNodes[index]));
  }
  for (const { nodes, shares } of edgeNodes) {
    const base = values[shares[0].cell];
    let pull = 0;
    let total = 0;
    for (const { cell, rows } of shares) {
      const extrapolated = rows.reduce(
        (value, row) => value + changeToFace(row, values, weights),
        values[cell],
      );
      pull += weights[cell] * (limit(extrapolated, values[cell]) - base);
      total += weights[cell];
    }
    for (const node of nodes) result[node] = base + pull / total;
  }
  return result;
}
