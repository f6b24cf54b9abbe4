// A sponge's source. Drawing the whole state toward a given one absorbs sound with no echo, but squeezes a vortex
// that drifts in, which then sounds. So for a vortex the source instead lets the vortex fade along its
// path: velocity is damped at the pace of the stream, and pressure makes up for the divergence which that leaves.
import { between, dot, minus, scaled } from '../../common/algebra.kernel.ts';
import { gather } from '../codegen/program.ts';
import { QUAD } from '../codegen/target.ts';
import type { FlowPoint } from '../equations/equations.ts';
import type { Group } from '../context/groups.kernel.ts';
import type { Context } from '../context/context.kernel.ts';

/** The rate; the unit vector toward the boundary; and how squarely the sponge's own state flows that way. */
const layerAt = (settings: Context['settings'], group: Group): number[] =>
  gather(QUAD, settings.sponges + group.cell * (8 * QUAD), undefined, QUAD);

export const spongeStiffness = ({ settings }: Context, group: Group): number => layerAt(settings, group)[0];

/** 1 for a vortex, whose pressure hardly changes, and 0 for a sound wave, in which that is ρc times the velocity. */
function vortexShare([, du, dv, dp]: number[], [rho, , , p, c]: FlowPoint): number {
  const motion = (rho * c) ** 2 * (du * du + dv * dv);
  return Math.max(motion - dp * dp, 0) / (motion + (1e-9 * p) ** 2);
}

/** What the gas carries keeps its amount per unit mass. */
export function spongePull({ law, settings }: Context, group: Group, state: number[]): number[] {
  const [rate, nx, ny, leaving] = layerAt(settings, group);
  const point = law.point(state);
  const wanted = rate > 0 ? law.point(group.state(settings.spongeState)) : point;
  const gap = minus(wanted, point).slice(0, 4);
  const [rho, u, v, , c] = point;
  const pace = Math.min(Math.max(dot([wanted[1], wanted[2]], [nx, ny]) / wanted[4], 0), 1);
  const push = gap[3] + rho * c * (gap[1] * nx + gap[2] * ny);
  const fading = [pace * (gap[0] - gap[3] / (c * c)) + push / (c * c), pace * gap[1], pace * gap[2], push];
  const [dRho, du, dv, dp] = scaled(rate, between(gap, fading, leaving * vortexShare(gap, point)));
  return [
    dRho,
    dRho * u + rho * du,
    dRho * v + rho * dv,
    dp * settings.inverseGammaLessOne + (dRho * (u * u + v * v)) / 2 + rho * (u * du + v * dv),
    ...scaled(dRho / rho, state.slice(law.variables)),
  ];
}
