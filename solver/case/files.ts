import { isMapping } from './fault.ts';
import type { Case } from './schema.ts';

export interface CaseFile {
  /** The key that names it, such as `mesh.file`. */
  key: string;
  /** As written: relative to the case file, or absolute. */
  path: string;
  /** A mesh may bring companions, such as its map file; a run is a folder. */
  kind: 'mesh' | 'data' | 'run';
}

function filesUnder(value: unknown, key: string): CaseFile[] {
  if (!isMapping(value) && !Array.isArray(value)) return [];
  return Object.entries(value).flatMap(([name, item]): CaseFile[] => {
    if (name !== 'file' || typeof item !== 'string') return filesUnder(item, `${key}.${name}`);
    return [
      { key: `${key}.file`, path: item, kind: key === 'mesh' && !('generator' in value) ? 'mesh' : 'data' },
    ];
  });
}

/** Every file and folder that a case names. */
export function caseFiles({ mesh, tables, initial }: Partial<Case>): CaseFile[] {
  const files = [...filesUnder(mesh, 'mesh'), ...filesUnder(tables, 'tables')];
  return initial?.from === undefined
    ? files
    : [...files, { key: 'initial.from', path: initial.from, kind: 'run' }];
}
