import { dirname, isAbsolute, relative, sep } from 'node:path';
import { InputError } from '../../common/input-error.ts';
import { CaseDocument, overrideCaseText } from '../../solver/case/document.ts';
import { caseFiles, type CaseFile } from '../../solver/case/files.ts';
import type { Case } from '../../solver/case/schema.ts';
import { diskFiles } from '../disk/files.ts';
import type { CaseSource } from '../../protocol/routes.ts';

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

/** The text for a new place, with each relative name leading to the same file as before. */
export function moveCase(source: Required<CaseSource>, to: string): string {
  const changes = writtenFiles(source)
    .filter(({ path }) => !isAbsolute(path))
    .map(({ key, path }) => {
      const moved = relative(dirname(to), diskFiles.resolve(source.path, path)).replaceAll(sep, '/');
      return `${key}=${JSON.stringify(moved || '.')}`;
    });
  return overrideCaseText(source.text, source.path, changes);
}
