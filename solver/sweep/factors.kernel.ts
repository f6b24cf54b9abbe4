// The rows of a bundle's linear system, and its factors for σ = 1, which are computed once.
import {
  anyLane,
  loop,
  read,
  readShared,
  store,
  storeShared,
  toVector,
  variables,
  when,
} from '../codegen/program.ts';
import { product, scaled, sum, times, type Matrix } from '../../common/algebra.kernel.ts';
import { clsSide, withPenalty } from '../reconstruction/cls.kernel.ts';
import {
  cwenoPull,
  eliminate,
  normalised,
  rowOf,
  withDiagonal,
  type ForwardRow,
  type Row,
} from '../reconstruction/elimination.kernel.ts';
import { GHOSTS, SPACING, UNIFORM_ROWS } from '../context/layout.kernel.ts';
import { ENDS, type Lines } from '../context/lines.kernel.ts';
import { isCompact, isSymmetric } from '../context/variant.ts';

export function asMatrix(entries: number[], columns: number): Matrix {
  return times(entries.length / columns, (row) => entries.slice(row * columns, (row + 1) * columns));
}

function readFactors(
  { context: { variant, sizes } }: Lines,
  table: number,
  index: number,
  count: number,
): Matrix {
  const address = table + index * (count * sizes.factor);
  const entries = times(count, (k) => (variant.uniform ? readShared : read)(address + k * sizes.factor));
  return asMatrix(entries, variant.order - 1);
}

function storeFactors(
  { context: { variant, sizes } }: Lines,
  table: number,
  index: number,
  rows: Matrix,
): void {
  const entries = rows.flat();
  const address = table + index * (entries.length * sizes.factor);
  entries.forEach((entry, k) => (variant.uniform ? storeShared : store)(address + k * sizes.factor, entry));
}

const packForward = ({ behind, ahead, lower }: ForwardRow): Matrix => [behind, ahead, ...lower];

/** Of a symmetric inverse, the lower triangle is stored. */
const packInverse = ({ context }: Lines, inverse: Matrix): Matrix =>
  inverse.map((entries, row) => (isSymmetric(context.variant) ? entries.slice(0, row + 1) : entries));

function readInverse({ context: { variant, sizes, readVectors } }: Lines, table: number, k: number): Matrix {
  const degree = variant.order - 1;
  const entries = readVectors(table + k * (sizes.inverse * sizes.vector), 0, sizes.inverse);
  if (!isSymmetric(variant)) return asMatrix(entries, degree);
  const below = (row: number, column: number): number => entries[(row * (row + 1)) / 2 + column];
  return times(degree, (row) =>
    times(degree, (column) => (column > row ? below(column, row) : below(row, column))),
  );
}

export const storedInverse = (lines: Lines, k: number): Matrix => readInverse(lines, lines.bundle.forward, k);

export function storedCoupling(lines: Lines, k: number): Matrix {
  if (isCompact(lines.context.variant)) return product(storedInverse(lines, k), systemRow(lines, k).upper);
  return readFactors(lines, lines.bundle.couplings, k, lines.context.sizes.coupling);
}

/** With a held σ: what CWENO's coefficients add to y. */
export function storedPull(lines: Lines, k: number): Matrix {
  return readInverse(lines, lines.bundle.pulls, k);
}

export function storedForwardRow(lines: Lines, k: number): ForwardRow {
  const [behind, ahead, ...lower] = readFactors(lines, lines.bundle.forward, k, lines.context.sizes.forward);
  return { behind, ahead, lower };
}

/** Whether cell k has a boundary behind it, and ahead of it. */
export function touchesEnds(lines: Lines, k: number): boolean[] {
  return [!lines.closed && k < 1, !lines.closed && k + 1 >= lines.length];
}

function builtRow(lines: Lines, k: number, atEnds: boolean[]): Row {
  const { bundle, context } = lines;
  const { w1, w2, w3, w4 } = context.settings;
  const scheme = { ...context.variant, weights: [w1, w2, w3, w4] };
  const [behind, ahead] = ENDS.map((end) => {
    const [side, boundary] = [end === 0 ? -1 : 1, toVector(atEnds[end])] as const;
    const share = clsSide(scheme, side, lines.stencil(k).width(side), 1 - boundary);
    return withPenalty(
      share,
      side,
      boundary * bundle[`valuePenalty${end}`],
      boundary * bundle[`slopePenalty${end}`],
    );
  });
  return withDiagonal(rowOf(behind, ahead), bundle.damping);
}

export function systemRow(lines: Lines, k: number): Row {
  const { variant, sizes } = lines.context;
  const atEnds = touchesEnds(lines, k);
  if (!variant.uniform) return builtRow(lines, k, atEnds);
  const degree = variant.order - 1;
  const index = (atEnds[0] ? 1 : 0) + (atEnds[1] ? 2 : 0);
  const [behind, ahead, ...rest] = readFactors(lines, lines.bundle.rows, index, sizes.row);
  const [lower, diagonal, upper] = times(3, (block) => rest.slice(block * degree, (block + 1) * degree));
  return { behind, ahead, lower, diagonal, upper };
}

function tabulateSpans(lines: Lines): void {
  const { readVectors, storeVectors } = lines.context;
  loop(-GHOSTS, lines.length + 2, (k) => {
    const widths = times(5, (cell) => readVectors(lines.spacingAddress(k + cell), SPACING.width, 1)[0]);
    const inverses = [2, 3, 4, 5].map((count) => 1 / sum(widths.slice(0, count)));
    storeVectors(lines.spacingAddress(k), SPACING.inverseSpans, inverses);
  });
}

function tabulateRows(lines: Lines): void {
  loop(0, UNIFORM_ROWS, (index) => {
    const row = builtRow(lines, 0, [index % 2 > 0, index > 1]);
    storeFactors(lines, lines.bundle.rows, index, [...packForward(row), ...row.diagonal, ...row.upper]);
  });
}

/** `heldAt` gives what a cell holds fixed; without it σ is 1. */
export function storeElimination(
  lines: Lines,
  heldAt?: (k: number) => { sigma: number; cwenoShare: number },
): void {
  const { variant, sizes } = lines.context;
  const previous = variables(times(sizes.coupling, () => 0));
  const cursor = lines.cursor(0 - lines.overlap, 1);
  loop(0 - lines.overlap, lines.length, () => {
    const k = cursor();
    const held = heldAt?.(k);
    const pull = held ? cwenoPull(held.sigma) : 0;
    const row = withDiagonal(systemRow(lines, k), pull);
    const { pivotInverse, coupling } = eliminate(row, asMatrix(previous.get(), variant.order - 1));
    if (isCompact(variant)) {
      storeFactors(lines, lines.bundle.forward, k, packInverse(lines, pivotInverse));
    } else {
      storeFactors(lines, lines.bundle.forward, k, packForward(normalised(row, pivotInverse)));
      storeFactors(lines, lines.bundle.couplings, k, coupling);
    }
    if (held) {
      const pulls = pivotInverse.map((entries) => scaled(pull * held.cwenoShare, entries));
      // Only troubled cells read these.
      when(anyLane(held.sigma < 1), () =>
        storeFactors(lines, lines.bundle.pulls, k, packInverse(lines, pulls)),
      );
    }
    previous.set(coupling.flat());
  });
}

export function factorise(lines: Lines): void {
  const { variant } = lines.context;
  when(lines.bundle.ownsFactors > 0, () => {
    if (!variant.uniform) tabulateSpans(lines);
    if (variant.reconstruction === 'cweno' || variant.implicit) return;
    if (variant.uniform) tabulateRows(lines);
    storeElimination(lines);
  });
}
