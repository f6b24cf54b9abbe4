import {
  closeSync,
  existsSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { OutputFile } from '../../meshes/formats/files.ts';
import { diskError } from '../process/faults.ts';
import { unlessHeld, whenReleased } from './held.ts';

const PARTIAL = /^\..*\.partial$/;

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export const isLink = (path: string): boolean =>
  lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    // Windows refuses to make a drive's root, although it is there.
    if (!isFolder(path)) throw diskError(error, 'created', path);
  }
}

/** It need not exist. */
export function remove(path: string, { recursive = false } = {}): void {
  whenReleased(path, () => rmSync(path, { recursive, force: true }));
}

/** A file that replaces another is as private as that was. Not every file system or user can set this. */
function keepAccess(file: number, path: string): void {
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (!old || process.platform === 'win32') return;
    fchmodSync(file, old.mode & 0o777);
    fchownSync(file, old.uid, old.gid);
  } catch {
    return;
  }
}

/** The new content of `path`, written and synced beside it under a hidden name. */
export class Draft {
  private readonly partial: string;

  constructor(
    readonly path: string,
    content: string | Iterable<Uint8Array>,
  ) {
    const random = Math.random().toString(36).slice(2, 8);
    this.partial = join(dirname(path), `.${basename(path)}.${random}.partial`);
    this.attempt(() => {
      const file = openSync(this.partial, 'wx');
      try {
        keepAccess(file, path);
        for (const chunk of typeof content === 'string' ? [content] : content) writeFileSync(file, chunk);
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
    });
  }

  /** Whether the file that is there has the same bytes. */
  changesNothing(): boolean {
    const { path, partial } = this;
    return statSync(path).size === statSync(partial).size && readFileSync(path).equals(readFileSync(partial));
  }

  publish(): void {
    this.attempt(() => whenReleased(this.path, () => renameSync(this.partial, this.path)));
  }

  discard(): void {
    if (existsSync(this.partial)) unlessHeld(() => remove(this.partial));
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.discard();
      throw diskError(error, 'written', this.path);
    }
  }
}

/** After a crash or a power cut, `path` holds either its old content or all of the new. */
export function writeAtomically(path: string, content: string | Iterable<Uint8Array>): void {
  new Draft(path, content).publish();
}

/** Writes the first file last, since it may be an index of the others. Returns the paths in the given order. */
export function writeFiles(folder: string, files: OutputFile[]): string[] {
  makeFolder(folder);
  for (const { name, chunks } of files.toReversed()) writeAtomically(join(folder, name), chunks);
  return files.map(({ name }) => join(folder, name));
}

/** Clears away what a killed process was writing. Only for a folder whose lock we hold. */
export function removePartialFiles(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isFile() && PARTIAL.test(entry.name)) unlessHeld(() => remove(join(folder, entry.name)));
  }
}
