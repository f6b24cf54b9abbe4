// Choices such as `EULER` or `Neumann` mean the same in any case of letters.
import * as z from 'zod';
import { isMapping, type Mapping } from './fault.ts';
import { caseSchema } from './schema.ts';
import { bare } from './walk.ts';

type Schema = z.core.$ZodType;

function alternatives(schema: Schema): Schema[] {
  const core = bare(schema);
  return core instanceof z.ZodUnion ? core.options.flatMap(alternatives) : [core];
}

function choicesOf(schema: Schema): unknown[] {
  if (schema instanceof z.ZodEnum) return schema.options;
  return schema instanceof z.ZodLiteral ? [...schema.values] : [];
}

function partOf(schema: Schema, key: string): Schema[] {
  if (schema instanceof z.ZodObject) return Object.hasOwn(schema.shape, key) ? [schema.shape[key]] : [];
  return schema instanceof z.ZodArray ? [schema.element] : [];
}

/** Every option of a union is asked, since the word that picks one may itself be in capitals. */
function respelled(value: unknown, schemas: Schema[]): unknown {
  const options = [...new Set(schemas)].flatMap(alternatives);
  if (options.length === 0) return value;
  if (typeof value === 'string') {
    const isMeant = (choice: unknown): boolean =>
      typeof choice === 'string' && choice.toLowerCase() === value.toLowerCase();
    return options.flatMap(choicesOf).find(isMeant) ?? value;
  }
  const within = (key: string, item: unknown): unknown =>
    respelled(
      item,
      options.flatMap((option) => partOf(option, key)),
    );
  if (Array.isArray(value)) return value.map((item: unknown, n) => within(String(n), item));
  if (!isMapping(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, within(key, item)]));
}

/** The case, valid or not, with each choice as the schema spells it. Names, formulas and paths stay as they are. */
export function withPlainChoices(data: Mapping): Mapping {
  return respelled(data, [caseSchema]) as Mapping;
}
