import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { diskError } from '../process/faults.ts';
import { CASE_FILE } from '../cases/gallery.ts';
import type { PathEntry, PathKind } from '../../protocol/routes.ts';
import { isRunFolder } from '../runs/folder.ts';
import { STUDY_LAYOUT } from '../study/folder.ts';

const MESH_FILE = /\.(p[23]d(fmt)?|xyz?|x|g|grd|fmt|dat|tec|plt|vt[ksm]|cgns|msh|su2)(\.gz)?$/i;

export function fileKind(name: string): PathKind {
  if (CASE_FILE.test(name)) return 'case';
  return MESH_FILE.test(name) ? 'mesh' : 'other';
}

export function folderKind(folder: string): PathKind {
  if (isRunFolder(folder)) return 'run';
  return existsSync(join(folder, STUDY_LAYOUT.plan)) ? 'study' : 'folder';
}

export function isStudyMember(folder: string): boolean {
  const home = dirname(folder);
  return basename(home) === STUDY_LAYOUT.members && folderKind(dirname(home)) === 'study';
}

/** Undefined if nothing is there. */
export async function describePath(path: string): Promise<PathEntry | undefined> {
  const facts = await stat(path).catch(() => undefined);
  if (!facts) return undefined;
  const entry = { name: basename(path), path, modified: facts.mtimeMs };
  return facts.isDirectory()
    ? { ...entry, kind: folderKind(path), ...(isStudyMember(path) && { isMember: true }) }
    : { ...entry, kind: fileKind(path), bytes: facts.size };
}

/** Folders first, then by name, with numbers in their order. */
export async function listFolder(folder: string, include: (path: string) => boolean): Promise<PathEntry[]> {
  const names = await readdir(folder).catch((error) => Promise.reject(diskError(error, 'read', folder)));
  const paths = names.map((name) => join(folder, name)).filter(include);
  const { compare } = new Intl.Collator('en', { numeric: true });
  return (await Promise.all(paths.map(describePath)))
    .filter((entry) => entry !== undefined)
    .sort((a, b) => Number('bytes' in a) - Number('bytes' in b) || compare(a.name, b.name));
}
