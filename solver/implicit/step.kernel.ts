// From the answer of the linear solve to the next state.
import { dot, entrywise, minus, plus, scaled, times } from '../../common/algebra.kernel.ts';
import { jacobian } from '../codegen/derivatives.ts';
import { isValid } from '../sweep/cells.kernel.ts';
import { forEachGroup, reduceGroups } from '../context/groups.kernel.ts';
import { turbulentPoint, type Context } from '../context/context.kernel.ts';
import { marchedShare } from '../sweep/slow-sound.kernel.ts';
import { addCombination, netInflow, stagePull } from './krylov.kernel.ts';
import { cellVector, dampingOf } from '../context/newton-layout.kernel.ts';

/** The most that one step may change a cell's density or pressure, as a share of it. */
const LARGEST_CHANGE = 0.3;

/** The relative change that a cell asks for, and the share of its step that it is granted. */
function limit(context: Context, state: number[], change: number[]): { asked: number; granted: number } {
  const { law } = context;
  if (!law.gas) return { asked: 0, granted: 1 };
  const along = ([share]: number[]): number[] => law.sensed(law.point(plus(state, scaled(share, change))));
  const now = along([0]);
  // In a slow flow, pressure is measured against that of the slower sound.
  const units = [now[0], now[1] * marchedShare(context, law.point(state)) ** 2];
  const asked = Math.max(...jacobian(along, [0]).map(([slope], k) => Math.abs(slope / units[k])));
  const linear = LARGEST_CHANGE / Math.max(asked, LARGEST_CHANGE);
  // Pressure is concave in the state, so it may fall further than its slope says, but never below its chord.
  const fall = 1 - along([linear])[1] / now[1];
  return { asked, granted: (linear * LARGEST_CHANGE) / Math.max(fall, LARGEST_CHANGE) };
}

function withTurbulenceLimited(context: Context, state: number[], change: number[]): number[] {
  const { law, turbulence } = context;
  if (!turbulence) return change;
  const point = turbulentPoint(context, state);
  const rho = point.rho + change[0];
  const wanted = point.values.map((value, k) => (change[law.variables + k] - value * change[0]) / rho);
  const safe = turbulence.limited(point, wanted).map((step, k) => rho * step + point.values[k] * change[0]);
  return change.toSpliced(law.variables, safe.length, ...safe);
}

/** Leaves each cell's limited change in the working vector, and finds the most that any asked for. */
export function assembleStep(context: Context, task: number): void {
  const { variant, settings, sizes } = context;
  forEachGroup(context, task, (group) =>
    cellVector(context, group, settings.working).set(times(variant.state.count, () => 0)),
  );
  addCombination(context, task, settings.directions);
  reduceGroups(context, task, [sizes.partial.newton, 1], (group, [most]) => {
    const working = cellVector(context, group, settings.working);
    const change = entrywise(working.get(), cellVector(context, group, settings.units).get());
    const state = group.state(settings.stepStart);
    const { asked, granted } = limit(context, state, change);
    working.set(withTurbulenceLimited(context, state, scaled(granted, change)));
    return [Math.max(most, asked)];
  });
}

/** Goes `stepLength` of the way, and counts the cells that are then without a valid state. */
export function takeStep(context: Context, task: number): void {
  const { settings, sizes } = context;
  reduceGroups(context, task, [sizes.partial.faults, 1], (group, [faults]) => {
    const change = scaled(settings.stepLength, cellVector(context, group, settings.working).get());
    const next = plus(group.state(settings.stepStart), change);
    group.storeState(next, settings.next);
    return [faults + (isValid(context, next) ? 0 : 1)];
  });
}

/** Sums the square of D δU + R at the new state: what is left of the equation that the step was to solve. */
export function judgeStep(context: Context, task: number): void {
  const { settings, sizes } = context;
  reduceGroups(context, task, [sizes.partial.newton, 1], (group, [squares]) => {
    const damping = scaled(settings.stepLength, dampingOf(context, group));
    const damped = entrywise(damping, cellVector(context, group, settings.working).get());
    const left = entrywise(
      minus(damped, plus(netInflow(context, group), stagePull(context, group))),
      cellVector(context, group, settings.weights).get(),
    );
    return [squares + dot(left, left)];
  });
}
