// A problem on a mesh with about half the cells each way, for any cell counts, joins and conditions.
import {
  cellOffsets,
  cellShape,
  SIDES,
  type EdgeRange,
  type Join,
  type Mesh,
  type Side,
} from '../../meshes/mesh.ts';
import { foldedCells } from '../../meshes/quality/folded.ts';
import { rangeNode, rangeNodeCount, runsAlongJ } from '../../meshes/topology/edges.ts';
import type { Problem } from '../problem.ts';
import { AXES, type Axis } from './block-geometry.ts';

/** A block with fewer cells than this along an axis keeps them all. */
const FEWEST_TO_HALVE = 8;

/** By block and axis, the fine mesh's node indices that the coarse one keeps. */
export type KeptNodes = number[][][];

/** All the nodes of a block that have one index. */
interface GridLine {
  /** Those that joins make one with it, and itself. They stay or go together. */
  family: GridLine[];
  neighbours: GridLine[];
  fate?: 'kept' | 'dropped';
}

const axisAlong = (side: Side): Axis => (runsAlongJ(side) ? 1 : 0);

function gridLines(count: number): GridLine[] {
  const lines = Array.from({ length: count }, (): GridLine => ({ family: [], neighbours: [] }));
  lines.forEach((line, index) => {
    line.family.push(line);
    line.neighbours = [lines[index - 1], lines[index + 1]].filter(Boolean);
    if (line.neighbours.length < 2 || count <= FEWEST_TO_HALVE) line.fate = 'kept';
  });
  return lines;
}

function chooseNodes({ mesh, joins, periodicJoins, faceConditions }: Problem): KeptNodes {
  const lines = mesh.blocks.map(({ ni, nj }) => [ni, nj].map(gridLines));
  for (const { a, b } of [...joins, ...periodicJoins]) {
    for (let n = 0; n < rangeNodeCount(a); n++) {
      const [here, there] = [a, b].map(
        (range) => lines[range.block][axisAlong(range.side)][rangeNode(range, n)],
      );
      if (n === 0 || n === rangeNodeCount(a) - 1) here.fate = there.fate = 'kept';
      const family = [...new Set([...here.family, ...there.family])];
      for (const member of family) member.family = family;
    }
  }
  faceConditions.forEach((sides, block) => {
    for (const side of SIDES) {
      sides[side].forEach((condition, face) => {
        if (face > 0 && condition !== sides[side][face - 1])
          lines[block][axisAlong(side)][face].fate = 'kept';
      });
    }
  });
  for (const { family, fate } of lines.flat(2)) {
    if (fate === 'dropped') continue;
    const mayGo = family.every(
      (line) =>
        !line.fate && line.neighbours.every((next) => next.fate !== 'dropped' && next.family !== family),
    );
    for (const line of family) line.fate = mayGo ? 'dropped' : 'kept';
  }
  return lines.map((axes) =>
    axes.map((along) => along.flatMap(({ fate }, index) => (fate === 'kept' ? index : []))),
  );
}

/** Undefined where the coarser mesh would fold. */
export function coarsened(problem: Problem): { problem: Problem; kept: KeptNodes } | undefined {
  const kept = chooseNodes(problem);
  const blocks = problem.mesh.blocks.map(({ name, ni, x, y }, block) => {
    const [alongI, alongJ] = kept[block];
    const thinned = (values: Float64Array): Float64Array =>
      Float64Array.from(alongJ.flatMap((j) => alongI.map((i) => values[j * ni + i])));
    return { name, ni: alongI.length, nj: alongJ.length, x: thinned(x), y: thinned(y) };
  });
  if (foldedCells({ blocks }, 0).count > 0) return undefined;
  const range = ({ block, side, from, to }: EdgeRange): EdgeRange => {
    const nodes = kept[block][axisAlong(side)];
    return { block, side, from: nodes.indexOf(from), to: nodes.indexOf(to) };
  };
  const join = ({ a, b }: Join): Join => ({ a: range(a), b: range(b) });
  const faceConditions = problem.faceConditions.map((sides, block) => {
    const entries = SIDES.map((side) => [
      side,
      sides[side].filter((_, face) => kept[block][axisAlong(side)].includes(face)),
    ]);
    return Object.fromEntries(entries) as Record<Side, Int32Array>;
  });
  const [joins, periodicJoins] = [problem.joins, problem.periodicJoins].map((list) => list.map(join));
  return { problem: { ...problem, mesh: { blocks }, joins, periodicJoins, faceConditions }, kept };
}

/** For each fine cell along an axis: the two coarse cells whose centres it lies between, and the second's share. */
function interpolation(nodes: number[]): [number, number, number][] {
  if (nodes.length === 1) return [[0, 0, 0]];
  const centres = nodes.slice(1).map((node, cell) => (nodes[cell] + node) / 2);
  let low = 0;
  return Array.from({ length: nodes[nodes.length - 1] }, (_, fine) => {
    while (centres[low + 1] <= fine + 0.5) low++;
    const high = Math.min(low + 1, centres.length - 1);
    return [
      low,
      high,
      high > low ? Math.max((fine + 0.5 - centres[low]) / (centres[high] - centres[low]), 0) : 0,
    ];
  });
}

/** Interpolates a coarse state to the fine mesh, linearly in each index. Means of valid states are valid. */
export function refineState(coarse: Mesh, kept: KeptNodes, conserved: Float64Array, out: Float64Array): void {
  const offsets = cellOffsets(coarse);
  const stride = conserved.length / offsets[coarse.blocks.length];
  let at = 0;
  coarse.blocks.forEach((block, index) => {
    const [alongI, alongJ] = AXES.map((axis) => interpolation(kept[index][axis]));
    const row = (j: number): number => stride * (offsets[index] + j * cellShape(block)[0]);
    const mix = (start: number, [low, high, share]: number[]): number =>
      conserved[start + stride * low] +
      share * (conserved[start + stride * high] - conserved[start + stride * low]);
    for (const [low, high, share] of alongJ) {
      const [below, above] = [row(low), row(high)];
      for (const across of alongI) {
        for (let v = 0; v < stride; v++) {
          const first = mix(below + v, across);
          out[at++] = first + share * (mix(above + v, across) - first);
        }
      }
    }
  });
}

/** Gives each coarse cell the state of the first fine cell in it. */
export function sampleState(fine: Mesh, kept: KeptNodes, conserved: Float64Array, out: Float64Array): void {
  const offsets = cellOffsets(fine);
  const stride = conserved.length / offsets[fine.blocks.length];
  let at = 0;
  fine.blocks.forEach((block, index) => {
    const [alongI, alongJ] = kept[index].map((nodes) => nodes.slice(0, Math.max(nodes.length - 1, 1)));
    for (const j of alongJ) {
      for (const i of alongI) {
        const start = stride * (offsets[index] + j * cellShape(block)[0] + i);
        out.set(conserved.subarray(start, start + stride), stride * at++);
      }
    }
  });
}
