import { cellCount, cellOffsets, cellShape } from '../mesh.ts';
import type { Block, CellPlace, Mesh } from '../mesh.ts';
import { describePoint, handedness } from '../topology/edges.ts';

/** Half the cross product of the diagonals; in 1D the width. Its sign is the cell's handedness. */
export function signedArea({ ni, nj, x, y }: Block, i: number, j: number): number {
  const n = j * ni + i;
  if (nj === 1) return x[n + 1] - x[n];
  return (
    ((x[n + ni + 1] - x[n]) * (y[n + ni] - y[n + 1]) - (x[n + ni] - x[n + 1]) * (y[n + ni + 1] - y[n])) / 2
  );
}

/** One value per cell, block after block with i fastest. `forBlock` gives the function that measures a block's cells. */
export function measureCells(
  mesh: Mesh,
  forBlock: (block: Block) => (i: number, j: number) => number,
): Float64Array {
  const values = new Float64Array(cellCount(mesh));
  let cell = 0;
  for (const block of mesh.blocks) {
    const [alongI, alongJ] = cellShape(block);
    const measure = forBlock(block);
    for (let j = 0; j < alongJ; j++) for (let i = 0; i < alongI; i++) values[cell++] = measure(i, j);
  }
  return values;
}

/** Positive whatever the block's handedness, but for folded cells. */
export function cellAreas(mesh: Mesh): Float64Array {
  return measureCells(mesh, (block) => {
    const sign = handedness(block);
    return (i, j) => sign * signedArea(block, i, j);
  });
}

/** `cell` counts from 0 through the whole mesh. */
export function cellPlace(mesh: Mesh, cell: number): CellPlace {
  const offsets = cellOffsets(mesh);
  const b = offsets.findLastIndex((offset) => offset <= cell);
  const { ni, nj, x, y } = mesh.blocks[b];
  const i = (cell - offsets[b]) % (ni - 1);
  const j = Math.floor((cell - offsets[b]) / (ni - 1));
  const n = j * ni + i;
  const above = nj === 1 ? n : n + ni;
  const centre = (v: Float64Array): number => (v[n] + v[n + 1] + v[above] + v[above + 1]) / 4;
  return { block: b + 1, i: i + 1, j: j + 1, x: centre(x), y: centre(y) };
}

export function describeCell({ block, i, j, x, y }: CellPlace): string {
  return `block ${block} cell (${i}, ${j}) at ${describePoint([x, y])}`;
}
