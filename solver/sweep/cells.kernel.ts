// The passes over cells that every run has: the time step, the update and the sums.
import { store, variables, when } from '../codegen/program.ts';
import type { FlowPoint } from '../equations/equations.ts';
import { resolvedShare } from '../equations/face-quadrature.kernel.ts';
import { isPositive } from '../equations/positivity.kernel.ts';
import { halfJump } from '../equations/roe.kernel.ts';
import { viscousVariables } from '../equations/viscous.kernel.ts';
import {
  dot,
  minus,
  plus,
  scaled,
  sum,
  times,
  type Matrix,
  type Vector2,
} from '../../common/algebra.kernel.ts';
import { shearNoise } from '../reconstruction/detectors.kernel.ts';
import type { TurbulentCell } from '../turbulence/model.ts';
import { turbulentPoint, type Context } from '../context/context.kernel.ts';
import { reduceGroups, type Group } from '../context/groups.kernel.ts';
import { KEPT_SLOPES, LARGEST_VALUE } from '../context/layout.kernel.ts';
import { marchedPoint, slowed } from './slow-sound.kernel.ts';
import { spongeStiffness } from './sponge.kernel.ts';
import { hasTransverseJumps, sensesShear } from '../context/variant.ts';

/** Covers the wall's one-sided gradient, the stiffest viscous term, up to a CFL number of 1. */
const VISCOUS_STIFFNESS = 3;

export function turbulentCell(context: Context, group: Group, state: number[]): TurbulentCell {
  return { ...turbulentPoint(context, state), distance: group.value(context.settings.wallDistance) };
}

/** Σ(|u·n| + c)S/V, and what viscosity and sources add to it: one over the cell's longest stable explicit step. */
export function cellRate(context: Context, group: Group, state: number[]): number {
  const { variant, law, settings, transport, turbulence } = context;
  const point = marchedPoint(context, state);
  const faces = times(variant.dimensions, group.face);
  const areas = faces.map((face) => Math.sqrt(dot(face, face)));
  const inverseVolume = group.value(settings.inverseVolume);
  let rate =
    sum(faces.map((face, direction) => law.spectralRadius(point, face, areas[direction]))) * inverseVolume;
  if (variant.equations === 'navier-stokes') {
    const added = turbulence?.stiffness(turbulentCell(context, group, state)) ?? {
      eddyViscosity: 0,
      rate: 0,
    };
    const mu = transport.viscosity(viscousVariables(point, settings.gasConstant)[2]) + added.eddyViscosity;
    rate +=
      ((VISCOUS_STIFFNESS * settings.diffusivityRatio * mu) / point[0]) *
      dot(areas, areas) *
      inverseVolume ** 2;
    rate += added.rate;
  }
  for (const { decay } of context.scalars) rate += decay;
  return variant.sponge ? rate + spongeStiffness(context, group) : rate;
}

/** The size that each of a cell's variables is measured against in a steady run. */
export function cellUnits(context: Context, state: number[]): number[] {
  const { law, settings, scalars, turbulence } = context;
  if (!law.gas) return [settings.advectedUnit];
  const [rho, u, v, , c] = law.point(state);
  const speed = Math.sqrt(u * u + v * v + c * c);
  const marched = marchedPoint(context, state)[4];
  const wave = Math.sqrt(u * u + v * v + marched * marched);
  const amounts = scalars.map(({ low, high }) => Math.max(Math.abs(low), Math.abs(high)));
  return scaled(rho, [
    ...[1, wave, wave, speed * speed],
    ...(turbulence?.units(turbulentPoint(context, state), marched) ?? []),
    ...amounts.map((amount) => (amount > 0 ? amount : 1)),
  ]);
}

/** Hands `keep` what the sweeps take from across their lines: where Gauss faces fade, and the H-correction's jumps. */
export function lookAcross(
  { variant, law, settings }: Context,
  group: Group,
  point: FlowPoint,
  keep: (address: number, value: number) => void,
): void {
  const waves = (of: FlowPoint): FlowPoint =>
    variant.lowMach ? of.with(4, settings.soundShare * of[4]) : of;
  for (let direction = 0; direction < 2 && (variant.gauss || hasTransverseJumps(variant)); direction++) {
    const around = group.neighbours(direction).map(law.point);
    if (variant.gauss) {
      const weight =
        resolvedShare(law, [point, ...around]) * group.value(settings.differenceWeight, direction);
      keep(group.valueAddress(settings.fadedWeight, direction), weight);
    }
    if (hasTransverseJumps(variant)) {
      const face = group.face(direction);
      const normal = scaled(1 / Math.sqrt(dot(face, face)), face) as Vector2;
      const jumps = around.map((neighbour) => halfJump(waves(point), waves(neighbour), normal));
      keep(group.valueAddress(settings.transverseJump, 1 - direction), Math.max(...jumps));
    }
  }
}

