import type { CellPlace } from '../meshes/mesh.ts';

export type { CellPlace };

/** Everything that changes during a run. Restoring it continues the run bit for bit. */
export interface SolverState {
  /** Plain JSON. */
  progress: Progress;
  /** Each cell's conserved variables, in mesh order, filled up with zeros to a multiple of four. */
  conserved: Float64Array;
  /** What Newton's method holds fixed, by name; its best state so far; and during a coarse start, that mesh's state. */
  held?: Record<string, Float64Array>;
}

export interface Progress {
  /** Stays 0 in a steady run. */
  time: number;
  steps: number;
  /** Right-hand sides evaluated. */
  stages: number;
  /** Steps done again with a smaller Δt. */
  retries: number;
  /** The least and largest value that each passive scalar has been given. */
  scalarRanges?: [number, number][];
  /** What a steady run remembers in order to judge convergence. */
  convergence?: ConvergenceMemory;
  /** In a sealed steady run, each conserved variable's mean, or null where it is free to change. */
  keptMeans?: (number | null)[];
  /** The lift coefficient that the far field's vortex correction stands for. */
  farFieldLift?: number;
  /** The length of the last implicit time step, if that was less than the case asks for. */
  shortenedStep?: number;
  /** Implicit steady runs only. */
  newton?: NewtonProgress;
  watch?: WatchMemory;
}

/** What solver/diagnosis/watch.ts has seen of a run. Each finding has the time of its first sighting, and its worst size. */
export interface WatchMemory {
  /** The energy of the first state. */
  start: { perMass: number; perVolume: number };
  longestStep: number;
  /** The fixed-gradient conditions that serve as outlets, and where flow has reversed, by their indices. */
  outlets: number[];
  reversed: Record<number, { time: number; share: number }>;
  collapse?: { time: number; factor: number };
  excess?: { time: number; factor: number };
}

/** Whether σ follows the detector at once or by degrees, may only fall, or stays. */
export type Holding = 'free' | 'easing' | 'falling' | 'frozen';

/** A part of a coarse start. */
export interface CoarseStage {
  cells: number;
  firstOrder: boolean;
  steps: number;
  /** Its last residual over its first. */
  residualDrop: number;
}

/** The steps on one mesh at one order. */
export interface NewtonStage {
  steps: number;
  /** The residual that it began with. */
  first: number;
  /** The last residual that counted as progress, and its step. */
  mark: number;
  markStep: number;
  /** When σ was last held more firmly. */
  heldStep: number;
  /** How often a frozen σ has been taken afresh. */
  releases: number;
  /** The answers of the last steps while σ is eased, and the values at which they stayed. */
  recent?: number[][];
  eased?: number[];
  /** The long steps that easing has taken since it last went back to short ones, and how often it has. */
  longSteps?: number;
  slowdowns?: number;
}

export interface NewtonProgress {
  /** How often the mesh being worked on is coarsened; 0 is the run's own. */
  level: number;
  firstOrder: boolean;
  cfl: number;
  holding: Holding;
  /** Residuals evaluated, each weighted by its mesh's share of the cells. */
  work: number;
  stage: NewtonStage;
  /** The stages of the coarse start so far. */
  coarseStages: CoarseStage[];
  /** How often it has fallen back to first order. */
  retreats: number;
  /** The lowest residual on the run's own mesh. */
  best: number | null;
  /** Whether SST's k is still made by vorticity, as it is until the flow has formed. */
  vorticityProduces?: boolean;
  /** Whether it is in the first stage of a cold start, and has yet to try its initial state at rest. */
  mayStartAtRest?: boolean;
  /** Whether its coarse start is from another run's flow, and has yet to try the stream. */
  mayStartCold?: boolean;
}

/** Consecutive steps of a steady run, summed up. The arrays are by gauge: see solver/marching/convergence.ts. */
export interface Spell {
  lastStep: number;
  steps: number;
  highestResidual: number;
  sums: number[];
  lows: number[];
  highs: number[];
}

export interface ConvergenceMemory {
  /** The starting state's residual, and the last one. Version 1 stored neither, nor the gauges. */
  startResidual?: number;
  residual?: number;
  gaugePeaks?: number[];
  spells?: Spell[];
  peakResidual: number;
  lowestResidual: number;
  lowestResidualStep: number;
  windowStart: number;
  liftRange: [number, number] | null;
  dragRange: [number, number] | null;
  verdict: 'converged' | 'forces-settled' | 'stalled' | null;
}

/** Why a run is over. A steady run that is `stalled` or at `max-steps` has not converged. */
export type Outcome = 'end-time' | 'max-steps' | 'converged' | 'forces-settled' | 'stalled';

/** Cell values in mesh order. */
export interface Frame {
  time: number;
  steps: number;
  /** Set where the values are averages over the time from here to `time`. Each variable's RMS is then NAMERms. */
  averagedFrom?: number;
  /** The primitive variables; sigmaI and, in 2D, sigmaJ; in turbulent flow, eddyViscosity and wallDistance. */
  fields: Record<string, Float64Array>;
}

export interface Forces {
  lift: number;
  drag: number;
  /** Positive nose up: clockwise. */
  moment: number;
  /** The two parts of the drag. A run's history does not keep them. */
  pressureDrag?: number;
  frictionDrag?: number;
}

export interface SteadyFigures {
  /** The residual over the starting state's. */
  residualDrop: number;
  cfl: number;
  /** Residuals evaluated, those on a coarser mesh weighted by its share of the cells. */
  work: number;
}

/** One row of a run's history. */
export interface Sample {
  steps: number;
  time: number;
  dt: number;
  /** RMS rate of change of each conserved variable. */
  residuals: number[];
  /** Integral of each conserved variable over the mesh. */
  totals: number[];
  /** Share of cells with σ < 1, averaged over the directions. */
  troubledShare: number;
  forces?: Forces;
  /** In a steady run. */
  steady?: SteadyFigures;
  /** The primitive variables at each probe, in the problem's order. */
  probes: number[][];
}

/** Area-weighted means; l2 is the RMS. */
export interface ErrorNorms {
  l1: number;
  l2: number;
  linf: number;
}

/** The faces of one wall condition, block by block in the mesh file's order. */
export interface WallProfile {
  name: string;
  /** block, i, j (from 1), x, y, p; cp with a reference; shear, heatFlux, yPlus and, with a reference, cf if viscous; `upper` (1 or 0) if it has two sides. */
  columns: Record<string, number[]>;
}

export type Backend = 'wasm' | 'native';

/** A run that cannot go on. The simulation still holds the last good state. The command line exits with 1. */
export class RunFailure extends Error {
  override readonly name = 'RunFailure';

  constructor(
    message: string,
    readonly step: number,
    readonly cell?: CellPlace,
  ) {
    super(message);
  }
}
