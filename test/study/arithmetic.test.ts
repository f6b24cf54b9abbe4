import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { errorOrder, richardson } from '../../host/study/convergence.ts';
import { gridLadders, refinementColumns } from '../../host/study/refinement.ts';
import { combinations, parseVariations, tableValue } from '../../host/study/vary.ts';

describe('--vary', () => {
  it.each([
    ['scheme.order=3, 5', ['3', '5']],
    ['mesh.cells=[32,32],[64, 64]', ['[32,32]', '[64, 64]']],
    ['initial.p=max(x,1),x<=1 ? 1 : 2', ['max(x,1)', 'x<=1 ? 1 : 2']],
    ['time.steady={tolerance: 1e-6, a: 1},null', ['{tolerance: 1e-6, a: 1}', 'null']],
    [`title="a, (b",'c,d',it's`, ['"a, (b"', `'c,d'`, `it's`]],
  ])('splits %s', (option, values) => {
    expect(parseVariations([option])[0].values).toEqual(values);
  });

  it.each([
    [[], 'at least one'],
    [['scheme.order'], 'KEY=A,B,C'],
    [['a=1,,2'], 'empty'],
    [['a=[1,2'], 'brackets'],
    [['a=1,1.0'], 'given twice'],
    [['a=1', 'a=2'], 'names a twice'],
    [[...'abcdefghij'].map((key) => `${key}=1,2`), '1024 members'],
  ])('refuses %j', (options, reason) => {
    expect(() => parseVariations(options)).toThrow(reason);
  });

  it('forms the product, the last key fastest', () => {
    expect(combinations(parseVariations(['a=1,2', 'b=x,y'])).map(String)).toEqual([
      '1,x',
      '1,y',
      '2,x',
      '2,y',
    ]);
  });

  it('gives the table numbers as numbers, and lists and formulas as text', () => {
    const values = ['0.5', 'hllc', '[64, 64]', 'x < 1 ? 2 : 3', '"a, b"'];
    expect(values.map(tableValue)).toEqual([0.5, 'hllc', '[64,64]', 'x < 1 ? 2 : 3', 'a, b']);
    expect(['0012', '2412', '0'].map(tableValue)).toEqual(['0012', 2412, 0]);
  });
});

describe('convergence', () => {
  const grids = (spacings, values) => spacings.map((spacing, index) => ({ spacing, value: values[index] }));

  it('recovers the order and the limit of a power law, whatever the ratios', () => {
    const within = (min, max) => fc.double({ min, max, noNaN: true });
    fc.assert(
      fc.property(
        within(0.5, 6),
        within(1.2, 3),
        within(1.2, 3),
        within(-5, 5),
        (order, first, second, limit) => {
          const spacings = [first * second, second, 1];
          const fit = richardson(
            ...grids(
              spacings,
              spacings.map((h) => limit - 0.3 * h ** order),
            ),
          );
          expect(fit.order).toBeCloseTo(order, 8);
          expect(fit.limit).toBeCloseTo(limit, 8);
        },
      ),
    );
  });

  it("agrees with Archimedes' polygons, which tend to π at second order", () => {
    const sides = [24, 48, 96];
    const fit = richardson(
      ...grids(
        [4, 2, 1],
        sides.map((n) => n * Math.sin(Math.PI / n)),
      ),
    );
    expect(fit.order).toBeCloseTo(2, 2);
    expect(fit.limit).toBeCloseTo(Math.PI, 5);
  });

  it.each([
    ['oscillate', [1, 1.2, 1.1]],
    ['diverge', [1, 1.1, 1.4]],
    ['differ by rounding', [1 + 8e-16, 1 + 2e-16, 1]],
  ])('extrapolates nothing from values that %s', (_how, values) => {
    expect(richardson(...grids([4, 2, 1], values))).toBeUndefined();
  });

  it('gives an error of zero no order', () => {
    expect(errorOrder(...grids([2, 1], [8, 1]))).toBeCloseTo(3, 12);
    expect(errorOrder(...grids([2, 1], [8, 0]))).toBeUndefined();
  });
});

describe('series of grids', () => {
  const member = (i, j, ...others) => ({
    values: [...others, `${i}x${j}`],
    grid: { cells: i * j, along: [i, j] },
  });
  const spacings = (members) => gridLadders(members).map((rungs) => rungs.map(({ spacing }) => spacing));

  it('count only the directions that are refined, in any order of values', () => {
    expect(spacings([member(64, 64), member(16, 16), member(32, 32)])).toEqual([[4, 2, 1]]);
    expect(spacings([member(16, 4), member(32, 4)])).toEqual([[2, 1]]);
  });

  it('are kept apart by the other keys, and absent where the grid stays', () => {
    expect(spacings([member(8, 1, 'a'), member(16, 1, 'a'), member(8, 1, 'b'), member(16, 1, 'b')])).toEqual([
      [2, 1],
      [2, 1],
    ]);
    expect(spacings([member(8, 8, 'a'), member(8, 8, 'b')])).toEqual([]);
  });

  it('step over a member that failed', () => {
    const ladders = gridLadders([8, 16, 32, 64].map((n) => member(n, 1)));
    const quantities = [8, 4, 2, 1].map((h) => (h === 4 ? {} : { 'forces.drag': 1 + h * h }));
    const last = refinementColumns(ladders, quantities)[3];
    expect(last['forces.drag.order']).toBeCloseTo(2, 10);
    expect(last['forces.drag.extrapolated']).toBeCloseTo(1, 10);
  });
});