/** The gradients of u and v, times the cell's size over the speed of sound. */
function velocityChanges({ law }: Context, group: Group, point: FlowPoint): Matrix {
  const faces = times(2, group.face);
  const changes = times(2, (direction) => {
    const [behind, ahead] = group.neighbours(direction).map(law.point);
    return minus(ahead, behind);
  });
  const scale = 0.5 / (point[4] * Math.sqrt(Math.sqrt(dot(faces[0], faces[0]) * dot(faces[1], faces[1]))));
  const gradient = (k: number): number[] =>
    plus(scaled(scale * changes[0][k], faces[0]), scaled(scale * changes[1][k], faces[1]));
  return [gradient(1), gradient(2)];
}

/** Once an explicit step: the time step, and what its stages hold fixed. */
export function survey(context: Context, task: number): void {
  const { variant, law, settings, sizes } = context;
  reduceGroups(context, task, [sizes.partial.fastestRate, 1], (group, [fastest]) => {
    const state = group.state(settings.state);
    const [point, rate] = [law.point(state), cellRate(context, group, state)];
    if (variant.localSteps)
      store(group.valueAddress(settings.localStep), rate > 0 ? group.value(settings.stepShare) / rate : 0);
    lookAcross(context, group, point, store);
    if (sensesShear(variant))
      store(group.valueAddress(settings.noise), shearNoise(velocityChanges(context, group, point)));
    return [Math.max(fastest, rate)];
  });
}

export function isValid({ variant, law }: Context, state: number[]): boolean {
  // A gas's other variables are bounded once its energy is, and its pressure positive.
  const bounded = state.slice(law.variables - 1).map((value) => Math.abs(value) < LARGEST_VALUE);
  const omega = variant.turbulence?.startsWith('sst') ? [state[law.variables + 1] > 0] : [];
  return [...bounded, ...omega].reduce((all, one) => all && one) && (!law.gas || isPositive(state));
}

/** One Runge-Kutta stage. Counts the cells that it leaves without a valid state. */
export function update(context: Context, task: number): void {
  const { variant, settings, sizes } = context;
  reduceGroups(context, task, [sizes.partial.faults, 1], (group, [faults]) => {
    const dt = variant.localSteps ? settings.dt * group.value(settings.localStep) : settings.dt;
    const slope = slowed(context, group.state(settings.state), group.slope());
    const start = group.state(settings.stepStart);
    let change: number[];
    if (variant.integrator === 'ssprk3') {
      // As a change from the step's start, so that rounded weights cannot bias the totals.
      change = scaled(
        settings.stageWeight,
        plus(minus(group.state(settings.state), start), scaled(dt, slope)),
      );
    } else {
      const mean = variables(scaled(settings.stageWeight, slope));
      for (const k of [0, 1, 2, 3, 4] as const) {
        when(settings.stage > k, () =>
          mean.set(plus(mean.get(), scaled(settings[`slopeWeight${k}`], group.state(settings.slopes, k)))),
        );
      }
      when(settings.stage < KEPT_SLOPES, () => group.storeState(slope, settings.slopes, settings.stage));
      change = scaled(dt, mean.get());
    }
    const next = plus(start, change);
    group.storeState(next, settings.next);
    return [faults + (isValid(context, next) ? 0 : 1)];
  });
}

/**
 * A steady run's residual in a cell, squared: the relative change that one explicit step there would make. Taken
 * per unit volume instead, the thinnest cells would hide all others. Then twice the kinetic energy.
 */
function steadyMeasures(context: Context, group: Group, state: number[], slope: number[]): number[] {
  const { law, settings } = context;
  const point = law.point(state);
  const rate = cellRate(context, group, state);
  const changes = cellUnits(context, state).map((unit, k) => slope[k] / (unit * rate));
  const imbalance = rate > 0 ? dot(changes, changes) : 0;
  store(group.valueAddress(settings.imbalance), imbalance);
  const motion = law.gas ? dot(state.slice(1, 3), point.slice(1, 3)) : state[0] ** 2;
  return [imbalance, motion * group.value(settings.volume)];
}

/** The sums behind a history row. */
export function measure(context: Context, task: number): void {
  const { variant, settings, sizes } = context;
  const { troubled, newton } = sizes.partial;
  reduceGroups(context, task, [troubled, newton - troubled], (group, sofar) => {
    const [state, slope] = [group.state(settings.state), group.slope()];
    return plus(sofar, [
      sum(times(variant.dimensions, (direction) => (group.value(settings.sigma, direction) < 1 ? 1 : 0))),
      ...scaled(group.value(settings.volume), state),
      ...slope.map((rate) => rate * rate),
      ...(variant.localSteps || variant.implicit ? steadyMeasures(context, group, state, slope) : []),
    ]);
  });
}
