import { InputError } from '../../common/input-error.ts';
import { QUAD } from '../codegen/target.ts';
import { implicitBytes, lineariseBytes } from '../context/newton-layout.kernel.ts';
import { decayPerCell } from '../reconstruction/elimination.kernel.ts';
import {
  BUNDLE,
  KEPT_SLOPES,
  SCALAR,
  scratchOf,
  sizesOf,
  type ARRAYS,
  type IMPLICIT_ARRAYS,
} from '../context/layout.kernel.ts';
import { hasTransverseJumps, sensesShear, type Variant } from '../context/variant.ts';
import { AddressSpace } from './arena.ts';
import { bundleLines, type Bundle } from './bundles.ts';
import type { SolverPlan } from './plan.ts';

const CHUNK_CELLS = 1024;
/** A disturbance that has shrunk this much is lost in round-off. */
const NEGLIGIBLE = 1e-15;

/** Where everything of one mesh lies in a run's arena. */
export interface MemoryMap {
  variant: Variant;
  paddedCells: number;
  chunks: number;
  bundles: Bundle[];
  /** The numbers of each colour's bundles, and where they are listed. */
  colours: { address: number; bundles: number[] }[];
  /** The settings that are addresses or counts. `state` and `next` take turns. */
  settings: Arrays & ImplicitArrays & Record<'bundles' | 'partials' | 'scalars', number>;
}

type Arrays = Record<(typeof ARRAYS)[number], number>;
type ImplicitArrays = Record<(typeof IMPLICIT_ARRAYS)[number], number>;

function arrays(variant: Variant, space: AddressSpace, cells: number): Arrays {
  const perCell = (bytes: number, needed = true): number => space.take(needed ? bytes * cells : 0);
  const perSlot = (bytes: number, needed = true): number => perCell(bytes * variant.dimensions, needed);
  const state = 8 * variant.state.stride;
  const { gradientStride, closureStride, turbulent } = sizesOf(variant);
  const { gauss } = variant;
  const viscous = variant.equations === 'navier-stokes';
  return {
    state: perCell(state),
    next: perCell(state),
    slopes: perCell(state * KEPT_SLOPES, variant.integrator === 'rk5'),
    indexAverages: perCell(state, variant.unevenAreas),
    volume: perCell(8),
    inverseVolume: perCell(8),
    stepShare: perCell(8, variant.localSteps),
    localStep: perCell(8, variant.localSteps),
    imbalance: perCell(8, variant.localSteps || variant.implicit),
    inverseRadius: perCell(8, variant.axisymmetric),
    wallDistance: perCell(8, turbulent > 0),
    producing: perCell(8, turbulent > 0),
    closure: perCell(8 * closureStride),
    noise: perCell(8, sensesShear(variant)),
    sponges: perCell(8 * QUAD, variant.sponge),
    spongeState: perCell(state, variant.sponge),
    residual: perSlot(state),
    sigma: perSlot(8),
    transverseJump: perSlot(8, hasTransverseJumps(variant)),
    behind: perSlot(4),
    ahead: perSlot(4),
    faceX: perSlot(8),
    faceY: perSlot(8),
    differenceWeight: perSlot(8, gauss),
    fadedWeight: perSlot(8, gauss),
    turnX: perSlot(8, gauss),
    turnY: perSlot(8, gauss),
    areaSlope: perSlot(8, gauss),
    gradientsX: perSlot(8 * gradientStride, viscous),
    gradientsY: perSlot(8 * gradientStride, viscous),
  };
}

/** The cells over which a disturbance of the solution dies away. One of the factors needs half as many. */
function reachOf({ problem: { scheme } }: SolverPlan): number {
  if (scheme.reconstruction === 'cweno') return 0;
  const decay = decayPerCell(scheme);
  if (!(decay < 0.99))
    throw new InputError('these weights make the system singular, or nearly so', { key: 'scheme.weights' });
  return Math.ceil(Math.log(NEGLIGIBLE) / Math.log(Math.max(decay, 0.05)));
}

function implicitArrays(variant: Variant, space: AddressSpace, cells: number): ImplicitArrays {
  const take = (bytes: number): number => space.take(variant.implicit ? bytes : 0);
  const { blocks, basis, directions, ...others } = implicitBytes(variant, cells);
  // The blocks are spent once the lines are factorised, before the first Krylov vector is made.
  const shared = take(Math.max(blocks, basis + directions));
  const entries = Object.entries(others).map(([name, bytes]) => [name, take(bytes)]);
  return { ...Object.fromEntries(entries), blocks: shared, basis: shared, directions: shared + basis };
}

function colourLists(bundles: Bundle[], space: AddressSpace): MemoryMap['colours'] {
  const lists: number[][] = [];
  bundles.forEach(({ colour }, index) => (lists[colour] ??= []).push(index));
  return lists.map((list) => ({ address: space.take(4 * list.length), bundles: list }));
}

/** A map for each plan. The first is the run's own; coarser ones follow, and borrow the memory that it is not yet using. */
export function mapMemory(
  plans: SolverPlan[],
  lanes: number,
  threads: number,
): { maps: MemoryMap[]; bytes: number; scratch: number[] } {
  const [own] = plans;
  const variant = { ...own.variant, lanes };
  const space = new AddressSpace();
  const padded = ({ cells }: SolverPlan): number => Math.ceil(cells / lanes) * lanes;
  const overlap = reachOf(own);
  const shared = {
    ...implicitArrays(variant, space, padded(own)),
    chunkCells: CHUNK_CELLS,
    overlap,
    settling: Math.ceil(overlap / 2),
    scalars: space.take(SCALAR.bytes * variant.state.carried),
  };
  const maps = plans.map((plan) => {
    const paddedCells = padded(plan);
    const chunks = Math.ceil(paddedCells / CHUNK_CELLS);
    const cellArrays = arrays(variant, space, paddedCells);
    const bundles = bundleLines(plan, variant, space);
    const settings = {
      ...cellArrays,
      ...shared,
      paddedCells,
      bundles: space.take(bundles.length * BUNDLE.bytes),
      partials: space.take(chunks * sizesOf(variant).partial.size * 8 * lanes),
    };
    return { variant, paddedCells, chunks, bundles, colours: colourLists(bundles, space), settings };
  });
  const longest = own.walk.cell.length;
  const forSweeps = scratchOf(variant, 0, longest, overlap);
  const scratchBytes = Math.max(
    forSweeps.end,
    variant.implicit ? forSweeps.cells + lineariseBytes(variant, longest) : 0,
  );
  const scratch = Array.from({ length: threads }, () => space.take(scratchBytes));
  return { maps, bytes: space.bytes, scratch };
}
