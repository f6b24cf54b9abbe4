// An export whose files the user has not named replaces those of earlier exports, and sets any other aside.
import { readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { z } from 'zod';
import { writeAtomically } from '../disk/atomic.ts';
import { HIDDEN } from '../disk/run-layout.ts';
import { InputError } from '../../common/input-error.ts';
import { listed, setAside } from './own-files.ts';

/** It changes when the user edits the file, or puts another there. */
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
    const kept = setAside(dirname(path), basename(path));
    this.notes.push(`${path} was no export of this run. It is now ${kept}.`);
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
