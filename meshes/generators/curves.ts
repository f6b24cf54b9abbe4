import type { Point } from '../topology/edges.ts';
import { distance } from './build.ts';
import { interpolate, uniform } from './spacing.ts';
import { intervalOf } from '../../common/interval.ts';

/** A plane curve, for parameters from 0 to 1. */
export type Curve = (parameter: number) => Point;

/** The cubic spline through values at rising knots. Its two end pieces are parabolas. */
export function spline(knots: ArrayLike<number>, values: ArrayLike<number>): (at: number) => number {
  const last = knots.length - 1;
  const step = (n: number): number => knots[n + 1] - knots[n];
  const slope = (n: number): number => (values[n + 1] - values[n]) / step(n);
  const bend = new Float64Array(last + 1);
  const carry = new Float64Array(last + 1).fill(-1);
  for (let n = 1; n < last; n++) {
    const pivot = 2 * (step(n - 1) + step(n)) - step(n - 1) * carry[n - 1];
    carry[n] = step(n) / pivot;
    bend[n] = (6 * (slope(n) - slope(n - 1)) - step(n - 1) * bend[n - 1]) / pivot;
  }
  if (last > 1) bend[last] = bend[last - 1] / (1 + carry[last - 1]);
  for (let n = last - 1; n >= 0; n--) bend[n] -= carry[n] * bend[n + 1];
  return (at) => {
    const n = intervalOf(knots, at);
    const t = (at - knots[n]) / step(n);
    const sag = (t * (1 - t) * step(n) ** 2 * ((2 - t) * bend[n] + (1 + t) * bend[n + 1])) / 6;
    return (1 - t) * values[n] + t * values[n + 1] - sag;
  };
}

export function withoutRepeats(points: Point[]): Point[] {
  return points.filter((point, n) => n === 0 || distance(points[n - 1], point) > 0);
}

/** The distance along a broken line to each of its points. */
export function runningLengths(points: Point[]): Float64Array {
  const lengths = new Float64Array(points.length);
  for (let n = 1; n < points.length; n++) lengths[n] = lengths[n - 1] + distance(points[n - 1], points[n]);
  return lengths;
}

/** The curve through distinct points, and the parameter at each. */
export function curveThrough(points: Point[], smooth: boolean): { curve: Curve; knots: Float64Array } {
  const lengths = runningLengths(points);
  const knots = lengths.map((length) => length / lengths[points.length - 1]);
  const [x, y] = [0, 1].map((axis) => {
    const values = points.map((point) => point[axis]);
    return smooth ? spline(knots, values) : (at: number) => interpolate(knots, values, at);
  });
  return { curve: (at) => [x(at), y(at)], knots };
}

export interface ArcLength {
  length: number;
  /** The curve's parameter at a share of its length. */
  parameterAt(share: number): number;
}

export function arcLength(curve: Curve, samples = 8192): ArcLength {
  const parameters = uniform(samples);
  const lengths = runningLengths(Array.from(parameters, (at) => curve(at)));
  const length = lengths[samples];
  return {
    length,
    parameterAt: (share) =>
      length > 0 && share > 0 && share < 1 ? interpolate(lengths, parameters, share * length) : share,
  };
}

/** The angle through which a broken line turns at `at`, from 0 to π. */
export function turnAt(before: Point, at: Point, after: Point): number {
  const [px, py, qx, qy] = [at[0] - before[0], at[1] - before[1], after[0] - at[0], after[1] - at[1]];
  return Math.abs(Math.atan2(px * qy - py * qx, px * qx + py * qy));
}

/** Which points of a broken line are corners, as opposed to samples of a bend: they turn far more than those beside. */
export function cornerFlags(points: Point[]): boolean[] {
  const turns = points.map((at, n) =>
    n > 0 && n + 1 < points.length ? turnAt(points[n - 1], at, points[n + 1]) : 0,
  );
  return turns.map((turn, n) => turn > Math.PI / 3 || turn > 0.01 + 3 * Math.max(turns[n - 1], turns[n + 1]));
}
