import * as z from 'zod';
import { caseSchema } from './schema.ts';

/**
 * The case file as a JSON Schema, for editors and forms. Every number may also be written as a constant
 * formula; a real formula has the extra keyword `formula`, which lists its variables.
 */
export function caseJsonSchema(): z.core.JSONSchema.BaseSchema {
  const schema = z.toJSONSchema(caseSchema, { io: 'input' });
  const widened = JSON.stringify(schema, (key, value: unknown) =>
    key === 'type' && (value === 'number' || value === 'integer') ? [value, 'string'] : value,
  );
  return { title: 'Shockline case', ...(JSON.parse(widened) as z.core.JSONSchema.BaseSchema) };
}
