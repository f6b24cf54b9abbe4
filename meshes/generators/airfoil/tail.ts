// What becomes of a trailing edge that is open.
import { InputError } from '../../../common/input-error.ts';
import type { Point } from '../../topology/edges.ts';
import { between } from '../build.ts';
import type { SpecOf } from '../schema.ts';
import { openedAtTail } from './outline.ts';
import { heightOf, midpoint, noseOf, tailGap } from './section.ts';

/** A tail that is open by more than this share of the chord cannot be closed and stay the same section. */
const THICKEST_CLOSED = 0.1;

/** A narrower gap is the last digit of a file's numbers, and not worth a word. */
const LAST_DIGIT = 1.5e-5;
/** No cell fits on a narrower base. */
const ROUND_OFF = 1e-9;

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))} %`;

/**
 * Draws both surfaces to the middle of the tail, by an amount that fades as x⁴ toward the nose. That crosses them
 * where the section is thinner than its tail. Done `gently` it cannot: it fades as x¹⁶, and with the thickness.
 */
function closed(points: Point[], gently: boolean): Point[] {
  const nose = noseOf(points);
  const [upper, lower] = [points[0], points[points.length - 1]];
  const tail = midpoint(upper, lower);
  const [top, bottom] = [points.slice(0, nose + 1).reverse(), points.slice(nose)].map(heightOf);
  return points.map(([x, y], n) => {
    if (n === 0 || n === points.length - 1) return tail;
    const end = n < nose ? upper : lower;
    const along = (x - points[nose][0]) / (end[0] - points[nose][0]);
    const room = Math.max(Math.min((top(x) - bottom(x)) / (upper[1] - lower[1]), 1), 0) || 0;
    const share = gently ? room * along ** 16 : along ** 4;
    return [x + share * (tail[0] - end[0]), y + share * (tail[1] - end[1])];
  });
}

/** More points on the last stretch of each surface, so that the spline cannot swing across the other there. */
function withStraightEnds(points: Point[]): Point[] {
  const along = (from: Point, to: Point): Point[] =>
    [0, 0.25, 0.5, 0.75].map((share) => [between(from[0], to[0], share), between(from[1], to[1], share)]);
  const [upper, lower] = [points, points.toReversed()].map(([tail, next]) => along(tail, next));
  return [...upper, ...points.slice(1, -1), ...lower.reverse()];
}

/** The outlines to mesh, in order of preference. A later one is for when the surfaces of those before it cross. */
export function outlinesFor(
  points: Point[],
  { tail, topology }: SpecOf<'airfoil'>,
  note: (text: string) => void,
): Point[][] {
  const gap = tailGap(points);
  const open = `trailing edge is open by ${percent(gap)} of the chord`;
  if (tail === 'blunt')
    return [gap > ROUND_OFF ? points : openedAtTail([...points.slice(0, -1), points[0]], (point) => point)];
  if (gap === 0) return [closed(points, false)];
  if (gap > THICKEST_CLOSED) {
    if (tail === 'closed' || topology === 'C')
      throw new InputError(`the ${open}, which is too much to close; an O-grid can keep it blunt`);
    note(`The ${open}, which is too much to close, so it was kept blunt.`);
    return [points];
  }
  if (gap > LAST_DIGIT)
    note(
      `The ${open}. Closing it moved each surface by up to ${percent(gap / 2)} of the chord; ` +
        '"tail: blunt" keeps it, on an O-grid.',
    );
  return [closed(points, false), closed(points, true), withStraightEnds(closed(points, true))];
}
