import { InputError } from '../../common/input-error.ts';
import { cellPlace } from '../../meshes/quality/cells.ts';
import type { Balance } from '../answers.ts';
import { auditNotes } from '../diagnosis/audit.ts';
import { likeliestCause } from '../diagnosis/failure-cause.ts';
import { watch } from '../diagnosis/watch.ts';
import { scalarsOf } from '../equations/variables.ts';
import { seedTurbulence, SOLVED_SLACK } from './turbulence-seed.ts';
import { averageField } from '../grid/averages.ts';
import { CellShape } from '../grid/cell-shape.ts';
import { boundaryBalance, openingsOf } from '../loads/boundary-balance.ts';
import type { Problem } from '../problem.ts';
import {
  RunFailure,
  type Backend,
  type CellPlace,
  type ErrorNorms,
  type Forces,
  type Frame,
  type Outcome,
  type Progress,
  type Sample,
  type SolverState,
  type SteadyFigures,
  type WallProfile,
} from '../solution.ts';
import { Arena, ARENA_LIMIT } from '../engine/arena.ts';
import { compileKernels, type Compiled } from '../engine/backend.ts';
import type { Discretisation } from '../engine/discretisation.ts';
import { mapMemory } from '../engine/memory-map.ts';
import { planOf } from '../engine/plan.ts';
import { defaultThreads, Pool } from '../engine/pool.ts';
import { ScalarRanges } from '../engine/scalar-ranges.ts';
import { firstMemory, judge, residualDrop, type SteadyStep } from './convergence.ts';
import { willNotStay } from './holding.ts';
import { ImplicitMarcher, type Level } from './implicit.ts';
import { ImplicitTimeSteps } from './implicit-time.ts';
import { planLevels } from './levels.ts';
import { probeCells } from '../grid/probes.ts';
import type { Marcher } from './marcher.ts';
import { errorsOf, fieldsOf } from './observation.ts';
import { Residual, type Sums } from './residual.ts';
import { RungeKutta } from './runge-kutta.ts';
import { keptMeans } from './sealed.ts';
import { steadyStep } from './steady-step.ts';

export interface SimulationOptions {
  threads?: number;
  backend?: Backend;
  /** Continue from here rather than from the case's initial state. */
  state?: SolverState;
  /** `state` is another flow's, whose shocks have far to go. Coarser meshes bring them there sooner. */
  movesShocks?: boolean;
}

/** The mesh, and a frame or checkpoint on its way out. */
const BYTES_PER_CELL_OUTSIDE = 16 + 48;

/** What the coarser meshes of an implicit run add. */
const COARSE_SHARE = 0.2;

export function estimateMemory(problem: Problem): number {
  const plan = planOf(problem);
  const { bytes } = mapMemory([plan], 8, defaultThreads(plan));
  return (
    Math.round(bytes * (plan.variant.implicit ? 1 + COARSE_SHARE : 1)) + BYTES_PER_CELL_OUTSIDE * plan.cells
  );
}

function marcherFor(levels: Level[], progress: Progress, held?: SolverState['held']): Marcher {
  const { residual } = levels[0];
  const { steady, step } = residual.discretisation.plan.problem.time;
  if (steady?.method === 'implicit') return new ImplicitMarcher(levels, progress, held);
  return steady || step === undefined
    ? new RungeKutta(residual, progress)
    : new ImplicitTimeSteps(residual, progress, step);
}

/** One run in memory. It steps synchronously, so it belongs in a worker thread. */
export class Simulation {
  readonly problem: Problem;
  readonly cells: number;
  readonly threads: number;
  readonly backend: Backend;
  readonly backendNote?: string;
  readonly progress: Progress;
  /** Wall time spent in `step`. */
  solveSeconds = 0;
  private readonly discretisation: Discretisation;
  private readonly marcher: Marcher;
  private readonly probes: number[];
  private sums?: Sums;
  private volume = 0;

  static async create(problem: Problem, options: SimulationOptions = {}): Promise<Simulation> {
    const { state, backend } = options;
    const own = planOf(problem);
    const compiled = await compileKernels(own.variant, backend);
    const startsCoarse =
      problem.time.steady?.method === 'implicit' && (!state || !!state.held?.coarse || options.movesShocks);
    const levels = startsCoarse ? planLevels(own) : [{ plan: own }];
    const threads = Math.max(options.threads ?? defaultThreads(own), 1);
    const { maps, bytes, scratch } = mapMemory(
      levels.map(({ plan }) => plan),
      compiled.lanes,
      threads,
    );
    if (bytes > ARENA_LIMIT) {
      const needed = `these ${own.cells} cells need ${(bytes / 2 ** 30).toFixed(1)} GiB of memory`;
      const advice = own.variant.implicit ? '; time.steady.method: explicit needs a quarter of that' : '';
      throw new InputError(`${needed}, and a run can address 4 GiB${advice}`, { key: 'mesh' });
    }
    const arena = new Arena(bytes);
    const pool = new Pool(compiled.kernels, arena.memory, scratch);
    try {
      const meshes = levels.map(({ plan, kept }, level) => {
        const shape = new CellShape(plan.blocks, plan.variant.gauss ? plan.edges : undefined);
        return { discretisation: { plan, map: maps[level], arena, shape }, kept };
      });
      // The other threads start up meanwhile.
      const simulation = new Simulation(meshes, pool, compiled, state);
      await pool.ready;
      return simulation;
    } catch (error) {
      await pool.close();
      throw error;
    }
  }

