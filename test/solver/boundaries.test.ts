import { expect, it } from 'vitest';
import { onBothBackends } from './backends.ts';
import { ALL_SIDES, largestGap } from './support.ts';

onBothBackends('open boundaries', (solve) => {
  it('a total inlet and a pressure outlet give the isentropic flow', async () => {
    const { outcome, rho, u, p } = await solve({
      physics: { equations: 'euler', gasConstant: 287 },
      mesh: { generator: 'line', cells: [20], x: [0, 1] },
      initial: { rho: 1.2, p: 1e5 },
      boundaries: [
        { side: 'imin', type: 'total-inlet', totalPressure: 1.2e5, totalTemperature: 300 },
        { side: 'imax', type: 'pressure-outlet', p: 1e5 },
      ],
      time: { steady: { tolerance: 1e-9 } },
    });
    const temperature = 300 * 1.2 ** (-0.4 / 1.4);
    expect(outcome).toBe('converged');
    expect(largestGap(p, 1e5)).toBeLessThan(0.01);
    expect(largestGap(rho, 1e5 / (287 * temperature))).toBeLessThan(1e-6);
    expect(largestGap(u, Math.sqrt(7 * 287 * (300 - temperature)))).toBeLessThan(1e-4);
  });

  it.each([0, 0.5, -2])('the far field lets sound and entropy out of a stream at Mach %f', async (u) => {
    const state = { rho: 1.4, u, p: 1 };
    const { rho, p } = await solve({
      mesh: { generator: 'line', cells: [80], x: [-1, 1] },
      initial: { rho: `1.4 + ${u ? 0.03 : 0.01}*exp(-30*x^2)`, u, p: '1 + 0.01*exp(-30*x^2)' },
      boundaries: [{ side: ['imin', 'imax'], type: 'farfield', state }],
      time: { end: 4 },
    });
    expect(largestGap(p, 1)).toBeLessThan(1e-5);
    expect(largestGap(rho, 1.4)).toBeLessThan(1e-4);
  });

  it('a jet that enters gas at rest sets the first time step', async () => {
    const { first, progress } = await solve({
      mesh: { generator: 'line', cells: [50], x: [0, 1] },
      initial: { rho: 1.4, p: 1 },
      boundaries: [
        { side: 'imin', type: 'dirichlet', state: { rho: 1.4, u: 99, p: 1 } },
        { side: 'imax', type: 'neumann' },
      ],
      time: { maxSteps: 30, cfl: 0.5 },
    });
    expect(first.dt).toBeCloseTo(0.5 / 50 / 100, 12);
    expect(progress.retries).toBe(0);
  });

  it('gas at rest stays so in a wedge whose apex is a face of no length', async () => {
    const { p, u } = await solve({
      mesh: { generator: 'mapping', cells: [8, 6], x: 's*cos(t)', y: 's*sin(t)' },
      initial: { rho: 1, p: 1 },
      boundaries: [{ side: ALL_SIDES, type: 'slip-wall' }],
      time: { maxSteps: 20 },
    });
    expect(Math.max(largestGap(p, 1), largestGap(u, 0))).toBeLessThan(1e-13);
  });
});
