// The preconditioner: (D + first-order Jacobian) x = b, solved exactly along a line with the cells beside it fixed.
//   x_k = y_k − coupling_k x_(k+1),  y_k = pivotInverse_k (b_k − lower_k y_(k−1) − Σ beside x_beside)
import {
  applied,
  inverse,
  matrixSum,
  product,
  reduced,
  reducedMatrix,
  times,
  type Matrix,
} from '../../common/algebra.kernel.ts';
import {
  gather,
  loop,
  prefetch,
  prefetchRun,
  readInt,
  readSingle,
  scatter,
  storeSingle,
  variables,
} from '../codegen/program.ts';
import type { Context } from '../context/context.kernel.ts';
import { asMatrix } from '../sweep/factors.kernel.ts';
import type { Lines } from '../context/lines.kernel.ts';
import { blocksStride, lineBlocks } from '../context/newton-layout.kernel.ts';

/** The couplings lie apart, after the blocks that the forward pass reads. */
function factorAddress(lines: Lines, k: number, block: number | 'coupling'): number {
  const { variant } = lines.context;
  const [forward, bytes] = [lineBlocks(variant) - 1, 4 * variant.lanes * variant.state.count ** 2];
  const start = lines.bundle.lineFactors;
  if (block === 'coupling') return start + lines.length * (forward * bytes) + k * bytes;
  return start + k * (forward * bytes) + block * bytes;
}

function storedBlock(lines: Lines, k: number, block: number | 'coupling'): Matrix {
  const { state, lanes } = lines.context.variant;
  const address = factorAddress(lines, k, block);
  return asMatrix(
    times(state.count ** 2, (entry) => readSingle(address + 4 * lanes * entry)),
    state.count,
  );
}

function storeBlock(lines: Lines, k: number, block: number | 'coupling', values: Matrix): void {
  const address = factorAddress(lines, k, block);
  values
    .flat()
    .forEach((value, entry) => storeSingle(address + 4 * lines.context.variant.lanes * entry, value));
}

/** By the cell behind, the cell itself and the cell ahead. */
function slotBlocks({ context: { variant, settings } }: Lines, slots: number): Matrix[] {
  const { count } = variant.state;
  const rows = asMatrix(gather(blocksStride(variant), settings.blocks, slots, 3 * count * count), count);
  return times(3, (block) => rows.slice(block * count, (block + 1) * count));
}

export function factoriseLines(lines: Lines): void {
  const { variant, settings } = lines.context;
  const { count } = variant.state;
  const previous = variables(times(count * count, () => 0));
  loop(0, lines.length, (k) => {
    const [lower, own, upper] = slotBlocks(lines, lines.slotIndices(k));
    const damping = gather(1, settings.inertia, lines.cellIndices(k))[0] * settings.inverseCfl;
    let diagonal = own.map((row, v) => row.with(v, row[v] + damping));
    if (variant.dimensions === 2) {
      const [behind, across, ahead] = slotBlocks(lines, lines.indices(lines.bundle.crossSlots, k));
      storeBlock(lines, k, 2, behind);
      storeBlock(lines, k, 3, ahead);
      diagonal = matrixSum(diagonal, across);
    }
    const pivotInverse = inverse(reducedMatrix(diagonal, lower, asMatrix(previous.get(), count)));
    const coupling = product(pivotInverse, upper);
    storeBlock(lines, k, 0, pivotInverse);
    storeBlock(lines, k, 1, lower);
    storeBlock(lines, k, 'coupling', coupling);
    previous.set(coupling.flat());
  });
}

/** The bundles of one colour neither cross nor touch, so they can be solved at once and in any order. */
export const bundleOfColour = ({ settings }: Context, task: number): number =>
  readInt(settings.colour + 4 * task);

/** What the forward pass will need some cells on, and what the way back will need at this one. */
function prefetchAhead(lines: Lines, k: number): void {
  const { variant, settings } = lines.context;
  const { count, stride } = variant.state;
  const blockBytes = 4 * variant.lanes * count * count;
  prefetchRun(factorAddress(lines, k + 4, 0), (lineBlocks(variant) - 1) * blockBytes);
  prefetchRun(factorAddress(lines, k, 'coupling'), blockBytes);
  // Another thread may have written these last.
  prefetch(stride, settings.rightSide, lines.cellIndices(k + 8));
  if (variant.dimensions === 2)
    prefetch(stride, settings.correction, lines.indices(lines.bundle.besideAhead, k + 8));
}

/** A closed line is cut at its seam, where the cells across count as fixed too. On an open line their blocks are 0. */
export function relax(lines: Lines): void {
  const { variant, settings, sizes, readVectors, storeVectors } = lines.context;
  const { count, stride } = variant.state;
  const { bundle, length } = lines;
  const correction = (indices: number): number[] => gather(stride, settings.correction, indices, count);
  const forwardAddress = (k: number): number => lines.scratch.cells + k * (count * sizes.vector);
  const carried = variables(correction(lines.cellIndices(length - 1)));
  loop(0, length, (k) => {
    prefetchAhead(lines, k);
    let right = gather(stride, settings.rightSide, lines.cellIndices(k), count);
    if (variant.dimensions === 2) {
      [bundle.besideBehind, bundle.besideAhead].forEach((table, side) => {
        right = reduced(right, storedBlock(lines, k, 2 + side), correction(lines.indices(table, k)));
      });
    }
    const y = applied(storedBlock(lines, k, 0), reduced(right, storedBlock(lines, k, 1), carried.get()));
    storeVectors(forwardAddress(k), 0, y);
    carried.set(y);
  });
  carried.set(correction(lines.cellIndices(0)));
  loop(
    length - 1,
    -1,
    (k) => {
      const x = reduced(
        readVectors(forwardAddress(k), 0, count),
        storedBlock(lines, k, 'coupling'),
        carried.get(),
      );
      scatter(stride, x, settings.correction, lines.cellIndices(k));
      carried.set(x);
    },
    -1,
  );
}
