import { InputError } from '../../../common/input-error.ts';
import type { Point } from '../../topology/edges.ts';
import { distance } from '../build.ts';
import { curveThrough, turnAt } from '../curves.ts';
import type { Curve } from '../curves.ts';
import { bisect, interpolate } from '../spacing.ts';

/** An outline that turns by more than this at its nose point has a sharp nose. */
const SHARP_NOSE_TURN = (135 * Math.PI) / 180;

/** A section of unit chord. */
export interface Section {
  /** Anticlockwise, with the tail at 0 and 1 and the nose at 0.5. */
  outline: Curve;
  /** The two ends of the outline are apart, and a straight base lies between them. */
  blunt: boolean;
  sharpNose: boolean;
  /** About y = 0. */
  symmetric: boolean;
}

/** The points of a four-digit section in Selig order. The last coefficient decides whether the tail closes. */
export function nacaPoints(digits: string, blunt: boolean): Point[] {
  const camber = Number(digits[0]) / 100;
  const crest = Number(digits[1]) / 10;
  const thickness = Number(digits.slice(2)) / 100;
  if (thickness === 0) throw new InputError(`NACA ${digits} has no thickness`);
  if (camber > 0 && crest === 0)
    throw new InputError(`NACA ${digits} has camber, so its second digit cannot be 0`);
  const perSide = 300;
  const last = blunt ? 0.1015 : 0.1036;
  return Array.from({ length: 2 * perSide + 1 }, (_, n): Point => {
    if (!blunt && (n === 0 || n === 2 * perSide)) return [1, 0];
    const x = Math.sin((Math.PI * Math.abs(perSide - n)) / (2 * perSide)) ** 2;
    const shape = 0.2969 * Math.sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * last)));
    const half = Math.sign(perSide - n) * 5 * thickness * shape;
    const bend = camber / (x < crest ? crest : 1 - crest) ** 2;
    const lean = Math.atan(2 * bend * (crest - x));
    return [x - half * Math.sin(lean), camber - bend * (x - crest) ** 2 + half * Math.cos(lean)];
  });
}

export const midpoint = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

export const noseOf = (points: Point[]): number =>
  points.reduce((least, [x], n) => (x < points[least][0] ? n : least), 0);

/** The y of a surface that runs from the nose to the tail. */
export function heightOf(surface: Point[]): (x: number) => number {
  const [x, y] = [0, 1].map((axis) => surface.map((point) => point[axis]));
  return (at) => interpolate(x, y, at);
}

/** Of points in Selig order. */
export function refuseCrossing(points: Point[]): void {
  const nose = noseOf(points);
  const bottom = heightOf(points.slice(nose));
  const crossing = points.slice(1, nose).find(([x, y]) => x > points[nose + 1][0] && y <= bottom(x));
  if (crossing)
    throw new InputError(`the two surfaces touch or cross at x = ${Number(crossing[0].toPrecision(4))}`);
}

export function tailGap(points: Point[]): number {
  return distance(points[0], points[points.length - 1]);
}

/** The section through distinct points in Selig order. */
export function sectionThrough(points: Point[]): Section {
  const nose = noseOf(points);
  refuseCrossing(points);
  const blunt = tailGap(points) > 0;
  const symmetric = points.every(([x, y], n) => distance([x, -y], points[points.length - 1 - n]) < 1e-12);
  if (turnAt(points[nose - 1], points[nose], points[nose + 1]) > SHARP_NOSE_TURN) {
    // Three points to a side are a wedge's corners, not samples of a curve.
    const [upper, lower] = [points.slice(0, nose + 1), points.slice(nose)].map(
      (side) => curveThrough(side, side.length > 3).curve,
    );
    return {
      outline: (u) => (u <= 0.5 ? upper(2 * u) : lower(2 * u - 1)),
      blunt,
      sharpNose: true,
      symmetric,
    };
  }
  const { curve, knots } = curveThrough(points, true);
  const tail = midpoint(points[0], points[points.length - 1]);
  const reach = (u: number): number => distance(curve(u), tail);
  const near = Math.max(knots[nose + 1] - knots[nose], knots[nose] - knots[nose - 1], 0.02);
  const farthest = bisect((u) => reach(u - 1e-6) - reach(u + 1e-6), knots[nose] - near, knots[nose] + near);
  const [halves, parameters] = [0.5, symmetric ? 0.5 : farthest].map((middle) => [0, middle, 1]);
  return { outline: (u) => curve(interpolate(halves, parameters, u)), blunt, sharpNose: false, symmetric };
}
