import type { Join, Mesh } from '../meshes/mesh.ts';
import type { Balance, Statistics } from '../solver/answers.ts';
import type { Physics, Probe, Reference } from '../solver/problem.ts';
import type {
  Backend,
  CellPlace,
  CoarseStage,
  ErrorNorms,
  Forces,
  Outcome,
  Sample,
} from '../solver/solution.ts';

/** `interrupted`: the folder says running, but its process is gone. The last four are over, and can be continued. */
export type RunState = 'running' | 'paused' | 'finished' | 'stopped' | 'failed' | 'interrupted';

export interface Failure {
  message: string;
  step?: number;
  cell?: CellPlace;
}

/** Of a case with a free stream. The Reynolds number is on the reference length, in viscous flow. */
export interface FlightConditions {
  mach: number;
  angle: number;
  altitude?: number;
  reynolds?: number;
  speed: number;
  temperature: number;
  pressure: number;
  density: number;
}

/** summary.json, and what `run --json` prints. In a run in time, all but `statistics` is of the instant `time`. */
export interface RunSummary extends Balance {
  /** Of the run folder's layout. */
  version: 1;
  title: string;
  state: RunState;
  steady: boolean;
  /** Absent in a steady run. */
  endTime?: number;
  /** From 0 to 1; in a steady run, an estimate of the share of the work. */
  fraction: number;
  /** Why a finished run is over. */
  outcome?: Outcome;
  /** Steady runs only. */
  converged?: boolean;
  /** Steady runs only: the last residual over the starting state's. */
  residualDrop?: number;
  /** Steady runs only: residuals evaluated, those on a coarser mesh weighted by its share of the cells. */
  work?: number;
  /** Steady runs only: the CFL number of the next step. */
  cfl?: number;
  /** Implicit steady runs only. While `steps` is 0, the last is the one under way. */
  coarseStages?: CoarseStage[];
  failure?: Failure;
  cells: number;
  steps: number;
  stages: number;
  retries: number;
  time: number;
  threads: number;
  backend: Backend;
  /** Wall time of stepping alone, summed over every resume. */
  solveSeconds: number;
  errors?: Record<string, ErrorNorms>;
  forces?: Forces;
  freestream?: FlightConditions;
  /** With `output.statistics`, once the run is over. */
  statistics?: Statistics;
  /** By probe, then by variable. */
  probes?: Record<string, Record<string, number>>;
  /** What the user should know: a damaged checkpoint passed over, why this back end, a stall. */
  notes: string[];
  /** The results written, relative to the folder. */
  files: string[];
  snapshots: SnapshotEntry[];
}

export interface SnapshotEntry {
  time: number;
  steps: number;
}

export interface RunStatus extends RunSummary {
  id: string;
  folder: string;
  secondsLeft?: number;
  /** Of late. */
  nsPerCellStage?: number;
  historyLength: number;
  /** When its case was last written, in milliseconds. Continuing a run can change the case, and so its scene. */
  caseWritten?: number;
}

export interface RunHistory {
  from: number;
  next: number;
  samples: Sample[];
  /** Where `from` is 0: the rows of each stage of the coarse start, if there was one. */
  coarse?: Sample[][];
}

/** What does not change until a run is continued. */
export interface RunScene {
  /** The resolved case, in YAML; its file names are relative to `casePath`. */
  caseText: string;
  casePath: string;
  mesh: Mesh;
  joins: Join[];
  periodicJoins: Join[];
  physics: Physics;
  probes: Probe[];
  reference?: Reference;
  hasExact: boolean;
}

export interface ResultExport {
  /** A name from `formats.list`. */
  format: string;
  /** Derived fields to add, from `formats.list`. */
  fields?: string[];
  /** More fields, each a formula under its name. */
  formulas?: Record<string, string>;
  /** The average over time, in place of the latest state. */
  mean?: boolean;
  location?: 'cell' | 'node';
  /** A snapshot's index, or every snapshot as a series. The latest state by default. */
  snapshot?: number | 'all';
}
