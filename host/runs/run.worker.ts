import { constants, getPriority, setPriority } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { locateError, parseCase } from '../../solver/case/parse.ts';
import { Simulation } from '../../solver/marching/simulation.ts';
import type { Frame, WallProfile } from '../../solver/solution.ts';
import { writeAtomically } from '../disk/atomic.ts';
import { prepareCase, type PreparedCase } from '../cases/case-loading.ts';
import { readCaseText } from '../cases/case-text.ts';
import { recordingFiles } from '../disk/files.ts';
import { caseName } from '../cases/gallery.ts';
import type { RunSummary } from '../../protocol/routes.ts';
import { filesWithin } from '../disk/file-access.ts';
import { serveParent } from '../process/threads.ts';
import { setAside, type Checkpoint } from './checkpoints.ts';
import { ExportedFiles } from './exported-files.ts';
import { writeSummary } from './folder.ts';
import { LAYOUT } from '../disk/run-layout.ts';
import { copyInputs, resolvedCaseText } from './inputs.ts';
import { claimFiles, removeResults } from './own-files.ts';
import { Recorder, type Ending } from './recorder.ts';
import { reopenRun, restoreSimulation } from './reopen.ts';
import { startWarnings } from './start-warnings.ts';
import { startingState } from './starting-state.ts';
import { averagesFor } from './statistics.ts';
import type { LiveStatus, ResumeOptions, StartOptions } from './run-options.ts';
import { RunLoop, type Command } from './run-loop.ts';
import { withFields, writeScene, type StoredScene } from './stored.ts';

// The thread serves one run: `load` and `begin`, or else `reopen`, and then `run`.
let loaded: PreparedCase;
let recorder: Recorder;
/** Each is let go when its part is done. */
let unbegun: Simulation | undefined;
let loop: RunLoop | undefined;
let inputs: Map<string, Uint8Array>;
const notes: string[] = [];

/** On Linux a priority belongs to a thread and those that it starts; elsewhere this would slow the whole app. */
function lowerPriority(): void {
  const { PRIORITY_BELOW_NORMAL } = constants.priority;
  if (process.platform === 'linux' && getPriority() < PRIORITY_BELOW_NORMAL)
    setPriority(PRIORITY_BELOW_NORMAL);
}

function createLoop(
  folder: string,
  simulation: Simulation,
  scene: StoredScene,
  { solveSeconds, snapshots, averages: sums }: Pick<Checkpoint, 'solveSeconds' | 'snapshots' | 'averages'>,
  paused?: boolean,
): RunLoop {
  const { spec, file } = loaded;
  const title = spec.title ?? caseName(file);
  recorder = new Recorder(folder, scene, title, spec, loaded.problem, snapshots);
  if (simulation.backendNote) notes.push(simulation.backendNote);
  if (spec.output.every !== undefined) notes.push(...claimFiles(folder, [LAYOUT.series]));
  const averages = averagesFor(loaded, simulation, sums);
  return new RunLoop({ folder, title, loaded, simulation, recorder, averages, solveSeconds, notes, paused });
}

async function solve(report: (status: LiveStatus) => void): Promise<Ending> {
  const own = loop as RunLoop;
  try {
    return await own.run(report);
  } finally {
    loop = undefined;
    await own.simulation.close();
  }
}

const worker = {
  /** Writes nothing, so that a bad case leaves no folder behind and overwrites none. */
  async load({ casePath, text, set, threads, backend, access, watched }: StartOptions): Promise<void> {
    if (watched) lowerPriority();
    const spec = parseCase(text ?? (await readCaseText(casePath)), casePath, set);
    const files = recordingFiles(filesWithin(access));
    loaded = await prepareCase(spec, casePath, files);
    const start = await startingState(loaded, files);
    try {
      unbegun = await Simulation.create(loaded.problem, {
        threads,
        backend,
        state: start?.route === 'cold' ? undefined : start?.state,
        movesShocks: start?.route === 'coarse',
      });
    } catch (error) {
      throw locateError(error, spec, casePath);
    }
    notes.push(...(loaded.mesh.notes ?? []), ...(start?.notes ?? []));
    notes.push(...startWarnings(loaded.problem, start).map(({ reason }) => reason));
    inputs = files.record;
  },

  begin(folder: string, paused?: boolean): RunSummary {
    const { spec, file, mesh, problem } = loaded;
    const { joins, periodicJoins, physics, probes, reference, exact } = problem;
    const { blocks, declaredJoins, boundaries } = mesh;
    const scene = {
      mesh: { blocks, declaredJoins, boundaries },
      joins,
      periodicJoins,
      physics,
      probes,
      reference,
      hasExact: !!exact,
    };
    const { renamed, notes: remarks } = copyInputs(folder, loaded, inputs);
    notes.push(...remarks);
    inputs.clear();
    writeScene(folder, scene);
    loop = createLoop(folder, unbegun as Simulation, scene, { solveSeconds: 0, snapshots: [] }, paused);
    unbegun = undefined;
    loop.snapshot();
    loop.checkpoint();
    // With this file the folder counts as a run, so it follows all that a resume needs.
    writeAtomically(
      join(folder, LAYOUT.case),
      resolvedCaseText({ ...spec, title: spec.title ?? caseName(file) }, renamed),
    );
    writeSummary(folder, loop.summary());
    return loop.summary();
  },

  async reopen({
    folder,
    set = [],
    access,
    paused,
    watched,
    ...options
  }: ResumeOptions): Promise<RunSummary> {
    if (watched) lowerPriority();
    const reopened = await reopenRun(folder, filesWithin(access), set);
    const { scene, checkpoint } = reopened;
    loaded = reopened.loaded;
    const simulation = await restoreSimulation(reopened, options);
    notes.push(...checkpoint.notes);
    if (simulation.backend !== checkpoint.backend) {
      notes.push(
        `The run goes on with the ${simulation.backend} back end, not ${checkpoint.backend}, so its last digits will differ.`,
      );
    }
    setAside(checkpoint.damaged);
    loop = createLoop(folder, simulation, scene, checkpoint, paused);
    // Before anything is taken away, so that a finished summary never lists a missing file.
    writeSummary(folder, loop.summary());
    if (set.length > 0) {
      loop.checkpoint();
      writeAtomically(loaded.file, resolvedCaseText(loaded.spec));
    }
    recorder.rewind();
    if (!simulation.outcome) {
      removeResults(folder);
      new ExportedFiles(folder).removeResults();
    }
    return loop.summary();
  },

  async run(report: (status: LiveStatus) => void): Promise<RunSummary> {
    const ending = await solve(report);
    // Once the helpers' ports have closed nothing holds the solver, so writing the results can reuse its memory.
    await sleep(2);
    return recorder.conclude(ending);
  },

  command: (name: Command): LiveStatus | undefined => loop?.command(name),
  frame: (fields?: string[]): Frame | undefined => loop && withFields(loop.simulation.frame(), fields),
  mean: (): { frame?: Frame } | undefined => loop && { frame: loop.mean() },
  walls: (): WallProfile[] | undefined => loop?.simulation.walls(),
};

export type RunWorker = typeof worker;

serveParent(worker);
