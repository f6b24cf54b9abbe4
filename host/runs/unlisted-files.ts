// A run of an earlier release kept no list of its files. Its case and its summary tell them.
import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { join, posix } from 'node:path';
import { parse } from 'yaml';
import { z } from 'zod';
import { caseFiles } from '../../solver/case/files.ts';
import type { Case } from '../../solver/case/schema.ts';
import { HISTORY_HEADER, HISTORY_TABLES } from './history-tables.ts';
import { LAYOUT, RESULT_NAME } from '../disk/run-layout.ts';

/** What goes with the one file of a result that a summary names. */
const COMPANIONS: Record<string, RegExp> = {
  '.vtm': /^_block\d+\.vts$/,
  '.vtk': /^_block\d+\.vtk$/,
  '.q': /^\.(x|f|nam)$/,
};
const summarySchema = z.object({ files: z.array(z.string()), snapshots: z.array(z.unknown()) });

/** What cannot be read proves nothing to be the run's. */
function attempt(find: () => string[]): string[] {
  try {
    return find();
  } catch {
    return [];
  }
}

function hasHistoryHeader(path: string): boolean {
  const [file, start] = [openSync(path, 'r'), Buffer.alloc(HISTORY_HEADER.length)];
  readSync(file, start);
  closeSync(file);
  return String(start) === HISTORY_HEADER;
}

function recorded(folder: string): string[] {
  const { files, snapshots } = summarySchema.parse(
    JSON.parse(readFileSync(join(folder, LAYOUT.summary), 'utf8')),
  );
  const goesWith = (first: string, name: string): boolean => {
    const [stem, extension] = [first.replace(/(_block\d+)?\.\w+$/, ''), posix.extname(first)];
    return (
      name === first || (name.startsWith(stem) && !!COMPANIONS[extension]?.test(name.slice(stem.length)))
    );
  };
  return [
    ...readdirSync(folder).filter(
      (name) => RESULT_NAME.test(name) && files.some((first) => goesWith(first, name)),
    ),
    ...(snapshots.length > 0 ? [LAYOUT.series] : []),
  ];
}

/** The files that the case names. A mesh's companions stay, since nothing says which they are. */
function copiedInputs(folder: string): string[] {
  const spec: Partial<Case> = parse(readFileSync(join(folder, LAYOUT.case), 'utf8'));
  return caseFiles(spec)
    .filter(({ path }) => posix.normalize(path).startsWith(`${LAYOUT.inputs}/`))
    .flatMap(({ path, kind }) => {
      if (kind !== 'run') return path;
      const checkpoints = attempt(() => readdirSync(join(folder, path, LAYOUT.checkpoints)));
      const names = [
        LAYOUT.scene,
        LAYOUT.case,
        ...checkpoints.map((name) => `${LAYOUT.checkpoints}/${name}`),
      ];
      return names.map((name) => `${path}/${name}`);
    });
}

export function unlistedFiles(folder: string): string[] {
  if (!existsSync(join(folder, LAYOUT.case))) return [];
  return [
    ...HISTORY_TABLES.flatMap(({ file }) =>
      attempt(() => (hasHistoryHeader(join(folder, file)) ? [file] : [])),
    ),
    ...attempt(() => recorded(folder)),
    ...attempt(() => copiedInputs(folder)),
  ];
}
