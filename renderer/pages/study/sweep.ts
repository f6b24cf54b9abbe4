// A sweep as it is typed: keys of the case, each with a range or a list of values.
import { isMapping, valueAt, type Mapping } from '../../document/keys.ts';

export interface Variation {
  key: string;
  /** With `list` in place of the range. */
  isListed: boolean;
  /** Each is a number, or else whatever was typed. */
  from: unknown;
  to: unknown;
  step: unknown;
  list: string;
}

const MOST_VALUES = 1000;

/** Keys that are worth varying even where the case leaves them to their defaults, with a label and first values. */
const USUAL: Record<string, { label: string; needs: string; first: Partial<Variation> }> = {
  'freestream.angle': {
    label: 'Angle of attack',
    needs: 'freestream.mach',
    first: { from: 0, to: 8, step: 2 },
  },
  'freestream.mach': { label: 'Mach number', needs: 'freestream.mach', first: {} },
  'freestream.altitude': {
    label: 'Altitude',
    needs: 'freestream',
    first: { from: 0, to: 10000, step: 5000 },
  },
  'mesh.cells': { label: 'Cells', needs: 'mesh.generator', first: { isListed: true } },
  'scheme.order': { label: 'Order', needs: 'mesh', first: { isListed: true, list: '3, 5' } },
  'scheme.flux': { label: 'Flux', needs: 'mesh', first: { isListed: true, list: 'roe, hllc' } },
  'physics.turbulence': {
    label: 'Turbulence model',
    needs: 'physics.turbulence',
    first: { isListed: true, list: 'sa, sst' },
  },
};

function numberKeys(value: unknown, key: string): string[] {
  if (typeof value === 'number') return [key];
  const parts = isMapping(value) || key === 'boundaries' ? Object.entries(value ?? {}) : [];
  return parts.flatMap(([name, part]) => numberKeys(part, key ? `${key}.${name}` : name));
}

/** The usual keys, then every number that the case states. */
export function sweepKeys(data: Mapping): { value: string; label: string }[] {
  const usual = Object.keys(USUAL).filter((key) => valueAt(data, USUAL[key].needs));
  const keys = new Set([...usual, ...numberKeys({ ...data, version: undefined }, '')]);
  return [...keys].map((key) => ({ value: key, label: USUAL[key]?.label ?? key }));
}

export function firstVariation(key: string, data: Mapping): Variation {
  const present = valueAt(data, key);
  const from = typeof present === 'number' ? present : '';
  const list = Array.isArray(present) ? JSON.stringify(present) : String(present ?? '');
  return { key, isListed: false, from, to: '', step: '', list, ...USUAL[key]?.first };
}

const DECIMAL_COMMA = /^[+-]?\d+,\d+(e[+-]?\d+)?$/i;

function numberOf(typed: unknown): number {
  if (typeof typed === 'number') return typed;
  const text = String(typed);
  if (text === '') throw new Error('Give the first value, the last and the step.');
  const advice = DECIMAL_COMMA.test(text) ? ` Write ${text.replace(',', '.')}.` : '';
  throw new Error(`“${text}” is not a number.${advice}`);
}

/** How many digits a number has after its point. */
function decimalsOf(value: number): number {
  const [digits, power] = Math.abs(value).toExponential().replace('.', '').split('e');
  return digits.length - 1 - Number(power);
}

/** The values of a range, with both ends. Throws where there are none. */
export function rangeValues(range: Variation): number[] {
  const [from, to, step] = [range.from, range.to, range.step].map(numberOf);
  if (step === 0) throw new Error('The step must not be 0.');
  const count = Math.floor(Math.abs((to - from) / step) + 1e-9) + 1;
  if (count > MOST_VALUES) throw new Error(`That makes ${count} values; the limit is ${MOST_VALUES}.`);
  const signed = to < from ? -Math.abs(step) : Math.abs(step);
  // Rounded to the digits that were typed, so that −0.3 + 3 × 0.1 is 0.
  const decimals = Math.min(Math.max(decimalsOf(from), decimalsOf(step), 0), 100);
  return Array.from({ length: count }, (_, k) => Number((from + k * signed).toFixed(decimals)) + 0);
}

/** As after `--vary KEY=`. */
export function valuesText(variation: Variation): string {
  if (!variation.isListed) return rangeValues(variation).join(', ');
  if (variation.list.trim() === '') throw new Error('Give the values, with commas between them.');
  const unclear = variation.list.split(/[,;]?\s+/).find((item) => DECIMAL_COMMA.test(item));
  if (unclear && !/[[({"']/.test(variation.list))
    throw new Error(
      `Write ${unclear.replace(',', '.')} for one value, or ${unclear.replace(',', ', ')} for two.`,
    );
  return variation.list;
}
