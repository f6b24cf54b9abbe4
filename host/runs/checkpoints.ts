import { existsSync, readdirSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { FileSource } from '../../meshes/formats/files.ts';
import { InputError } from '../../common/input-error.ts';
import type { AverageSums } from '../../solver/loads/field-averages.ts';
import type { Backend, SolverState } from '../../solver/solution.ts';
import { makeFolder, remove } from '../disk/atomic.ts';
import { unlessHeld, whenReleased } from '../disk/held.ts';
import type { SnapshotEntry } from '../../protocol/routes.ts';
import { LAYOUT } from '../disk/run-layout.ts';
import { DamagedFile, unseal, writeSealed } from './sealed-file.ts';

export interface Checkpoint {
  state: SolverState;
  /** The back ends differ in round-off, so a run keeps its own. */
  backend: Backend;
  solveSeconds: number;
  snapshots: SnapshotEntry[];
  /** With `output.statistics`. */
  averages?: AverageSums;
}

export interface FoundCheckpoint extends Checkpoint {
  /** Newer ones that were passed over. */
  damaged: string[];
  /** Tells the user of them. */
  notes: string[];
}

const KEPT = 2;
const NAME = /^step-\d+\.checkpoint$/;

function newestFirst(runFolder: string): string[] {
  const folder = join(runFolder, LAYOUT.checkpoints);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => NAME.test(name)) : [];
  return names
    .sort()
    .reverse()
    .map((name) => join(folder, name));
}

export function hasCheckpoint(runFolder: string): boolean {
  return newestFirst(runFolder).length > 0;
}

export function writeCheckpoint(runFolder: string, checkpoint: Checkpoint): void {
  const folder = join(runFolder, LAYOUT.checkpoints);
  makeFolder(folder);
  const step = String(checkpoint.state.progress.steps).padStart(10, '0');
  writeSealed(join(folder, `step-${step}.checkpoint`), 'checkpoint', checkpoint);
  for (const old of newestFirst(runFolder).slice(KEPT)) unlessHeld(() => remove(old));
}

/** The newest that is sound. */
export async function readCheckpoint(runFolder: string, files: FileSource): Promise<FoundCheckpoint> {
  const damaged: string[] = [];
  for (const path of newestFirst(runFolder)) {
    try {
      const checkpoint = unseal(await files.read(path), 'checkpoint', path) as Checkpoint;
      const fallback = `falling back to the one before, at step ${checkpoint.state.progress.steps}`;
      const notes = damaged.map((bad) => `The checkpoint ${basename(bad)} is damaged; ${fallback}.`);
      return { ...checkpoint, damaged, notes };
    } catch (error) {
      if (!(error instanceof DamagedFile)) throw error;
      damaged.push(path);
    }
  }
  const cause = damaged.length > 0 ? 'Every checkpoint is damaged' : 'It has no checkpoint';
  throw new InputError(`${cause}. To start afresh, run its ${LAYOUT.case}.`, { file: runFolder });
}

/** So that they do not count among the checkpoints that are kept. */
export function setAside(damaged: string[]): void {
  for (const path of damaged) whenReleased(path, () => renameSync(path, `${path}.damaged`));
}
