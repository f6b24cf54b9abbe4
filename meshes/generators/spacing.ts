import { InputError } from '../../common/input-error.ts';
import { intervalOf } from '../../common/interval.ts';
import type { Stretch } from './schema-parts.ts';

/** The root of a rising function. */
export function bisect(rising: (value: number) => number, low: number, high: number): number {
  for (let n = 0; n < 64; n++) {
    const middle = (low + high) / 2;
    if (rising(middle) > 0) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}

/** The broken line through the points (from[n], to[n]), at `value`. */
export function interpolate(from: ArrayLike<number>, to: ArrayLike<number>, value: number): number {
  const n = intervalOf(from, value);
  if (value === from[n + 1]) return to[n + 1];
  return to[n] + ((to[n + 1] - to[n]) * (value - from[n])) / (from[n + 1] - from[n]);
}

export function uniform(cells: number): Float64Array {
  return new Float64Array(cells + 1).map((_, n) => n / cells);
}

function fromWidths(cells: number, width: (cell: number) => number): Float64Array {
  const nodes = new Float64Array(cells + 1);
  for (let n = 0; n < cells; n++) nodes[n + 1] = nodes[n] + width(n);
  return nodes.map((node) => node / nodes[cells]);
}

/** 1 + r + … + r^(n−1), from log r. */
function geometricSum(n: number, logRatio: number): number {
  return logRatio === 0 ? n : Math.expm1(n * logRatio) / Math.expm1(logRatio);
}

function geometric(cells: number, logRatio: number, twoSided: boolean): Float64Array {
  return fromWidths(cells, (n) => Math.exp(logRatio * (twoSided ? Math.min(n, cells - 1 - n) : n)));
}

/** Nodes from 0 to 1 whose widths grow geometrically from `first`. */
export function growingFrom(cells: number, first: number, twoSided = false): Float64Array {
  const fromEnd = twoSided ? Math.floor(cells / 2) : 0;
  const excess = (logRatio: number): number =>
    first * (geometricSum(cells - fromEnd, logRatio) + geometricSum(fromEnd, logRatio)) - 1;
  return geometric(cells, bisect(excess, -30, 30), twoSided);
}

/** Nodes from 0 to 1 with given end widths; the logarithm of the width is a parabola between them. */
export function betweenWidths(cells: number, first: number, last: number): Float64Array {
  const width = (n: number, bulge: number): number => {
    const share = n / Math.max(cells - 1, 1);
    return first * Math.exp(share * Math.log(last / first) + 4 * bulge * share * (1 - share));
  };
  const excess = (bulge: number): number => {
    let sum = -1;
    for (let n = 0; n < cells; n++) sum += width(n, bulge);
    return sum;
  };
  const bulge = bisect(excess, -60, 60);
  return fromWidths(cells, (n) => width(n, bulge));
}

/** The share of a direction's parameter that a cell of this size takes at its min or max end. */
export type ShareOf = (size: number, end: 'min' | 'max') => number;

function firstCell(cells: number, stretch: Stretch & { law: 'first-cell' }, shareOf: ShareOf): Float64Array {
  const { size, toward } = stretch;
  if (toward === 'both' && stretch.lastSize !== undefined) {
    throw new InputError('lastSize cannot go with toward: both, which gives both ends the same size');
  }
  const lastSize = toward === 'both' ? size : stretch.lastSize;
  const [near, far] = toward === 'max' ? (['max', 'min'] as const) : (['min', 'max'] as const);
  const first = shareOf(size, near);
  const last = lastSize === undefined ? 0 : shareOf(lastSize, far);
  const least = last > 0 ? 3 : 2;
  if (cells < least) throw new InputError(`this stretching needs at least ${least} cells`);
  if (first + last >= 1) throw new InputError(`a first cell of ${size} leaves no room for the others`);
  if (last === 0) return growingFrom(cells, first);
  const symmetric = toward === 'both' && Math.abs(first - last) <= 1e-9 * first;
  return symmetric ? growingFrom(cells, first, true) : betweenWidths(cells, first, last);
}

function towardMin(cells: number, stretch: Stretch, shareOf: ShareOf): Float64Array {
  const twoSided = stretch.toward === 'both';
  switch (stretch.law) {
    case 'geometric':
      return geometric(cells, Math.log(stretch.ratio), twoSided);
    case 'tanh': {
      const shape = (s: number): number => Math.tanh(stretch.strength * s) / Math.tanh(stretch.strength);
      return uniform(cells).map((s) => (twoSided ? (1 + shape(2 * s - 1)) / 2 : 1 + shape(s - 1)));
    }
    case 'first-cell':
      return firstCell(cells, stretch, shareOf);
  }
}

/** Nodes from 0 to 1 along direction `axis`. `length` is the direction's own, where it is in step with the nodes. */
export function spacing(
  cells: number,
  stretches: { i?: Stretch; j?: Stretch } | undefined,
  axis: 'i' | 'j',
  length: number | ShareOf,
): Float64Array {
  const stretch = stretches?.[axis];
  if (!stretch) return uniform(cells);
  try {
    const shareOf = typeof length === 'number' ? (size: number) => size / Math.abs(length) : length;
    const nodes = towardMin(cells, stretch, shareOf);
    if (!nodes.every((node, n) => n === 0 || node - nodes[n - 1] > 1e-13)) {
      throw new InputError(
        `over ${cells} cells this stretching leaves the smallest with no width; weaken it`,
      );
    }
    return stretch.toward === 'max' ? nodes.reverse().map((node) => 1 - node) : nodes;
  } catch (error) {
    throw error instanceof InputError ? error.within({ key: `stretch.${axis}` }) : error;
  }
}

/** Shifts rising nodes a little, and evenly, so that one falls on each corner that lies between the ends. */
export function throughCorners(nodes: Float64Array, corners: number[]): Float64Array {
  const cells = nodes.length - 1;
  const inner = [...new Set(corners)].filter((at) => at > 1e-12 && at < 1 - 1e-12).sort((p, q) => p - q);
  if (inner.length === 0) return nodes;
  if (inner.length >= cells) {
    throw new InputError(`${inner.length} corners need at least ${inner.length + 1} cells`, { key: 'cells' });
  }
  let taken = 0;
  const moved = inner.map((corner, c) => {
    const n = intervalOf(nodes, corner);
    const nearest = corner - nodes[n] <= nodes[n + 1] - corner ? n : n + 1;
    taken = Math.min(Math.max(nearest, taken + 1), cells - inner.length + c);
    return nodes[taken];
  });
  const [from, to] = [moved, inner].map((knots) => [0, ...knots, 1]);
  return nodes.map((node) => interpolate(from, to, node));
}
