import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { packageRoot } from '../../solver/engine/installation.ts';
import { Refusal } from '../process/faults.ts';
import { LAYOUT } from '../disk/run-layout.ts';

export const CASE_FILE = /\.(ya?ml|json)$/i;

/** Outside Electron's archive, where workers can read it. */
export function galleryFolder(): string {
  return join(packageRoot().replace(/\.asar$/, '.asar.unpacked'), 'cases');
}

export function galleryPaths(): string[] {
  const folder = galleryFolder();
  return readdirSync(folder)
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => join(folder, name))
    .sort((a, b) => caseName(a).localeCompare(caseName(b), 'en'));
}

export function caseName(path: string): string {
  return basename(path) === LAYOUT.case ? basename(dirname(path)) : basename(path, extname(path));
}

/** The path of a case file. A file of that name outranks the gallery. */
export function locateCase(nameOrPath: string): string {
  let isFolder = false;
  try {
    isFolder = statSync(nameOrPath).isDirectory();
    if (!isFolder) return resolve(nameOrPath);
  } catch {
    // It may yet be a name.
  }
  const known = galleryPaths().find((path) => caseName(path) === nameOrPath);
  if (known) return known;
  const reason = isFolder
    ? 'It is a folder, not a case file. `shockline resume` continues a run folder.'
    : 'There is no such file, and no such case in the gallery. `shockline cases` lists those.';
  throw new Refusal('not-found', reason, nameOrPath);
}
