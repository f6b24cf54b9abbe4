import { CaseFault, type Mapping } from './fault.ts';

/** Entry n − 1 rewrites a version-n case as version n + 1. Old cases must keep their meaning for ever. */
const MIGRATIONS: ((older: Mapping) => Mapping)[] = [];

export const CASE_VERSION = MIGRATIONS.length + 1;

/** A case of any known version as one of the present. A case that states none is of version 1. */
export function migrate(data: Mapping): Mapping {
  const version = Number(data.version ?? 1);
  if (!Number.isInteger(version) || version < 1) {
    throw new CaseFault(`must be a whole number from 1 to ${CASE_VERSION}`, ['version']);
  }
  if (version > CASE_VERSION) {
    throw new CaseFault(
      `this case is of version ${version}, but this release reads only up to version ${CASE_VERSION}; update Shockline`,
      ['version'],
    );
  }
  return {
    ...MIGRATIONS.slice(version - 1).reduce((older, step) => step(older), data),
    version: CASE_VERSION,
  };
}
