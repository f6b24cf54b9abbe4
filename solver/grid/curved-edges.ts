// The smooth grid lines that the nodes lie on, estimated from the nodes alone and on through joins.
import type { Block, Join, Side } from '../../meshes/mesh.ts';
import { rangeNode, rangeNodeCount, sidePoint, type Point } from '../../meshes/topology/edges.ts';
import type { Axis, BlockGeometry } from './block-geometry.ts';

/** An edge whose third difference passes the first share of its length fades to straight at the second. */
const [SMOOTH, ROUGH] = [0.06, 0.12];

export const SIDES_ACROSS: [Side, Side][] = [
  ['imin', 'imax'],
  ['jmin', 'jmax'],
];

export class CurvedEdges {
  /** For a node on a joined side, the step to the next node beyond. */
  private readonly beyond = new Map<string, Point>();

  constructor(
    private readonly blocks: BlockGeometry[],
    joins: Join[],
  ) {
    for (const { a, b } of joins.flatMap((join) => [join, { a: join.b, b: join.a }])) {
      for (let n = 0; n < rangeNodeCount(a); n++) {
        const [on, inside] = [0, 1].map((depth) =>
          sidePoint(blocks[b.block].block, b.side, rangeNode(b, n), depth),
        );
        this.beyond.set(`${a.block} ${a.side} ${rangeNode(a, n)}`, [inside[0] - on[0], inside[1] - on[1]]);
      }
    }
  }

  private secondDifference(block: number, axis: Axis, node: number): Point {
    const { stride, shape, block: nodes } = this.blocks[block];
    const { x, y, ni }: Block = nodes;
    const step = stride[axis];
    const [i, j] = [node % ni, Math.floor(node / ni)];
    const [index, across] = axis === 0 ? [i, j] : [j, i];
    if (index > 0 && index < shape[axis]) {
      return [x[node + step] - 2 * x[node] + x[node - step], y[node + step] - 2 * y[node] + y[node - step]];
    }
    const inward = index === 0 ? step : -step;
    const outside = this.beyond.get(`${block} ${SIDES_ACROSS[axis][index === 0 ? 0 : 1]} ${across}`);
    if (outside) return [x[node + inward] - x[node] + outside[0], y[node + inward] - y[node] + outside[1]];
    if (shape[axis] < 3) return [0, 0];
    const [near, far] = [1, 2].map((depth) => this.secondDifference(block, axis, node + depth * inward));
    return [2 * near[0] - far[0], 2 * near[1] - far[1]];
  }

  private edge(block: number, axis: Axis, node: number): { chord: Point; start: Point; end: Point } {
    const { stride, block: nodes } = this.blocks[block];
    const next = node + stride[axis];
    return {
      chord: [nodes.x[next] - nodes.x[node], nodes.y[next] - nodes.y[node]],
      start: this.secondDifference(block, axis, node),
      end: this.secondDifference(block, axis, next),
    };
  }

  /** d²x/ds² of the edge from `node` along `axis`, for s from 0 to 1; 0 at a kink. */
  bend(block: number, axis: Axis, node: number): Point {
    const { chord, start, end } = this.edge(block, axis, node);
    const third = (end[0] - start[0]) ** 2 + (end[1] - start[1]) ** 2;
    const roughness = Math.sqrt(third / (chord[0] ** 2 + chord[1] ** 2));
    const half = roughness < ROUGH ? Math.min((ROUGH - roughness) / (ROUGH - SMOOTH), 1) / 2 : 0;
    return [half * (start[0] + end[0]), half * (start[1] + end[1])];
  }

  /** The same edge's curvature toward a unit normal. As a harmonic mean of its two ends, it ignores a lone corner. */
  curvature(block: number, axis: Axis, node: number, [nx, ny]: Point): number {
    const { chord, start, end } = this.edge(block, axis, node);
    const [a, b] = [start[0] * nx + start[1] * ny, end[0] * nx + end[1] * ny];
    const squared = chord[0] ** 2 + chord[1] ** 2;
    return a * b > 0 && squared > 0 ? (2 * a * b) / (a + b) / squared : 0;
  }
}
