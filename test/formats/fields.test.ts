import { describe, expect, it } from 'vitest';
import type { Join, Mesh } from '../../meshes/mesh.ts';
import { availableFields, cellField, nodeField } from '../../solver/results/fields.ts';
import { centresOf, flowOn, nodesOf, type State } from './flows.ts';
import { blockOf, splitter } from './support.ts';

const polar = (turn: number, out: number) => {
  const radius = 1 + Math.expm1(2 * out) / Math.expm1(2);
  return [radius * Math.cos(2 * Math.PI * turn), radius * Math.sin(2 * Math.PI * turn)];
};
/** Stretched, curved, left-handed, and joined to itself. */
const ring = (n: number): Mesh => ({
  blocks: [blockOf(4 * n + 1, n + 1, (i, j) => polar(i / (4 * n), j / n))],
});
/** The same cells in three blocks, of which one is transposed and one runs backwards. */
const cutRing = (n: number): Mesh => ({
  blocks: [
    blockOf(n + 1, 2 * n + 1, (i, j) => polar(j / (4 * n), i / n)),
    blockOf(2 * n + 1, n / 2 + 1, (i, j) => polar(1 - i / (4 * n), j / n)),
    blockOf(2 * n + 1, n / 2 + 1, (i, j) => polar(0.5 + i / (4 * n), 0.5 + j / n)),
  ],
});
const swirl: State = (x, y) => ({ rho: 2 + Math.sin(x) * Math.cos(y), u: Math.sin(y), v: x * x });
const worst = (values: Float64Array, points: number[][], exact: (x: number, y: number) => number) =>
  points.reduce((most, [x, y], n) => Math.max(most, Math.abs(values[n] - exact(x, y))), 0);

describe('derived fields', () => {
  it('follow their definitions', () => {
    const flow = flowOn(ring(2), () => ({ rho: 1.4, u: 3, v: -4, p: 4, sigmaI: 0.75, sigmaJ: 0.5 }));
    const first = (name: string) => cellField(name, flow)[0];
    expect(['speed', 'Mach', 'temperature', 'entropy', 'sigma', 'schlieren', 'vorticity'].map(first)).toEqual(
      [5, 2.5, 4 / 2.8, Math.log(4 / 1.4 ** 1.4), 0.5, 1, 0].map((value) => expect.closeTo(value, 13)),
    );
    expect(new Set(nodeField('rho', flow))).toEqual(new Set([1.4]));
  });

  it('are offered only where they mean something', () => {
    const line = { blocks: [blockOf(4, 1, (i) => [i, 0])] };
    const physics = { equations: 'advection' as const, velocity: [1, 0] as [number, number] };
    expect(availableFields(physics, line).map(({ name }) => name)).toEqual(['u', 'sigma', 'sigmaI']);
    expect(() => cellField('mach', { ...flowOn(line, swirl), physics })).toThrow(
      'choose from u, sigma, sigmaI',
    );
  });

  it('shade the steepest density gradient darkest', () => {
    const line = { blocks: [blockOf(9, 1, (i) => [i, 0])] };
    const shades = cellField(
      'schlieren',
      flowOn(line, (x) => ({ rho: x < 4 ? 2 : 1 })),
    );
    expect([...shades]).toEqual([1, 1, 1, Math.exp(-15), Math.exp(-15), 1, 1, 1]);
  });
});

