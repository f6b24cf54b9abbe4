import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { generatorSchema } from '../../meshes/generators/schema.ts';
import { meshInfo } from '../../meshes/info.ts';
import { generate, largestDifference, node, refusal } from './support.ts';

const areaOf = async (spec) => meshInfo(await generate(spec)).area;
const widths = (x) => Array.from(x.subarray(1), (value, n) => value - x[n]);
const stretched = async (cells, law) =>
  widths((await generate({ generator: 'line', cells: [cells], x: [1, 3], stretch: { i: law } })).blocks[0].x);

describe.each(generatorSchema.options.map((option) => [option.shape.generator.value, option]))(
  '%s',
  (_, option) => {
    test('has a starter that gives a sound mesh', async () => {
      const info = meshInfo(await generate(option.meta().examples[0]));
      expect(info.foldedCells).toBe(0);
      expect(info.blocks.every(({ handedness }) => handedness === 'right')).toBe(true);
    });

    test('has a label and help for each field, and refuses unknown keys', () => {
      const { properties } = z.toJSONSchema(option, { io: 'input' });
      const bare = Object.keys(properties).filter(
        (key) => !properties[key].title || !properties[key].description,
      );
      expect(bare).toEqual(['generator']);
      expect(option.safeParse({ ...option.meta().examples[0], cell: 1 }).success).toBe(false);
    });
  },
);

test('wavy follows its definition', async () => {
  const [grid] = (await generate({ generator: 'wavy', cells: [10, 7], x: [-5, 5], y: [1, 3] })).blocks;
  for (let n = 0; n < 88; n++) {
    const [s, t] = [(n % 11) / 10, Math.floor(n / 11) / 7];
    const w = 0.05 * Math.sin(2 * Math.PI * s) * Math.sin(2 * Math.PI * t);
    expect(largestDifference([grid.x[n], grid.y[n]], [-5 + 10 * (s + w), 1 + 2 * (t + w)])).toBeLessThan(
      1e-14,
    );
  }
});

describe('stretching', () => {
  test('geometric, from either end or both', async () => {
    const law = { law: 'geometric', ratio: 3 };
    const expected = {
      min: [0.05, 0.15, 0.45, 1.35],
      max: [1.35, 0.45, 0.15, 0.05],
      both: [0.25, 0.75, 0.75, 0.25],
    };
    for (const [toward, sizes] of Object.entries(expected)) {
      expect(largestDifference(await stretched(4, { ...law, toward }), sizes)).toBeLessThan(1e-14);
    }
  });

  test('tanh', async () => {
    expect((await stretched(2, { law: 'tanh', strength: 2 }))[1]).toBeCloseTo(
      (2 * Math.tanh(1)) / Math.tanh(2),
      14,
    );
    const both = await stretched(9, { law: 'tanh', toward: 'both' });
    expect(largestDifference(both, both.toReversed())).toBeLessThan(1e-14);
    expect(both[0]).toBeLessThan(both[4] / 4);
  });

  test.each([
    [{ size: 1e-6 }, 1e-6, undefined],
    [{ size: 0.5 }, 0.5, undefined],
    [{ size: 1e-4, toward: 'max' }, undefined, 1e-4],
    [{ size: 1e-4, toward: 'both' }, 1e-4, 1e-4],
    [{ size: 1e-4, lastSize: 0.01 }, 1e-4, 0.01],
  ])('first cell %j', async (law, first, last) => {
    const sizes = await stretched(31, { law: 'first-cell', ...law });
    if (first) expect(sizes[0] / first).toBeCloseTo(1, 7);
    if (last) expect(sizes[30] / last).toBeCloseTo(1, 7);
  });

  test('first cell is a true height in a channel and a mapping', async () => {
    const stretch = { j: { law: 'first-cell', size: 1e-3 } };
    const [nozzle] = (await generate({ generator: 'nozzle', stretch })).blocks;
    for (const i of [0, 40, 120]) expect(node(nozzle, i, 1)[1]).toBeCloseTo(1e-3, 12);
    const [mapped] = (await generate({ generator: 'mapping', x: 's', y: 'exp(3 * t)', stretch })).blocks;
    expect(node(mapped, 5, 1)[1]).toBeCloseTo(1.001, 7);
  });
});

