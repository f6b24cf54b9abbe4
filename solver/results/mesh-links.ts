import { cellOffsets, type EdgeRange, type Join, type Mesh, type Side } from '../../meshes/mesh.ts';
import {
  faceMidpoint,
  rangeFace,
  rangeFaceCount,
  sideCell,
  type Point,
} from '../../meshes/topology/edges.ts';

/** The cell across a joined face. */
export interface FaceLink {
  /** Counted over the whole mesh. */
  cell: number;
  /** What to add to that cell's position: zero, but for a periodic join. */
  shift: Point;
}

/** Per block and side, by face. A face on a boundary has no entry. */
export type MeshLinks = Record<Side, (FaceLink | undefined)[]>[];

export function linkFaces(mesh: Mesh, joins: Join[]): MeshLinks {
  const offsets = cellOffsets(mesh);
  const links: MeshLinks = mesh.blocks.map(() => ({ imin: [], imax: [], jmin: [], jmax: [] }));
  const link = (own: EdgeRange, other: EdgeRange): void => {
    for (let n = 0; n < rangeFaceCount(own); n++) {
      const [face, otherFace] = [rangeFace(own, n), rangeFace(other, n)];
      const here = faceMidpoint(mesh.blocks[own.block], own.side, face);
      const there = faceMidpoint(mesh.blocks[other.block], other.side, otherFace);
      links[own.block][own.side][face] = {
        cell: offsets[other.block] + sideCell(mesh.blocks[other.block], other.side, otherFace),
        shift: [here[0] - there[0], here[1] - there[1]],
      };
    }
  };
  for (const { a, b } of joins) {
    link(a, b);
    link(b, a);
  }
  return links;
}

/** The mean of each cell's corners, over the whole mesh. */
export function cellCentres(mesh: Mesh): { x: Float64Array; y: Float64Array } {
  const offsets = cellOffsets(mesh);
  const along = (axis: 'x' | 'y'): Float64Array => {
    const centres = new Float64Array(offsets[mesh.blocks.length]);
    let cell = 0;
    for (const { ni, nj, [axis]: nodes } of mesh.blocks) {
      const up = nj === 1 ? 0 : ni;
      for (let j = 0; j < Math.max(nj - 1, 1); j++) {
        for (let n = j * ni; n < (j + 1) * ni - 1; n++) {
          centres[cell++] = (nodes[n] + nodes[n + 1] + (nodes[n + up] + nodes[n + up + 1])) / 4;
        }
      }
    }
    return centres;
  };
  return { x: along('x'), y: along('y') };
}

/** Keeps what `prepare` makes for as long as the mesh lives and the joins stay the same. */
export function perMesh<T>(prepare: (mesh: Mesh, joins: Join[]) => T): (mesh: Mesh, joins: Join[]) => T {
  const cache = new WeakMap<Mesh, { joins: Join[]; value: T }>();
  return (mesh, joins) => {
    const known = cache.get(mesh);
    if (known?.joins.length === joins.length && known.joins.every((join, n) => join === joins[n]))
      return known.value;
    const value = prepare(mesh, joins);
    cache.set(mesh, { joins: [...joins], value });
    return value;
  };
}
