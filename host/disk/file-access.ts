import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { FileSource } from '../../meshes/formats/files.ts';
import { Refusal } from '../process/faults.ts';
import { diskFiles } from './files.ts';

/** What the API may touch. Plain data, so that it can be sent to a worker. Every path in it is free of links. */
export interface FileAccess {
  /** Opened by the user: read and write. */
  folders: string[];
  /** The gallery, and the run folders that opened cases start from. */
  readOnlyFolders: string[];
  /** Named by opened cases: read only, with the files that go with them. */
  files: string[];
}

/** Where a path leads, following links, even if its end does not exist yet. */
export function realPath(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(absolute);
  } catch {
    return dirname(absolute) === absolute ? absolute : join(realPath(dirname(absolute)), basename(absolute));
  }
}

/** The steps down from `folder` to `path`, or undefined if it lies elsewhere. */
export function stepsWithin(folder: string, path: string): string[] | undefined {
  const way = relative(folder, path);
  const steps = way === '' ? [] : way.split(sep);
  return steps[0] === '..' || isAbsolute(way) ? undefined : steps;
}

/** Hidden entries stay closed, so that opening a home folder does not open its keys and settings. */
function liesIn(folder: string, path: string): boolean {
  return stepsWithin(folder, path)?.every((step) => !step.startsWith('.')) ?? false;
}

/** A mesh's companions share its stem: wing.nmf beside wing.p3d, or wing_0.vts and wing/0.vts beside wing.vtm. */
function accompanies(file: string, path: string): boolean {
  const stem = basename(file).split('.')[0];
  const first = stepsWithin(dirname(file), path)?.[0] ?? '';
  const sharesStem =
    stem !== '' && (first === stem || ['.', '_', '-'].some((mark) => first.startsWith(stem + mark)));
  return path === file || (sharesStem && /\.(nmf|vts)(\.gz)?$/i.test(path));
}

export function isAllowed(access: FileAccess, path: string, purpose: 'read' | 'write'): boolean {
  if (!isAbsolute(path) || path.includes('\0')) return false;
  const real = realPath(path);
  const isIn = (folder: string): boolean => liesIn(folder, real);
  if (purpose === 'write') return access.folders.some(isIn) && !isBrokenLink(real);
  return (
    [...access.folders, ...access.readOnlyFolders].some(isIn) ||
    access.files.some((file) => accompanies(file, real))
  );
}

function isBrokenLink(real: string): boolean {
  try {
    return lstatSync(real).isSymbolicLink();
  } catch {
    return false;
  }
}

/** The path, normalised, if it may be touched. */
export function allowedPath(access: FileAccess, path: string, purpose: 'read' | 'write'): string {
  if (isAllowed(access, path, purpose)) return resolve(path);
  throw new Refusal('forbidden', 'It is outside the folders that you have opened.', path);
}

/** With no limits given, as on the command line, every file. */
export function filesWithin(access?: FileAccess): FileSource {
  if (!access) return diskFiles;
  return {
    read: async (path) => diskFiles.read(allowedPath(access, path, 'read')),
    async exists(path): Promise<boolean> {
      // Readers look for a map file unasked. For any other file, "forbidden" helps more than "missing".
      if (/\.nmf$/i.test(path) && !isAllowed(access, path, 'read')) return false;
      return diskFiles.exists(allowedPath(access, path, 'read'));
    },
    resolve: diskFiles.resolve,
  };
}
