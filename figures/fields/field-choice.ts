import { parse } from 'yaml';
import type { RunScene } from '../../protocol/routes.ts';
import type { Mapping } from '../../solver/case/fault.ts';
import { fieldExtras } from '../../solver/case/output-fields.ts';
import { availableFields, forAverage, type FieldExtras } from '../../solver/results/fields.ts';

/** The name of the field that the user types while looking at a run. No case can give a field this name. */
export const TYPED_FIELD = 'typed formula';

export interface FieldChoice {
  field: string;
  /** Of the typed field. */
  formula?: string;
  /** Of the average over time. */
  mean?: boolean;
}

const ofCases = new WeakMap<RunScene, FieldExtras>();

/** What decides which fields a run has: its case, and the choice. */
export function extrasFor(scene: RunScene, { formula, mean }: Omit<FieldChoice, 'field'> = {}): FieldExtras {
  const own = ofCases.get(scene) ?? fieldExtras(parse(scene.caseText) as Mapping, scene);
  ofCases.set(scene, own);
  const extras = mean ? forAverage(scene.physics, scene.mesh, own) : own;
  return formula ? { ...extras, formulas: { ...extras.formulas, [TYPED_FIELD]: formula } } : extras;
}

/** The wanted field if the run has it, or else its first. */
export function fieldIn(scene: RunScene, choice: FieldChoice): string {
  const fields = availableFields(scene.physics, scene.mesh, extrasFor(scene, choice));
  return (fields.find(({ name }) => name === choice.field) ?? fields[0]).name;
}
