/** A structured block of nodes, i fastest, of either handedness. A 1D block has nj = 1 and y = 0. */
export interface Block {
  name: string;
  ni: number;
  nj: number;
  x: Float64Array;
  y: Float64Array;
}

export const SIDES = ['imin', 'imax', 'jmin', 'jmax'] as const;
export type Side = (typeof SIDES)[number];

/** Nodes `from` to `to` along one side, inclusive and perhaps backwards. All indices count from 0. */
export interface EdgeRange {
  block: number;
  side: Side;
  from: number;
  to: number;
}

/** Node `a.from` meets node `b.from`, and so on to the ends. Each join is listed once. In 1D both ranges are 0 to 0. */
export interface Join {
  a: EdgeRange;
  b: EdgeRange;
}

export type ProposedType =
  | 'slip-wall'
  | 'no-slip-wall'
  | 'symmetry'
  | 'axis'
  | 'farfield'
  | 'pressure-outlet'
  | 'total-inlet'
  | 'dirichlet'
  | 'neumann'
  | 'periodic';

/** A stretch of boundary that a mesh file or a generator has named. */
export interface NamedBoundary {
  name: string;
  range: EdgeRange;
  proposed?: ProposedType;
}

export interface Mesh {
  blocks: Block[];
  /** Joins stated by a map or CGNS file. Where present they outrank geometry. */
  declaredJoins?: Join[];
  boundaries?: NamedBoundary[];
  /** Its file says that it is a plane through the x axis of a round domain. */
  axisymmetric?: boolean;
}

/** An index plane of a 3D mesh: one of `i`, `j` and `k`, in one block or in all. Counted from 1. */
export interface IndexPlane {
  block?: number;
  i?: number;
  j?: number;
  k?: number;
}

/** Values over a whole mesh: block after block, i fastest. */
export interface MeshField {
  name: string;
  location: 'cell' | 'node';
  values: Float64Array;
}

/** A cell as the user is told of it: `block`, `i` and `j` count from 1, and x, y is its centre. */
export interface CellPlace {
  block: number;
  i: number;
  j: number;
  x: number;
  y: number;
}

export function isLineMesh(mesh: Mesh): boolean {
  return mesh.blocks[0].nj === 1;
}

/** Cells along i and j. */
export function cellShape(block: Block): [number, number] {
  return [block.ni - 1, Math.max(block.nj - 1, 1)];
}

/** The number of each block's first cell, then the total. */
export function cellOffsets(mesh: Mesh): number[] {
  const offsets = [0];
  for (const block of mesh.blocks) {
    const [alongI, alongJ] = cellShape(block);
    offsets.push(offsets[offsets.length - 1] + alongI * alongJ);
  }
  return offsets;
}

export function cellCount(mesh: Mesh): number {
  return cellOffsets(mesh)[mesh.blocks.length];
}
