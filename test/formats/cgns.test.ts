import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { cgnsFile, conditions, connectivity, oneToOne, range, zone, type TreeNode } from './cgns-sample.ts';
import { extruded, flat } from './samples.ts';
import { blockOf, curved, read, shapes } from './support.ts';

const left = curved(5, 4);
const right = blockOf(4, 3, (i, j) => [
  curved(3, 4, 4).x[(3 - i) * 3 + j],
  curved(3, 4, 4).y[(3 - i) * 3 + j],
]);
const text = (label: string, data: string): TreeNode => ({ name: label.slice(0, -2), label, data });

describe('CGNS', () => {
  it('reads zones, families, conditions, and a join listed from both sides', async () => {
    const file = await cgnsFile([
      zone('B', flat(right), [connectivity(oneToOne('Any base/A', [1, 1, 4, 1], [5, 4, 5, 1]))]),
      zone('A', flat(left), [
        connectivity(oneToOne('B', [5, 1, 5, 4], [4, 1, 1, 1])),
        conditions(
          {
            name: 'bc 1',
            data: 'FamilySpecified',
            children: [range([1, 1, 5, 1]), text('FamilyName_t', 'ramp')],
          },
          { name: 'inlet', data: 'BCInflowSupersonic', children: [range([1, 4, 1, 1])] },
          {
            name: 'outlet',
            data: 'UserDefined',
            children: [
              { name: 'PointList', label: 'IndexArray_t', data: Int32Array.of(2, 4, 3, 4), shape: [2, 2] },
            ],
          },
        ),
      ]),
      { name: 'ramp', label: 'Family_t', children: [text('FamilyBC_t', 'BCWallViscous')] },
    ]);
    const mesh = await read(gzipSync(file));
    expect(shapes(mesh)).toEqual(shapes({ blocks: [left, right] }));
    expect(mesh.declaredJoins).toEqual([
      { a: { block: 0, side: 'imax', from: 0, to: 3 }, b: { block: 1, side: 'jmin', from: 3, to: 0 } },
    ]);
    expect(mesh.boundaries).toEqual([
      { name: 'ramp', range: { block: 0, side: 'jmin', from: 0, to: 4 }, proposed: 'no-slip-wall' },
      { name: 'inlet', range: { block: 0, side: 'imin', from: 3, to: 0 }, proposed: 'farfield' },
      { name: 'outlet', range: { block: 0, side: 'jmax', from: 1, to: 2 }, proposed: 'pressure-outlet' },
    ]);
  });

  it('drops the thin index from conditions on nodes and on faces', async () => {
    const onFaces = (location: string, indices: number[]) => [
      range(indices),
      text('GridLocation_t', location),
    ];
    const patches = conditions(
      { name: 'a', data: 'BCSymmetryPlane', children: [range([1, 2, 1, 5, 2, 4])] },
      { name: 'b', data: 'BCWall', children: onFaces('KFaceCenter', [2, 1, 1, 3, 1, 1]) },
      { name: 'c', data: 'BCFarfield', children: onFaces('FaceCenter', [5, 1, 1, 5, 1, 3]) },
    );
    const mesh = await read(await cgnsFile([zone('A', extruded(left, 1, 1, 2), [patches])], 3));
    expect(shapes(mesh)).toEqual(shapes({ blocks: [left] }));
    expect(mesh.boundaries?.map(({ range }) => range)).toEqual([
      { block: 0, side: 'jmin', from: 1, to: 3 },
      { block: 0, side: 'imax', from: 0, to: 3 },
    ]);
  });

  it('leaves out rind layers', async () => {
    const padded = zone('A', flat(blockOf(6, 5, (i, j) => [i - 1, j - 2])));
    padded.data = Int32Array.of(4, 3, 3, 2, 0, 0);
    padded.children?.[0].children?.push({ name: 'Rind', label: 'Rind_t', data: Int32Array.of(1, 1, 2, 0) });
    expect(shapes(await read(await cgnsFile([padded])))).toEqual(
      shapes({ blocks: [blockOf(4, 3, (i, j) => [i, j])] }),
    );
  });

  it.each([
    ['/Any base/A: this is an unstructured mesh', zone('A', flat(left), [], 'Unstructured')],
    ['overset mesh', zone('A', flat(left), [connectivity({ name: 'holes', label: 'OversetHoles_t' })])],
    ['no donor zone "C"', zone('A', flat(left), [connectivity(oneToOne('C', [1, 1, 1, 4], [1, 1, 1, 4]))])],
    [
      'this array is 5 × 4 but its zone is 5000 × 4000',
      { ...zone('A', flat(left)), data: Int32Array.of(5000, 4000, 1, 1, 0, 0) },
    ],
    ['no CGNS base with a zone', text('Descriptor_t', 'nothing')],
  ])('refuses with "%s"', async (message, node) => {
    await expect(read(await cgnsFile([node]))).rejects.toThrow(message);
  });
});
