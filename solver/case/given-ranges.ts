// The sizes of the states that a case gives, and what follows from them before any run.
import { InputError } from '../../common/input-error.ts';
import type { Point } from '../../meshes/topology/edges.ts';
import { SLOW_MACH } from '../equations/low-mach.kernel.ts';
import type { BoundaryCondition, GivenRange, StateField } from '../problem.ts';
import { gasStateAt } from './states.ts';

export type Quantity = Exclude<keyof GivenRange, 'key'>;
type Values = Partial<Record<Quantity, number>>;
type Sampler = (x: number, y: number, t: number) => Values;

const SAMPLED_TIMES = 16;
/** Flow round a body varies in pressure by up to this many dynamic pressures. More than that is sound, or a blast. */
const DYNAMIC_PRESSURES = 8;

export const stateSampler =
  (field: StateField, gasConstant: number): Sampler =>
  (x, y, t) => {
    const { rho, u, v, p } = gasStateAt(field, x, y, t);
    return { rho, p, temperature: p / (rho * gasConstant), speed: Math.hypot(u, v) };
  };

function conditionSampler(condition: BoundaryCondition, gasConstant: number): Sampler {
  if ('state' in condition) return stateSampler(condition.state, gasConstant);
  return (...at) => {
    if (condition.type === 'pressure-outlet') return { p: condition.p(...at) };
    if (condition.type === 'total-inlet')
      return { p: condition.totalPressure(...at), temperature: condition.totalTemperature(...at) };
    if (condition.type !== 'no-slip-wall') return {};
    const speed = Math.hypot(...condition.velocity.map((part) => part(...at)));
    return { speed, temperature: condition.temperature?.(...at) };
  };
}

export function rangeOver(key: string, sample: Sampler, points: Point[], times = [0]): GivenRange {
  const range: GivenRange = { key };
  try {
    for (const t of times) {
      for (const [x, y] of points) {
        const values = sample(x, y, t);
        for (const name of ['rho', 'p', 'temperature', 'speed'] as const) {
          const value = values[name];
          if (value === undefined) continue;
          const span = (range[name] ??= [value, value]);
          [span[0], span[1]] = [Math.min(span[0], value), Math.max(span[1], value)];
        }
      }
    }
  } catch (error) {
    // A formula that goes bad later is the run's to report, if it gets that far.
    if (!(error instanceof InputError)) throw error;
  }
  return range;
}

/** Uneven, so that a periodic formula is not met at its zeros alone. */
export function sampledTimes(end: number): number[] {
  return Array.from(
    { length: end < Infinity ? SAMPLED_TIMES : 1 },
    (_, n) => n && end * Math.sqrt(n / (SAMPLED_TIMES - 1)),
  );
}

export function conditionRange(
  condition: BoundaryCondition,
  gasConstant: number,
  points: Point[],
  end: number,
): GivenRange {
  const changes = Object.values(condition)
    .flat()
    .some((field) => typeof field === 'function' && field.dependsOnTime);
  const times = changes ? sampledTimes(end) : [0];
  return rangeOver(condition.key, conditionSampler(condition, gasConstant), points, times);
}

/** The least and the largest value; infinite where none is given. */
export function extremes(given: GivenRange[], name: Quantity): [number, number] {
  const values = given.flatMap((range) => range[name] ?? []);
  return [Math.min(...values), Math.max(...values)];
}

/** ε of solver/equations/low-mach.kernel.ts, from the largest Mach number that the given states have or can drive. */
export function soundShareOf(
  given: GivenRange[],
  { gamma, gasConstant }: { gamma: number; gasConstant: number },
): number {
  const drivenBy = (ranges: GivenRange[]): number => {
    const [low, high] = extremes(ranges, 'p');
    return high > low ? Math.sqrt((2 * (high / low - 1)) / gamma) : 0;
  };
  const soundSpeed = Math.sqrt(gamma * gasConstant * extremes(given, 'temperature')[0]);
  const moving = Math.max(extremes(given, 'speed')[1], 0) / soundSpeed;
  const mach = Math.max(moving, drivenBy(given.filter(({ key }) => key !== 'initial')));
  const isSlow = mach > 0 && mach < 0.99 * SLOW_MACH && drivenBy(given) ** 2 <= DYNAMIC_PRESSURES * mach ** 2;
  return isSlow ? mach / SLOW_MACH : 1;
}
