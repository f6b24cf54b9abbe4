import { dirname, join, parse, relative, sep } from 'node:path';
import { Document, isScalar, visit } from 'yaml';
import { caseFiles } from '../../solver/case/files.ts';
import type { Case } from '../../solver/case/schema.ts';
import { resolveStepping } from '../../solver/case/settings.ts';
import { makeFolder, writeAtomically } from '../disk/atomic.ts';
import { diskFiles } from '../disk/files.ts';
import { stepsWithin } from '../disk/file-access.ts';
import { LAYOUT } from '../disk/run-layout.ts';
import { claimFiles } from './own-files.ts';

/** The case with its defaults written out, so that a later release with other defaults continues it unchanged. */
export function resolvedCaseText(spec: Case, renamed: Record<string, string> = {}): string {
  const document = new Document(spec, { aliasDuplicateObjects: false });
  if (spec.time.steady)
    document.setIn(['time', 'steady', 'tolerance'], resolveStepping(spec).steady?.tolerance);
  for (const [key, path] of Object.entries(renamed)) document.setIn(key.split('.'), path);
  visit(document, { Seq: (_, list) => void (list.flow = list.items.every(isScalar)) });
  return document.toString({ lineWidth: 0 });
}

function commonFolder(paths: string[]): string {
  let folder = dirname(paths[0]);
  while (dirname(folder) !== folder && !paths.every((path) => stepsWithin(folder, path)?.length))
    folder = dirname(folder);
  return folder;
}

/**
 * Copies the files that were read for a case into the run folder, laid out as they were, since a mesh finds its
 * companions by their relative place. `renamed` has the new value of each key that names one.
 */
export function copyInputs(
  runFolder: string,
  { spec, file }: { spec: Case; file: string },
  read: Map<string, Uint8Array>,
): { renamed: Record<string, string>; notes: string[] } {
  const named = caseFiles(spec).map(({ key, path }) => ({ key, path: diskFiles.resolve(file, path) }));
  if (named.length === 0) return { renamed: {}, notes: [] };
  const common = commonFolder([...named.map(({ path }) => path), ...read.keys()]);
  // Files on two Windows drives have no folder in common.
  const placeOf = (path: string): string[] => [
    LAYOUT.inputs,
    ...(stepsWithin(common, path) ?? relative(parse(path).root, path).split(sep)),
  ];
  const notes = claimFiles(
    runFolder,
    [...read.keys()].map((path) => placeOf(path).join('/')),
  );
  for (const [path, bytes] of read) {
    const copy = join(runFolder, ...placeOf(path));
    makeFolder(dirname(copy));
    writeAtomically(copy, [bytes]);
  }
  return { renamed: Object.fromEntries(named.map(({ key, path }) => [key, placeOf(path).join('/')])), notes };
}
