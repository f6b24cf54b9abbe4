import type { Join, Mesh, Side } from '../meshes/mesh.ts';

/** A function of place and time. Fields throw an InputError rather than give a value that is out of range. */
export interface ScalarField {
  (x: number, y: number, t: number): number;
  dependsOnTime: boolean;
}

/** Writes rho, u, v, p (for advection, u alone) at a place and time to the start of `out`; `initial` adds the carried variables. */
export interface StateField {
  (x: number, y: number, t: number, out: Float64Array): void;
  dependsOnTime: boolean;
}

export type Viscosity =
  | { law: 'constant'; value: number }
  /** `value` holds at `temperature`; `constant` is Sutherland's S. */
  | { law: 'sutherland'; value: number; temperature: number; constant: number };

/** An amount per unit mass, such as a dye, that the gas carries along. It fades at the rate `decay`. */
export interface PassiveScalar {
  name: string;
  decay: number;
}

interface GasPhysics {
  gamma: number;
  gasConstant: number;
  scalars?: PassiveScalar[];
  /** x is the axis, and y the radius. */
  axisymmetric?: boolean;
}

interface ViscousPhysics extends GasPhysics {
  prandtl: number;
  viscosity: Viscosity;
}

export type Turbulence = 'sa' | 'sst' | 'sst-v';

export type Physics =
  | { equations: 'advection'; velocity: [number, number] }
  | ({ equations: 'euler' } & GasPhysics)
  | ({ equations: 'navier-stokes' } & ViscousPhysics)
  | ({ equations: 'rans'; turbulence: Turbulence; turbulentPrandtl: number } & ViscousPhysics);

export interface TurbulenceFields {
  /** The model's variables in gas of the given ρ, u, v, p that enters at a place. */
  inflow(flow: ArrayLike<number>, x: number, y: number): number[];
  /** Not 0 where no turbulence is produced. */
  laminar: ScalarField;
}

/** A layer beside a boundary in which the flow is drawn toward `state`. */
export interface Sponge {
  width: number;
  /** Times the usual rate. */
  strength: number;
  state: StateField;
}

export type BoundaryCondition = {
  /** Labels wall output. */
  name: string;
  /** The case key that set it, for messages. */
  key: string;
  sponge?: Sponge;
} & (
  | { type: 'dirichlet'; state: StateField; penalty: number }
  /** `gradient` is the derivative of the state's variables along the outward normal. */
  | { type: 'neumann'; gradient: StateField; penalty: number }
  | { type: 'slip-wall' | 'symmetry' | 'axis' }
  | { type: 'no-slip-wall'; velocity: [ScalarField, ScalarField]; temperature?: ScalarField }
  | { type: 'farfield'; state: StateField; vortexCorrection: boolean }
  /** Without a `backflowTemperature`, gas that is drawn back in has the total temperature of that inside. */
  | { type: 'pressure-outlet'; p: ScalarField; backflowTemperature?: ScalarField }
  /** `angle` is the flow's direction in degrees from the x axis; without it the flow enters along the normal. */
  | { type: 'total-inlet'; totalPressure: ScalarField; totalTemperature: ScalarField; angle?: ScalarField }
);

export interface Scheme {
  reconstruction: 'hybrid' | 'cls' | 'cweno';
  order: 3 | 5;
  functional: 'interface' | 'cell';
  /** The functional's length: the cell's own width, or the mean of the two at a face (variational). */
  lengthScale: 'auto' | 'cell' | 'symmetric';
  /** `auto` counts all cells as equally wide where that is about as accurate, since it is much faster. */
  widths: 'auto' | 'physical';
  /** W1 to W(order − 1); W0 is 1. */
  weights: number[];
  detector: 'ducros' | 'li' | 'ren';
  threshold: number;
  flux: 'roe' | 'hllc' | 'rusanov';
  faceQuadrature: 'midpoint' | 'gauss';
  slipWalls: 'extrapolated' | 'mirrored';
  /** The share of the speed of sound at which jumps are damped: below 1 in a slow flow. */
  soundShare: number;
}

export interface SteadyTarget {
  method: 'implicit' | 'explicit';
  /** The fraction of the starting state's residual that is to be reached. */
  tolerance: number;
  /** Or when lift and drag have each varied by less than this of late: with the explicit method, for `window` steps. */
  forceTolerance?: number;
  window: number;
}

export interface Stepping {
  integrator: 'ssprk3' | 'rk5';
  cfl: number;
  /** Infinity in a steady run. */
  end: number;
  /** Infinity when the case sets none. */
  maxSteps: number;
  steady?: SteadyTarget;
  /** Makes an unsteady run implicit, with time steps of this length. */
  step?: number;
}

/** What force and wall coefficients are measured against. */
export interface Reference {
  state: { rho: number; u: number; v: number; p: number };
  length: number;
  /** Of an axisymmetric body. */
  area?: number;
  momentCentre: [number, number];
}

/** The range of the gas that one key of the case gives: the initial state, or a boundary condition. */
export interface GivenRange {
  key: string;
  /** Each as its least and its largest value, where the key gives it. */
  rho?: [number, number];
  p?: [number, number];
  temperature?: [number, number];
  speed?: [number, number];
}

export interface Probe {
  name: string;
  x: number;
  y: number;
}

/** What is allowed in a case, but is more likely a slip than a wish. */
export interface Warning {
  key: string;
  /** Whole sentences, which stand without the key. */
  reason: string;
}

/** How the case put things. The engine has no use for it, but warnings tell a choice from an oversight by it. */
export interface Wording {
  hasReferenceLength: boolean;
  hasLaminarZone: boolean;
  /** The key that the viscosity comes from; `freestream` alone gives that of air. */
  viscosityKey: 'physics.viscosity' | 'freestream.reynolds' | 'freestream';
  snapshotInterval?: number;
  /** What a generated mesh was sized for. */
  yPlus?: number;
  meshWarnings: Warning[];
}

/** A case with every default, name and formula resolved: all that the engine needs. */
export interface Problem {
  /** No folded cell, and welded at its joins. */
  mesh: Mesh;
  physics: Physics;
  scheme: Scheme;
  time: Stepping;
  /** Edges that coincide. */
  joins: Join[];
  /** Edges that are translations of each other. */
  periodicJoins: Join[];
  conditions: BoundaryCondition[];
  /** Per block and side, the index into `conditions` of each face, or −1 where joined. 1D has one face on each i side. */
  faceConditions: Record<Side, Int32Array>[];
  initial: StateField;
  /** Sampled over the mesh and the run's time. A run that starts from another has no entry for `initial`. */
  given: GivenRange[];
  /** For each passive scalar, its value in gas that enters. */
  scalarInflows: ScalarField[];
  turbulence?: TurbulenceFields;
  exact?: StateField;
  reference?: Reference;
  probes: Probe[];
  wording: Wording;
}
