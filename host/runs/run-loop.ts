import { setImmediate as nextTurn } from 'node:timers/promises';
import { variablesOf } from '../../solver/equations/variables.ts';
import type { FieldAverages } from '../../solver/loads/field-averages.ts';
import type { Simulation } from '../../solver/marching/simulation.ts';
import { RunFailure, type CoarseStage, type Frame, type Sample } from '../../solver/solution.ts';
import type { PreparedCase } from '../cases/case-loading.ts';
import { unlessHeld } from '../disk/held.ts';
import { messageOf } from '../process/faults.ts';
import type { Failure, RunState, RunSummary } from '../../protocol/routes.ts';
import { InputError } from '../../common/input-error.ts';
import { writeCheckpoint } from './checkpoints.ts';
import { COARSE_TABLES, coarseSample } from './coarse-history.ts';
import { writeSummary } from './folder.ts';
import { HistoryWriter } from './history-writer.ts';
import { release } from '../process/memory.ts';
import { RunNotes } from './notes.ts';
import { Pace } from './pace.ts';
import type { Ending, Recorder } from './recorder.ts';
import type { LiveStatus } from './run-options.ts';
import { isSnapshotStep, nextSnapshotTime } from './schedule.ts';
import { concludeStatistics } from './statistics.ts';
import type { StoredFrame } from './stored.ts';
import { currentFigures, flightConditions } from './summary.ts';

/** Stepping is synchronous, so the thread hears commands only between slices of this length. */
const SLICE_MS = 25;
const REPORT_MS = 100;

export type Command = 'pause' | 'step' | 'resume' | 'stop';

export interface RunLoopParts {
  folder: string;
  title: string;
  loaded: PreparedCase;
  simulation: Simulation;
  recorder: Recorder;
  averages?: FieldAverages;
  /** Spent before the run was last resumed. */
  solveSeconds: number;
  notes: string[];
  paused?: boolean;
}

/** One stretch of a run, from its start or a checkpoint to its end, a stop or a failure. */
export class RunLoop {
  private state: RunState;
  private failure?: Failure;
  private sample: Sample;
  private readonly history: HistoryWriter;
  private readonly coarseHistory?: HistoryWriter;
  private readonly pace: Pace;
  private readonly runNotes: RunNotes;
  private busySeconds = 0;
  private checkpointedAt = performance.now();
  private wake?: () => void;
  /** Set where a command's own step could not be recorded. */
  private fault?: unknown;

  constructor(private readonly parts: RunLoopParts) {
    const { folder, simulation, loaded } = parts;
    this.state = parts.paused ? 'paused' : 'running';
    this.sample = simulation.sample();
    const { physics, probes } = loaded.problem;
    const names = { variables: variablesOf(physics), probes: probes.map(({ name }) => name) };
    this.history = new HistoryWriter(folder, this.sample, names);
    if (this.sample.steps === 0 && this.coarseStages.length > 0) {
      const reached = coarseSample(this.sample, this.coarseStages);
      this.coarseHistory = new HistoryWriter(folder, reached, names, COARSE_TABLES);
    }
    parts.notes.push(...this.histories.flatMap(({ notes }) => notes));
    this.pace = new Pace(simulation.cells);
    this.runNotes = new RunNotes(parts.notes, simulation, this.sample);
  }

  get simulation(): Simulation {
    return this.parts.simulation;
  }

  private get coarseStages(): CoarseStage[] {
    return this.simulation.progress.newton?.coarseStages ?? [];
  }

  private get histories(): HistoryWriter[] {
    return this.coarseHistory ? [this.coarseHistory, this.history] : [this.history];
  }

  private get isOver(): boolean {
    return this.state !== 'running' && this.state !== 'paused';
  }

  summary(): RunSummary {
    const { title, simulation, loaded, recorder, notes } = this.parts;
    const { version, ...figures } = currentFigures(simulation, loaded.problem, this.sample);
    const { state, failure, solveSeconds } = this;
    return {
      version,
      title,
      state,
      failure,
      ...figures,
      freestream: flightConditions(loaded.spec),
      solveSeconds,
      notes,
      files: [],
      snapshots: recorder.snapshots,
    };
  }

  /** Takes a snapshot of the present state, if the case wants any and there is none yet. */
  snapshot(): void {
    const { loaded, recorder, simulation } = this.parts;
    const isTaken = recorder.snapshots.at(-1)?.steps === simulation.progress.steps;
    if (loaded.spec.output.every !== undefined && !isTaken) recorder.addSnapshot(this.picture());
  }

  mean(): Frame | undefined {
    return this.parts.averages?.frame(this.simulation.progress.steps);
  }

  checkpoint(): void {
    const { folder, simulation, recorder, averages } = this.parts;
    for (const history of this.histories) history.flush(true);
    const state = simulation.state();
    const { backend } = simulation;
    writeCheckpoint(folder, {
      state,
      backend,
      solveSeconds: this.solveSeconds,
      snapshots: recorder.snapshots,
      averages: averages?.sums,
    });
    release(state.conserved);
    this.checkpointedAt = performance.now();
  }

