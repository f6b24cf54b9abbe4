import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solveRiemann } from '../../solver/exact/riemann.ts';
import { shockTubeField } from '../../solver/exact/shock-tube.ts';

const state = ([rho, u, p], v = 0) => ({ rho, u, v, p });

function conservedAndFlux({ rho, u, v, p }, gamma) {
  const energy = p / (gamma - 1) + (rho * (u * u + v * v)) / 2;
  return [
    [rho, rho * u, rho * v, energy],
    [rho * u, rho * u * u + p, rho * u * v, (energy + p) * u],
  ];
}

/** The integral of the solution over a window that holds every wave, against what flowed in and out. */
function expectConservation(left, right, gamma) {
  const sound = (s) => (s.rho === 0 ? 0 : Math.sqrt((gamma * s.p) / s.rho));
  const reach =
    2 * (Math.abs(left.u) + Math.abs(right.u)) + (2 + 2 / (gamma - 1)) * Math.max(sound(left), sound(right));
  const { sample } = solveRiemann(left, right, gamma);
  const count = 20_000;
  const [totals, peaks] = [new Float64Array(4), new Float64Array(4)];
  for (let n = 0; n < count; n++) {
    conservedAndFlux(sample(reach * ((2 * n + 1) / count - 1)), gamma)[0].forEach((value, k) => {
      totals[k] += (value * 2 * reach) / count;
      peaks[k] = Math.max(peaks[k], Math.abs(value));
    });
  }
  const [[ul, fl], [ur, fr]] = [left, right].map((s) => conservedAndFlux(s, gamma));
  totals.forEach((total, k) => {
    const expected = reach * (ul[k] + ur[k]) + fl[k] - fr[k];
    expect(Math.abs(total - expected)).toBeLessThanOrEqual((8 * reach * peaks[k]) / count + 1e-12);
  });
}

describe('the exact Riemann solver', () => {
  // Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, tables 4.1 and 4.3: p*, u*, ρ*L, ρ*R.
  it.each([
    [
      [1, 0, 1],
      [0.125, 0, 0.1],
      [0.30313, 0.92745, 0.42632, 0.26557],
    ],
    [
      [1, -2, 0.4],
      [1, 2, 0.4],
      [0.00189, 0, 0.02185, 0.02185],
    ],
    [
      [1, 0, 1000],
      [1, 0, 0.01],
      [460.894, 19.5975, 0.57506, 5.99924],
    ],
    [
      [1, 0, 0.01],
      [1, 0, 100],
      [46.095, -6.19633, 5.99242, 0.57511],
    ],
    [
      [5.99924, 19.5975, 460.894],
      [5.99242, -6.19633, 46.095],
      [1691.64, 8.68975, 14.2823, 31.0426],
    ],
  ])("gives Toro's star states for %j and %j", (left, right, expected) => {
    const { starPressure, starVelocity, sample } = solveRiemann(state(left), state(right), 1.4);
    const found = [
      starPressure,
      starVelocity,
      sample(starVelocity - 1e-9).rho,
      sample(starVelocity + 1e-9).rho,
    ];
    found.forEach((value, n) =>
      expect(Math.abs(value - expected[n])).toBeLessThan(5e-6 * (1 + Math.abs(expected[n]))),
    );
  });

  it('conserves mass, momentum and energy for any states', () => {
    const size = fc.integer({ min: -300, max: 300 }).map((n) => 10 ** (n / 100));
    const speed = fc.integer({ min: -500, max: 500 }).map((n) => n / 100);
    const any = fc.record({ rho: size, u: speed, v: speed, p: size });
    fc.assert(fc.property(any, any, fc.constantFrom(1.2, 1.4, 5 / 3), expectConservation), {
      seed: 1,
      numRuns: 40,
    });
  });

  it('opens a vacuum between streams that part fast enough', () => {
    const [left, right] = [state([1, -5, 0.4]), state([1, 5, 0.4])];
    const { starPressure, sample } = solveRiemann(left, right, 1.4);
    const edge = 5 - 5 * Math.sqrt(0.56);
    expect([starPressure, sample(edge - 1e-9).rho, sample(1e-9 - edge).p]).toEqual([0, 0, 0]);
    expect(sample(edge + 0.01).rho).toBeGreaterThan(0);
    expectConservation(left, right, 1.4);
  });

  it('expands into a vacuum on either side', () => {
    const [gas, vacuum] = [state([1.4, 0, 1]), state([0, 0, 0])];
    expect(solveRiemann(gas, vacuum, 1.4).sample(0).rho).toBeCloseTo(1.4 * (5 / 6) ** 5, 12);
    expect(solveRiemann(vacuum, gas, 1.4).starVelocity).toBeCloseTo(-5, 12);
    expect(solveRiemann(vacuum, vacuum, 1.4).sample(1)).toEqual(vacuum);
    expectConservation(gas, vacuum, 1.4);
    expectConservation(vacuum, gas, 1.4);
  });

  it('does not depend on units', () => {
    const star = (p) => solveRiemann(state([1, 0, p]), state([0.001, 0, 1e-9 * p]), 5 / 3).starPressure / p;
    expect(star(1e-20) / star(1e20)).toBeCloseTo(1, 12);
  });

  it('lays a tube in any direction, carrying the velocity across it', () => {
    const [c, s] = [Math.cos(2), Math.sin(2)];
    const tube = { left: { rho: 1, u: -3 * s, v: 3 * c, p: 1 }, right: state([0.125, 0, 0.1]) };
    const field = shockTubeField({ ...tube, origin: [1, 2], normal: [c, s] }, 1.4);
    const out = new Float64Array(4);
    field(1 + 0.1 * c - 7 * s, 2 + 0.1 * s + 7 * c, 0.2, out);
    [0.42632, 0.92745 * c - 3 * s, 0.92745 * s + 3 * c, 0.30313].forEach((value, k) =>
      expect(out[k]).toBeCloseTo(value, 4),
    );
    field(1 + c, 2 + s, 0, out);
    expect([out[0], out[3]]).toEqual([0.125, 0.1]);
  });
});
