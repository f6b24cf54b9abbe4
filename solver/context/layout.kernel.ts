// What the set-up code and the routines agree on about memory. Addresses are in bytes.
import { CONSTANT_POOL_BYTES, inQuads, QUAD } from '../codegen/target.ts';
import { TURBULENCE_MODELS } from '../turbulence/models.ts';
import {
  hasTransverseJumps,
  flowVariables,
  isCompact,
  isSymmetric,
  sensesShear,
  smoothsShocks,
  type Variant,
} from './variant.ts';

/** Named reals, then named 32-bit integers, each in 8 bytes. */
export interface Struct<Name extends string> {
  names: readonly Name[];
  realCount: number;
  bytes: number;
}

function struct<const Real extends string, const Int extends string>(
  reals: Real[],
  ints: Int[],
): Struct<Real | Int> {
  return { names: [...reals, ...ints], realCount: reals.length, bytes: 8 * (reals.length + ints.length) };
}

export const SETTINGS_ADDRESS = CONSTANT_POOL_BYTES;

/** Arrays by cell or by slot. A slot is a cell in one direction: number `cell + direction × paddedCells`. */
// prettier-ignore
export const ARRAYS = [
  'state', 'next', 'slopes', 'indexAverages', 'volume', 'inverseVolume', 'stepShare', 'localStep',
  'residual', 'sigma', 'transverseJump', 'behind', 'ahead', 'faceX', 'faceY',
  'differenceWeight', 'fadedWeight', 'turnX', 'turnY', 'areaSlope', 'gradientsX', 'gradientsY', 'imbalance',
  'inverseRadius', 'wallDistance', 'producing', 'closure', 'noise', 'sponges', 'spongeState',
] as const;

/** What only Newton's method has. solver/context/newton-layout.kernel.ts says what they hold. */
// prettier-ignore
export const IMPLICIT_ARRAYS = [
  'freshSigma', 'cwenoShare', 'smoothing', 'units', 'weights', 'inertia', 'growth', 'baseResidual', 'blocks', 'rightSide', 'correction',
  'working', 'basis', 'directions', 'coefficients', 'stageStart',
] as const;

// prettier-ignore
export const SETTINGS = struct(
  [
    'gamma', 'gammaLessOne', 'inverseGammaLessOne', 'gasConstant', 'velocityX', 'velocityY',
    'viscosity', 'sutherlandConstant', 'conductivityRatio', 'diffusivityRatio', 'eddyConductivityRatio',
    'w1', 'w2', 'w3', 'w4', 'inverseThreshold', 'soundShare',
    'dt', 'stageWeight', 'slopeWeight0', 'slopeWeight1', 'slopeWeight2', 'slopeWeight3', 'slopeWeight4',
    'advectedUnit', 'inverseCfl', 'leastSigma', 'mostSigma', 'mostCwenoShare', 'frozen', 'holdsClosure', 'sigmaSlack', 'stepLength',
    'sigmaRise', 'sigmaFall', 'jumpEasing', 'vorticityProduces',
  ],
  ['paddedCells', 'chunkCells', 'overlap', 'settling', 'stage', 'bundles', 'partials', 'scalars', 'stepStart',
    'basisSize', 'colour',  ...ARRAYS, ...IMPLICIT_ARRAYS],
);

/** A passive scalar's rate of decay, and the range that it is kept in. */
export const SCALAR = struct(['decay', 'low', 'high'], []);

/** Lines of one length and one kind of ends, a lane each. Index 0 is the lines' start and 1 their end. */
// prettier-ignore
export const BUNDLE = struct(
  ['valuePenalty0', 'valuePenalty1', 'slopePenalty0', 'slopePenalty1', 'damping'],
  [
    'length', 'closed', 'kind0', 'kind1', 'ends', 'cells', 'slots', 'faces', 'faceStride',
    'spacing', 'ownsFactors', 'rows', 'forward', 'couplings', 'viscousFaces', 'inflows',
    'held', 'pulls', 'crossSlots', 'besideBehind', 'besideAhead', 'lineFactors',
  ],
);

/** The places of named fields in a record of vectors, and its `size`. */
function record<Name extends string>(sizes: Record<Name, number>): Record<Name | 'size', number> {
  const places = { size: 0 } as Record<Name | 'size', number>;
  for (const name of Object.keys(sizes) as Name[]) {
    places[name] = places.size;
    places.size += sizes[name];
  }
  return places;
}

/** The unit normal points along the line. */
export const FACE = record({ normal: 2, area: 1 });
/** How many cells a boundary condition sees. */
export const END_CELLS = 4;
/** How many numbers a boundary condition may be given at each face. */
export const CONDITION_NUMBERS = 4;
/** The sweep leaves `flux`, and the viscous pass `load`, per unit area and along the line, for wall output. */
export const END = record({
  data: CONDITION_NUMBERS,
  curvature: 1,
  toCentre: 2,
  widths: END_CELLS,
  flux: QUAD,
  load: 3,
});
/** A cell's width, and one over the widths of the 2, 3, 4 and 5 cells that start with it. */
export const SPACING = record({ width: 1, inverseSpans: 4 });

/** A state beyond this has blown up: the detector takes its eighth power. */
export const LARGEST_VALUE = 1e35;
export const GHOSTS = 3;
/** On equal widths there are just four rows, by which ends the cell touches. */
export const UNIFORM_ROWS = 4;
/** How many cells ahead memory is asked for. Index tables are padded by as many. */
export const LOOK_AHEAD = 12;
/** Slopes that the fifth-order method keeps for its later stages. */
export const KEPT_SLOPES = 5;

/** The most directions that one linear solve may search. */
export const KRYLOV_SIZE = 40;

