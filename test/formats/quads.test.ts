import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { meshInfo } from '../../meshes/info.ts';
import { allSides, rangeFaceCount } from '../../meshes/topology/edges.ts';
import { largestGap } from '../meshes/support.ts';
import { gmshFile, quadsOf, su2Text, type Quads } from './quad-samples.ts';
import { blockOf, curved, read, shapes } from './support.ts';

const pair = [curved(5, 4), curved(3, 4, 4)];
const ring = blockOf(13, 3, (i, j) => [Math.cos, Math.sin].map((wave) => (1 + j) * wave((-Math.PI * i) / 6)));
/** A square with four blocks round it: three cells meet at each of its corners. */
const butterfly = [
  blockOf(4, 4, (i, j) => [(2 * i) / 3 - 1, (2 * j) / 3 - 1]),
  ...[0, 1, 2, 3].map((quarter) =>
    blockOf(3, 4, (i, j) => {
      const [cos, sin] = [Math.cos, Math.sin].map((wave) => Math.round(wave((quarter * Math.PI) / 2)));
      const [x, y] = [1 + i, (1 + i) * ((2 * j) / 3 - 1)];
      return [cos * x - sin * y, sin * x + cos * y];
    }),
  ),
];
/** The square of a half plane, so its jmin folds onto itself about the origin. */
const slit = blockOf(9, 3, (i, j) => [(i - 4) ** 2 - j ** 2, 2 * (i - 4) * j]);

const WRITERS: [string, (quads: Quads) => string | Buffer][] = [
  ['SU2', su2Text],
  ['Gmsh 2.2, text', (quads) => gmshFile(quads, '2.2')],
  ['Gmsh 2.2, binary', (quads) => gmshFile(quads, '2.2', 'big')],
  ['Gmsh 4.1, text', (quads) => gmshFile(quads, '4.1')],
  ['Gmsh 4.1, binary', (quads) => gmshFile(quads, '4.1', 'little')],
];

describe.each(WRITERS)('%s', (format, write) => {
  it('gives back its blocks, their join and their names', async () => {
    const inlet = { block: 0, side: 'imin', from: 1, to: 3 } as const;
    const wall = { block: 1, side: 'jmax', from: 0, to: 2 } as const;
    const mesh = await read(write(quadsOf(pair, { inlet, 'viscous wall': wall })));
    expect(shapes(mesh)).toEqual(shapes({ blocks: pair }));
    expect(mesh).toMatchObject({
      source: { format, notes: [] },
      declaredJoins: [
        { a: { block: 0, side: 'imax', from: 0, to: 3 }, b: { block: 1, side: 'imin', from: 0, to: 3 } },
      ],
      boundaries: [
        { name: 'inlet', range: inlet, proposed: 'farfield' },
        { name: 'viscous wall', range: wall, proposed: 'no-slip-wall' },
      ],
    });
  });

  it('is refused with one triangle, saying where and how to recombine', async () => {
    const quads = quadsOf(pair);
    quads.cells.push([0, 1, quads.points.push([1, -1]) - 1]);
    await expect(read(write(quads))).rejects.toThrow(
      /^mesh: (line|byte) \d+.*has a triangle, .*at \(0.5, 0.25\).*"Recombine Surface"/,
    );
  });
});

describe('the blocks of loose quadrilaterals', () => {
  it.each([
    ['a ring', [ring], 1],
    // The four outer blocks are listed as one ring would be.
    ['a butterfly', butterfly, 2],
    ['a C-grid', [slit], 1],
  ])('of %s close up, however the cells are listed and turned', async (_, blocks, count) => {
    const { area } = meshInfo({ blocks });
    const quads = quadsOf(blocks, {});
    const openFaces = (mesh) =>
      allSides(mesh).reduce((sum, side) => sum + rangeFaceCount(side), 0) -
      2 * meshInfo(mesh).joins.reduce((sum, { a }) => sum + Math.abs(a.nodes[1] - a.nodes[0]), 0);
    expect((await read(su2Text(quads))).blocks).toHaveLength(count);
    const { length } = quads.cells;
    const order = fc.shuffledSubarray(quads.cells, { minLength: length });
    const turns = fc.array(fc.nat(7), { minLength: length, maxLength: length });
    const property = fc.asyncProperty(order, turns, async (shuffled, turn) => {
      const cells = shuffled.map((cell, n) =>
        cell.map((_, k) => cell[(turn[n] + (turn[n] < 4 ? k : 4 - k)) % 4]),
      );
      const mesh = await read(su2Text({ ...quads, cells }));
      const info = meshInfo(mesh);
      expect(info).toMatchObject({ cells: length, foldedCells: 0, area: expect.closeTo(area, 9) });
      expect(info.blocks.every(({ handedness }) => handedness === 'right')).toBe(true);
      expect([mesh.source.notes, largestGap(mesh, mesh.declaredJoins), openFaces(mesh)]).toEqual([
        [],
        0,
        openFaces({ blocks }),
      ]);
    });
    await fc.assert(property, { seed: 3, numRuns: 40 });
  });

  it('have i along x, whichever way the file runs', async () => {
    const turned = blockOf(4, 5, (i, j) => [4 - j, 3 - i]);
    expect(shapes(await read(su2Text(quadsOf([turned]))))).toEqual(
      shapes({ blocks: [blockOf(5, 4, (i, j) => [i, j])] }),
    );
  });

  it.each([
    ['baffle wall', 0, 2, /thin wall/],
    ['interface', 1, 0, /left open/],
  ])('treat an inner line named %s by its name', async (name, joins, boundaries, note) => {
    const mesh = await read(su2Text(quadsOf(pair, { [name]: { block: 0, side: 'imax', from: 0, to: 3 } })));
    expect([mesh.declaredJoins?.length, mesh.boundaries?.length]).toEqual([joins, boundaries]);
    expect(mesh.source.notes).toEqual([expect.stringMatching(note)]);
  });
});

it.each([
  ['unstructured 3D mesh', 'NDIME= 3\nNELEM= 1\n12 0 1 2 3 4 5 6 7\n'],
  [
    'line 3, column 9: there is no point 9',
    su2Text({ points: [[0, 0]], cells: [[0, 0, 0, 9]], markers: {} })
      .slice(9)
      .replace('\t0\nNP', '\nNP'),
  ],
  ['three cells share', su2Text({ ...quadsOf(pair), cells: new Array(3).fill([0, 1, 2, 3]) })],
  ['"Physical Surface"', gmshFile({ ...quadsOf(pair), cells: [] }, '4.1')],
  ['-format msh41', '$MeshFormat\n4 0 8\n$EndMeshFormat\n'],
])('refuses with "%s"', async (message, content) => {
  await expect(read(content)).rejects.toThrow(message);
});

it('an SU2 mesh is read without its old markers of exchanged points', async () => {
  const plain = su2Text(quadsOf(pair));
  const exchange = (to) => `MARKER_TAG= SEND_RECEIVE\nMARKER_ELEMS= 2\nSEND_TO= ${to}\n1 0 1\n1 1 1\n`;
  const more = (_, count) => `NMARK= ${Number(count) + 2}\n${exchange(1)}${exchange(-1)}`;
  const mesh = await read(plain.replace(/NMARK= *(\d+)\n/, more));
  expect(mesh.blocks).toEqual((await read(plain)).blocks);
  expect(mesh.source.notes.filter((note) => note.includes('SEND_RECEIVE'))).toHaveLength(1);
});
