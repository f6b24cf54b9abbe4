import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  allSides,
  faceMidpoint,
  rangeFace,
  sideCell,
  sideNode,
  wholeSide,
} from '../../meshes/topology/edges.ts';
import { meshJoins } from '../../meshes/topology/joins.ts';
import { periodicJoins } from '../../meshes/topology/periodic.ts';
import { weldJoins } from '../../meshes/topology/weld.ts';
import { block, gaps, generate, joinedFaces, largestGap, piece, refusal } from './support.ts';

const wavy = (await generate({ generator: 'wavy', cells: [12, 10], x: [0, 3], y: [-1, 1] })).blocks[0];
const range = (b, side, from, to) => ({ block: b, side, from, to });
const segment = (from, to) => block(5, 1, (i) => [from + ((to - from) * i) / 4, 0]);

/** Four blocks in any orientation, cut so that they meet along part edges. */
const quartered = fc
  .tuple(
    fc.integer({ min: 1, max: 11 }),
    fc.integer({ min: 1, max: 9 }),
    fc.integer({ min: 1, max: 9 }),
    fc.array(fc.nat(7), { minLength: 4, maxLength: 4 }),
  )
  .map(([i, left, right, turns]) => ({
    blocks: [
      piece(wavy, [0, i], [0, left], turns[0]),
      piece(wavy, [0, i], [left, 10], turns[1]),
      piece(wavy, [i, 12], [0, right], turns[2]),
      piece(wavy, [i, 12], [right, 10], turns[3]),
    ],
  }));

function jittered(mesh, size) {
  const shake = (values, b) => values.map((value, n) => value + size * Math.sin(n * 12.9898 + b * 78.233));
  return { blocks: mesh.blocks.map((own, b) => ({ ...own, x: shake(own.x, b), y: shake(own.y, b + 9) })) };
}

test('edge helpers index nodes, cells and faces', () => {
  const grid = block(4, 3, (i, j) => [i, j]);
  expect([sideNode(grid, 'imax', 1), sideNode(grid, 'jmax', 2, 1)]).toEqual([7, 6]);
  expect([sideCell(grid, 'imax', 1), sideCell(grid, 'jmax', 0), sideCell(segment(0, 1), 'imax', 0)]).toEqual([
    5, 3, 3,
  ]);
  expect([faceMidpoint(grid, 'jmax', 1), faceMidpoint(segment(0, 2), 'imax', 0)]).toEqual([
    [1.5, 2],
    [2, 0],
  ]);
  expect([0, 1].map((n) => rangeFace(range(0, 'jmin', 3, 1), n))).toEqual([2, 1]);
});