/**
 * What a viscous face keeps. `values` are u, v, T and a turbulence model's variables, and `across` leads from the
 * centre of the cell behind to that of the cell ahead. The last two are for rings, whose other areas include their girth.
 */
function viscousFaceOf({ axisymmetric }: Variant, turbulent: number): ViscousFace {
  const [model, ring] = [Math.min(turbulent, 1), Number(axisymmetric)];
  return record({
    leftWidth: 1,
    inverseSpan: 1,
    values: 3 + turbulent,
    jumps: 3,
    across: 2 * model,
    eddyViscosity: model,
    diffusivities: turbulent,
    leastDamping: model,
    planeArea: ring,
    inverseRadius: ring,
  });
}
export type ViscousFace = Record<
  | 'leftWidth'
  | 'inverseSpan'
  | 'values'
  | 'jumps'
  | 'across'
  | 'eddyViscosity'
  | 'leastDamping'
  | 'diffusivities'
  | 'planeArea'
  | 'inverseRadius'
  | 'size',
  number
>;

export interface Sizes {
  /** How many variables the turbulence model has. */
  turbulent: number;
  viscousFace: ViscousFace;
  /** Doubles for each slot's sums of Gauss's formula along one axis, and for each cell's closure. */
  gradientStride: number;
  closureStride: number;
  vector: number;
  /** Of one stored factor: a vector, or a double that all lanes share. */
  factor: number;
  cell: Record<'conserved' | 'point' | 'sigma' | 'transverseJump' | 'noise' | 'excess' | 'size', number>;
  /** What a pass over cells leaves for each chunk. */
  partial: Record<
    | 'fastestRate'
    | 'faults'
    | 'troubled'
    | 'totals'
    | 'residuals'
    | 'imbalance'
    | 'motion'
    | 'newton'
    | 'size',
    number
  >;
  /** A cell's density and carried amounts, their values per unit mass on its faces, and the mass flow behind it. */
  carried: Record<'averages' | 'faces' | 'massFlow' | 'size', number>;
  /** Vectors per cell that stay the same from one refresh of Newton's method to the next. */
  held: Record<'sigma' | 'transverseJump' | 'smoothing' | 'size', number>;
  /** Vectors per cell for its coefficients, which its two face states then replace. */
  polynomial: number;
  /** Entries of a coupling, of a pivot's inverse, of a normalised forward row or the inverse that stands for it, and of a whole row. */
  coupling: number;
  inverse: number;
  forward: number;
  row: number;
}

export function sizesOf(variant: Variant): Sizes {
  const [variables, degree] = [flowVariables(variant), variant.order - 1];
  const { count, carried } = variant.state;
  const steady = Number(variant.localSteps || variant.implicit);
  const pointSize = variables === 1 ? 1 : 5;
  const model = variant.turbulence && TURBULENCE_MODELS[variant.turbulence];
  const turbulent = model?.variables ?? 0;
  const inverse = isSymmetric(variant) ? (degree * (degree + 1)) / 2 : degree * degree;
  return {
    turbulent,
    viscousFace: viscousFaceOf(variant, turbulent),
    gradientStride: inQuads(3 + turbulent),
    closureStride: inQuads(model?.closureSize ?? 0),
    vector: 8 * variant.lanes,
    factor: variant.uniform ? 8 : 8 * variant.lanes,
    cell: record({
      conserved: variables,
      point: pointSize - 1,
      sigma: 1,
      transverseJump: hasTransverseJumps(variant) ? 1 : 0,
      noise: sensesShear(variant) ? 1 : 0,
      excess: variant.gauss ? variables : 0,
    }),
    partial: record({
      fastestRate: 1,
      faults: 1,
      troubled: 1,
      totals: count,
      residuals: count,
      imbalance: steady,
      motion: steady,
      newton: variant.implicit ? KRYLOV_SIZE + 1 : 0,
    }),
    carried: record({ averages: carried && 1 + carried, faces: 2 * carried, massFlow: carried && 1 }),
    held: record({
      sigma: Number(variant.implicit),
      transverseJump: Number(variant.implicit && hasTransverseJumps(variant)),
      smoothing: Number(smoothsShocks(variant)),
    }),
    polynomial: Math.max(variant.reconstruction === 'cweno' ? 0 : variables * degree, 2 * pointSize),
    coupling: degree * degree,
    inverse,
    forward: isCompact(variant) ? inverse : degree * (degree + 2),
    row: degree * (3 * degree + 2),
  };
}

export type Scratch = Record<
  'cells' | 'polynomials' | 'targets' | 'excess' | 'carried' | 'couplings' | 'refactored' | 'end',
  number
>;

/** A thread's working arrays for lines of `length` cells, solved `overlap` cells beyond each end; each at its cell 0. */
export function scratchOf(variant: Variant, start: number, length: number, overlap: number): Scratch {
  const { vector, cell, polynomial, coupling, carried } = sizesOf(variant);
  const state = flowVariables(variant) * vector;
  const solved = length + 2 * overlap;
  const targets = start + (length + 2 * GHOSTS) * (cell.size * vector);
  const polynomials = targets + 2 * state;
  const excess = polynomials + (solved + 2) * (polynomial * vector);
  const amounts = excess + (length + 1) * (variant.gauss ? state : 0);
  const couplings = amounts + (length + 2 * GHOSTS) * (carried.size * vector);
  const refactored = couplings + (solved + 1) * (coupling * vector);
  return {
    cells: start + GHOSTS * cell.size * vector,
    targets,
    polynomials: polynomials + (overlap + 1) * (polynomial * vector),
    excess,
    carried: amounts + GHOSTS * carried.size * vector,
    couplings,
    refactored: refactored + overlap * 4,
    end: refactored + solved * 4,
  };
}
