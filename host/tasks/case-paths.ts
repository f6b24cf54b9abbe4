import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { isScalar } from 'yaml';
import { InputError } from '../../common/input-error.ts';
import { CaseDocument, overrideCaseText } from '../../solver/case/document.ts';
import { caseFiles, type CaseFile } from '../../solver/case/files.ts';
import type { Case } from '../../solver/case/schema.ts';
import { filesWithin, type FileAccess } from '../disk/file-access.ts';
import { diskFiles } from '../disk/files.ts';
import { LAYOUT } from '../disk/run-layout.ts';
import type { CaseSource } from '../../protocol/routes.ts';
import { stampOf } from '../disk/stamp.ts';

/** As written. A case need not be valid to be opened or saved, so this goes by its YAML alone. */
function writtenFiles({ text, path }: Required<CaseSource>): CaseFile[] {
  try {
    const document = CaseDocument.read(text, path);
    if (document.errors.length > 0) return [];
    return caseFiles(document.data() as Partial<Case>).filter((file) => typeof file.path === 'string');
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** With absolute paths. */
export function namedFiles(source: Required<CaseSource>): CaseFile[] {
  return writtenFiles(source).map((file) => ({ ...file, path: diskFiles.resolve(source.path, file.path) }));
}

/** A run to start from counts as one file, so that its progress is no news. */
export function fileStamps(source: Required<CaseSource>, access: FileAccess): Promise<string[]> {
  const files = filesWithin(access);
  return Promise.all(
    namedFiles(source).map(async ({ path, kind }) => {
      const file = kind === 'run' ? join(path, LAYOUT.latest) : path;
      return (await files.exists(file).catch(() => false)) ? stampOf(file) : 'absent';
    }),
  );
}

/** Puts new names in the place of old ones, and touches nothing else. Undefined where one is shared by an alias. */
function respliced({ text, yaml }: CaseDocument, names: CaseFile[]): string | undefined {
  const places = names.flatMap(({ key, path }) => {
    const node = yaml.getIn(key.split('.'), true);
    return isScalar(node) && node.range ? { range: node.range, path, isPlain: node.type === 'PLAIN' } : [];
  });
  if (places.length < names.length) return undefined;
  return places
    .sort((a, b) => b.range[0] - a.range[0])
    .reduce((whole, { range, path, isPlain }) => {
      const written = isPlain && /^[\w./-]*\/[\w./-]*$/.test(path) ? path : JSON.stringify(path);
      return whole.slice(0, range[0]) + written + whole.slice(range[1]);
    }, text);
}

/** The text for a new place, with each relative name leading to the same file as before. */
export function moveCase(source: Required<CaseSource>, to: string): string {
  const names = writtenFiles(source)
    .filter(({ path }) => !isAbsolute(path))
    .map((file) => {
      const moved = relative(dirname(to), diskFiles.resolve(source.path, file.path)).replaceAll(sep, '/');
      return { ...file, path: moved || '.' };
    });
  if (names.length === 0) return source.text;
  const changes = names.map(({ key, path }) => `${key}=${JSON.stringify(path)}`);
  return (
    respliced(CaseDocument.read(source.text, source.path), names) ??
    overrideCaseText(source.text, source.path, changes)
  );
}
