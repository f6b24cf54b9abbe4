import { describe, expect, it } from 'vitest';
import { cellCount } from '../../meshes/mesh.ts';
import { cellPlace } from '../../meshes/quality/cells.ts';
import { Simulation } from '../../solver/marching/simulation.ts';
import { galleryNames, galleryText, problemOf } from '../case/support.ts';
import { wallValue } from '../solver/nasa-cases.ts';
import { coneCp, throatShare } from '../solver/round-cases.ts';

async function run(name, overrides) {
  const problem = await problemOf(galleryText(name), overrides);
  const simulation = await Simulation.create(problem, { backend: 'wasm', threads: 1 });
  try {
    const before = simulation.sample().totals;
    while (!simulation.outcome) simulation.step();
    const { fields } = simulation.frame();
    const cells = Array.from({ length: cellCount(problem.mesh) }, (_, n) => ({
      ...cellPlace(problem.mesh, n),
      ...Object.fromEntries(Object.entries(fields).map(([key, values]) => [key, values[n]])),
    }));
    const drift = simulation.sample().totals.map((total, k) => Math.abs(total / before[k] - 1));
    const [errors, forces, walls] = [simulation.errors(), simulation.forces(), simulation.walls()];
    return { problem, fields, cells, drift, errors, forces, walls, notes: simulation.audit() };
  } finally {
    await simulation.close();
  }
}

const highest = (cells, key) => cells.reduce((best, cell) => (cell[key] > best[key] ? cell : best));
const nearest = (cells, x, y) =>
  cells.reduce((best, cell) =>
    Math.hypot(cell.x - x, cell.y - y) < Math.hypot(best.x - x, best.y - y) ? cell : best,
  );

function expectBetween(value, low, high) {
  expect(value).toBeGreaterThanOrEqual(low);
  expect(value).toBeLessThanOrEqual(high);
}
const expectNear = (value, wanted, share) => expectBetween(value / wanted, 1 - share, 1 + share);
const errorBelow =
  (variable, norm, bound) =>
  ({ errors }) =>
    expectBetween(errors[variable][norm], Number.MIN_VALUE, bound);
const expectClosed = ({ drift }) => expectBetween(Math.max(drift[0], drift[3]), 0, 1e-11);

