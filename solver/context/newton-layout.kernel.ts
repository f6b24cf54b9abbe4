// The memory of Newton's method, which solves (D + J) δU = −R with D = inertia/CFL and J = ∂R/∂U.
// Equations are multiplied by their `weights` and unknowns divided by their `units`, so both are of order one.
import { scaled, times } from '../../common/algebra.kernel.ts';
import { prefetchRun, read, readSingle, store, storeSingle } from '../codegen/program.ts';
import { inQuads } from '../codegen/target.ts';
import type { Group } from './groups.kernel.ts';
import type { Context } from './context.kernel.ts';
import { KRYLOV_SIZE, type IMPLICIT_ARRAYS } from './layout.kernel.ts';
import type { Variant } from './variant.ts';

/** Doubles for a slot's three blocks of the first-order Jacobian: by the cell behind, its own and the one ahead. */
export const blocksStride = ({ state }: Variant): number => inQuads(3 * state.count ** 2);

/** Blocks that a line's solve keeps for each cell: three along the line, and in 2D two across it. */
export const lineBlocks = ({ dimensions }: Variant): number => 1 + 2 * dimensions;

/** Vectors for each face: the state ahead of it, then the flow's derivatives by the states behind and ahead. */
export const faceSize = ({ state: { count } }: Variant): number => count + 2 * count * count;

/** A thread's scratch for lines of `length` cells. It has an item before the first face and after the last. */
export const lineariseBytes = (variant: Variant, length: number): number =>
  (length + 3) * faceSize(variant) * 8 * variant.lanes;

export function implicitBytes(
  variant: Variant,
  cells: number,
): Record<(typeof IMPLICIT_ARRAYS)[number], number> {
  const { count, stride } = variant.state;
  const slots = variant.dimensions * cells;
  return {
    freshSigma: 8 * slots,
    /** What is left of CWENO's coefficients at a strong shock. */
    cwenoShare: 8 * slots,
    /** How fast a strong shock is diffused along itself. */
    smoothing: 8 * slots,
    units: 8 * count * cells,
    weights: 8 * count * cells,
    inertia: 8 * cells,
    /** What a turbulence model's first variable has beside it. */
    growth: variant.turbulence ? 8 * cells : 0,
    /** −R of the state that the step starts from. */
    baseResidual: 8 * count * cells,
    blocks: 8 * blocksStride(variant) * slots,
    /** What the line solves are given, and what they find. */
    rightSide: 8 * stride * cells,
    correction: 8 * stride * cells,
    /** The vector that is being built: the next of the basis, or the step. */
    working: 8 * count * cells,
    /** GMRES's orthonormal vectors, and the line solves' answer to each. A solve gains a decade, so floats do. */
    basis: 4 * count * cells * KRYLOV_SIZE,
    directions: 4 * count * cells * KRYLOV_SIZE,
    coefficients: 8 * KRYLOV_SIZE,
    /** In a time-accurate run, the known part of a stage's equation. */
    stageStart: variant.timeAccurate ? 8 * stride * cells : 0,
  };
}

/** A number for each variable of a group's cells. No line reads these, so they are kept as whole vectors. */
export interface CellVector {
  get(): number[];
  set(values: number[]): void;
}

function vectorAt({ variant }: Context, start: number, bytes: 4 | 8): CellVector {
  const address = (k: number): number => start + k * (bytes * variant.lanes);
  return {
    get: () => times(variant.state.count, (k) => (bytes === 8 ? read : readSingle)(address(k))),
    set: (values) => values.forEach((value, k) => (bytes === 8 ? store : storeSingle)(address(k), value)),
  };
}

export function cellVector(context: Context, group: Group, array: number): CellVector {
  return vectorAt(context, array + group.cell * (8 * context.variant.state.count), 8);
}

/** A step in real time has no pseudo-time to shorten. */
export const dampsGrowth = ({ variant, turbulence }: Context): boolean =>
  turbulence?.growthRate !== undefined && !variant.timeAccurate;

/** The diagonal of D. Where turbulence grows faster than a step is long, D + J would be singular without `growth`. */
export function dampingOf(context: Context, group: Group): number[] {
  const { variant, law, settings } = context;
  const inertia = times(variant.state.count, () => group.value(settings.inertia));
  if (dampsGrowth(context)) inertia[law.variables] = inertia[0] + group.value(settings.growth);
  return scaled(settings.inverseCfl, inertia);
}

/** Number `index` of the `basis` or the `directions`. */
export function krylovVector(context: Context, group: Group, array: number, index: number): CellVector {
  const cell = group.cell + context.settings.paddedCells * index;
  return vectorAt(context, array + cell * (4 * context.variant.state.count), 4);
}

/** While one vector's cells are worked on, the same cells of the next can be on their way. */
export function prefetchNextVector(
  { variant, settings }: Context,
  group: Group,
  array: number,
  index: number,
): void {
  const bytes = 4 * variant.state.count;
  prefetchRun(array + (group.cell + settings.paddedCells * (index + 1)) * bytes, bytes * variant.lanes);
}
