import { parse } from 'yaml';
import { InputError } from '../../common/input-error.ts';
import type { StudyValue } from '../../protocol/routes.ts';

/** Slurm's default limit on an array is one more. */
export const MAX_MEMBERS = 1000;

export interface Variation {
  key: string;
  /** As typed: each is YAML, like the value of `--set`. */
  values: string[];
}

/** A quoted string, a bracket, a comma, or a run of anything else. */
const TOKEN = /"(?:[^"\\]|\\.)*"|'[^']*'|[[\](){},]|[^[\](){},\s]+|\s+/gs;

/** Splits at the commas that stand outside brackets and quotes. */
function splitValues(text: string): string[] | undefined {
  const values = [''];
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if ('[({'.includes(token)) depth++;
    if ('])}'.includes(token) && --depth < 0) return undefined;
    if (token === ',' && depth === 0) values.push('');
    else values[values.length - 1] += token;
  }
  return depth === 0 ? values.map((value) => value.trim()) : undefined;
}

/** How a value stands in the table. A list or a map is text, such as `[64,64]`, and so is a code such as 0012. */
export function tableValue(text: string): StudyValue {
  if (/^0\d+$/.test(text)) return text;
  try {
    const value: unknown = parse(text, { logLevel: 'error' });
    if (typeof value !== 'object' || value === null) return value as StudyValue;
    // YAML would take the formula `a ? b : c` for a map.
    return /^[[{]/.test(text) ? JSON.stringify(value) : text;
  } catch {
    // A formula need not be YAML.
    return text;
  }
}

function parseVariation(option: string): Variation {
  const refuse = (reason: string): never => {
    throw new InputError(`${option}: ${reason}`);
  };
  const [, key, list] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(option) ?? refuse('write it as KEY=A,B,C');
  const values = splitValues(list) ?? refuse('its brackets do not match');
  if (values.includes('')) refuse('a value is empty');
  if (new Set(values.map(tableValue)).size < values.length) refuse('a value is given twice');
  return { key, values };
}

/** Reads each `KEY=A,B,C`, from `--vary` or from the window, which always gives one. */
export function parseVariations(options: string[]): Variation[] {
  if (options.length === 0) throw new InputError('A study needs at least one --vary KEY=A,B,C.');
  const variations = options.map(parseVariation);
  const keys = variations.map(({ key }) => key);
  const repeated = keys.find((key, index) => keys.indexOf(key) < index);
  if (repeated) throw new InputError(`The study names ${repeated} twice; give all its values at once.`);
  const count = variations.reduce((product, { values }) => product * values.length, 1);
  if (count > MAX_MEMBERS)
    throw new InputError(`The study has ${count} members; the limit is ${MAX_MEMBERS}.`);
  return variations;
}

/** Every choice of one value for each key. The last key changes fastest. */
export function combinations(variations: Variation[]): string[][] {
  return variations.reduce<string[][]>(
    (chosen, { values }) => chosen.flatMap((start) => values.map((value) => [...start, value])),
    [[]],
  );
}
