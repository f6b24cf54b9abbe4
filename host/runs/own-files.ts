// Which files of a folder are the run's. It lists each before writing it, and removes or writes over no other.
import { existsSync, lstatSync, readdirSync, readFileSync, renameSync, rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { isFolder, isLink, makeFolder, remove, removePartialFiles, writeAtomically } from '../disk/atomic.ts';
import { whenReleased } from '../disk/held.ts';
import { realPath, stepsWithin } from '../disk/file-access.ts';
import { CHECKPOINT_NAME, HIDDEN, LAYOUT, RESULT_NAME, SNAPSHOT_NAME } from '../disk/run-layout.ts';
import { unlistedFiles } from './unlisted-files.ts';
import { setAside } from '../disk/set-aside.ts';

/** Every run has these. The case comes first, so that half a run is never taken for one. */
const ALWAYS = [LAYOUT.case, LAYOUT.summary, LAYOUT.scene, LAYOUT.latest];
/** These are many, and their names tell them from any other file. */
const NUMBERED = { [LAYOUT.checkpoints]: CHECKPOINT_NAME, [LAYOUT.snapshots]: SNAPSHOT_NAME };

function readList(folder: string): string[] | undefined {
  try {
    return z.array(z.string()).parse(JSON.parse(readFileSync(join(folder, HIDDEN.written), 'utf8')));
  } catch {
    return undefined;
  }
}

/** A folder may have come from anywhere, so its list is believed only for files that truly lie in it. */
function liesIn(folder: string, name: string): boolean {
  const parent = realPath(dirname(join(folder, name)));
  return !!stepsWithin(folder, join(folder, name))?.length && !!stepsWithin(realPath(folder), parent);
}

/** Relative to the folder, with forward slashes. */
export const listed = (folder: string): string[] =>
  (readList(folder) ?? unlistedFiles(folder)).filter((name) => liesIn(folder, name));

function writeList(folder: string, names: string[]): void {
  writeAtomically(join(folder, HIDDEN.written), `${JSON.stringify([...new Set(names)], null, 2)}\n`);
}

const isFile = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false })?.isDirectory() === false;

function ownFiles(folder: string): string[] {
  const numbered = Object.entries(NUMBERED).flatMap(([place, pattern]) => {
    // What a link leads to is left alone, and a new run must not find it.
    if (isLink(join(folder, place))) return place;
    const names = isFolder(join(folder, place)) ? readdirSync(join(folder, place)) : [];
    return names.filter((name) => pattern.test(name)).map((name) => `${place}/${name}`);
  });
  const names = new Set([...ALWAYS, ...numbered, ...listed(folder), HIDDEN.written]);
  return [...names].filter((name) => isFile(join(folder, name)));
}

function removeEmptyFolders(folder: string, names: string[]): void {
  for (const parent of new Set(names.map(dirname))) {
    for (let place = parent; place !== '.' && isFolder(join(folder, place)); place = dirname(place)) {
      const path = join(folder, place);
      removePartialFiles(path);
      if (readdirSync(path).length > 0 || isLink(path)) break;
      rmdirSync(path);
    }
  }
}

function move(from: string, to: string): void {
  makeFolder(dirname(to));
  whenReleased(from, () => renameSync(from, to));
}

/** Lists files that the run is about to write. Another's file of such a name is renamed, and a note says so. */
export function claimFiles(folder: string, names: string[]): string[] {
  const own = listed(folder);
  const fresh = names.filter((name) => !own.includes(name));
  const notes = fresh
    .filter((name) => existsSync(join(folder, name)))
    .map(
      (name) =>
        `The folder held a ${name} that the run had not written. It is now ${setAside(join(folder, name))}.`,
    );
  if (fresh.length > 0 || !readList(folder)) writeList(folder, [...own, ...fresh]);
  return notes;
}

/** So that the results in a folder are always those of the state that it has reached. */
export function removeResults(folder: string): void {
  const own = listed(folder);
  const results = own.filter((name) => RESULT_NAME.test(name));
  for (const name of [...results, LAYOUT.latest]) remove(join(folder, name));
  writeList(
    folder,
    own.filter((name) => !results.includes(name)),
  );
}

/** Leaves any other file. */
export function removeRun(folder: string): void {
  const names = ownFiles(folder);
  for (const name of names) remove(join(folder, name));
  removeEmptyFolders(folder, names);
  removePartialFiles(folder);
}

/** All of it or none. Within one file system, so that it needs no room. */
export function moveRun(from: string, to: string): void {
  const names = ownFiles(from);
  const moved: string[] = [];
  try {
    for (const name of names) {
      move(join(from, name), join(to, name));
      moved.push(name);
    }
  } catch (error) {
    for (const name of moved) move(join(to, name), join(from, name));
    throw error;
  }
  removeEmptyFolders(from, names);
}
