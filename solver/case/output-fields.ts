// The fields that a case adds to its results.
import { InputError } from '../../common/input-error.ts';
import type { Mesh } from '../../meshes/mesh.ts';
import { probeCells } from '../grid/probes.ts';
import type { Physics, Problem, Reference } from '../problem.ts';
import { compileFieldFormula } from '../results/field-formula.ts';
import { availableFields, fieldNamed, RESERVED_FIELD_NAMES, type FieldExtras } from '../results/fields.ts';
import { totalsOf } from '../results/totals.ts';
import { CaseFault, atKey, sectionOf, type Mapping } from './fault.ts';
import { constantNames } from './names.ts';
import type { Case } from './schema.ts';

/** What every result format can hold as it is. */
const FIELD_NAME = /^[A-Za-z]\w{0,31}$/;

/** The free stream's own names, such as `mach`, would be taken for local values, so here they end in Inf. */
function streamConstants(physics: Physics, reference?: Reference): Record<string, number> {
  if (!reference || physics.equations === 'advection') return {};
  const { rho, u, v, p } = reference.state;
  const { mach, totalPressure, totalTemperature } = totalsOf(physics, rho, u, v, p);
  return {
    ...{ rhoInf: rho, uInf: u, vInf: v, pInf: p, speedInf: Math.hypot(u, v), machInf: mach },
    temperatureInf: p / (rho * physics.gasConstant),
    totalPressureInf: totalPressure,
    totalTemperatureInf: totalTemperature,
  };
}

/** `data` is a valid case, parsed or merely read as YAML. */
export function fieldExtras(
  data: Mapping,
  { physics, reference }: Pick<Problem, 'physics' | 'reference'>,
): FieldExtras {
  const { values } = constantNames(data, []);
  const own = ['gamma', 'gasConstant', ...Object.keys(sectionOf(data, 'constants'))].map((name) => [
    name,
    values.get(name)?.evaluate(0, 0, 0) ?? NaN,
  ]);
  return {
    reference,
    formulas: sectionOf(sectionOf(data, 'output'), 'formulas') as Record<string, string>,
    constants: { ...streamConstants(physics, reference), ...Object.fromEntries(own) },
  };
}

/** The extras with one more formula. Throws if the formula or its name is faulty. */
export function withFormula(
  physics: Physics,
  mesh: Mesh,
  extras: FieldExtras,
  name: string,
  source: string,
): FieldExtras {
  const fields = availableFields(physics, mesh, extras).map((field) => field.name);
  if (!FIELD_NAME.test(name))
    throw new InputError('a name has a letter from A to Z, then up to 31 letters, digits or _');
  const taken = [...RESERVED_FIELD_NAMES, 't', ...fields].find(
    (other) => other.toLowerCase() === name.toLowerCase(),
  );
  if (taken) throw new InputError(`results already use the name ${taken}`);
  compileFieldFormula(source, { constants: extras.constants ?? {}, fields });
  return { ...extras, formulas: { ...extras.formulas, [name]: source } };
}

/** So that a slip shows before the run, and not when its results are written. */
export function checkOutput(spec: Case, problem: Problem): void {
  const { physics, mesh } = problem;
  const { fields, formulas = {}, statistics } = spec.output;
  let extras: FieldExtras = { ...fieldExtras(spec, problem), formulas: {} };
  for (const [name, source] of Object.entries(formulas))
    extras = atKey(['output', 'formulas', name], () => withFormula(physics, mesh, extras, name, source));
  fields.forEach((name, n) => atKey(['output', 'fields', n], () => fieldNamed(name, physics, mesh, extras)));
  probeCells(problem);
  if (statistics && spec.time.steady)
    throw new CaseFault('is for a run in time, and this one is steady', ['output', 'statistics']);
}
