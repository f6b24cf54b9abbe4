// In a slow flow, a marcher that need not follow sound waves takes its steps as if sound were slower.
import { plus, scaled } from '../../common/algebra.kernel.ts';
import type { FlowPoint } from '../equations/equations.ts';
import { soundShare, withSlowPressure } from '../equations/low-mach.kernel.ts';
import type { Context } from '../context/context.kernel.ts';
import { isPreconditioned } from '../context/variant.ts';

export const marchedShare = ({ variant, settings }: Context, point: FlowPoint): number =>
  isPreconditioned(variant) ? soundShare(settings.soundShare, point) : 1;

/** A cell's point with the speed of sound that the marcher's waves have. */
export function marchedPoint(context: Context, state: number[]): FlowPoint {
  const point = context.law.point(state);
  return isPreconditioned(context.variant) ? point.with(4, marchedShare(context, point) * point[4]) : point;
}

/** The change of a state that an explicit step in pseudo-time makes of its true rate of change. */
export function slowed(context: Context, state: number[], slope: number[]): number[] {
  const { variant, law, settings } = context;
  if (!isPreconditioned(variant)) return slope;
  const point = law.point(state);
  const flow = withSlowPressure(settings, point, marchedShare(context, point), slope.slice(0, law.variables));
  const growth = (flow[0] - slope[0]) / state[0];
  return [...flow, ...plus(slope, scaled(growth, state)).slice(law.variables)];
}
