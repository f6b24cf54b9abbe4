import { isList, variantsOf, type Spec } from '../document/spec.ts';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A number where the text is one; anything else is left for the case's checks to judge as a formula. */
export function readScalar(text: string): string | number {
  const trimmed = text.trim();
  return NUMBER.test(trimmed) && Number.isFinite(Number(trimmed)) ? Number(trimmed) : trimmed;
}

export interface NumberRule {
  min?: number;
  max?: number;
  whole?: boolean;
}

/** The number that a text is, or why it is none. An empty text has neither. */
export function judgeNumber(
  text: string,
  { min = -Infinity, max = Infinity, whole }: NumberRule,
): { value?: number; fault?: string } {
  const value = readScalar(text);
  if (value === '') return {};
  if (typeof value === 'string')
    return { fault: /\d,\d/.test(value) ? 'Write a decimal point.' : 'Not a number.' };
  if (value < min) return { fault: `At least ${min}.` };
  if (value > max) return { fault: `At most ${max}.` };
  return whole && !Number.isInteger(value) ? { fault: 'Not a whole number.' } : { value };
}

/** Splits at the separators that stand outside brackets. */
function split(text: string, separator: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  for (const piece of text.trim().split(new RegExp(`([()]|${separator.source})`))) {
    depth += piece === '(' ? 1 : piece === ')' ? -1 : 0;
    if (depth === 0 && separator.test(piece)) parts.push('');
    else parts[parts.length - 1] += piece;
  }
  return parts.filter((part) => part.trim() !== '');
}

/** What typed text means under a spec. Nothing typed leaves the key to its default. */
export function readValue(text: string, spec: Spec): unknown {
  if (text.trim() === '') return undefined;
  const variants = variantsOf(spec);
  if ([variants[0].type].flat()[0] === 'string') return text;
  if (!variants.some(isList)) return readScalar(text);
  // The comma needs a space after it: 1,5 may be a decimal comma, which the checks then point out.
  const items = split(text, /,(?:\s+|$)/).map(readScalar);
  return items.length === 1 && !isList(spec) ? items[0] : items;
}

export function readPoints(text: string): unknown {
  return text
    .split('\n')
    .map((line) => split(line, line.includes(',') ? /,\s*/ : /\s+/).map(readScalar))
    .filter((point) => point.length > 0);
}

export function showValue(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (Array.isArray(value)) return value.map(showValue).join(value.some(Array.isArray) ? '\n' : ', ');
  if (typeof value === 'number' && value !== 0 && Math.abs(value) < 1e-3) return value.toExponential();
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}
