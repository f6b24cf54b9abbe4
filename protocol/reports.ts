import type { Measured } from './studies.ts';

export interface ShownCurve {
  name: string;
  /** Such as "t = 2". */
  moment?: string;
  x: Float64Array;
  y: Float64Array;
  /** Such as `#1c62d6`. */
  colour?: string;
  style?: 'line' | 'bold' | 'dashed' | 'points' | 'line-points' | 'reference' | 'measured' | 'flagged';
}

/** A line chart of the window, with its measurements among its curves. */
export interface ShownChart {
  curves: ShownCurve[];
  title?: string;
  xLabel?: string;
  yLabel?: string;
  logX?: boolean;
  logY?: boolean;
  xRange?: [number, number];
  yRange?: [number, number];
  invertY?: boolean;
  startsUp?: boolean;
  categories?: string[];
}

/** What the window adds to a report. */
export interface OnScreen {
  /** For the report's own charts. */
  measurements?: Measured[];
  charts?: ShownChart[];
  /** Pictures of fields. */
  pictures?: { name: string; png: Uint8Array }[];
}
