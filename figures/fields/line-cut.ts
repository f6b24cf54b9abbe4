// Where a straight line meets the cells of a mesh.
import type { Join, Mesh } from '../../meshes/mesh.ts';
import type { Point } from '../types.ts';
import { bodyOutline, crossingLine, diagonal } from './edge-paths.ts';
import { cornerNodes, outlineBounds, type Tile } from './tiles.ts';

export type Segment = [Point, Point];

/** The part of a segment that lies in one cell. `from` and `to` are shares of its length. */
export interface Crossing {
  tile: Tile;
  i: number;
  j: number;
  from: number;
  to: number;
}

/** A node that is nearer to the line than this share of the coordinates' size lies on it. */
const ROUND_OFF = 1e-14;

export function pointOn([[x0, y0], [x1, y1]]: Segment, share: number): Point {
  return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
}

/** What a chart of the segment is drawn against, and its values at the two ends. */
export function abscissaOf([[x0, y0], [x1, y1]]: Segment): { label: string; start: number; end: number } {
  if (y0 === y1) return { label: 'x', start: x0, end: x1 };
  if (x0 === x1) return { label: 'y', start: y0, end: y1 };
  return { label: 'Distance along the cut', start: 0, end: Math.hypot(x1 - x0, y1 - y0) };
}

/** A point, by its distance to the left of the line and the share of the segment at which it lies. */
interface Placed {
  left: number;
  share: number;
}

/** The stretches of the line that lie in a polygon: two where it is not convex. `isOver` parts its corners. */
function stretchesIn(corners: Placed[], isOver: (corner: Placed) => boolean): [number, number][] {
  const shares = corners
    .flatMap((a, k) => {
      const b = corners[(k + 1) % corners.length];
      return isOver(a) === isOver(b) ? [] : (a.share * b.left - b.share * a.left) / (b.left - a.left);
    })
    .sort((a, b) => a - b);
  return Array.from({ length: shares.length / 2 }, (_, k) => [shares[2 * k], shares[2 * k + 1]]);
}

/** Every cell that the segment crosses, in order. Along a grid line they are those on its left, if it has any. */
export function cellsCrossed(tiles: Tile[], ends: Segment): Crossing[] {
  const [[x0, y0], [x1, y1]] = ends;
  const length = Math.hypot(x1 - x0, y1 - y0);
  if (length === 0) return [];
  const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
  const tolerance = ROUND_OFF * Math.max(...ends.flat().map(Math.abs));
  const place = (x: number, y: number): Placed => {
    const left = dx * (y - y0) - dy * (x - x0);
    return { left: Math.abs(left) > tolerance ? left : 0, share: (dx * (x - x0) + dy * (y - y0)) / length };
  };
  const misses = (corners: Placed[]): boolean =>
    corners.every(({ left }) => left > 0) || corners.every(({ left }) => left < 0);

  const crossed: Crossing[] = [];
  const onTheRight: Crossing[] = [];
  for (const tile of tiles) {
    const { nodes, xMin, xMax, yMin, yMax } = tile;
    if (misses([place(xMin, yMin), place(xMax, yMin), place(xMax, yMax), place(xMin, yMax)])) continue;
    for (let j = tile.j0; j < tile.j1; j++) {
      for (let i = tile.i0; i < tile.i1; i++) {
        const corners = cornerNodes(nodes, i, j).map((node) => place(nodes.x[node], nodes.y[node]));
        if (misses(corners)) continue;
        const reachesLeft = corners.some(({ left }) => left > 0);
        for (const [start, end] of stretchesIn(corners, ({ left }) => (reachesLeft ? left > 0 : left < 0))) {
          const [from, to] = [Math.max(start, 0), Math.min(end, 1)];
          if ((to - from) * length > tolerance)
            (reachesLeft ? crossed : onTheRight).push({ tile, i, j, from, to });
        }
      }
    }
  }
  const isCovered = (share: number): boolean => crossed.some(({ from, to }) => from <= share && share <= to);
  return [...crossed, ...onTheRight.filter(({ from, to }) => !isCovered((from + to) / 2))].sort(
    (a, b) => a.from - b.from,
  );
}

/** In sizes of a small body: how far a cut reaches to each side of it, and how far it stays from a slender one. */
const [REACH, CLEARANCE] = [3, 0.05];

/** A cut along x (0) or y (1) that shows the flow: by a small body it reaches well beyond it, and beyond `through`. */
export function proposedCut(mesh: Mesh, joins: Join[], axis: 0 | 1, through?: Point): Segment {
  const body = bodyOutline(mesh, joins);
  if (!body) return crossingLine(mesh, joins, axis, through);
  const whole = outlineBounds(mesh);
  const [along, across] = axis === 0 ? (['x', 'y'] as const) : (['y', 'x'] as const);
  const [first, last, low, high] = [along, across].flatMap((name) => [
    body[`${name}Min`],
    body[`${name}Max`],
  ]);
  const size = diagonal(body);
  // Lengthwise through an airfoil, nearly all of the line that is in sight would lie inside it.
  const isSlender = last - first > 2 * (high - low);
  const level = through?.[1 - axis] ?? (isSlender ? high + CLEARANCE * size : (low + high) / 2);
  const held = [first, last, through?.[axis] ?? first];
  const at = (place: number): Point => (axis === 0 ? [place, level] : [level, place]);
  return [
    at(Math.max(Math.min(...held) - REACH * size, whole[`${along}Min`])),
    at(Math.min(Math.max(...held) + REACH * size, whole[`${along}Max`])),
  ];
}
