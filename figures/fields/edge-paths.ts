import { SIDES, isLineMesh, type EdgeRange, type Join, type Mesh } from '../../meshes/mesh.ts';
import { sideNodeCount, sidePoint } from '../../meshes/topology/edges.ts';
import { pixelMap, type Box, type View } from './camera.ts';
import { Strokes } from './strokes.ts';
import { outlineBounds, unite } from './tiles.ts';
import type { Point } from '../types.ts';

/** The nodes of a range from its lower index up. The end of a 1D mesh spans the strip that stands for it. */
export function edgePoints(mesh: Mesh, { block, side, from, to }: EdgeRange): Point[] {
  // A mark can outlive its mesh for a moment while a case is edited.
  if (block >= mesh.blocks.length) return [];
  const nodes = mesh.blocks[block];
  if (nodes.nj === 1) return [-1, 1].map((height) => [sidePoint(nodes, side, 0)[0], height]);
  const first = Math.min(from, to);
  const last = Math.min(Math.max(from, to), sideNodeCount(nodes, side) - 1);
  return Array.from({ length: last - first + 1 }, (_, k) => sidePoint(nodes, side, first + k));
}

export function pixelPath(view: View, points: Point[]): Point[] {
  const { cx, cy, sx, sy, ox, oy } = pixelMap(view);
  return points.map(([x, y]) => [(x - cx) * sx + ox, (y - cy) * sy + oy]);
}

export function strokePaths(view: View, paths: Point[][]): number[][] {
  const strokes = new Strokes(view.width, view.height);
  for (const path of paths) strokes.addPath(pixelPath(view, path), path.length > 16 ? 1.5 : 0);
  return strokes.lines;
}

/** The true boundary: every stretch of a block's side that no join covers. */
export function outlinePaths(mesh: Mesh, joins: Join[]): Point[][] {
  const joined = joins.flatMap(({ a, b }) => [a, b]);
  return mesh.blocks.flatMap(({ ni, nj, x }, block) => {
    if (nj === 1)
      return [
        [
          [x[0], -1],
          [x[ni - 1], -1],
          [x[ni - 1], 1],
          [x[0], 1],
          [x[0], -1],
        ] as Point[],
      ];
    return SIDES.flatMap((side) => {
      const last = (side[0] === 'i' ? nj : ni) - 1;
      const covered = joined
        .filter((range) => range.block === block && range.side === side)
        .map(({ from, to }) => [Math.min(from, to), Math.max(from, to)])
        .sort((a, b) => a[0] - b[0]);
      return [...covered, [last]].flatMap(([to], k) => {
        const from = k > 0 ? covered[k - 1][1] : 0;
        return from < to ? [edgePoints(mesh, { block, side, from, to })] : [];
      });
    });
  });
}

export function boundsOf(points: Point[]): Box {
  return unite(points.map(([x, y]) => ({ xMin: x, xMax: x, yMin: y, yMax: y })));
}

export function grow({ xMin, xMax, yMin, yMax }: Box, alongX: number, alongY: number): Box {
  return { xMin: xMin - alongX, xMax: xMax + alongX, yMin: yMin - alongY, yMax: yMax + alongY };
}

export const diagonal = (box: Box): number => Math.hypot(box.xMax - box.xMin, box.yMax - box.yMin);

/** The bounds of a body that is small in its domain, such as an airfoil; undefined if there is none. */
export function bodyOutline(mesh: Mesh, joins: Join[]): Box | undefined {
  if (isLineMesh(mesh)) return undefined;
  const whole = outlineBounds(mesh);
  const inner = grow(whole, (whole.xMin - whole.xMax) / 10, (whole.yMin - whole.yMax) / 10);
  const walls = outlinePaths(mesh, joins)
    .map(boundsOf)
    .filter((box) => diagonal(unite([box, inner])) === diagonal(inner));
  if (walls.length === 0) return undefined;
  const body = unite(walls);
  return diagonal(body) < diagonal(whole) / 8 ? body : undefined;
}

/** The surroundings of such a body. */
export function bodyBounds(mesh: Mesh, joins: Join[]): Box | undefined {
  const body = bodyOutline(mesh, joins);
  return body && grow(body, diagonal(body) / 3, diagonal(body) / 3);
}

/** How many times its own size a body's wake is shown for. */
const WAKE_LENGTH = 6;

/** Such a body and its wake in a stream of the given velocity. */
export function wakeBounds(mesh: Mesh, joins: Join[], { u, v }: { u: number; v: number }): Box | undefined {
  const body = bodyOutline(mesh, joins);
  if (!body) return undefined;
  const size = diagonal(body);
  const [dx, dy] = [u, v].map((part) => (WAKE_LENGTH * size * part) / Math.hypot(u, v));
  const end = { xMin: body.xMin + dx, xMax: body.xMax + dx, yMin: body.yMin + dy, yMax: body.yMax + dy };
  return grow(unite([body, end]), size / 2, size);
}

/** A line across the mesh along x (0) or y (1): through a point, or else clear of the walls for as far as can be. */
export function crossingLine(mesh: Mesh, joins: Join[], axis: 0 | 1, through?: Point): [Point, Point] {
  const { xMin, xMax, yMin, yMax } = outlineBounds(mesh);
  const [along, across] =
    axis === 0
      ? [
          [xMin, xMax],
          [yMin, yMax],
        ]
      : [
          [yMin, yMax],
          [xMin, xMax],
        ];
  const level = through?.[1 - axis] ?? clearestLevel(outlinePaths(mesh, joins), axis, across);
  return along.map((end): Point => (axis === 0 ? [end, level] : [level, end])) as [Point, Point];
}

const TRIED_LEVELS = 101;

/** The middle one of the levels at which the most of a line lies inside the outline. */
function clearestLevel(outline: Point[][], axis: 0 | 1, [low, high]: number[]): number {
  const levels = Array.from(
    { length: TRIED_LEVELS },
    (_, k) => low + ((k + 0.5) * (high - low)) / TRIED_LEVELS,
  );
  const inside = levels.map((level) => {
    const crossings = outline.flatMap((path) =>
      path.slice(1).flatMap((b, k) => {
        const [a, other] = [path[k], 1 - axis];
        if (a[other] < level === b[other] < level) return [];
        return a[axis] + ((level - a[other]) / (b[other] - a[other])) * (b[axis] - a[axis]);
      }),
    );
    return crossings.sort((a, b) => a - b).reduce((sum, at, k) => sum + (k % 2 ? at : -at), 0);
  });
  const best = levels.filter((_, k) => inside[k] >= 0.999 * Math.max(...inside));
  return best[best.length >> 1];
}

/** The nearest place on a path, counted in nodes from its start, and the distance to it. */
export function nearestOnPath(path: Point[], [x, y]: Point): { along: number; distance: number } {
  const nearest = { along: 0, distance: Infinity };
  for (let k = 0; k + 1 < path.length; k++) {
    const [dx, dy] = [path[k + 1][0] - path[k][0], path[k + 1][1] - path[k][1]];
    const [px, py] = [x - path[k][0], y - path[k][1]];
    const share = Math.min(Math.max((px * dx + py * dy) / (dx * dx + dy * dy) || 0, 0), 1);
    const distance = Math.hypot(px - share * dx, py - share * dy);
    if (distance < nearest.distance) Object.assign(nearest, { along: k + share, distance });
  }
  return nearest;
}
