// Steps, snapshots and formulas that do not fit the run's time.
import { cellCount } from '../../meshes/mesh.ts';
import { cellQuality } from '../../meshes/quality/measures.ts';
import { extremes } from '../case/given-ranges.ts';
import { scalarsOf } from '../equations/variables.ts';
import { viscosityAt } from '../equations/viscous.kernel.ts';
import { quote } from '../formula/suggest.ts';
import type { Problem, Warning } from '../problem.ts';
import { largestCfl } from '../spectral/measures.ts';
import { clsWavenumber, upwindWavenumber } from '../spectral/wavenumber.ts';
import { rounded } from './wording.ts';

/** An explicit run is hopeless past this many steps, or steps times cells: some hours on one core. */
const HOPELESS = { steps: 1e7, cellSteps: 2e11 };
/** Local steps carry news across so thin a cell this many times slower than along it. */
const HOPELESS_ASPECT = 1000;
/** An implicit step costs some tens of explicit ones. */
const MOST_IMPLICIT_STEPS = 1e6;
/** Nothing on the mesh happens in this share of an explicit step. */
const NEEDLESS_SHARE = 1e-3;
/** Stable with every tabulated set of weights. */
const SAFE_CFL = 0.8;
/** RK5 is stable for steps up to about this many times as long as SSP-RK3's, at best. */
const RK5_REACH = 2;
/** Several minutes of a movie, and twice as many files. */
const MOST_SNAPSHOTS = 1e4;

/** The explicit step of the thinnest cell, were the fastest and the most viscous of the given states there. */
function shortestStep({ mesh, joins, physics, given, time }: Problem): number {
  const length = cellQuality(mesh, joins, 'stepLength').reduce((least, value) => Math.min(least, value));
  if (physics.equations === 'advection') return (time.cfl * length) / Math.hypot(...physics.velocity);
  const [hottest, densest] = [extremes(given, 'temperature')[1], extremes(given, 'rho')[1]];
  const wave =
    Math.max(extremes(given, 'speed')[1], 0) + Math.sqrt(physics.gamma * physics.gasConstant * hottest);
  const nu = 'viscosity' in physics ? Math.max(viscosityAt(physics.viscosity, hottest) / densest, 0) : 0;
  return time.cfl / (wave / length + (4 * nu) / length ** 2);
}

function tinyImplicitSteps(problem: Problem, step: number): Warning[] {
  const { end, maxSteps } = problem.time;
  const explicit = shortestStep(problem);
  const isNeedless = explicit < Infinity && step < NEEDLESS_SHARE * explicit;
  const steps = Math.min(end / step, maxSteps);
  if (!isNeedless && steps <= MOST_IMPLICIT_STEPS) return [];
  const count = end < Infinity ? `, so the end time is ${rounded(end / step)} steps away` : '';
  const against =
    step < explicit && explicit < Infinity ? ` Even explicit steps could be ${rounded(explicit)} long.` : '';
  const reason = `The time step is only ${rounded(step)}${count}.${against} Check time.step and its units.`;
  return [{ key: 'time.step', reason }];
}

export function hopelessSteps(problem: Problem): Warning[] {
  const { mesh, joins, time } = problem;
  if (time.steady) {
    if (time.steady.method === 'implicit') return [];
    const aspect = cellQuality(mesh, joins, 'aspectRatio').reduce((most, value) => Math.max(most, value));
    const reason = `Some cells are ${rounded(aspect)} times as long as they are thick, so explicit steps may need millions to converge. Use the implicit method.`;
    return aspect > HOPELESS_ASPECT ? [{ key: 'time.steady.method', reason }] : [];
  }
  if (time.step !== undefined) return tinyImplicitSteps(problem, time.step);
  const step = shortestStep(problem);
  const steps = time.end / step;
  const taken = Math.min(steps, time.maxSteps);
  if (!(steps < Infinity && (taken > HOPELESS.steps || taken * cellCount(mesh) > HOPELESS.cellSteps)))
    return [];
  const reason = `The thinnest cell allows a step of about ${rounded(step)}, so the run needs some ${rounded(steps)} steps. Check the end time, or set time.step for implicit steps, or time.steady if the flow settles.`;
  return [{ key: 'time.end', reason }];
}

/** By the linear theory of the case's own scheme. */
export function unstableCfl({ scheme, time }: Problem): Warning[] {
  const isExplicit = time.steady ? time.steady.method === 'explicit' : time.step === undefined;
  if (!isExplicit || time.cfl <= SAFE_CFL) return [];
  const curve = scheme.reconstruction === 'cweno' ? upwindWavenumber(scheme.order) : clsWavenumber(scheme);
  const limit = largestCfl(curve) * (time.integrator === 'rk5' ? RK5_REACH : 1);
  const reason = `Explicit steps of this scheme are unstable at a CFL number of ${rounded(time.cfl)}. Keep it below about ${SAFE_CFL}, or set time.step for long implicit steps.`;
  return time.cfl > limit ? [{ key: 'time.cfl', reason }] : [];
}

export function snapshotFlood(problem: Problem): Warning[] {
  const { steady, end, maxSteps } = problem.time;
  const every = problem.wording.snapshotInterval;
  const warning = (reason: string): Warning[] => [{ key: 'output.every', reason }];
  if (every === undefined) return [];
  if (steady) {
    const reason = `In a steady run output.every counts steps, so ${rounded(every)} writes a snapshot at every step. Give a number of steps.`;
    return every < 1 ? warning(reason) : [];
  }
  const count = end / every;
  if (end < Infinity && Math.min(count, maxSteps) > MOST_SNAPSHOTS)
    return warning(
      `A snapshot every ${rounded(every)} makes ${rounded(count)} of them by the end time, which may fill the disk. Check output.every: it is a flow time.`,
    );
  const step = shortestStep(problem);
  if (!(step < Infinity && every < NEEDLESS_SHARE * step)) return [];
  return warning(
    `A snapshot every ${rounded(every)} cuts each step down to that, from about ${rounded(step)}, and writes it to the disk. Check output.every: it is a flow time.`,
  );
}

const usesTime = (part: unknown): boolean =>
  typeof part === 'function' && 'dependsOnTime' in part && part.dependsOnTime === true;

/** The initial state is left out: its t is 0 in any run. */
export function frozenFormulas({ time, conditions, physics, scalarInflows, exact }: Problem): Warning[] {
  if (!time.steady) return [];
  const formulas = [
    ...conditions.flatMap((condition) =>
      Object.entries(condition).map(([part, field]: [string, unknown]) => ({
        key: `${condition.key}.${part}`,
        subject: `The condition on ${quote(condition.name)}`,
        field,
      })),
    ),
    ...scalarsOf(physics).map(({ name }, k) => ({
      key: `physics.scalars.${name}.inflow`,
      subject: `The inflow of ${quote(name)}`,
      field: scalarInflows[k],
    })),
    { key: 'exact', subject: 'The exact solution', field: exact },
  ];
  return formulas
    .filter(({ field }) => [field].flat().some(usesTime))
    .map(({ key, subject }) => ({
      key,
      reason: `${subject} depends on the time t, which stays 0 in a steady run. Take t out of ${key}, or give time.end in place of time.steady.`,
    }));
}