  private constructor(
    meshes: { discretisation: Discretisation; kept?: Level['kept'] }[],
    readonly pool: Pool,
    compiled: Compiled,
    start?: SolverState,
  ) {
    const { plan } = (this.discretisation = meshes[0].discretisation);
    this.problem = plan.problem;
    this.cells = plan.cells;
    this.threads = pool.helpers.length + 1;
    this.backend = compiled.kernels.backend;
    this.backendNote = compiled.note;
    const progress = (this.progress = structuredClone(start?.progress) ?? {
      time: 0,
      steps: 0,
      stages: 0,
      retries: 0,
    });

    const isFirstSight = !progress.scalarRanges;
    const scalarRanges = new ScalarRanges(
      this.discretisation,
      scalarsOf(this.problem.physics).length > 0 ? (progress.scalarRanges ??= []) : [],
    );
    const levels = meshes.map(({ discretisation, kept }) => ({
      residual: new Residual(discretisation, pool, scalarRanges),
      kept,
    }));
    for (const level of levels) level.residual.boundaries.setLift(progress.farFieldLift);
    const { residual } = levels[0];
    residual.activate();
    this.probes = probeCells(this.problem);
    const state = this.placeState(residual, start);
    if (isFirstSight) scalarRanges.includeState(state);
    progress.keptMeans = this.problem.time.steady && (progress.keptMeans ?? keptMeans(residual, state));

    if (this.problem.time.steady?.method !== 'implicit') delete progress.newton;
    this.marcher = marcherFor(levels, progress, start?.held);
    const implicit = this.marcher instanceof ImplicitMarcher ? this.marcher : undefined;
    const streamResidual = start?.progress.stages === 0 ? implicit?.startWarm() : undefined;
    if (this.problem.time.steady && progress.convergence?.startResidual === undefined)
      this.beginJudging(streamResidual);
    if (!start) implicit?.startCold();
    else if (start.progress.stages === 0) implicit?.coarsenStart();
    this.sums = undefined;
  }

  private placeState(residual: Residual, start?: SolverState): Float64Array {
    const { plan, map, shape } = this.discretisation;
    const state = residual.stateAt(map.settings.state);
    if (!start) averageField(this.problem, shape, this.problem.initial, 0, state);
    else if (start.conserved.length === state.length) state.set(start.conserved);
    else
      throw new InputError(
        `the saved state has ${start.conserved.length / plan.layout.stride} cells, but the mesh has ${this.cells}`,
      );
    if (!start?.progress.stages) seedTurbulence(this.discretisation, state, start && SOLVED_SLACK);
    residual.pad(map.settings.state);
    return state;
  }

  /**
   * A good start must not make the tolerance harder to reach, so it counts as no better than the free stream.
   * Version 1 measured the residual in another way, so a run of its making carries over the drop that it had reached.
   */
  private beginJudging(streamResidual = 0): void {
    const { progress } = this;
    const older = progress.convergence;
    const { residual } = this.measureSteady();
    const reached = (older && older.lowestResidual / older.peakResidual) || 1;
    progress.convergence = {
      ...firstMemory(Math.max(residual / reached, streamResidual), progress.steps),
      residual,
      verdict: older?.verdict ?? null,
    };
  }

  get outcome(): Outcome | undefined {
    const { time, steps, convergence } = this.progress;
    const { end, maxSteps, steady } = this.problem.time;
    if (steady && convergence?.verdict) return convergence.verdict;
    return time >= end ? 'end-time' : steps >= maxSteps ? 'max-steps' : undefined;
  }

  /** One step, which lands exactly on `until` or the end time rather than pass it. */
  step(until = Infinity): void {
    const started = performance.now();
    this.sums = undefined;
    try {
      this.advance(Math.min(until, this.problem.time.end));
    } catch (error) {
      if (error instanceof RunFailure) {
        const cause = likeliestCause(this.problem, this.progress.watch, error.cell);
        throw new RunFailure(`${error.message} ${cause}`, error.step, error.cell);
      }
      const step = this.progress.steps + 1;
      throw new RunFailure(`step ${step}: ${error instanceof Error ? error.message : error}`, step);
    } finally {
      this.solveSeconds += (performance.now() - started) / 1000;
    }
  }

