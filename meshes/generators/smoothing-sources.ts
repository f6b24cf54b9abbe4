import type { Block } from '../mesh.ts';
import type { Point } from '../topology/edges.ts';
import { between, distance } from './build.ts';

/** Passes of a 1-2-1 filter across the lines: enough to hide one line's noise, or a kink, over a few cells. */
const FILTER_PASSES = 12;
/** Cells this much wider than they are thick count as a layer. */
const THIN_ASPECT = 3;

/** Thomas and Middlecoff's source term, which makes three nodes with these two widths a solution. */
export function clustering(before: Point, at: Point, after: Point): number {
  const [first, second] = [distance(before, at), distance(at, after)];
  return (2 * (first - second)) / (first + second) || 0;
}

/** The source term that stops a curved cross line from drawing node `n` along its own line, toward the bend. */
function bending({ x, y }: Block, n: number, along: number, across: number): number {
  const pull = (v: Float64Array): number =>
    (v[n + along] - v[n - along]) * (v[n + across] - 2 * v[n] + v[n - across]);
  const span = (x[n + across] - x[n - across]) ** 2 + (y[n + across] - y[n - across]) ** 2;
  return Math.max(-1, Math.min(1, (-2 * (pull(x) + pull(y))) / span)) || 0;
}

/** Averages each inner line of a table, `nodes` wide, with its neighbours. */
function filterAcross(values: Float64Array, nodes: number): void {
  const last = values.length / nodes - 2;
  for (let pass = 0; pass < FILTER_PASSES; pass++) {
    const before = values.slice(nodes, 2 * nodes);
    for (let line = 1; line <= last; line++) {
      for (let k = 0, n = line * nodes; k < nodes; k++, n++) {
        const own = values[n];
        values[n] = (before[k] + 2 * own + (line < last ? values[n + nodes] : own)) / 4;
        before[k] = own;
      }
    }
  }
}

/**
 * The source term along one direction, at node `k` of mesh line `line`. In thin layers it is the one that holds the
 * mesh as it is, so that they stay thin. Elsewhere it has the shape of the two boundaries that run the same way, and
 * only the line's present mean, so that kinks, waves and noise average out.
 */
export function sourcesAlong(block: Block, axis: 'i' | 'j'): (k: number, line: number) => number {
  const { ni, nj, x, y } = block;
  const [nodes, lines, along, across] = axis === 'i' ? [ni, nj, 1, ni] : [nj, ni, ni, 1];
  const point = (n: number): Point => [x[n], y[n]];
  const span = (n: number, step: number): number => distance(point(n - step), point(n + step));
  const clusteringAt = (n: number): number => clustering(point(n - along), point(n), point(n + along));
  const [first, last] = [0, lines - 1].map((line) =>
    new Float64Array(nodes - 1).map((_, k) => (k > 0 ? clusteringAt(line * across + k * along) : 0)),
  );
  const fromBoundaries = (k: number, line: number): number => between(first[k], last[k], line / (lines - 1));
  const excess = new Float64Array(nodes * lines);
  const loose = new Float64Array(nodes);
  for (let line = 1; line < lines - 1; line++) {
    const own = excess.subarray(line * nodes);
    let sum = 0;
    let weight = 1e-9;
    for (let k = 1; k < nodes - 1; k++) {
      const n = line * across + k * along;
      own[k] = clusteringAt(n) + bending(block, n, along, across) - fromBoundaries(k, line);
      loose[k] = 1 / (1 + (span(n, across) / span(n, along) / THIN_ASPECT) ** 4) || 0;
      sum += loose[k] * own[k];
      weight += loose[k];
    }
    for (let k = 1; k < nodes - 1; k++) own[k] = between(own[k], sum / weight, loose[k]);
  }
  filterAcross(excess, nodes);
  // Beyond ±2 a node's neighbour would get a negative weight.
  return (k, line) => Math.max(-1.9, Math.min(1.9, fromBoundaries(k, line) + excess[line * nodes + k]));
}