  /** Undefined once the run is over, when the last word belongs to `run`. */
  command(name: Command): LiveStatus | undefined {
    if (this.isOver) return undefined;
    this.state = ({ pause: 'paused', step: 'paused', resume: 'running', stop: 'stopped' } as const)[name];
    this.wake?.();
    try {
      if (name === 'step') this.advance();
      return this.isOver ? undefined : this.status();
    } catch (error) {
      [this.state, this.fault] = ['failed', error];
      return undefined;
    }
  }

  /** A run that diverges is a result, with the state `failed`. A disk that fails is an exception. */
  async run(report: (status: LiveStatus) => void): Promise<Ending> {
    try {
      if (this.parts.simulation.outcome) this.state = 'finished';
      let reportedAt = -Infinity;
      while (!this.isOver) {
        if (this.state === 'paused') {
          await this.rest();
          continue;
        }
        if (performance.now() - reportedAt >= REPORT_MS) {
          report(this.status());
          reportedAt = performance.now();
        }
        this.slice();
        await nextTurn();
      }
      if (this.fault) throw this.fault;
      return await this.conclude();
    } catch (error) {
      this.state = 'failed';
      throw error;
    } finally {
      for (const history of this.histories) history.close();
    }
  }

  private get solveSeconds(): number {
    return this.parts.solveSeconds + this.parts.simulation.solveSeconds;
  }

  private get msToCheckpoint(): number {
    return this.checkpointedAt + 1000 * this.parts.loaded.spec.output.checkpointSeconds - performance.now();
  }

  private status(): LiveStatus {
    // Whoever hears of a step may ask for its row.
    for (const history of this.histories) history.flush();
    const summary = this.summary();
    const { solveSeconds, stages, fraction } = summary;
    return {
      ...summary,
      ...this.pace.measure({ seconds: this.busySeconds, solveSeconds, stages, fraction }),
    };
  }

  private picture(): StoredFrame {
    const { simulation } = this.parts;
    return { frame: simulation.frame(), walls: simulation.walls() };
  }

  private save(): void {
    this.checkpoint();
    unlessHeld(() => writeSummary(this.parts.folder, this.summary()));
  }

  /** Waits for a command. A pause may last all night, so the checkpoint's timer runs on, once. */
  private async rest(): Promise<void> {
    const command = new Promise<false>((resolve) => (this.wake = () => resolve(false)));
    let timer: NodeJS.Timeout | undefined;
    const due = new Promise<true>(
      (resolve) => (timer = setTimeout(resolve, Math.min(this.msToCheckpoint, 2 ** 30), true)),
    );
    if (await Promise.race([command, due])) this.save();
    await command;
    clearTimeout(timer);
  }

  private slice(): void {
    const began = performance.now();
    do {
      this.advance();
      if (!this.isOver && this.msToCheckpoint <= 0) this.save();
    } while (!this.isOver && performance.now() - began < SLICE_MS);
    this.busySeconds += (performance.now() - began) / 1000;
  }

  private advance(): void {
    const { simulation, loaded } = this.parts;
    const { every } = loaded.spec.output;
    const until = nextSnapshotTime(simulation.progress.time, every, loaded.problem.time);
    const stepsBefore = simulation.progress.steps;
    try {
      simulation.step(until);
    } catch (error) {
      // A boundary's formula can go bad at some later time.
      if (!(error instanceof RunFailure || error instanceof InputError)) throw error;
      const place =
        error instanceof RunFailure
          ? { step: error.step, cell: error.cell }
          : { step: simulation.progress.steps + 1 };
      [this.state, this.failure] = ['failed', { message: messageOf(error), ...place }];
      return;
    }
    this.sample = simulation.sample();
    if (simulation.progress.steps === stepsBefore)
      return this.coarseHistory?.add(coarseSample(this.sample, this.coarseStages));
    this.history.add(this.sample);
    this.runNotes.afterStep(this.sample);
    const { outcome, progress } = simulation;
    this.parts.averages?.add(simulation.conserved, progress.time);
    if (outcome || progress.time >= until || isSnapshotStep(progress, every, loaded.problem.time))
      this.snapshot();
    if (outcome) this.state = 'finished';
  }

  private async conclude(): Promise<Ending> {
    const { folder, simulation, notes, averages } = this.parts;
    // First, since all else can be made again from it.
    this.checkpoint();
    if (this.state === 'finished') this.runNotes.finish();
    const {
      statistics,
      spectra = {},
      notes: remarks = [],
    } = averages ? await concludeStatistics(folder, simulation, averages) : {};
    notes.push(...remarks);
    const summary = {
      ...this.summary(),
      errors: simulation.errors(),
      forces: simulation.forces(),
      statistics,
    };
    return { summary, last: { ...this.picture(), mean: this.mean() }, spectra };
  }
}
