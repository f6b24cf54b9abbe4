import { expect, test } from 'vitest';
import { meshInfo } from '../../meshes/info.ts';
import { foldedCells, refuseFolded } from '../../meshes/quality/folded.ts';
import { cellQuality } from '../../meshes/quality/measures.ts';
import { summariseQuality } from '../../meshes/quality/summary.ts';
import { meshJoins } from '../../meshes/topology/joins.ts';
import { block, generate, piece, refusal } from './support.ts';

test.each([0, 1, 2, 4, 7])('measures parallelograms of sides 4 and 1 at 60°, in orientation %d', (turn) => {
  const sine = Math.sqrt(3) / 2;
  const whole = block(4, 3, (i, j) => [4 * i + j / 2, j * sine]);
  const mesh = { blocks: [piece(whole, [0, 3], [0, 2], turn)] };
  const expected = {
    area: 4 * sine,
    skewness: 1 / 3,
    orthogonality: 60,
    aspectRatio: 4,
    growthRatio: 1,
    stepLength: (4 * sine) / 5,
    folding: 0,
  };
  for (const [name, value] of Object.entries(expected)) {
    expect([...cellQuality(mesh, [], name)], name).toEqual(Array(6).fill(expect.closeTo(value, 12)));
  }
});

test('sees growth across a join', () => {
  const mesh = { blocks: [block(3, 2, (i, j) => [i, j]), block(2, 3, (i, j) => [2 + 3 * j, i])] };
  expect([...cellQuality(mesh, meshJoins(mesh), 'growthRatio')]).toEqual([1, 3, 3, 1]);
});

test('names folded cells, and still describes their mesh', async () => {
  const crossed = block(5, 2, (i, j) => [[0, 2, 1, 3, 3][i], j]);
  const mesh = { blocks: [block(2, 2, (i, j) => [i - 5, j]), crossed] };
  expect(foldedCells(mesh)).toEqual({
    count: 2,
    cells: [
      { block: 2, i: 2, j: 1, x: 1.5, y: 0.5 },
      { block: 2, i: 4, j: 1, x: 3, y: 0.5 },
    ],
  });
  expect((await refusal(() => refuseFolded(mesh))).message).toMatch(
    /2 folded cells.*block 2 cell \(2, 1\) at \(1.5, 0.5\)/,
  );
  const info = meshInfo(mesh);
  expect(info).toMatchObject({ foldedCells: 2, area: 4, limitingCell: { block: 2, i: 4, value: 0 } });
  expect(info.quality.aspectRatio.worst[0]).toMatchObject({ i: 4, value: Infinity });
  for (const { histogram } of Object.values(info.quality)) {
    expect(histogram.counts.reduce((sum, count) => sum + count)).toBe(5);
  }
});

test('ranks and bins the cells of a stretched line', async () => {
  const stretch = { i: { law: 'geometric', ratio: 2, toward: 'max' } };
  const mesh = await generate({ generator: 'line', cells: [8], x: [0, 255], stretch });
  const summary = summariseQuality(mesh, 'area', cellQuality(mesh, [], 'area'), { bins: 4, listed: 2 });
  expect(summary.mean).toBeCloseTo(255 / 8, 10);
  expect(summary.worst.map(({ i }) => i)).toEqual([8, 7]);
  expect(summary.histogram).toMatchObject({ counts: [2, 2, 2, 2], logarithmic: true });
  expect(meshInfo(mesh)).toMatchObject({
    dimensions: 1,
    blocks: [{ nodes: [9, 1] }],
    limitingCell: { i: 8 },
  });
});

test('describes an annulus, counting from 1', async () => {
  const info = meshInfo(await generate({ generator: 'annulus', cells: [12, 5], radius: [1, 2] }));
  expect(info).toMatchObject({
    cells: 60,
    area: expect.closeTo(9, 12),
    bounds: [
      [-2, 2],
      [-2, 2],
    ],
    blocks: [{ nodes: [13, 6], handedness: 'right', topology: 'O' }],
    joins: [{ a: { block: 1, side: 'imin', nodes: [1, 6] }, b: { block: 1, side: 'imax', nodes: [1, 6] } }],
    limitingCell: { j: 1 },
  });
});
