import { join } from 'node:path';
import { isMap, parseDocument } from 'yaml';
import type { FileSource } from '../../meshes/formats/files.ts';
import { decodeText } from '../../meshes/formats/text.ts';
import { InputError } from '../../common/input-error.ts';
import { parseCase } from '../../solver/case/parse.ts';
import type { Case } from '../../solver/case/schema.ts';
import type { SolverState } from '../../solver/solution.ts';
import { Simulation } from '../../solver/marching/simulation.ts';
import { prepareCase, type PreparedCase } from '../cases/case-loading.ts';
import type { RunOptions } from '../../protocol/routes.ts';
import { readCheckpoint, type FoundCheckpoint } from './checkpoints.ts';
import { LAYOUT } from '../disk/run-layout.ts';
import { readStoredScene, type StoredScene } from './stored.ts';

/** The rest of a case fixes the meaning of the state and the columns of the histories. */
const CHANGEABLE = /^\s*(time|scheme|title|description|output\.(?!probes))/;

export interface ReopenedRun {
  loaded: PreparedCase;
  scene: StoredScene;
  checkpoint: FoundCheckpoint;
}

/** A run is stored with all its defaults, so one that lacks a key is from before there was that choice. */
function keptChoices(caseText: string): string[] {
  const document = parseDocument(caseText);
  const lacks = (path: string[], key: string): boolean => {
    const section: unknown = document.getIn(path);
    return isMap(section) && !section.has(key);
  };
  return [
    ...(lacks(['time', 'steady'], 'method') ? ['time.steady.method=explicit'] : []),
    ...(lacks(['scheme'], 'lowMach') ? ['scheme.lowMach=false'] : []),
    ...(lacks(['scheme'], 'slipWalls') ? ['scheme.slipWalls=mirrored'] : []),
  ];
}

/** So that a run goes on after `set` has moved its target, or changed the equations that it solves. */
function reconsider(state: SolverState, set: string[]): void {
  const { convergence, steps } = state.progress;
  const changes = (section: string): boolean => set.some((change) => change.trimStart().startsWith(section));
  if (!convergence) return;
  if (changes('scheme')) {
    delete state.held;
    Object.assign(convergence, { peakResidual: 0, lowestResidual: 0, spells: [] });
  }
  if (changes('scheme') || (changes('time') && convergence.verdict))
    Object.assign(convergence, { verdict: null, lowestResidualStep: steps });
}

export async function readRunCase(folder: string, files: FileSource, set: string[] = []): Promise<Case> {
  const file = join(folder, LAYOUT.case);
  const text = decodeText(await files.read(file), file);
  return parseCase(text, file, [...keptChoices(text), ...set]);
}

/** Uses the stored mesh, since a generator's last bits may change with the release or the machine. */
export async function reopenRun(folder: string, files: FileSource, set: string[] = []): Promise<ReopenedRun> {
  const fixed = set.find((change) => change.includes('=') && !CHANGEABLE.test(change));
  if (fixed) {
    const reason =
      'It cannot change during a run; time, scheme and output can. Start a new run with initial.from.';
    throw new InputError(reason, { key: fixed.split('=')[0] });
  }
  const file = join(folder, LAYOUT.case);
  const spec = await readRunCase(folder, files, set);
  const scene = await readStoredScene(folder, files);
  const loaded = await prepareCase(spec, file, files, async () => scene.mesh);
  const checkpoint = await readCheckpoint(folder, files);
  const { progress } = checkpoint.state;
  if (loaded.problem.time.end < progress.time) {
    throw new InputError(`The run is already at t = ${progress.time}, and cannot go back.`, {
      key: 'time.end',
    });
  }
  reconsider(checkpoint.state, set);
  return { loaded, scene, checkpoint };
}

/** On the checkpoint's back end, unless another is forced or that one does not work here. */
export async function restoreSimulation(
  { loaded: { problem }, checkpoint: { state, backend: own } }: ReopenedRun,
  { threads, backend }: RunOptions,
): Promise<Simulation> {
  try {
    return await Simulation.create(problem, { threads, backend: backend ?? own, state });
  } catch (error) {
    if (backend || own === 'wasm' || !(error instanceof InputError)) throw error;
    return Simulation.create(problem, { threads, backend: 'wasm', state });
  }
}
