import { describe, expect, test } from 'vitest';
import { applyOperations } from '../../meshes/generators/operations.ts';
import { meshInfo } from '../../meshes/info.ts';
import { meshJoins } from '../../meshes/topology/joins.ts';
import { block, generate, joinedFaces, largestDifference, largestGap, node, piece } from './support.ts';

const coordinates = ({ blocks }) => blocks.flatMap(({ x, y }) => [...x, ...y]);
const difference = (p, q) => largestDifference(coordinates(p), coordinates(q));
const viscous = await generate({
  generator: 'airfoil',
  naca: 4412,
  topology: 'C',
  cells: [96, 48],
  firstCell: 1e-6,
});

test('scales, then rotates, then translates', async () => {
  const mesh = await generate({
    generator: 'box',
    cells: [1, 1],
    scale: [2, 3],
    rotate: 90,
    translate: [10, 0],
  });
  expect(coordinates(mesh)).toEqual([10, 10, 7, 7, 0, 2, 0, 2]);
});

describe('refine and coarsen', () => {
  test('refining follows curved, stretched lines to third order', async () => {
    const error = async (n) => {
      const spec = { generator: 'sector', stretch: { j: { law: 'tanh' } } };
      const exact = await generate({ ...spec, cells: [3 * n, 3 * n] });
      return difference(await generate({ ...spec, cells: [n, n], refine: 3 }), exact);
    };
    expect(Math.log2((await error(16)) / (await error(32)))).toBeGreaterThan(2.9);
  });

  test('refining keeps corners sharp and jumps in width monotone', async () => {
    const ramp = { generator: 'ramp', cells: [12, 4], angle: 2 };
    expect(
      difference(await generate({ ...ramp, refine: 2 }), await generate({ ...ramp, cells: [24, 8] })),
    ).toBeLessThan(1e-14);
    const line = { blocks: [block(5, 1, (i) => [[0, 1, 2, 12, 22][i], 0])] };
    expect([...applyOperations(line, { refine: 2 }).blocks[0].x]).toEqual([0, 0.5, 1, 1.5, 2, 7, 12, 17, 22]);
  });

  test('refining keeps part-edge joins together', async () => {
    const [whole] = (await generate({ generator: 'wavy', cells: [12, 10] })).blocks;
    const blocks = [
      piece(whole, [0, 4], [0, 10]),
      piece(whole, [4, 12], [0, 3], 5),
      piece(whole, [4, 12], [3, 10], 2),
    ];
    const fine = applyOperations({ blocks }, { refine: 3 });
    expect(joinedFaces(meshJoins(fine))).toBe(54);
    expect(largestGap(fine, meshJoins(fine))).toBeLessThan(1e-15);
  });

  test('refining keeps a join that has a small gap', () => {
    const blocks = [0, 2.009].map((from) => block(3, 3, (i, j) => [from + i, j]));
    expect(joinedFaces(meshJoins(applyOperations({ blocks }, { refine: 4 })))).toBe(8);
  });

  test('joins and names are carried along, and coarsening undoes refining', () => {
    const mesh = { ...viscous, declaredJoins: meshJoins(viscous) };
    const fine = applyOperations(mesh, { refine: 2 });
    expect(fine.declaredJoins).toEqual(meshJoins({ blocks: fine.blocks }));
    expect(fine.boundaries[0].range).toMatchObject({ from: 24, to: 168 });
    expect(meshInfo(fine).foldedCells).toBe(0);
    expect(applyOperations(fine, { coarsen: 2 })).toEqual(mesh);
  });

  test('refining falls back to straight lines where curves would fold a cell', () => {
    const mesh = {
      blocks: [block(6, 3, (i, j) => [i, j === 1 ? [0.9, 0.9, 0.01, 0.01, 0.9, 0.9][i] : j / 2])],
    };
    expect(meshInfo(applyOperations(mesh, { refine: 4 })).foldedCells).toBe(0);
  });
});

describe('smooth', () => {
  test('unfolds a tangled mesh and keeps its boundary', async () => {
    const tangled = await generate({ generator: 'wavy', cells: [24, 24], amplitude: 0.2 });
    const smoothed = applyOperations(tangled, { smooth: 500 });
    expect(meshInfo(tangled).foldedCells).toBeGreaterThan(0);
    expect(meshInfo(smoothed).quality.orthogonality.min).toBeGreaterThan(70);
    expect(smoothed.blocks[0].x.subarray(0, 26)).toEqual(tangled.blocks[0].x.subarray(0, 26));
  });

  test('leaves a stretched box as it is, and moves a polar grid by less than a mean layer', async () => {
    const stretch = { j: { law: 'geometric', ratio: 1.3 } };
    for (const [generator, bound] of [
      ['box', 1e-12],
      ['annulus', 1.5 / 12],
    ]) {
      const mesh = await generate({ generator, cells: [48, 12], stretch });
      expect(difference(applyOperations(mesh, { smooth: 300 }), mesh), generator).toBeLessThan(bound);
    }
  });

  test('straightens a join, keeping both sides together', () => {
    const whole = block(9, 9, (i, j) => [i + (i === 4 && j % 8 > 0 ? 0.4 * (-1) ** j : 0), j]);
    const mesh = { blocks: [piece(whole, [0, 4], [0, 8]), piece(whole, [4, 8], [0, 8], 6)] };
    const smoothed = applyOperations(mesh, { smooth: 200 });
    expect(largestGap(smoothed, meshJoins(mesh))).toBe(0);
    for (let j = 0; j < 9; j++) expect(Math.abs(node(smoothed.blocks[0], 4, j)[0] - 4)).toBeLessThan(0.1);
  });

  test('keeps the height of a wall layer within a factor of 2', () => {
    const [grid] = applyOperations(viscous, { smooth: 100 }).blocks;
    for (let i = 12; i <= 84; i++) {
      const [wall, above] = [node(grid, i, 0), node(grid, i, 1)];
      expect(Math.abs(Math.log(Math.hypot(above[0] - wall[0], above[1] - wall[1]) / 1e-6))).toBeLessThan(
        Math.log(2),
      );
    }
  });
});
