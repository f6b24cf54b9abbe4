import { InputError, type InputPlace } from '../../common/input-error.ts';

export type Triple = [number, number, number];

/** A block as its file stores it, before the thin index and the constant coordinate are dropped. */
export interface GridBlock {
  name?: string;
  size: Triple;
  /** x, y, z. One that the file lacks is zero. */
  coordinates: (Float64Array | undefined)[];
  iblank?: Int32Array;
  /** Of a piece of a larger block, the indices of its first node. */
  origin?: Triple;
}

/** A box of nodes in a block's own i, j, k, counted from 0, inclusive and perhaps backwards. */
export interface IndexBox {
  block: number;
  from: number[];
  to: number[];
}

/** `a.from` meets `b.from`. */
export interface GridLink {
  name: string;
  /** Of `b`, if that has a name of its own. */
  donorName?: string;
  a: IndexBox;
  b: IndexBox;
  /** The file says that the two lie apart, however little. */
  isShifted?: boolean;
  place: InputPlace;
}

/** What a file says about its edges. */
export interface GridMap {
  patches: { name: string; type: string; box: IndexBox; place: InputPlace }[];
  links: GridLink[];
}

/** What every reader returns. */
export interface Grid {
  /** The variant that was found, in words. */
  format: string;
  blocks: GridBlock[];
  notes?: string[];
  map?: GridMap;
  /** About the x axis. */
  axisymmetric?: boolean;
  /** The text of a Neutral Map File that one of our writers has put inside the file. */
  embeddedMap?: string;
}

/** Hands the content of a file that an index file names to `read`, and blames that file for any fault. */
export type PieceReader = (relative: string, read: (bytes: Uint8Array) => Promise<Grid>) => Promise<Grid>;

export const NOT_A_MESH =
  'this is not a mesh in any format that Shockline reads (Plot3D, Tecplot, VTK, CGNS, Gmsh, SU2, a list of points)';

export function unstructured(evidence: string, place: InputPlace = {}): InputError {
  return new InputError(
    `this is an unstructured mesh (${evidence}); Shockline needs structured blocks with i and j indices`,
    place,
  );
}

export function overset(evidence: string): string {
  return `this is an overset mesh (${evidence}); Shockline needs blocks that meet edge to edge`;
}

/** How far apart in a block's arrays two nodes are that neighbour along i, j and k. */
export function stridesOf([ni, nj]: number[]): Triple {
  return [1, ni, ni * nj];
}

/** Splits `x y z x y z …` into its columns. */
export function columnsOf(rows: Float64Array, width: number): Float64Array[] {
  return Array.from({ length: width }, (_, column) => {
    const values = new Float64Array(rows.length / width);
    for (let n = 0; n < values.length; n++) values[n] = rows[n * width + column];
    return values;
  });
}

export function evenAxes(size: number[], origin: number[], spacing: number[]): Float64Array[] {
  return size.map((count, axis) => new Float64Array(count).map((_, n) => origin[axis] + n * spacing[axis]));
}

/** The nodes of a grid whose coordinates each vary along one index. */
export function tensorBlock(axes: ArrayLike<number>[]): GridBlock {
  const [ni, nj, nk] = axes.map((axis) => axis.length);
  const strides = stridesOf([ni, nj]);
  const coordinates = axes.map((axis, index) =>
    new Float64Array(ni * nj * nk).map((_, n) => axis[Math.floor(n / strides[index]) % axis.length]),
  );
  return { size: [ni, nj, nk], coordinates };
}
