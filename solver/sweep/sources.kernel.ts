// Source terms: all that a cell gains other than through its faces. They join the residual in one pass.
import { applied, minus, plus, scaled, times, type Matrix } from '../../common/algebra.kernel.ts';
import { jacobian } from '../codegen/derivatives.ts';
import { gather, scatter, store } from '../codegen/program.ts';
import { viscousVariables } from '../equations/viscous.kernel.ts';
import { blocksStride, dampsGrowth } from '../context/newton-layout.kernel.ts';
import type { Shear } from '../turbulence/model.ts';
import { turbulentCell } from './cells.kernel.ts';
import { forEachGroup, type Group } from '../context/groups.kernel.ts';
import type { Context } from '../context/context.kernel.ts';
import { spongePull } from './sponge.kernel.ts';
import { gaussGradients } from './viscous.kernel.ts';

/** Of u, v, T and a turbulence model's variables. */
function gradientsOf(context: Context, group: Group): Matrix {
  const { gradientStride } = context.sizes;
  return gaussGradients(context, group.value, (array, count) =>
    gather(gradientStride, array + group.cell * (8 * gradientStride), undefined, count),
  );
}

/** v/r: how fast a ring of gas is stretched. */
const hoopStrain = ({ variant, settings }: Context, group: Group, state: number[]): number =>
  variant.axisymmetric ? (state[2] / state[0]) * group.value(settings.inverseRadius) : 0;

function shearOf(context: Context, group: Group, state: number[]): Shear {
  const [[ux, uy], [vx, vy], , ...gradients] = gradientsOf(context, group);
  const vorticity = Math.abs(vx - uy);
  const strain = Math.sqrt(2 * (ux * ux + vy * vy + hoopStrain(context, group, state) ** 2) + (uy + vx) ** 2);
  return {
    gradients,
    vorticity,
    strain: context.settings.vorticityProduces > 0 ? vorticity : strain,
    producing: group.value(context.settings.producing),
  };
}

const closureAddress = ({ settings, sizes }: Context, group: Group): number =>
  settings.closure + group.cell * (8 * sizes.closureStride);

function closureOf(context: Context, group: Group): number[] {
  const { turbulence, sizes } = context;
  return turbulence
    ? gather(sizes.closureStride, closureAddress(context, group), undefined, turbulence.closureSize)
    : [0];
}

/** The outward push on a ring, (p − τθθ)/r: its faces alone would feel a uniform pressure as a force toward the axis. */
function ringForce(
  context: Context,
  group: Group,
  state: number[],
  gradients: Matrix,
  eddyViscosity: number,
): number {
  const { variant, law, settings, transport } = context;
  if (!variant.axisymmetric) return 0;
  const point = law.point(state);
  let push = point[3];
  if (variant.equations === 'navier-stokes') {
    const hoop = hoopStrain(context, group, state);
    const mu = transport.viscosity(viscousVariables(point, settings.gasConstant)[2]) + eddyViscosity;
    push -= mu * (2 * hoop - (2 / 3) * (gradients[0][0] + gradients[1][1] + hoop));
  }
  return push * group.value(settings.inverseRadius);
}

/** Per unit volume and time, as a function of the state alone. A turbulence model's are given. */
function sourcesOf(
  context: Context,
  group: Group,
  closure: number[],
): (state: number[], turbulent: number[]) => number[] {
  const { variant, scalars } = context;
  const gradients =
    variant.axisymmetric && variant.equations === 'navier-stokes' ? gradientsOf(context, group) : [];
  return (state, turbulent) => {
    const own = [
      ...[0, 0, ringForce(context, group, state, gradients, closure[0]), 0],
      ...turbulent,
      ...scalars.map(({ decay }, k) => -decay * state[state.length - scalars.length + k]),
    ];
    return variant.sponge ? plus(own, spongePull(context, group, state)) : own;
  };
}

export function addSources(context: Context, task: number): void {
  const { turbulence, settings, sizes } = context;
  forEachGroup(context, task, (group) => {
    const state = group.state(settings.state);
    const cell = turbulence && turbulentCell(context, group, state);
    if (turbulence && cell) {
      const [eddyViscosity, ...rest] = turbulence.closure(cell, shearOf(context, group, state));
      // Held with the rest, the eddy viscosity would make a separated boundary layer swing.
      const kept = settings.holdsClosure > 0 ? closureOf(context, group).slice(1) : rest;
      scatter(sizes.closureStride, [eddyViscosity, ...kept], closureAddress(context, group));
    }
    const closure = closureOf(context, group);
    const sources = sourcesOf(
      context,
      group,
      closure,
    )(state, turbulence && cell ? turbulence.sources(cell, closure) : []);
    group.storeState(
      plus(group.state(settings.residual), scaled(group.value(settings.volume), sources)),
      settings.residual,
    );
  });
}

/** From this CFL number on, a step in pseudo-time outlasts the time in which turbulence feeds on itself. */
const GROWTH_CFL = 30;

/** Stores what that feeding adds to the cell's inertia, and returns it per unit volume. A held closure has none. */
function keepGrowth(context: Context, group: Group, state: number[], closure: number[]): number {
  const { turbulence, settings } = context;
  const rate = turbulence?.growthRate?.(turbulentCell(context, group, state), closure) ?? 0;
  const added = GROWTH_CFL * (1 - settings.holdsClosure) * rate;
  store(group.valueAddress(settings.growth), added * group.value(settings.volume));
  return added;
}

/** Takes their derivative from each cell's own block of the line solves. */
export function lineariseSources(context: Context, task: number): void {
  const { variant, law, turbulence, settings } = context;
  const [{ count }, stride] = [variant.state, blocksStride(variant)];
  forEachGroup(context, task, (group) => {
    const [state, closure] = [group.state(settings.state), closureOf(context, group)];
    const rates =
      turbulence?.sinkRates(turbulentCell(context, group, state), shearOf(context, group, state), closure) ??
      [];
    if (dampsGrowth(context))
      rates[0][0] = rates[0][0] + settings.inverseCfl * keepGrowth(context, group, state, closure);
    const sinks = (x: number[]): number[] => scaled(-1, applied(rates, x.slice(law.variables)));
    const sources = sourcesOf(context, group, closure);
    const slopes = scaled(group.value(settings.volume), jacobian((x) => sources(x, sinks(x)), state).flat());
    const address = settings.blocks + group.cell * (8 * stride);
    const none = times(count * count, () => 0);
    scatter(
      stride,
      minus(gather(stride, address, undefined, 3 * none.length), [...none, ...slopes, ...none]),
      address,
    );
  });
}
