import type * as z from 'zod';
import { nearestWord, quote, suggest } from '../formula/suggest.ts';
import { CaseFault, isMapping, type KeyPath } from './fault.ts';
import { describeKind, tagOf } from './walk.ts';

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'a mapping of keys to values',
  record: 'a mapping of names to values',
};

function describeValue(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (isMapping(value)) return 'a mapping';
  if (typeof value === 'string') return quote(value);
  return value === null ? 'nothing' : String(value);
}

function describeChoice(value: unknown, choices: readonly unknown[]): string {
  if (value === undefined) return `is missing; expected one of ${choices.join(', ')}`;
  return `${describeValue(value)} is not a choice; ${suggest(describeValue(value).replaceAll('"', ''), choices.map(String))}`;
}

function describeBound(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall): string {
  const isLow = issue.code === 'too_small';
  const bound = isLow ? issue.minimum : issue.maximum;
  if (typeof issue.input === 'string')
    return isLow ? 'must not be empty' : `may have at most ${bound} characters`;
  if (Array.isArray(issue.input)) {
    const relation = issue.exact ? 'exactly' : isLow ? 'at least' : 'at most';
    return `takes ${relation} ${bound} item${bound === 1 ? '' : 's'}, not ${issue.input.length}`;
  }
  const relation = issue.inclusive ? (isLow ? 'at least' : 'at most') : isLow ? 'greater than' : 'less than';
  return `must be ${relation} ${bound}, not ${describeValue(issue.input)}`;
}

function describeIssue(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_value') return describeChoice(issue.input, issue.values);
  if (issue.code === 'custom') return issue.message;
  if (issue.input === undefined) return 'is missing';
  if (issue.code === 'too_big' || issue.code === 'too_small') return describeBound(issue);
  if (issue.code !== 'invalid_type') return issue.message;
  return `expected ${KINDS[issue.expected] ?? issue.expected}, found ${describeValue(issue.input)}`;
}

/** A fault in our words. The issue must carry its input. */
export function faultOf(issue: z.core.$ZodIssue, prefix: KeyPath = []): CaseFault {
  return new CaseFault(describeIssue(issue), [...prefix, ...issue.path.map(String)]);
}

export function unknownKeyFault(
  key: string,
  value: unknown,
  known: string[],
  path: KeyPath,
  owners: string[],
): CaseFault {
  const isMisplaced = owners.length > 0 && owners.length <= 2 && !nearestWord(key, known);
  let advice = isMisplaced ? `it belongs to ${owners.join(' or ')}` : suggest(key, known);
  if (value === null && /^\d[\d.eE+-]*$/.test(key)) {
    advice = 'this looks like a decimal comma; write decimals with a point';
  } else if (value === null && /[()]/.test(key)) {
    advice = 'inside { } or [ ], put a formula that holds a comma in quotes';
  } else if (value === null && /[:=]/.test(key)) advice = 'a key is followed by a colon and a space';
  return new CaseFault(`unknown key; ${advice}`, [...path, key], 'key');
}

export function mismatchFault(value: unknown, options: z.core.$ZodType[], path: KeyPath): CaseFault {
  const tags = options.flatMap((option) => tagOf(option) ?? []);
  if (isMapping(value) && tags.length > 0) {
    const { key } = tags[0];
    const choices = tags.map((tag) => tag.value);
    return new CaseFault(describeChoice(value[key] ?? undefined, choices), [...path, key]);
  }
  const kinds = [...new Set(options.map(describeKind))].join(' or ');
  return new CaseFault(`expected ${kinds}, found ${describeValue(value)}`, path);
}
