import { InputError } from '../../common/input-error.ts';
import { withPlainChoices } from './choices.ts';
import { CaseDocument } from './document.ts';
import { CaseFault, sectionOf, type Mapping } from './fault.ts';
import { freestreamForMesh, withAir } from './freestream.ts';
import { ruleFaults } from './rules.ts';
import { caseSchema, meshCaseSchema, type Case, type MeshCase } from './schema.ts';
import { validate } from './validate.ts';
import { migrate } from './version.ts';

export interface CaseCheck<T = Case> {
  /** Present if there is no issue. */
  case?: T;
  issues: InputError[];
}

const MAX_ISSUES = 100;

const documents = new WeakMap<MeshCase, CaseDocument>();

function located(error: InputError, document: CaseDocument): InputError {
  const { file, key } = error.place;
  if (file !== undefined || (key === undefined && !(error instanceof CaseFault)))
    return error.within({ file: document.file });
  const path = error instanceof CaseFault ? error.path : (key ?? '').split('.');
  return new InputError(
    error.reason + document.commaAdvice(path, error.reason),
    document.locate(path, error instanceof CaseFault ? error.at : undefined),
  );
}

function check<T extends MeshCase>(
  text: string,
  file: string,
  overrides: readonly string[],
  judge: (data: Mapping) => { case?: T; faults: CaseFault[] },
): CaseCheck<T> {
  let document: CaseDocument | undefined;
  let issues: InputError[];
  try {
    document = CaseDocument.read(text, file);
    if (document.errors.length > 0) return { issues: document.errors.slice(0, MAX_ISSUES) };
    document.override(overrides);
    const result = judge(withAir(withPlainChoices(migrate(document.data()))));
    if (result.case) {
      documents.set(result.case, document);
      return { case: result.case, issues: [] };
    }
    issues = result.faults.slice(0, MAX_ISSUES);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    issues = [error];
  }
  return { issues: issues.map((issue) => (document ? located(issue, document) : issue)) };
}

function orThrow<T>(result: CaseCheck<T>): T {
  if (!result.case) throw result.issues[0];
  return result.case;
}

/**
 * Reads a case file's text and lists every fault that can be found without its mesh, each with its key, line
 * and column. `file` names it in messages; `overrides` are settings such as `scheme.order=3`.
 */
export function checkCase(text: string, file: string, overrides: readonly string[] = []): CaseCheck {
  return check(text, file, overrides, (data) => validate(data, caseSchema, ruleFaults));
}

/** As `checkCase`, but throws the first fault. */
export function parseCase(text: string, file: string, overrides: readonly string[] = []): Case {
  return orThrow(checkCase(text, file, overrides));
}

/** Reads only what `resolveMesh` needs, so that a mesh can be made while the rest is missing or faulty. */
export function parseMeshCase(text: string, file: string, overrides: readonly string[] = []): MeshCase {
  return orThrow(
    check(text, file, overrides, (data) => {
      const { constants, tables, spectra, mesh } = data;
      const { gamma, gasConstant } = sectionOf(data, 'physics');
      const needed = { constants, tables, spectra, physics: { gamma, gasConstant }, mesh };
      return validate({ ...needed, ...freestreamForMesh(data) }, meshCaseSchema, () => []);
    }),
  );
}

/** Adds the file to an error that names a key of the case; the line too, if the case came from `parseCase`. */
export function locateError(error: unknown, spec: MeshCase, file: string): unknown {
  if (!(error instanceof InputError)) return error;
  const document = documents.get(spec);
  return document ? located(error, document) : error.within({ file });
}
