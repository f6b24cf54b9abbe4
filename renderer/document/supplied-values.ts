// What the free stream supplies to a case that may be half typed.
import { attempt } from '../../solver/case/fault.ts';
import { freestreamOf, type FREESTREAM_NAMES, type Freestream } from '../../solver/case/freestream.ts';
import { constantNames } from '../../solver/case/names.ts';
import { compileFormula } from '../../solver/formula/compile.ts';
import { boundariesOf, valueAt, type Mapping } from './keys.ts';

type Supplies = Record<string, (typeof FREESTREAM_NAMES)[number] | 'gasConstant'>;

export const FREESTREAM_STATE: Supplies = { rho: 'density', u: 'velocityX', v: 'velocityY', p: 'pressure' };
const BOUNDARIES = new Map<unknown, Supplies>([
  ['pressure-outlet', { p: 'pressure' }],
  ['total-inlet', { totalPressure: 'totalPressure', totalTemperature: 'totalTemperature', angle: 'angle' }],
]);

/** NaN where it cannot be worked out. */
const constantIn = (data: Mapping, source: unknown): number =>
  attempt([], [], () => compileFormula(String(source), [], constantNames(data, [])).evaluate(0, 0, 0)) ?? NaN;

export function draftFreestream(data: Mapping): Freestream | undefined {
  return freestreamOf(data, (source) => constantIn(data, source));
}

function suppliesOf(section: string, data: Mapping): Supplies | undefined {
  if (section === 'freestream') return { temperature: 'temperature', pressure: 'pressure' };
  if (section === 'physics') return { gasConstant: 'gasConstant' };
  const isFarField = valueAt(data, section.replace(/state$/, 'type')) === 'farfield';
  if (isFarField || section === 'initial' || section === 'reference.state') return FREESTREAM_STATE;
  return BOUNDARIES.get(valueAt(data, `${section}.type`));
}

/** What stands for a key if it is left out, rounded to be shown. */
export function suppliedValue(key: string, data: Mapping): number | undefined {
  const dot = key.lastIndexOf('.');
  const name = suppliesOf(key.slice(0, dot), data)?.[key.slice(dot + 1)];
  const value = name && draftFreestream(data)?.[name];
  return value !== undefined && Number.isFinite(value) ? Number(value.toPrecision(6)) : undefined;
}

/** The keys of the initial state and the open boundaries that are written, and so overrule the free stream. */
export function overrulingKeys(data: Mapping): string[] {
  const entries = boundariesOf(data);
  const ofBoundaries = entries.flatMap((_, index) => {
    const type = valueAt(data, `boundaries.${index}.type`);
    const keys = type === 'farfield' ? ['state'] : Object.keys(BOUNDARIES.get(type) ?? {});
    return keys.map((key) => `boundaries.${index}.${key}`);
  });
  // One that leaves the pressure to the stream, such as a gust, is built on it.
  const ofInitial =
    valueAt(data, 'initial.from') || valueAt(data, 'initial.p') === undefined ? [] : ['initial'];
  return [...ofInitial, ...ofBoundaries, 'reference.state'].filter((key) => valueAt(data, key) !== undefined);
}

/** The uniform states by which a case with a far field has stated its stream so far. A free stream takes their place. */
export function statedStream(data: Mapping): string[] {
  const names = constantNames(data, []);
  const isUniform = (key: string): boolean =>
    Object.values(valueAt(data, key) ?? {}).every((source) =>
      attempt([], [], () => compileFormula(String(source), [], names)),
    );
  const keys = overrulingKeys(data).filter((key) => /^initial$|\.state$/.test(key) && isUniform(key));
  return keys.some((key) => key.startsWith('boundaries.')) ? keys : [];
}

/** The Mach number and direction of the far field that a free stream is to replace, if there is one. */
export function streamAsStated(data: Mapping): Mapping {
  const key = statedStream(data).find((one) => one.startsWith('boundaries.'));
  if (!key) return {};
  const gamma = constantIn(data, 'gamma');
  const [rho, u, v, p] = ['rho', 'u', 'v', 'p'].map((name) =>
    constantIn(data, valueAt(data, `${key}.${name}`) ?? 0),
  );
  const [mach, angle] = [
    Math.hypot(u, v) / Math.sqrt((gamma * p) / rho),
    (Math.atan2(v, u) * 180) / Math.PI,
  ].map((value) => Number(value.toPrecision(6)));
  return mach >= 0 ? { mach, angle: angle || undefined } : {};
}
