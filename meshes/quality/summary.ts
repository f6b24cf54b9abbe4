import type { CellPlace, Mesh } from '../mesh.ts';
import { cellPlace } from './cells.ts';
import { QUALITY_MEASURES } from './measures.ts';
import type { QualityName } from './measures.ts';

export interface Histogram {
  /** One more than `counts`; evenly spaced in the logarithm where `logarithmic`. */
  edges: number[];
  counts: number[];
  logarithmic: boolean;
}

export interface RatedCell extends CellPlace {
  value: number;
}

/** `min`, `max` and `mean` are of the finite values; a collapsed cell's infinite ratio counts in the last bin. */
export interface QualitySummary {
  min: number;
  max: number;
  mean: number;
  /** Worst first. */
  worst: RatedCell[];
  histogram: Histogram;
}

function histogram(values: Float64Array, min: number, max: number, bins: number, wide: boolean): Histogram {
  const logarithmic = wide && min > 0 && max > 10 * min;
  // Bins of round-off would show structure where there is none.
  if (max - min <= 1e-9 * Math.max(Math.abs(max), wide ? 0 : 1)) {
    return { edges: [min, max], counts: [values.length], logarithmic };
  }
  const [low, high] = logarithmic ? [Math.log(min), Math.log(max)] : [min, max];
  const counts = new Array<number>(bins).fill(0);
  for (let cell = 0; cell < values.length; cell++) {
    const scaled = logarithmic ? Math.log(values[cell]) : values[cell];
    const bin = Math.floor((bins * (scaled - low)) / (high - low));
    counts[bin < bins ? Math.max(bin, 0) : bins - 1]++;
  }
  const inner = Array.from({ length: bins - 1 }, (_, n) => low + ((high - low) * (n + 1)) / bins);
  return { edges: [min, ...(logarithmic ? inner.map(Math.exp) : inner), max], counts, logarithmic };
}

function worstCells(values: Float64Array, sign: 1 | -1, listed: number): number[] {
  const worst: number[] = [];
  for (let cell = 0; cell < values.length; cell++) {
    let rank = worst.length;
    while (rank > 0 && sign * values[cell] > sign * values[worst[rank - 1]]) rank--;
    if (rank >= listed) continue;
    worst.splice(rank, 0, cell);
    if (worst.length > listed) worst.pop();
  }
  return worst;
}

/** `values` are those of `cellQuality` for the same measure. */
export function summariseQuality(
  mesh: Mesh,
  name: QualityName,
  values: Float64Array,
  { bins = 20, listed = 5 } = {},
): QualitySummary {
  const { worse, logarithmic } = QUALITY_MEASURES[name];
  let min = Infinity;
  let max = -Infinity;
  let sum = 0;
  let finite = 0;
  for (let cell = 0; cell < values.length; cell++) {
    const value = values[cell];
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    sum += value;
    finite++;
  }
  if (finite === 0) min = max = 0;
  const worst = worstCells(values, worse === 'high' ? 1 : -1, listed);
  return {
    min,
    max,
    mean: sum / Math.max(finite, 1),
    worst: worst.map((cell) => ({ ...cellPlace(mesh, cell), value: values[cell] })),
    histogram: histogram(values, min, max, bins, logarithmic),
  };
}
