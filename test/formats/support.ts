import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, posix, resolve } from 'node:path';
import type { FileSource, OutputFile } from '../../meshes/formats/files.ts';
import { readMesh } from '../../meshes/formats/read-mesh.ts';
import { InputError } from '../../common/input-error.ts';
import type { Block, IndexPlane, Mesh } from '../../meshes/mesh.ts';
import { scratch } from '../support/scratch.ts';

export type Contents = Record<string, string | Uint8Array>;

export const diskFiles: FileSource = {
  read: async (path) => readFileSync(path),
  exists: async (path) => existsSync(path),
  resolve: (from, relative) => resolve(dirname(from), relative),
};

/** Reads the first of some files that exist only in memory. */
export function readFrom(contents: Contents, plane?: IndexPlane | IndexPlane[]) {
  return readMesh(
    Object.keys(contents)[0],
    {
      async read(path) {
        if (!(path in contents)) throw new InputError('no such file', { file: path });
        return Buffer.from(contents[path]);
      },
      exists: async (path) => path in contents,
      resolve: (from, relative) => posix.join(posix.dirname(from), relative),
    },
    plane,
  );
}

export const read = (content: string | Uint8Array, plane?: IndexPlane | IndexPlane[]) =>
  readFrom({ mesh: content }, plane);

export function contentsOf(files: OutputFile[]): Record<string, Buffer> {
  return Object.fromEntries(files.map(({ name, chunks }) => [name, Buffer.concat([...chunks])]));
}

/** Writes the files to a new folder, and gives the path of the first. */
export const save = (files: OutputFile[]) => join(scratch(contentsOf(files)), files[0].name);

export function blockOf(
  ni: number,
  nj: number,
  place: (i: number, j: number) => number[],
  name = 'block 1',
): Block {
  const along = (axis: number) =>
    Float64Array.from({ length: ni * nj }, (_, n) => place(n % ni, Math.floor(n / ni))[axis]);
  return { name, ni, nj, x: along(0), y: along(1) };
}

/** Curved, and exact in single precision. */
export const curved = (ni = 5, nj = 4, shift = 0, name?: string) =>
  blockOf(
    ni,
    nj,
    (i, j) => [0.5 + shift + i + (j * j) / 16, 0.25 + j + ((i + shift) * (i + shift)) / 64],
    name,
  );

export const shapes = ({ blocks }: Mesh) =>
  blocks.map(({ ni, nj, x, y }) => ({ ni, nj, x: [...x], y: [...y] }));

/** Two blocks that share an edge, joined along half of it; the other half is a thin wall. */
export const splitter: Mesh = {
  blocks: [
    blockOf(5, 3, (i, j) => [i / 3, j / 7], "upper 'é' <&> = \\"),
    blockOf(3, 5, (i, j) => [(4 - j) / 3, -i / 7], 'lower'),
  ],
  declaredJoins: [
    { a: { block: 0, side: 'jmin', from: 2, to: 4 }, b: { block: 1, side: 'imin', from: 2, to: 0 } },
  ],
  boundaries: [
    {
      name: `plate's "top" <é> = \\`,
      range: { block: 0, side: 'jmin', from: 0, to: 2 },
      proposed: 'no-slip-wall',
    },
    { name: 'farfield', range: { block: 0, side: 'jmax', from: 0, to: 4 }, proposed: 'farfield' },
    { name: 'wall 2', range: { block: 1, side: 'imax', from: 0, to: 4 } },
  ],
};

/** Its period is far less than the spacing along the periodic edges, and one of those has two names. */
export const periodicBox: Mesh = {
  blocks: [blockOf(3, 5, (i, j) => [i / 128, j])],
  boundaries: [
    { name: 'left/low', range: { block: 0, side: 'imin', from: 0, to: 1 }, proposed: 'periodic' },
    { name: 'left/high', range: { block: 0, side: 'imin', from: 1, to: 4 }, proposed: 'periodic' },
    { name: 'right', range: { block: 0, side: 'imax', from: 0, to: 4 }, proposed: 'periodic' },
  ],
};