describe('meshJoins', () => {
  test('finds every cut of a mesh, in any orientation and with part edges', () => {
    fc.assert(
      fc.property(quartered, (mesh) => {
        const joins = meshJoins(mesh);
        expect(joinedFaces(joins)).toBe(22);
        expect(joins.length).toBeLessThanOrEqual(5);
        expect(largestGap(mesh, joins)).toBe(0);
        expect(meshJoins(jittered(mesh, 1e-4))).toEqual(joins);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  test('finds an O-seam and a C-cut', async () => {
    expect(meshJoins(await generate({ generator: 'annulus', cells: [16, 4] }))).toEqual([
      { a: range(0, 'imin', 0, 4), b: range(0, 'imax', 0, 4) },
    ]);
    const c = await generate({ generator: 'airfoil', topology: 'C', cells: [64, 24], firstCell: 1e-7 });
    expect(meshJoins(c)).toEqual([{ a: range(0, 'jmin', 0, 8), b: range(0, 'jmin', 64, 56) }]);
  });

  test.each([1e-9, 1, 1e9])('leaves a plate between fine wall layers alone, at scale %d', (scale) => {
    const plate = (height) => ({
      blocks: [1, -1].map((sign) => block(6, 3, (i, j) => [scale * i, scale * sign * (1e-6 + j * height)])),
    });
    expect(meshJoins(plate(1e-5))).toEqual([]);
    expect(meshJoins(plate(1))).toHaveLength(1);
  });

  test('leaves a cusped trailing edge alone, and ends a wake cut at it', () => {
    const surface = (sign, wake) =>
      block(21 + wake, 3, (i, j) => {
        const x = i < wake ? (i - wake) / 100 : ((i - wake) / 20) ** 2;
        return [x, sign * (0.02 * Math.max(x, 0) ** 1.5 + 0.05 * j)];
      });
    expect(meshJoins({ blocks: [surface(1, 0), surface(-1, 0)] })).toEqual([]);
    expect(meshJoins({ blocks: [surface(1, 5), surface(-1, 5)] })).toEqual([
      { a: range(0, 'jmin', 0, 5), b: range(1, 'jmin', 0, 5) },
    ]);
  });

  test('joins neither overlapping blocks, collapsed edges nor edges with other nodes', () => {
    expect(meshJoins({ blocks: [wavy, piece(wavy, [0, 6], [0, 5])] })).toEqual([]);
    expect(
      meshJoins({ blocks: [block(6, 3, (i, j) => [j * Math.cos(i / 4), j * Math.sin(i / 4)])] }),
    ).toEqual([]);
    const blocks = [block(3, 3, (i, j) => [i, j]), block(3, 5, (i, j) => [2 + i, j / 2])];
    expect(meshJoins({ blocks })).toEqual([]);
  });

  test('joins 1D blocks end to end', () => {
    expect(meshJoins({ blocks: [segment(0, 1), segment(2, 1), segment(2.1, 3)] })).toEqual([
      { a: range(0, 'imax', 0, 0), b: range(1, 'imax', 0, 0) },
    ]);
  });

  test('lets declared joins outrank geometry', () => {
    const blocks = [piece(wavy, [0, 6], [0, 10]), piece(wavy, [6, 12], [0, 10])];
    expect(meshJoins({ blocks, declaredJoins: [] })).toEqual([]);
  });

  test('handles thousands of blocks', () => {
    const blocks = Array.from({ length: 2500 }, (_, b) =>
      block(5, 5, (i, j) => [4 * (b % 50) + i, 4 * Math.floor(b / 50) + j]),
    );
    expect(meshJoins({ blocks })).toHaveLength(2 * 50 * 49);
  });
});

function outerRanges(mesh) {
  const onOutline = ([x, y]) => [x, x - 3, y + 1, y - 1].some((offset) => Math.abs(offset) < 1e-3);
  return allSides(mesh).filter(({ block: b, side }) => onOutline(faceMidpoint(mesh.blocks[b], side, 0)));
}

describe('periodicJoins', () => {
  test('pairs opposite edges across cut and flipped blocks', () => {
    fc.assert(
      fc.property(quartered, (mesh) => {
        const joins = periodicJoins(mesh, outerRanges(mesh));
        expect(joinedFaces(joins)).toBe(22);
        const shifts = joins
          .flatMap((join) => gaps(mesh, join))
          .map((gap) => gap.map((d) => Math.abs(d).toFixed(9)));
        expect(new Set(shifts.map((shift) => String(shift.map(Number))))).toEqual(new Set(['3,0', '0,2']));
      }),
      { seed: 2, numRuns: 200 },
    );
  });

  test('pairs the curved, staggered edges of a cascade, given face by face', () => {
    const mesh = { blocks: [block(11, 4, (i, j) => [i + 0.5 * j, j + Math.sin(i / 3)])] };
    const faces = ['jmin', 'jmax'].flatMap((side) => [0, 1, 2, 7, 8, 9].map((k) => range(0, side, k + 1, k)));
    expect(periodicJoins(mesh, faces)).toEqual([
      { a: range(0, 'jmin', 0, 3), b: range(0, 'jmax', 0, 3) },
      { a: range(0, 'jmin', 7, 10), b: range(0, 'jmax', 7, 10) },
    ]);
  });

  test('pairs the square outline of an O-grid with itself', () => {
    const ring = block(17, 3, (i, j) => {
      const [x, y] = [Math.cos((Math.PI * i) / 8), Math.sin((Math.PI * i) / 8)];
      return [x, y].map((value) => (value * (1 + j)) / Math.max(Math.abs(x), Math.abs(y)));
    });
    const mesh = { blocks: [ring] };
    const joins = periodicJoins(mesh, [wholeSide(mesh, 0, 'jmax')]);
    expect(joinedFaces(joins)).toBe(8);
    for (const gap of joins.flatMap((join) => gaps(mesh, join))) expect(Math.hypot(...gap)).toBeCloseTo(6, 9);
  });

  test('pairs the ends of a 1D mesh', () => {
    const mesh = { blocks: [segment(0, 1), segment(3, 1)] };
    const [a, b] = [range(0, 'imin', 0, 0), range(1, 'imin', 0, 0)];
    expect(periodicJoins(mesh, [a, b])).toEqual([{ a, b }]);
  });

  test('names an edge that has no partner, or only a rotated one', async () => {
    const partial = [range(0, 'imin', 0, 10), range(0, 'imax', 0, 7)];
    expect((await refusal(() => periodicJoins({ blocks: [wavy] }, partial))).message).toMatch(
      /block 1 imin nodes 8 to 11 has no partner/,
    );
    const sector = await generate({ generator: 'sector', angles: [0, 30], cells: [6, 4] });
    expect((await refusal(() => periodicJoins(sector, allSides(sector).slice(0, 2)))).message).toMatch(
      /imin nodes 1 to 5 matches block 1 imax nodes 1 to 5 only after a rotation by 30°/,
    );
  });
});

describe('weldJoins', () => {
  const allJoins = (mesh) => [meshJoins(mesh), periodicJoins(mesh, outerRanges(mesh))];

  test('returns a mesh that needs nothing as it is', () => {
    fc.assert(
      fc.property(quartered, (mesh) => weldJoins(mesh, allJoins(mesh).flat()) === mesh),
      { seed: 3, numRuns: 30 },
    );
  });

  test('closes gaps exactly, evens out periods, and leaves its input alone', () => {
    fc.assert(
      fc.property(quartered, (exact) => {
        const mesh = jittered(exact, 1e-5);
        const [joins, periodic] = allJoins(mesh);
        const welded = weldJoins(mesh, [...joins, ...periodic]);
        expect(largestGap(welded, joins)).toBe(0);
        for (const join of periodic) {
          const lengths = gaps(welded, join).map((gap) => Math.hypot(...gap));
          expect(Math.max(...lengths) - Math.min(...lengths)).toBeLessThan(1e-14);
        }
        expect(mesh).toEqual(jittered(exact, 1e-5));
      }),
      { seed: 4, numRuns: 50 },
    );
  });

  test('refuses a declared join between unlike edges', async () => {
    const join = { a: range(0, 'imin', 0, 10), b: range(0, 'jmin', 0, 10) };
    expect((await refusal(() => weldJoins({ blocks: [wavy] }, [join]))).message).toMatch(/neither coincide/);
  });
});