  private advance(limit: number): void {
    const { marcher, progress } = this;
    const { steady } = this.problem.time;
    const stepsBefore = progress.steps;
    marcher.step(limit);
    if (!steady || !progress.convergence || progress.steps === stepsBefore) return;
    const step = this.measureSteady();
    // The marcher has forgotten its best state, since the equations have changed. So what is progress starts anew.
    if (progress.newton?.best === null)
      Object.assign(progress.convergence, {
        lowestResidual: step.residual,
        lowestResidualStep: progress.steps,
      });
    // A first-order answer is no answer, however small its residual.
    progress.convergence = progress.newton?.firstOrder
      ? { ...progress.convergence, residual: step.residual }
      : judge(steady, progress.convergence, step);
    if (progress.newton && willNotStay(progress.newton)) progress.convergence.verdict = 'stalled';
    if (progress.convergence.verdict !== 'stalled' || !marcher.returnToBest) return;
    marcher.returnToBest();
    progress.convergence.residual = this.measureSteady().residual;
  }

  private measureSteady(): SteadyStep {
    const { residual } = this.marcher;
    return steadyStep(residual, (this.sums = residual.measure()), this.progress.steps);
  }

  /** Undefined unless the run is steady. */
  steadyFigures(): SteadyFigures | undefined {
    const { convergence, newton, stages } = this.progress;
    if (!this.problem.time.steady || !convergence) return undefined;
    return {
      residualDrop: residualDrop(convergence),
      cfl: newton?.cfl ?? this.problem.time.cfl,
      work: newton?.work ?? stages,
    };
  }

  /** In a steady run, where the flow is furthest from balance. */
  worstCell(): CellPlace {
    const { residual } = this.marcher;
    residual.measure();
    return cellPlace(residual.discretisation.plan.problem.mesh, residual.worstCell());
  }

  sample(): Sample {
    const { marcher, probes } = this;
    const { steps, time } = this.progress;
    const { toPrimitive } = this.discretisation.plan.layout;
    return {
      steps,
      time,
      dt: Math.min(marcher.stableStep, Number.MAX_VALUE),
      ...(this.sums ??= marcher.residual.measure()),
      forces: this.forces(),
      steady: this.steadyFigures(),
      probes: probes.map((cell) => toPrimitive(marcher.state, cell)),
    };
  }

  /** Looks at the latest sample for signs of trouble, which `progress.watch` keeps. */
  watch(sample: Sample): void {
    const { problem, progress, marcher } = this;
    const { plan, map, arena } = this.discretisation;
    this.volume ||= arena.doublesAt(map.settings.volume, plan.cells).reduce((total, part) => total + part);
    progress.watch = watch(
      { problem, boundaries: marcher.residual.boundaries, volume: this.volume },
      sample,
      progress.watch,
    );
  }

  frame(): Frame {
    const { time, steps } = this.progress;
    return { time, steps, fields: fieldsOf(this.discretisation, this.marcher.state) };
  }

  state(): SolverState {
    const { marcher, progress } = this;
    return {
      progress: structuredClone(progress),
      conserved: new Float64Array(marcher.state),
      held: marcher.held?.(),
    };
  }

  errors(): Record<string, ErrorNorms> | undefined {
    return errorsOf(this.discretisation, this.marcher.state, this.progress.time);
  }

  forces(): Forces | undefined {
    return this.marcher.residual.loads.forces();
  }

  walls(): WallProfile[] {
    return this.marcher.residual.loads.profiles(this.marcher.workingState);
  }

  balance(): Balance {
    const { residual, workingState: conserved } = this.marcher;
    const { boundaries, loads, discretisation } = residual;
    const flow = { problem: discretisation.plan.problem, boundaries, loads, conserved };
    return boundaryBalance(flow, this.progress.time);
  }

  /** What physics has to say against the present state. */
  audit(): string[] {
    const { problem, marcher, outcome } = this;
    // During a coarse start, the walls are another mesh's.
    if (marcher.residual.discretisation !== this.discretisation) return [];
    const flow = {
      problem,
      fields: this.frame().fields,
      walls: this.walls(),
      forces: this.forces(),
      openings: openingsOf(problem, marcher.residual.boundaries),
    };
    return auditNotes(flow, !!problem.time.steady && outcome !== 'max-steps');
  }

  /** A view of the state, which the next step changes. */
  get conserved(): Float64Array {
    return this.marcher.state;
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