/** For each case: how to shrink it, and what must then hold. */
const CHECKS = {
  vortex: [['mesh.cells=[32,32]'], errorBelow('rho', 'l2', 2e-3)],
  // By t = 10 the vortex has left by one corner and come back by the other.
  'vortex-long': [['mesh.cells=[32,32]', 'time.end=10'], errorBelow('rho', 'l2', 5e-3)],
  sod: [['mesh.cells=[100]'], errorBelow('rho', 'l1', 4e-3)],
  lax: [['mesh.cells=[100]'], errorBelow('rho', 'l1', 1e-2)],
  sine: [['mesh.cells=[40]'], errorBelow('u', 'l2', 1e-7)],
  'sine-squared': [['mesh.cells=[40]'], errorBelow('u', 'l2', 5e-6)],
  gste: [
    ['mesh.cells=[200]'],
    (result) => {
      errorBelow('u', 'l1', 0.025)(result);
      for (const x of [0.3, 0.7, 1.1, 1.5]) expectBetween(nearest(result.cells, x, 0).u, 0.85, 1.03);
    },
  ],
  // The waves' RMS pressure is 5e-4 and 8e-4. Most of the error is the third-order integrator's damping.
  'broadband-4': [['time.end=0.25'], errorBelow('p', 'l2', 5e-6)],
  'broadband-12': [['time.end=0.25'], errorBelow('p', 'l2', 1.5e-4)],
  'shu-osher': [
    ['mesh.cells=[100]'],
    // A Mach 3 shock moves at 3√1.4 from x = 1.
    ({ cells }) => expectNear(cells.findLast(({ p }) => p > 5).x, 1 + 1.8 * 3 * Math.sqrt(1.4), 0.02),
  ],
  'blast-waves': [
    ['mesh.cells=[200]'],
    (result) => {
      expectClosed(result);
      const peak = highest(result.cells, 'rho');
      expectBetween(peak.x, 0.75, 0.8);
      expectBetween(peak.rho, 4.5, 6.6);
    },
  ],
  'double-shear-layer': [
    ['mesh.cells=[32,32]', 'time.end=4'],
    (result) => {
      expectClosed(result);
      // The disturbance grows from 0.05, and at Mach 0.1 the density hardly changes.
      expectBetween(highest(result.cells, 'v').v, 0.15, 1);
      expectBetween(highest(result.cells, 'rho').rho, 1, 1.01);
    },
  ],
  'double-mach': [
    ['mesh.cells=[96,24]'],
    ({ cells }) => {
      const front = (row) => cells.findLast(({ j, p }) => j === row && p > 50);
      const [stem, top] = [front(1), front(24)];
      expectNear(top.x, 1 / 6 + (top.y + 4) / Math.sqrt(3), 0.02);
      expectBetween(stem.x, 2.7, 2.85);
    },
  ],
  'riemann-2d': [
    ['mesh.cells=[40,40]', 'time.end=0.3'],
    ({ cells }) => {
      const asymmetry = cells.map(({ i, j, u }) => Math.abs(u - cells[40 * (i - 1) + j - 1].v));
      expectBetween(Math.max(...asymmetry), 0, 1e-6);
      // The shock between the two lower states moves as their jump in mass requires.
      const speed = (0 - 0.138 * 1.206) / (0.5323 - 0.138);
      expectNear(cells.find(({ rho }) => rho > 0.33).x, 0.8 + 0.3 * speed, 0.04);
    },
  ],
  'viscous-shock-tube': [
    ['mesh.cells=[60,30]'],
    (result) => {
      expectClosed(result);
      // Gas runs back along the floor, under the reflected shock.
      const floor = result.cells.filter(({ x, y }) => y < 0.05 && x > 0.5);
      expectBetween(Math.min(...floor.map(({ u }) => u)), -2, -0.2);
    },
  ],
  couette: [['mesh.coarsen=4'], errorBelow('rho', 'l2', 5e-4)],
  ramp: [
    ['mesh.coarsen=4', 'time.maxSteps=600'],
    ({ walls: [{ columns }] }) => expectNear(columns.p.at(-3), 1.7066, 0.01),
  ],
  cylinder: [
    ['mesh.coarsen=4', 'time.maxSteps=1200'],
    ({ walls: [{ columns }] }) => expectNear(Math.max(...columns.p), 12.061, 0.04),
  ],
  naca0012: [
    ['mesh.coarsen=4', 'time.maxSteps=1500'],
    ({ forces }) => {
      expectBetween(forces.lift, 0.28, 0.45);
      expectBetween(forces.drag, 0.015, 0.05);
    },
  ],
  'naca0012-laminar': [['mesh.coarsen=4'], ({ forces }) => expectNear(forces.drag, 0.0555, 0.1)],
  nozzle: [
    ['mesh.coarsen=2'],
    ({ walls: [{ columns }] }) => expectNear(columns.x[columns.p.findLastIndex((p) => p < 0.5)], 7.56, 0.02),
  ],
  cone: [['mesh.coarsen=2'], ({ forces }) => expectNear(forces.drag, coneCp(20, 2), 0.01)],
  'rocket-nozzle': [
    ['mesh.coarsen=2'],
    ({ problem: { mesh }, fields }) => expectNear(throatShare({ mesh, ...fields }), 0.985, 0.01),
  ],
  'turbulent-plate': [
    ['mesh.coarsen=2'],
    ({ walls }) => expectNear(wallValue(walls[0], 'cf', 0.97), 0.0027056, 0.015),
  ],
  'naca0012-turbulent': [['mesh.coarsen=2'], ({ forces }) => expectNear(forces.lift, 1.091, 0.03)],
  'naca0012-transonic': [
    ['mesh.coarsen=2'],
    // McDevitt and Okuno measured the shock at about 45 % of the chord.
    ({
      walls: [
        {
          columns: { x, y, cp },
        },
      ],
    }) => expectBetween(Math.max(...x.filter((_, k) => y[k] > 0 && cp[k] < -0.5)), 0.38, 0.52),
  ],
  'flat-plate': [
    ['mesh.coarsen=4', 'time.maxSteps=3000'],
    ({ problem: { physics, reference }, walls: [{ columns }] }) => {
      const n = columns.x.findIndex((x) => x > 0.4);
      const reynolds = (reference.state.rho * reference.state.u * columns.x[n]) / physics.viscosity.value;
      expectNear(Math.abs(columns.cf[n]), 0.664 / Math.sqrt(reynolds), 0.1);
    },
  ],
};

describe('a gallery case, shrunk', () => {
  it.each(galleryNames)('%s', async (name) => {
    const [overrides, check] = CHECKS[name];
    const result = await run(name, overrides);
    check(result);
    expect(result.notes).toEqual([]);
  });
});
