import { expect, it } from 'vitest';
import { onBothBackends } from './backends.ts';
import { couetteSets } from './smooth-cases.ts';
import { largestGap, orderOf } from './support.ts';

const line = (cells, x) => ({ generator: 'line', cells: [cells], x });

onBothBackends('viscous flow', (solve) => {
  it.each([0, 0.6])('Couette flow on a grid leaning by %f converges at order 2 or better', async (lean) => {
    const [coarse, fine] = [
      await solve('couette', couetteSets(12, lean)),
      await solve('couette', couetteSets(24, lean)),
    ];
    for (const name of ['rho', 'u'])
      expect(orderOf(coarse.errors[name].l2, fine.errors[name].l2)).toBeGreaterThan(2);
    // μU/h on the fixed wall; half of the heat μU²/h goes to each wall.
    const [fixed, sliding] = fine.walls.map(({ columns }) => columns);
    expect(largestGap([...fixed.shear, ...sliding.shear.map((shear) => -shear)], 0.05)).toBeLessThan(1e-4);
    expect(largestGap([...fixed.heatFlux, ...sliding.heatFlux], 0.025)).toBeLessThan(2e-4);
    expect(fixed.yPlus[0]).toBeCloseTo(Math.sqrt(0.05) / 48 / 0.05, 3);
  });

  it('an adiabatic wall reaches its recovery temperature', async () => {
    const boundary = 'boundaries.1={ side: jmin, type: no-slip-wall }';
    const { rho, p, walls } = await solve('couette', [...couetteSets(12, 0), boundary, 'time.end=60']);
    expect((1.4 * p[0]) / rho[0]).toBeCloseTo(1 + 0.2 * 0.72 * (1 - 1 / 12 ** 2 / 3), 3);
    expect(largestGap(walls[0].columns.heatFlux, 0)).toBe(0);
  });

  it('a shear wave decays at the rate that Sutherland’s law gives', async () => {
    const mu = 0.01 * (500 / 273) ** 1.5 * ((273 + 110) / (500 + 110));
    const viscosity = { law: 'sutherland', value: 0.01, temperature: 273, constant: 110 };
    const { errors } = await solve({
      physics: { equations: 'navier-stokes', gasConstant: 0.002, viscosity },
      mesh: line(64, [0, 1]),
      initial: { rho: 1, v: '1e-3*sin(2*pi*x)', p: 1 },
      exact: { rho: 1, v: `1e-3*sin(2*pi*x)*exp(-4*pi^2*${mu}*t)`, p: 1 },
      boundaries: [{ side: ['imin', 'imax'], type: 'periodic' }],
      time: { end: 1 },
    });
    expect(errors.v.linf).toBeLessThan(2e-6);
  });

  it('a standing shock has Becker’s exact structure', async () => {
    // With Pr = 3/4, (u₁ − u)^u₁ / (u − u₂)^u₂ grows as exp(k(u₁ − u₂)x), so the steepest slope is known.
    const [u1, u2, mu] = [2, 0.75, 0.02];
    const k = (3 * 2.4 * 1.4 * u1) / (8 * 1.4 * mu);
    const speed = `(${u2} + ${u1 - u2}/(1 + exp(40*x)))`;
    const state = {
      rho: `${1.4 * u1}/${speed}`,
      u: speed,
      p: `${1.4 * u1}/${speed} * (1.8 - 0.2*${speed}^2)/1.4`,
    };
    const { u } = await solve({
      physics: { equations: 'navier-stokes', viscosity: mu, prandtl: 0.75 },
      mesh: line(240, [-0.25, 0.35]),
      initial: state,
      boundaries: [
        { side: 'imin', type: 'dirichlet', state },
        { side: 'imax', type: 'farfield', state },
      ],
      time: { end: 0.3 },
    });
    const steepest = Math.max(...u.slice(1).map((value, i) => (u[i] - value) * 400));
    expect(steepest / (k * (Math.sqrt(u1) - Math.sqrt(u2)) ** 2)).toBeCloseTo(1, 1);
  });

  it('a closed box with no-slip walls keeps its mass and energy', async () => {
    const { first, last } = await solve('viscous-shock-tube', ['mesh.cells=[40,20]', 'time.end=0.4']);
    for (const k of [0, 3]) expect(Math.abs(last.totals[k] / first.totals[k] - 1)).toBeLessThan(1e-12);
  });
});