describe('gradients', () => {
  it.each([
    ['a ring', ring(4)],
    ['turned blocks', cutRing(2)],
    ['a thin wall', splitter],
  ])('of a linear field are exact on %s', (_, mesh) => {
    const flow = flowOn(mesh, (x, y) => ({ rho: 20 + 3 * x - 4 * y, u: x - 2 * y, v: 5 * x + y }));
    expect(worst(cellField('vorticity', flow), centresOf(mesh), () => 7)).toBeLessThan(1e-11);
    expect(worst(cellField('densityGradient', flow), centresOf(mesh), () => 5)).toBeLessThan(1e-11);
  });

  it('converge at second order, up to the boundary', () => {
    const error = (mesh: Mesh) =>
      worst(cellField('vorticity', flowOn(mesh, swirl)), centresOf(mesh), (x, y) => 2 * x - Math.cos(y));
    expect(Math.log2(error(ring(16)) / error(ring(32)))).toBeGreaterThan(1.8);
  });

  it('hold in a boundary layer far thinner than the sag of its cells', () => {
    const at = (i: number, j: number) =>
      [Math.cos(i / 10), Math.sin(i / 10)].map((unit) => (1 + 1e-6 * j) * unit);
    const mesh = { blocks: [blockOf(11, 6, at)] };
    const flow = flowOn(mesh, (x, y) => ({ rho: 1 + (Math.hypot(x, y) / Math.cos(0.05) - 1) * 1e5 }));
    expect(worst(cellField('densityGradient', flow), centresOf(mesh), () => 1e5) / 1e5).toBeLessThan(0.005);
  });
});

describe('values at nodes', () => {
  it('are exact for a linear field on a stretched grid, in 2D and 1D', () => {
    for (const nj of [5, 1]) {
      const mesh = { blocks: [blockOf(6, nj, (i, j) => [1.5 ** i, j * j])] };
      const linear = (x: number, y: number) => 1 + x - 2 * y;
      expect(
        worst(
          nodeField(
            'u',
            flowOn(mesh, (x, y) => ({ u: linear(x, y) })),
          ),
          nodesOf(mesh),
          linear,
        ),
      ).toBeLessThan(1e-13);
    }
  });

  it('converge at second order on a curved grid', () => {
    const error = (mesh: Mesh) =>
      worst(nodeField('rho', flowOn(mesh, swirl)), nodesOf(mesh), (x, y) => swirl(x, y).rho);
    expect(Math.log2(error(ring(16)) / error(ring(32)))).toBeGreaterThan(1.8);
  });

  it('do not overshoot at a shock beside the boundary', () => {
    const mesh = { blocks: [blockOf(6, 6, (i, j) => [i, j])] };
    const values = nodeField(
      'p',
      flowOn(mesh, (x, y) => ({ p: x + y < 2.5 ? 0.01 : 1000 })),
    );
    expect([Math.min(...values), Math.max(...values)]).toEqual([0.01, 1000]);
  });

  it('stay apart on the two sides of a thin wall', () => {
    const values = nodeField(
      'u',
      flowOn(splitter, (_, y) => ({ u: y > 0 ? 1 : 3 })),
    );
    expect([...values.subarray(0, 5)]).toEqual([1, 1, 2, 2, 2].map((value) => expect.closeTo(value, 13)));
  });
});

describe('joins leave no seam', () => {
  const byPlace = (values: Float64Array, points: number[][]) =>
    points.map(([x, y], n): [string, number] => [
      `${Math.round(x * 1e6) + 0} ${Math.round(y * 1e6) + 0}`,
      values[n],
    ]);

  it.each([
    ['cells', cellField, centresOf],
    ['nodes', nodeField, nodesOf],
  ])('at %s, however the mesh is cut', (_, field, pointsOf) => {
    const [whole, cut] = [ring(8), cutRing(8)].map((mesh) =>
      byPlace(field('vorticity', flowOn(mesh, swirl)), pointsOf(mesh)),
    );
    const reference = new Map(whole);
    for (const [place, value] of cut) expect(value, place).toBeCloseTo(reference.get(place) ?? NaN, 11);
  });

  it('across a periodic join', () => {
    const mesh = { blocks: [blockOf(9, 1, (i) => [i / 8, 0])] };
    const join: Join = {
      a: { block: 0, side: 'imin', from: 0, to: 0 },
      b: { block: 0, side: 'imax', from: 0, to: 0 },
    };
    const flow = flowOn(mesh, (x) => ({ rho: 2 + Math.sin(2 * Math.PI * x) }), [join]);
    const slopes = cellField('densityGradient', flow);
    const nodes = nodeField('rho', flow);
    expect([slopes[0], slopes[7], nodes[0], nodes[8]]).toEqual(
      [slopes[4], slopes[3], 2, 2].map((value) => expect.closeTo(value, 12)),
    );
  });
});
