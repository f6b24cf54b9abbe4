import { describe, expect, it } from 'vitest';
import { MESH_FORMATS, writeMesh } from '../../meshes/formats/write-mesh.ts';
import { vtkPython } from '../support/vtk-python.ts';
import { blockOf, contentsOf, periodicBox, readFrom, save, shapes, splitter } from './support.ts';
import { readAllWithVtk } from './vtk-reader.ts';

const extensions = MESH_FORMATS.map((format) => format.extensions[0]);
const awkward = {
  blocks: [blockOf(7, 5, (i, j) => [Math.exp(i / 3) * 1e-7 - 1e-7, Math.PI * j + Math.sin(i) * 1e-120])],
  boundaries: [
    {
      name: 'inlet',
      range: { block: 0, side: 'imin' as const, from: 0, to: 4 },
      proposed: 'total-inlet' as const,
    },
  ],
};
const title = 'Tuyère "A" <b> & x=1\nZONE I=9';

describe.each(extensions)('a mesh written as %s', (extension) => {
  const roundTrip = (mesh: typeof splitter) =>
    readFrom(contentsOf(writeMesh(mesh, `é & <m>${extension}`, { title })));

  it('reads back to the last bit', async () => {
    const mesh = await roundTrip(awkward);
    expect(shapes(mesh)).toEqual(shapes(awkward));
    expect(mesh.boundaries).toEqual(awkward.boundaries);
  });

  it('keeps periodic boundaries and their names', async () => {
    const { boundaries } = await roundTrip(periodicBox);
    const faces = (list = periodicBox.boundaries) =>
      list?.flatMap(({ name, proposed, range: { side, from, to } }) =>
        Array.from({ length: Math.abs(to - from) }, (_, n) =>
          [side, Math.min(from, to) + n, name, proposed].join(),
        ),
      );
    expect(faces(boundaries ?? [])?.sort()).toEqual(faces()?.sort());
  });

  it('reads back in 1D', async () => {
    const line = { blocks: [blockOf(6, 1, (i) => [i / 7, 0])] };
    expect(shapes(await roundTrip(line))).toEqual(shapes(line));
  });

  // Legacy VTK holds one block, and CGNS proposes a condition from a name that had none; see cgns-adf.test.ts.
  if (extension === '.vtk' || extension === '.cgns') return;
  it('keeps its blocks, joins, thin wall and boundary names', async () => {
    const mesh = await roundTrip(splitter);
    expect(shapes(mesh)).toEqual(shapes(splitter));
    expect(mesh).toMatchObject({ declaredJoins: splitter.declaredJoins, source: { notes: [] } });
    expect(mesh.boundaries).toEqual(splitter.boundaries);
    if (!mesh.source.format.startsWith('Plot3D')) expect(mesh.blocks[0].name).toBe(splitter.blocks[0].name);
  });
});

it('passes over its own map once the grid has been replaced', async () => {
  const files = [...writeMesh(splitter, 'a.p3d'), ...writeMesh({ blocks: awkward.blocks }, 'a.p3d')];
  const mesh = await readFrom(contentsOf(files));
  expect(shapes(mesh)).toEqual(shapes(awkward));
  expect(mesh.source.notes).toEqual([expect.stringContaining('no longer fit')]);
});

it('names its files from the one asked for', () => {
  const names = (name: string, mesh = splitter) => writeMesh(mesh, name).map((file) => file.name);
  expect(names('a.b.P3D')).toEqual(['a.b.P3D', 'a.b.nmf']);
  expect(names('a.xyz', { blocks: splitter.blocks })).toEqual(['a.xyz']);
  expect(names('a.vts')).toEqual(['a.vtm', 'a_block1.vts', 'a_block2.vts']);
  expect(names('a.vtk')).toEqual(['a_block1.vtk', 'a_block2.vtk']);
  expect(() => names('a.stl')).toThrow('a.stl: the extension does not name a mesh format');
});

describe.skipIf(!vtkPython)('meshes read back by VTK', () => {
  it('have their nodes in every format that it reads', () => {
    const cases = [
      ...['.p3d', '.p2d', '.x', '.dat', '.vtm'].map((extension) => ({ extension, mesh: splitter })),
      ...['.vts', '.vtk'].map((extension) => ({ extension, mesh: awkward })),
    ];
    const found = readAllWithVtk(
      cases.map(({ mesh, extension }) => save(writeMesh(mesh, `m${extension}`, { title }))),
    );
    cases.forEach(({ mesh, extension }, n) => {
      const digits = extension === '.dat' ? 6 : 15;
      expect(found[n], extension).toMatchObject(
        mesh.blocks.map(({ ni, nj, x, y }) => ({
          dimensions: [ni, nj, 1],
          points: [...x]
            .flatMap((_, node) => [x[node], y[node], 0])
            .map((value) => expect.closeTo(value, digits)),
        })),
      );
    });
    expect(found[4][0].name).toBe(splitter.blocks[0].name);
  });
});
