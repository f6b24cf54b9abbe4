// Where the friction on a wall changes sign. Flow separates where it converges on a point, and attaches where it
// diverges from one, whichever way the wall is numbered.
import type { Point } from '../../meshes/topology/edges.ts';
import type { Place } from '../answers.ts';

/** Going from `start` to `end`, the gas lies on the same hand at every face. */
export interface WallFace extends Place {
  start: Point;
  end: Point;
  /** Along the face, from its start to its end. */
  shear: number;
  pressure: number;
}

/** A wall that turns back more sharply than 120°, as at a trailing edge, ends there. */
const SHARPEST_TURN = -0.5;
/** Shear below this share of the pressure is round-off. */
const NOISE = 1e-12;
/** An attachment within this share of the wall's range of pressure from its top is the stagnation point. */
const STAGNATION_BAND = 0.05;

function turnCosine(a: WallFace, b: WallFace): number {
  const [[ax, ay], [bx, by]] = [a, b].map(({ start, end }) => [end[0] - start[0], end[1] - start[1]]);
  return (ax * bx + ay * by) / (Math.hypot(ax, ay) * Math.hypot(bx, by));
}

/** Each face with the one that follows it, also across the joins of blocks. */
function neighbours(faces: WallFace[]): [WallFace, WallFace][] {
  const byStart = new Map<string, WallFace[]>();
  for (const face of faces) byStart.set(`${face.start}`, [...(byStart.get(`${face.start}`) ?? []), face]);
  return faces.flatMap((face) => {
    const next = byStart.get(`${face.end}`)?.find((other) => turnCosine(face, other) > SHARPEST_TURN);
    return next ? [[face, next]] : [];
  });
}

/** No mesh resolves a bubble of one face. So a face whose friction has the other sign from both beside it is averaged with them. */
function withoutRipples(pairs: [WallFace, WallFace][]): [WallFace, WallFace][] {
  const [next, previous] = [new Map(pairs), new Map(pairs.map(([a, b]) => [b, a]))];
  const smoothed = (face: WallFace): WallFace => {
    const [before, after] = [previous, next].map((side) => side.get(face)?.shear ?? face.shear);
    const isLone = before * face.shear < 0 && after * face.shear < 0;
    return isLone ? { ...face, shear: (before + 2 * face.shear + after) / 4 } : face;
  };
  return pairs.map(([a, b]) => [smoothed(a), smoothed(b)]);
}

/** The faces so near a sharp edge that their friction is the edge's own, whichever way the gas flows ahead of it. */
function atSharpEdges(faces: WallFace[], pairs: [WallFace, WallFace][]): Set<WallFace> {
  const [led, followed] = [0, 1].map((side) => new Set(pairs.map((pair) => pair[side])));
  const [last, first] = [led, followed].map((linked) => faces.filter((face) => !linked.has(face)));
  const edges = last.flatMap((a) => first.flatMap((b) => (`${a.end}` === `${b.start}` ? [a, b] : [])));
  return new Set(pairs.filter((pair) => pair.some((face) => edges.includes(face))).flat());
}

/** The places in order of x. The stagnation point at a body's nose is no reattachment. */
export function separationPoints(faces: WallFace[]): Record<'separation' | 'reattachment', Place[]> {
  const pairs = neighbours(faces);
  const spoilt = atSharpEdges(faces, pairs);
  const zeros = withoutRipples(pairs.filter((pair) => !pair.some((face) => spoilt.has(face))))
    .filter(([a, b]) => a.shear > 0 !== b.shear > 0 && Math.abs(a.shear - b.shear) > NOISE * a.pressure)
    .map(([a, b]) => {
      const share = a.shear / (a.shear - b.shear);
      // By way of the shared node, so that the place lies on the wall.
      const [before, after] = [a, b].map(({ x, y }) => Math.hypot(x - a.end[0], y - a.end[1]));
      const past = share * (before + after) - before;
      const [toward, part] = past < 0 ? [a, -past / before] : [b, past / after];
      return {
        x: a.end[0] + part * (toward.x - a.end[0]),
        y: a.end[1] + part * (toward.y - a.end[1]),
        pressure: Math.max(a.pressure, b.pressure),
        separates: a.shear > 0,
      };
    });
  const pressures = faces.map(({ pressure }) => pressure).sort((a, b) => b - a);
  const least = pressures[0] - STAGNATION_BAND * (pressures[0] - pressures[pressures.length - 1]);
  const [stagnation] = zeros
    .filter(({ separates, pressure }) => !separates && pressure >= least)
    .sort((a, b) => b.pressure - a.pressure);
  const placesOf = (separates: boolean): Place[] =>
    zeros
      .filter((zero) => zero.separates === separates && zero !== stagnation)
      .map(({ x, y }) => ({ x, y }))
      .sort((a, b) => a.x - b.x || a.y - b.y);
  return { separation: placesOf(true), reattachment: placesOf(false) };
}
