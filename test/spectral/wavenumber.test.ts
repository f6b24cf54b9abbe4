import { describe, expect, it } from 'vitest';
import { detectorResponse, rIndex, resolvedWavenumber } from '../../solver/spectral/measures.ts';
import { evenWavenumbers, spectrum } from '../../solver/spectral/spectrum.ts';
import { clsWavenumber, splineWavenumber, upwindWavenumber } from '../../solver/spectral/wavenumber.ts';
import * as paper from './closed-forms.ts';

const KAPPAS = evenWavenumbers(24).slice(1);

function expectCurve(curve, expected, parts = ['re', 'im']) {
  for (const kappa of KAPPAS) {
    for (const part of parts) expect(curve(kappa)[part]).toBeCloseTo(expected(kappa)[part], 9);
  }
}

describe('the modified wavenumber', () => {
  it.each([
    [3, 'interface', 'kc1.0', [1.003191, -0.005091, 1.89149, -0.257837, -1.213738], 1.0, 1.17],
    [3, 'interface', 'kc1.2', [1.002122, -0.001704, 1.962629, -0.101067, -0.666536], 1.2, 1.0],
    [3, 'interface', 'kc2.0', [1.001214, -0.000077, 1.993769, -0.00504, -0.04358], 2.0, 0.8],
    [3, 'interface', 'huang', [0.999573, -0.011554, 1.671684, -0.487028, -1.555548], 0.87, 1.39],
    [5, 'interface', 'beta1.0', [1.000747, -0.000347, 1.97382, -0.167976, -1.880654], 1.34, 1.06],
    [5, 'interface', 'beta0.4', [1.000358, -0.00013, 2.000799, -0.087829, -1.643947], 1.47, 0.97],
    [5, 'interface', 'beta0.3', [1.000045, -0.000015, 2.006413, -0.013976, -0.621207], 1.8, 0.8],
    [5, 'cell', 'beta0.4', [1.000378, -0.009261, 1.772128, -0.478331, -1.708531], 0.91, 1.28],
  ])('of order %i, %s, %s has the reference values', (order, functional, weights, values, resolved, cfl) => {
    const result = spectrum({ order, functional, weights, at: [1, 2, Math.PI] });
    const [one, two, pi] = result.points;
    [one.re, one.im, two.re, two.im, pi.im].forEach((value, n) => {
      expect(Math.abs(value - values[n])).toBeLessThan(1e-6);
    });
    expect(Math.abs(result.resolvedWavenumber - resolved)).toBeLessThan(0.01);
    expect(Math.abs(result.largestCfl - cfl)).toBeLessThan(0.01);
  });

  it.each([[[0.08, 0.01]], [[1, 1]], [[0.002, 0.5]]])(
    "at order 3 is the paper's closed form for %j",
    (weights) => {
      expectCurve(clsWavenumber({ order: 3, functional: 'interface', weights }), paper.interface3(weights));
      expectCurve(clsWavenumber({ order: 3, functional: 'cell', weights }), paper.cell3(weights));
    },
  );

  it.each([[[0.9, 0.7, 8e-4, 3e-4]], [[0.3, 0.05, 0.02, 0.01]]])(
    'at order 5 agrees with the paper for %j',
    (weights) => {
      const curve = clsWavenumber({ order: 5, functional: 'interface', weights });
      expectCurve(curve, paper.interface5Dissipation(weights), ['im']);
      expectCurve(curve, paper.fromPrintedMatrices(weights));
    },
  );

  it('has the spline and upwind limits', () => {
    const { sin, cos } = Math;
    expectCurve(splineWavenumber(3), (k) => ({ re: (3 * sin(k)) / (cos(k) + 2), im: 0 }));
    expectCurve(splineWavenumber(5), (k) => ({
      re: (5 * (10 * sin(k) + sin(2 * k))) / (26 * cos(k) + cos(2 * k) + 33),
      im: 0,
    }));
    expectCurve(upwindWavenumber(3), clsWavenumber({ order: 3, functional: 'cell', weights: [0, 0] }));
    expectCurve(upwindWavenumber(5), (k) => ({
      re: (45 * sin(k) - 9 * sin(2 * k) + sin(3 * k)) / 30,
      im: (-16 / 15) * sin(k / 2) ** 6,
    }));
  });
});

describe('the measures', () => {
  it('end the resolved band at a narrow overshoot between samples', () => {
    const curve = (k) => ({
      re: k * (1 + 0.00501 * Math.exp(-(((k - 1.01) / 0.2) ** 2)) - (k > 2 ? k - 2 : 0)),
      im: 0,
    });
    expect(resolvedWavenumber(curve)).toBeCloseTo(1.01 - 0.2 * Math.sqrt(Math.log(1.002)), 6);
  });

  it('give the r-index of first-order upwinding', () => {
    const curve = (k) => ({ re: Math.sin(k), im: Math.cos(k) - 1 });
    for (const kappa of KAPPAS) expect(rIndex(curve, kappa)).toBeCloseTo(1, 6);
  });

  it('find that only kc2.0 lacks dissipation, as the paper does', () => {
    const worst = (weights) => spectrum({ order: 3, weights, at: [] }).largestRIndex;
    expect(worst('kc1.0')).toBeLessThan(10);
    expect(worst('kc1.2')).toBeLessThan(10);
    expect(worst('kc2.0')).toBeGreaterThan(50);
  });

  it("give the paper's detector response", () => {
    expect(detectorResponse('li', 0.05)).toBeGreaterThan(0.98);
    expect(detectorResponse('li', 1)).toBeCloseTo(0.4, 1);
    expect(detectorResponse('li', 2.5)).toBeCloseTo(0.1, 1);
    expect(detectorResponse('li', Math.PI)).toBeCloseTo(1 / 289, 8);
    expect(detectorResponse('ren', Math.PI)).toBeCloseTo(1, 8);
  });

  it('are finite from 0 to π', () => {
    expect(JSON.stringify(spectrum({ order: 5 }))).not.toContain('null');
  });

  it.each([
    [{ order: 5, weights: 'kc1.0' }, /set for order 3/],
    [{ order: 5, weights: 'beta04' }, /did you mean "beta0.4"/],
    [{ order: 5, weights: [1, 1] }, /takes 4 weights/],
    [{ order: 5, weights: [1, 1, 0, 0] }, /singular/],
    [{ order: 3, weights: [1, NaN] }, /must be numbers/],
    [{ order: 3, at: [4] }, /between 0 and π/],
  ])('refuse %j', (request, message) => {
    expect(() => spectrum(request)).toThrow(message);
  });
});
