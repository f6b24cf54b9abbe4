import { existsSync, mkdirSync, readdirSync, rmdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../common/input-error.ts';
import { isFolder, isLink, makeFolder, remove, writeAtomically } from '../disk/atomic.ts';
import { diskError, errorCode, Refusal } from '../process/faults.ts';
import type { RunSummary } from '../../protocol/routes.ts';
import { HIDDEN, LAYOUT, RESULT_NAME } from '../disk/run-layout.ts';
import { isLocked, LOCK_NAME, lockFolder } from './lock.ts';
import { moveRun, removeRun } from './own-files.ts';

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw diskError(error, 'created', folder);
  }
}

function clashingEntries(folder: string): string[] {
  const fixed: string[] = Object.values(LAYOUT);
  return entriesOf(folder).filter((name) => fixed.includes(name) || RESULT_NAME.test(name));
}

export function isRunFolder(folder: string): boolean {
  return existsSync(join(folder, LAYOUT.case));
}

export function requireRunFolder(folder: string): void {
  if (isRunFolder(folder)) return;
  const reason = existsSync(folder)
    ? `It is not a run folder: it has no ${LAYOUT.case}.`
    : 'There is no such folder.';
  throw new Refusal('not-found', reason, folder);
}

/** Other files may share the folder, so long as the run would write over none of them. */
export function checkFolderIsFree(folder: string, overwrite = false): void {
  if (isRunFolder(folder)) {
    if (overwrite) return;
    const advice =
      'Continue it with `shockline resume`, replace it with --overwrite, or choose another folder.';
    throw new Refusal('exists', `It already holds a run. ${advice}`, folder);
  }
  const [clash] = clashingEntries(folder);
  // A lock without a case is a run that was killed while it laid out the folder, before its first step.
  if (clash === undefined || entriesOf(folder).some((name) => LOCK_NAME.test(name))) return;
  throw new InputError(`It is not a run folder, and a run would write over its ${clash}. Choose another.`, {
    file: folder,
  });
}

/** Where the run that is being replaced waits until its replacement is whole. */
export const replacedRun = (folder: string): string => join(folder, HIDDEN.replaced);

export function dropReplacedRun(folder: string): void {
  const replaced = replacedRun(folder);
  if (isLink(replaced)) remove(replaced);
  if (!isFolder(replaced)) return;
  removeRun(replaced);
  if (readdirSync(replaced).length === 0) rmdirSync(replaced);
}

/** Takes back a run that could not begin, and restores the one that it was to replace. */
export function undoClaim(folder: string): void {
  removeRun(folder);
  const replaced = replacedRun(folder);
  if (!isLink(replaced) && isRunFolder(replaced)) moveRun(replaced, folder);
  dropReplacedRun(folder);
}

function makeRoom(folder: string): void {
  if (isRunFolder(folder)) {
    dropReplacedRun(folder);
    moveRun(folder, replacedRun(folder));
  } else removeRun(folder);
}

export interface LockedFolder {
  folder: string;
  unlock(): void;
}

/** Locks the folder and sets aside the run that it held, if any. */
export function claimFolder(path: string, overwrite = false): LockedFolder {
  const folder = resolve(path);
  checkFolderIsFree(folder, overwrite);
  makeFolder(folder);
  const unlock = lockFolder(folder);
  try {
    // A quick rival may have come and gone since the first look.
    checkFolderIsFree(folder, overwrite);
    makeRoom(folder);
  } catch (error) {
    unlock();
    throw diskError(error, 'written', folder);
  }
  return { folder, unlock };
}

/** Claims `path`, or where that is taken `path-2`, `path-3` and so on. */
export function claimNumberedFolder(path: string): LockedFolder {
  return claimFolder(makeNumberedFolder(path));
}

export function makeNumberedFolder(path: string): string {
  makeFolder(dirname(path));
  for (let number = 1; ; number++) {
    const folder = number === 1 ? path : `${path}-${number}`;
    try {
      mkdirSync(folder);
      return folder;
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw diskError(error, 'created', folder);
    }
  }
}

export function writeSummary(folder: string, summary: RunSummary): void {
  writeAtomically(join(folder, LAYOUT.summary), `${JSON.stringify(summary, null, 2)}\n`);
}

/** Undefined where there is none that can be read. */
export async function readSummary(folder: string): Promise<RunSummary | undefined> {
  try {
    const summary = JSON.parse(await readFile(join(folder, LAYOUT.summary), 'utf8')) as RunSummary;
    if (typeof summary.steps !== 'number' || !Array.isArray(summary.snapshots)) return undefined;
    const abandoned = ['running', 'paused'].includes(summary.state) && !isLocked(folder);
    return abandoned ? { ...summary, state: 'interrupted' } : summary;
  } catch {
    return undefined;
  }
}