describe('shapes have their analytic areas', () => {
  test('sector', async () => {
    const area = await areaOf({ generator: 'sector', cells: [9, 3], radius: [1, 3], angles: [10, 100] });
    expect(area).toBeCloseTo(9 * 4 * Math.sin(Math.PI / 18), 12);
  });

  // Exact only if the corners fall on nodes, which these counts do not give by themselves.
  test('ramp', async () => {
    const spec = { generator: 'ramp', cells: [17, 3], angle: 45, start: 0.9, end: 1.3 };
    expect(await areaOf(spec)).toBeCloseTo(3 - 0.08 - 0.4 * 1.7, 12);
    expect(await areaOf({ ...spec, stretch: { i: { law: 'tanh' } } })).toBeCloseTo(3 - 0.08 - 0.4 * 1.7, 12);
  });

  test('nozzle', async () => {
    const spec = { generator: 'nozzle', cells: [7, 4], shape: 'straight', half: false };
    expect(await areaOf(spec)).toBeCloseTo(0.75 + 2 * 0.65, 12);
  });

  test('bumps', async () => {
    const radius = 1.3;
    const segment = radius ** 2 * Math.asin(0.5 / radius) - 0.5 * (radius - 0.1);
    expect(await areaOf({ generator: 'bump', cells: [1000, 2] })).toBeCloseTo(3 - segment, 5);
    expect(await areaOf({ generator: 'bump', cells: [100, 2], shape: 'sine' })).toBeCloseTo(2.95, 10);
  });

  test('channel', async () => {
    const spec = { generator: 'channel', cells: [8, 2], lower: 'abs(x - 1)', upper: 3, corners: [1] };
    expect(await areaOf(spec)).toBeCloseTo(6.5, 12);
  });

  test('mapping, also in 1D', async () => {
    expect(await areaOf({ generator: 'mapping', cells: [6, 2] })).toBeCloseTo(4.5, 12);
    const [line] = (await generate({ generator: 'mapping', cells: [4], x: 's^2' })).blocks;
    expect([line.nj, ...line.x]).toEqual([1, 0, 1 / 16, 1 / 4, 9 / 16, 1]);
  });
});

describe('patch', () => {
  const arc = (radius, s = 's') => ({
    x: `${radius} * sin(pi / 2 * ${s})`,
    y: `${radius} * cos(pi / 2 * ${s})`,
  });

  test('fills a quarter ring with the polar grid, however its edges are given', async () => {
    const common = { cells: [10, 6], stretch: { j: { law: 'geometric', ratio: 1.3 } } };
    const [polar] = (await generate({ generator: 'sector', radius: [1, 2], angles: [90, 0], ...common }))
      .blocks;
    const imin = {
      points: [
        [0, 2],
        [0, 1],
      ],
    };
    for (const edges of [{ jmax: arc(2) }, { jmax: arc(2, '(1 - s^2)'), imin }]) {
      const [grid] = (await generate({ generator: 'patch', jmin: arc(1), ...edges, ...common })).blocks;
      expect(largestDifference([...grid.x, ...grid.y], [...polar.x, ...polar.y])).toBeLessThan(1e-7);
    }
  });

  test('puts nodes on the corners of a point list, and follows a spline', async () => {
    const points = [
      [0, 0],
      [0.7, 0.4],
      [2, 0],
    ];
    expect(await areaOf({ generator: 'patch', cells: [9, 4], jmin: { points } })).toBeCloseTo(1.6, 12);
    const sine = Array.from({ length: 13 }, (_, n) => [n / 6, 0.2 * Math.sin((Math.PI * n) / 12)]);
    const [grid] = (await generate({ generator: 'patch', jmin: { points: sine, spline: true } })).blocks;
    const exact = grid.x.subarray(0, 65).map((x) => 0.2 * Math.sin((Math.PI * x) / 2));
    expect(largestDifference(exact, grid.y)).toBeLessThan(3e-4);
  });
});

