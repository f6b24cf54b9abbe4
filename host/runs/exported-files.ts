// An export whose files the user has not named replaces those of earlier exports, and sets any other aside.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { z } from 'zod';
import { remove, writeAtomically } from '../disk/atomic.ts';
import { HIDDEN, RESULT_NAME } from '../disk/run-layout.ts';
import { InputError } from '../../common/input-error.ts';
import { listed } from './own-files.ts';
import { setAside } from '../disk/set-aside.ts';
import { numbered } from './stored.ts';

/** It changes when the user edits the file, or puts another there. It has no inode, so that it outlasts a move to another disk. */
function stampOf(path: string): string {
  const { size, mtimeMs } = statSync(path);
  return `${size} ${mtimeMs}`;
}

function readStamps(folder: string): Record<string, string> {
  try {
    return z
      .record(z.string(), z.string())
      .parse(JSON.parse(readFileSync(join(folder, HIDDEN.exported), 'utf8')));
  } catch {
    return {};
  }
}

export class ExportedFiles {
  readonly notes: string[] = [];
  private readonly stamps: Record<string, string>;
  private readonly ofRun: string[];

  constructor(private readonly folder: string) {
    this.stamps = readStamps(folder);
    this.ofRun = listed(folder);
  }

  makeWay(path: string): void {
    const name = relative(this.folder, path);
    if (this.ofRun.includes(name) || this.stamps[name] === stampOf(path)) return;
    const kept = setAside(path);
    this.notes.push(`${path} was no export of this run. It is now ${kept}.`);
  }

  /** When the run goes on, an untouched export under the name of a result would pass for its new state. */
  removeResults(): void {
    for (const [name, stamp] of Object.entries(this.stamps)) {
      const path = join(this.folder, name);
      if (RESULT_NAME.test(name) && basename(path) === name && existsSync(path) && stampOf(path) === stamp)
        remove(path);
    }
  }

  remember(paths: string[]): void {
    for (const path of paths) this.stamps[relative(this.folder, path)] = stampOf(path);
    try {
      writeAtomically(join(this.folder, HIDDEN.exported), `${JSON.stringify(this.stamps, null, 2)}\n`);
    } catch (error) {
      // A run that may only be read can still be exported. Its next export then sets these files aside.
      if (!(error instanceof InputError)) throw error;
    }
  }
}

/** What is left of a longer series of the same name would read as the end of the one that has been written. */
export function setTailAside(written: string[], stem: string): string[] {
  const first = numbered(stem, 0);
  const endings = written.flatMap((path) =>
    basename(path).startsWith(first) ? basename(path).slice(first.length) : [],
  );
  if (endings.length === 0) return [];
  const [folder, ours] = [dirname(written[0]), new Set(written.map((path) => basename(path)))];
  const kept: string[] = [];
  for (let index = 1; ; index++) {
    const names = endings
      .map((ending) => numbered(stem, index) + ending)
      .filter((name) => existsSync(join(folder, name)));
    if (names.length === 0) break;
    kept.push(...names.filter((name) => !ours.has(name)).map((name) => setAside(join(folder, name))));
  }
  return kept.length > 0 ? [`The rest of an earlier, longer series was renamed, from ${kept[0]} on.`] : [];
}
