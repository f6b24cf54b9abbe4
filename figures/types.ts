import type { EdgeRange, MeshField } from '../meshes/mesh.ts';
import type { Point } from '../meshes/topology/edges.ts';
import type { ShownCurve } from '../protocol/routes.ts';

export type { Point };

/** A cell field is drawn flat, unless its values at the nodes come with it. Its name titles the colour bar. */
export interface PlotField extends MeshField {
  atNodes?: Float64Array;
}

/** Indices count from 0. */
export interface CellIndex {
  block: number;
  i: number;
  j: number;
}

/** A point inside the mesh. `cell` is the cell's number in mesh order. */
export interface CellHit extends CellIndex {
  cell: number;
  x: number;
  y: number;
}

export type ColourMapName = 'viridis' | 'inferno' | 'cividis' | 'turbo' | 'diverging' | 'greys';

export interface Colouring {
  /** `flat` gives each cell its own value; `smooth` and `bands` interpolate between nodes. */
  fill: 'flat' | 'smooth' | 'bands' | 'coloured-lines' | 'plain-lines';
  /** Contour lines over a fill. */
  lines: boolean;
  map: ColourMapName;
  reversed: boolean;
  /** The number of contour levels, the first at `min` and the last at `max`. */
  levels: number;
  /** Null follows the data. */
  min: number | null;
  max: number | null;
  logarithmic: boolean;
}

export const DEFAULT_COLOURING: Colouring = {
  fill: 'smooth',
  lines: false,
  map: 'viridis',
  reversed: false,
  levels: 20,
  min: null,
  max: null,
  logarithmic: false,
};

/** Node velocities and how to draw them. */
export interface Flow {
  u: Float64Array;
  v: Float64Array;
  arrows: boolean;
  streamlines: boolean;
  /** Pixels between neighbouring arrows or streamlines. */
  spacing: number;
}

/** A coloured stretch of boundary. Later marks are drawn over earlier ones. */
export interface EdgeMark {
  range: EdgeRange;
  colour: string;
  /** Shown on hover. */
  label: string;
  dashed?: boolean;
  selected?: boolean;
}

export interface Stretch extends EdgeRange {
  /** On a closed side: the part past its seam, with which the stretch goes on. */
  beyond?: EdgeRange;
}

export interface EdgePick {
  /** Position in the `edges` list. */
  index: number;
  /** After a click the mark's whole range; after a drag along it, the part covered, with `from` < `to`. */
  range: Stretch;
  partial: boolean;
}

export interface Marker {
  x: number;
  y: number;
  label?: string;
  colour?: string;
}

export interface Curve extends Omit<ShownCurve, 'x' | 'y'> {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

export type ImageFormat = 'png' | 'svg';

export interface MeshCanvasHandle {
  fit(): void;
  /** Zooms to the cell and outlines it. */
  focusCell(cell: CellIndex): void;
}
