import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildBlock } from '../../meshes/generators/build.ts';
import { generateMesh } from '../../meshes/generators/generate.ts';
import { generatorSchema } from '../../meshes/generators/schema.ts';
import { InputError } from '../../common/input-error.ts';
import { rangeNode, rangeNodeCount, sidePoint } from '../../meshes/topology/edges.ts';
import { compileFormula } from '../../solver/formula/compile.ts';

export const corpus = fileURLToPath(new URL('../../../shared/meshes/', import.meta.url));
export const hasCorpus = existsSync(corpus);

/** `files` maps names to text; any other name is read from disk. */
export function generate(spec, files = {}, notes = []) {
  return generateMesh(generatorSchema.parse(spec), {
    compile(formula, variables) {
      const { evaluate } = compileFormula(formula, variables);
      return (first, second = 0) => evaluate(first, second, 0);
    },
    readFile: async (path) => (path in files ? Buffer.from(files[path]) : readFileSync(path)),
    note: (text) => notes.push(text),
    warn: (key, reason) => notes.push(`${key}: ${reason}`),
  });
}

/** The InputError that `work` throws or rejects with. */
export async function refusal(work) {
  try {
    await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('the input was accepted');
}

export function block(ni, nj, nodeAt) {
  return buildBlock('test', ni, nj, nodeAt);
}

export function node({ ni, x, y }, i, j) {
  return [x[j * ni + i], y[j * ni + i]];
}

/** Nodes i0 to i1 by j0 to j1. Bits 0 and 1 of `turn` reverse i and j; bit 2 swaps them. */
export function piece(whole, [i0, i1], [j0, j1], turn = 0) {
  const at = (i, j) => node(whole, turn & 1 ? i1 - i : i0 + i, turn & 2 ? j1 - j : j0 + j);
  const [ni, nj] = [i1 - i0 + 1, j1 - j0 + 1];
  return turn & 4 ? block(nj, ni, (j, i) => at(i, j)) : block(ni, nj, at);
}

/** The vector from each node of a join's `a` to its partner. */
export function gaps(mesh, { a, b }) {
  return Array.from({ length: rangeNodeCount(a) }, (_, n) => {
    const [p, q] = [a, b].map((range) =>
      sidePoint(mesh.blocks[range.block], range.side, rangeNode(range, n)),
    );
    return [q[0] - p[0], q[1] - p[1]];
  });
}

export function largestGap(mesh, joins) {
  return Math.max(...joins.flatMap((join) => gaps(mesh, join).map((gap) => Math.hypot(...gap))));
}

export function joinedFaces(joins) {
  return joins.reduce((sum, { a }) => sum + Math.abs(a.to - a.from), 0);
}

export function largestDifference(p, q) {
  return Array.from(p).reduce((most, value, n) => Math.max(most, Math.abs(value - q[n])), 0);
}

/** The largest angle in degrees between a first-layer line and the wall's normal, ahead of 98 % chord. */
export function wallLean({ blocks: [grid], boundaries }) {
  const { from, to } = boundaries.find(({ name }) => name === 'wall').range;
  const unit = (p, q) => [0, 1].map((d) => (q[d] - p[d]) / Math.hypot(q[0] - p[0], q[1] - p[1]));
  let worst = 0;
  for (let i = from + 1; i < to; i++) {
    const at = node(grid, i, 0);
    if (at[0] > 0.98) continue;
    const tangent = unit(unit(at, node(grid, i - 1, 0)), unit(at, node(grid, i + 1, 0)));
    const line = unit(at, node(grid, i, 1));
    worst = Math.max(worst, Math.abs(Math.asin(tangent[0] * line[0] + tangent[1] * line[1])));
  }
  return (worst * 180) / Math.PI;
}
