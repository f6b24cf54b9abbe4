import type { Block } from '../mesh.ts';
import type { Point } from '../topology/edges.ts';
import { between, distance } from './build.ts';

/** Passes of a 1-2-1 filter across the lines: enough to hide one line's noise, or a kink, over a few cells. */
const FILTER_PASSES = 12;
/** Cells this much wider than they are thick count as a layer. */
const THIN_ASPECT = 3;
/** Higher holds wall cells more tightly, until the correction overshoots. */
const HEIGHT_GAIN = 12;

export function clamped(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value)) || 0;
}

/** The mesh lines of one direction: their length and number, and the index steps along and across them. */
function layoutOf(
  { ni, nj }: Block,
  axis: 'i' | 'j',
): Record<'nodes' | 'lines' | 'along' | 'across', number> {
  return axis === 'i'
    ? { nodes: ni, lines: nj, along: 1, across: ni }
    : { nodes: nj, lines: ni, along: ni, across: 1 };
}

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
  return clamped((-2 * (pull(x) + pull(y))) / span, 1);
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
  const { x, y } = block;
  const { nodes, lines, along, across } = layoutOf(block, axis);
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
  return (k, line) => fromBoundaries(k, line) + excess[line * nodes + k];
}

/**
 * A further source term that steers thin cells at the ends of each line back to the height they have now.
 * Call the result before each sweep, to measure how far they have strayed.
 */
export function heightKeeper(block: Block, axis: 'i' | 'j'): () => (k: number, line: number) => number {
  const { nodes, lines, along, across } = layoutOf(block, axis);
  const gap = (p: number, q: number): number => Math.hypot(block.x[q] - block.x[p], block.y[q] - block.y[p]);
  const strays = [0, nodes - 2].map((k) => {
    const height = (line: number): number => gap(line * across + k * along, line * across + (k + 1) * along);
    const wanted = new Float64Array(lines - 1).map((_, line) => {
      const width = gap(line * across + k * along, (line + 1) * across + k * along);
      return width > THIN_ASPECT * height(line) ? height(line) : 0;
    });
    return () => wanted.map((own, line) => (own > 0 ? clamped(Math.log(height(line) / own), 1) : 0));
  });
  return () => {
    const [first, last] = strays.map((measure) => measure());
    return (k, line) =>
      (HEIGHT_GAIN * between(-first[line], last[line], k / (nodes - 1))) / Math.max(nodes, 30);
  };
}
