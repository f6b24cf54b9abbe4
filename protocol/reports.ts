import type { Measured } from './studies.ts';

export interface ShownCurve {
  name: string;
  /** Such as "t = 2". It is shown after the name, which stays the same from one moment to the next. */
  moment?: string;
  x: Float64Array;
  y: Float64Array;
  /** Such as `#1c62d6`. By default the next colour of the palette. */
  colour?: string;
  /** `reference` is a thin dashed line in the text colour, for exact values and limits. `flagged` points are not to be trusted. */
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
  /** Negative values upward, as is usual for a pressure coefficient. */
  invertY?: boolean;
  /** The first steps are a start-up, whose spike may leave the chart. */
  startsUp?: boolean;
  /** Names for the x values 0, 1, 2, … */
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
