import type { KindName } from '../boundaries/kinds.ts';
import type { StateShape } from '../equations/variables.ts';
import type { Physics, Scheme, Stepping, Turbulence, Viscosity } from '../problem.ts';

/** The choices that shape the emitted code. All of a case's numbers reach it through memory instead. */
export interface Variant extends Omit<
  Scheme,
  'weights' | 'widths' | 'threshold' | 'faceQuadrature' | 'slipWalls' | 'soundShare'
> {
  lanes: number;
  dimensions: 1 | 2;
  /** Turbulent flow counts as Navier-Stokes, with a model. */
  equations: Exclude<Physics['equations'], 'rans'>;
  turbulence?: Turbulence;
  axisymmetric: boolean;
  state: StateShape;
  viscosity?: Viscosity['law'];
  integrator: Stepping['integrator'];
  localSteps: boolean;
  /** For Newton's method: σ is held fixed between refreshes, and the residual is smooth in all else. */
  implicit: boolean;
  /** With `implicit`: its steps solve the stages of a time step. */
  timeAccurate: boolean;
  lowMach: boolean;
  sponge: boolean;
  gauss: boolean;
  /** With `gauss`: cell areas vary, so averages are taken to index space first. */
  unevenAreas: boolean;
  /** Every line has equal widths, so stencils are constants and all lanes share one set of factors. */
  uniform: boolean;
  /** So many lines have factors of their own that these do not stay in the cache. */
  manyFactors: boolean;
  /** A bundle's `kind` indexes this list. */
  boundaries: KindName[];
}

/** The variables that fluxes and the reconstruction's linear system are written for. */
export const flowVariables = ({ state }: Variant): number => state.count - state.carried;
export const hasSources = ({ state, axisymmetric, sponge }: Variant): boolean =>
  state.carried > 0 || axisymmetric || sponge;
/** A marcher that need not follow sound waves gives a slow flow slower ones. */
export const isPreconditioned = ({ lowMach, implicit, localSteps }: Variant): boolean =>
  lowMach && (implicit || localSteps);
/** Whether each cell has a noise level of its own for the detector. */
export const sensesShear = ({ detector }: Variant): boolean => detector === 'ducros';
/** Roe's H-correction needs the jumps of wave speed across a line, and so do walls with Gauss faces. */
export const hasTransverseJumps = ({ flux, gauss, dimensions, equations }: Variant): boolean =>
  (flux === 'roe' || gauss) && dimensions === 2 && equations !== 'advection';
/** Whether strong shocks are smoothed along themselves, by held values. */
export const smoothsShocks = ({ implicit, dimensions, equations }: Variant): boolean =>
  implicit && dimensions === 2 && equations !== 'advection';
/** Whether the thin cells of a turbulent layer get the care that the end of a wall needs. */
export const hasThinLayers = ({ implicit, dimensions, turbulence }: Variant): boolean =>
  implicit && dimensions === 2 && turbulence !== undefined;
/** Whether only each pivot's inverse is stored. With wide vectors, making the other factors from it is faster than reading them. */
export const isCompact = ({ manyFactors, lanes }: Variant): boolean => manyFactors && lanes >= 4;
/** Whether the reconstruction's linear system is symmetric, which spares half of its factorisation. */
export const isSymmetric = ({ functional, lengthScale, uniform }: Variant): boolean =>
  functional === 'interface' && (uniform || lengthScale === 'symmetric');
