import { SIDES, cellShape } from '../mesh.ts';
import type { Block, EdgeRange, Mesh, Side } from '../mesh.ts';

export type Point = [x: number, y: number];

/** A 1D block has only its two ends. */
export function sidesOf(block: Block): readonly Side[] {
  return block.nj === 1 ? ['imin', 'imax'] : SIDES;
}

export function runsAlongJ(side: Side): boolean {
  return side === 'imin' || side === 'imax';
}

export function sideNodeCount(block: Block, side: Side): number {
  return runsAlongJ(side) ? block.nj : block.ni;
}

/** The end of a 1D block is one face. */
export function sideFaceCount(block: Block, side: Side): number {
  return Math.max(sideNodeCount(block, side) - 1, 1);
}

function sideIndex(alongI: number, alongJ: number, side: Side, k: number, depth: number): number {
  switch (side) {
    case 'imin':
      return k * alongI + depth;
    case 'imax':
      return k * alongI + alongI - 1 - depth;
    case 'jmin':
      return depth * alongI + k;
    case 'jmax':
      return (alongJ - 1 - depth) * alongI + k;
  }
}

/** The index within the block of node `k` of a side, or of the node `depth` layers inside it. */
export function sideNode(block: Block, side: Side, k: number, depth = 0): number {
  return sideIndex(block.ni, block.nj, side, k, depth);
}

/** The index within the block of the cell behind face `k` of a side, or of the one `depth` layers further in. */
export function sideCell(block: Block, side: Side, k: number, depth = 0): number {
  const [alongI, alongJ] = cellShape(block);
  return sideIndex(alongI, alongJ, side, k, depth);
}

export function sidePoint(block: Block, side: Side, k: number, depth = 0): Point {
  const node = sideNode(block, side, k, depth);
  return [block.x[node], block.y[node]];
}

export function faceMidpoint(block: Block, side: Side, k: number): Point {
  const [x0, y0] = sidePoint(block, side, k);
  const [x1, y1] = sidePoint(block, side, block.nj === 1 ? k : k + 1);
  return [(x0 + x1) / 2, (y0 + y1) / 2];
}

export function wholeSide(mesh: Pick<Mesh, 'blocks'>, block: number, side: Side): EdgeRange {
  return { block, side, from: 0, to: sideNodeCount(mesh.blocks[block], side) - 1 };
}

/** Every side of every block. */
export function allSides(mesh: Mesh): EdgeRange[] {
  return mesh.blocks.flatMap((block, index) => sidesOf(block).map((side) => wholeSide(mesh, index, side)));
}

export function rangeNodeCount({ from, to }: EdgeRange): number {
  return Math.abs(to - from) + 1;
}

export function rangeFaceCount({ from, to }: EdgeRange): number {
  return Math.max(Math.abs(to - from), 1);
}

export const rising = (range: EdgeRange): EdgeRange =>
  range.from <= range.to ? range : { ...range, from: range.to, to: range.from };

/** The position along its side of a range's nth node. */
export function rangeNode({ from, to }: EdgeRange, n: number): number {
  return to >= from ? from + n : from - n;
}

/** The position along its side of a range's nth face. The nth faces of a join's two ranges meet. */
export function rangeFace({ from, to }: EdgeRange, n: number): number {
  return to >= from ? from + n : from - n - 1;
}

/** The stretches of a rising 2D range that none of `others` covers. */
export function rangeWithout(range: EdgeRange, others: EdgeRange[]): EdgeRange[] {
  let left = [range];
  for (const { block, side, from, to } of others) {
    if (block !== range.block || side !== range.side) continue;
    left = left
      .flatMap((part) => [
        { ...part, to: Math.min(part.to, from, to) },
        { ...part, from: Math.max(part.from, from, to) },
      ])
      .filter((part) => part.from < part.to);
  }
  return left;
}

/** For messages, so counted from 1. */
export function describeRange({ block, side, from, to }: EdgeRange): string {
  return `block ${block + 1} ${side}${from === to ? '' : ` nodes ${from + 1} to ${to + 1}`}`;
}

export function describePoint([x, y]: Point): string {
  return `(${Number(x.toPrecision(6))}, ${Number(y.toPrecision(6))})`;
}

/** Whether, on a right-handed block, this side's nodes rise anticlockwise round the block. */
export function risesAnticlockwise(side: Side): boolean {
  return side === 'jmin' || side === 'imax';
}

/** 1 if turning from i to j is anticlockwise (in 1D, if x rises with i), else −1. Read from the outline alone. */
export function handedness(block: Block): 1 | -1 {
  const { x, y } = block;
  if (block.nj === 1) return x[block.ni - 1] >= x[0] ? 1 : -1;
  let twiceArea = 0;
  for (const side of SIDES) {
    const sign = risesAnticlockwise(side) ? 1 : -1;
    for (let k = 0; k < sideFaceCount(block, side); k++) {
      const p = sideNode(block, side, k);
      const q = sideNode(block, side, k + 1);
      twiceArea += sign * ((x[p] - x[0]) * (y[q] - y[0]) - (x[q] - x[0]) * (y[p] - y[0]));
    }
  }
  return twiceArea >= 0 ? 1 : -1;
}

/** The thickness, normal to face `k` of a side, of the cell behind it. */
export function faceDepth(block: Block, side: Side, k: number): number {
  const { x, y } = block;
  const p = sideNode(block, side, k);
  const innerP = sideNode(block, side, k, 1);
  if (block.nj === 1) return Math.abs(x[innerP] - x[p]);
  const q = sideNode(block, side, k + 1);
  const innerQ = sideNode(block, side, k + 1, 1);
  const [alongX, alongY] = [x[q] - x[p], y[q] - y[p]];
  const inwardX = x[innerP] - x[p] + x[innerQ] - x[q];
  const inwardY = y[innerP] - y[p] + y[innerQ] - y[q];
  return Math.abs(alongX * inwardY - alongY * inwardX) / (2 * Math.hypot(alongX, alongY)) || 0;
}