test('several blocks are joined, and keep their names where they are not', async () => {
  const blocks = [
    { generator: 'ramp', cells: [12, 4] },
    { generator: 'box', cells: [2, 4], x: [0, 0.5], rotate: 180, translate: [0, 1] },
    { generator: 'box', cells: [4, 2], y: [1, 2] },
  ];
  const info = meshInfo(await generate({ generator: 'blocks', blocks }));
  expect(info.joins.map(({ a, b }) => [a.side, b.block, b.side, b.nodes])).toEqual([
    ['imin', 2, 'imin', [5, 1]],
    ['jmax', 3, 'jmin', [1, 5]],
  ]);
  expect(info.boundaries.map(({ name, nodes }) => [name, nodes])).toEqual([
    ['outlet', [1, 5]],
    ['lower wall', [1, 13]],
    ['top', [5, 13]],
  ]);
});

const big = { generator: 'box', cells: [5000, 5000] };
const line = (law) => ({ generator: 'line', stretch: { i: law } });

test.each([
  [{ generator: 'box', cells: [1e9, 1e9] }, 'cells', /limit is 40,000,000/],
  [{ ...big, refine: 2 }, 'refine', /100,000,000 cells/],
  [{ generator: 'blocks', blocks: [big, big] }, 'blocks', /limit/],
  [{ generator: 'blocks', blocks: [{ generator: 'box' }, { generator: 'line' }] }, 'blocks.1', /1D and 2D/],
  [
    { generator: 'blocks', blocks: [{ generator: 'ramp', angle: 40 }] },
    'blocks.0.height',
    /reaches the upper/,
  ],
  [line({ law: 'geometric', ratio: 100 }), 'stretch.i', /no width/],
  [line({ law: 'first-cell', size: 1 }), 'stretch.i', /no room/],
  [{ generator: 'line', rotate: 10 }, 'rotate', /x axis/],
  [{ generator: 'annulus', cells: [2, 4] }, 'cells', /more than 2 cells/],
  [{ generator: 'ramp', start: 5 }, 'start', /outside the channel/],
  [{ generator: 'bump', thickness: 0.6 }, 'thickness', /at most half/],
  [{ generator: 'bump', cells: [2, 2] }, 'cells', /at least 3 cells/],
  [{ generator: 'mapping', y: 'log(t)' }, 'y', /-Infinity at s = 0, t = 0/],
  [{ generator: 'mapping', x: 's +' }, 'x', /./],
  [
    {
      generator: 'patch',
      imax: {
        points: [
          [2, 0],
          [3, 1],
        ],
      },
    },
    'imax',
    /must join the corners/,
  ],
  [{ generator: 'box', cells: [9, 8], coarsen: 2 }, 'coarsen', /9 × 8 cells/],
  [{ generator: 'airfoil', topology: 'C', wakeCells: 31, coarsen: 2 }, 'coarsen', /jmin nodes 1 to 32/],
  [{ generator: 'airfoil', naca: '2012' }, 'naca', /second digit/],
  [{ generator: 'airfoil', naca: 12, file: 'a.dat' }, 'file', /not both/],
  [{ generator: 'airfoil', topology: 'C', wakeCells: 126 }, 'wakeCells', /too few/],
  [{ generator: 'airfoil', farfield: 2, firstCell: 0.1 }, 'firstCell', /far field/],
])('refuses %j', async (spec, key, message) => {
  const error = await refusal(() => generate(spec));
  expect(error.place.key).toBe(key);
  expect(error.reason).toMatch(message);
});
