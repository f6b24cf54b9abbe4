import { describe, expect, it } from 'vitest';
import { separationPoints } from '../../solver/loads/separation.ts';
import { upperSide } from '../../solver/loads/wall-sides.ts';
import { within } from '../support/within.ts';
import { flow, start } from './support.ts';

async function settled(source, sets = []) {
  const simulation = await start(source, sets);
  while (!simulation.outcome) simulation.step();
  const found = { ...simulation.balance(), forces: simulation.forces(), walls: simulation.walls() };
  await simulation.close();
  expect(simulation.outcome).toBe('converged');
  return found;
}

describe('the balance of the boundaries', () => {
  it('gives a slender round nozzle the mass flow and thrust of one-dimensional theory', async () => {
    const [p0, T0, R, ambient, throat] = [1e6, 1000, 287.05, 2e4, 0.1];
    // At Mach 2.5 the area is 2.6367 times the throat's, and the pressure 0.058528 times the reservoir's.
    const exit = {
      area: 2.6367 * Math.PI * throat ** 2,
      p: 0.058528 * p0,
      speed: 2.5 * Math.sqrt((1.4 * R * T0) / 2.25),
    };
    const massFlow = (0.684731 * p0 * Math.PI * throat ** 2) / Math.sqrt(R * T0);
    const { boundaries, thrust, massImbalance, ambientPressure } = await settled({
      physics: { equations: 'euler', axisymmetric: true, gasConstant: R },
      mesh: {
        generator: 'nozzle',
        cells: [60, 8],
        inletHeight: 0.2,
        throatHeight: throat,
        outletHeight: throat * Math.sqrt(2.6367),
      },
      initial: { rho: p0 / (R * T0), p: p0 },
      boundaries: [
        { side: 'jmin', type: 'axis' },
        { side: 'jmax', type: 'slip-wall', name: 'wall', where: 'x < 1' },
        { side: 'jmax', type: 'slip-wall', name: 'wall', where: 'x > 1' },
        { side: 'imin', type: 'total-inlet', name: 'in', totalPressure: p0, totalTemperature: T0 },
        { side: 'imax', type: 'pressure-outlet', name: 'out', p: ambient },
      ],
      time: { steady: {} },
    });
    expect(Object.keys(boundaries)).toEqual(['wall', 'in', 'out']);
    expect(boundaries.in).toMatchObject({
      massFlow: within(-massFlow, 0.01),
      totalPressure: within(p0, 0.002),
    });
    expect(boundaries.out).toMatchObject({
      area: within(exit.area, 1e-9),
      massFlow: within(massFlow, 0.01),
      totalPressure: within(p0, 0.01),
      totalTemperature: within(T0, 0.002),
      mach: within(2.5, 0.01),
    });
    expect(ambientPressure).toBeCloseTo(ambient, 6);
    expect(thrust).toEqual(within(massFlow * exit.speed + (exit.p - ambient) * exit.area, 0.01));
    expect(thrust).toEqual(within(boundaries.out.force.x, 1e-6));
    expect(Math.abs(massImbalance)).toBeLessThan(1e-6);
  });

  it('gives Couette flow its shear force, and turns the work done into heat', async () => {
    const [viscosity, speed, length] = [0.02, 0.5, 2];
    const { boundaries, thrust, massImbalance } = await settled({
      physics: { equations: 'navier-stokes', viscosity },
      mesh: { generator: 'box', cells: [6, 16], x: [0, length] },
      initial: { rho: 1, p: 1 },
      boundaries: [
        { side: ['imin', 'imax'], type: 'periodic' },
        { side: 'jmin', type: 'no-slip-wall', name: 'still', temperature: 1 },
        { side: 'jmax', type: 'no-slip-wall', name: 'sliding', temperature: 1, velocity: [speed, 0] },
      ],
      time: { steady: {} },
    });
    const drag = viscosity * speed * length;
    const heatFlow = within((drag * speed) / 2, 0.01);
    expect(boundaries.still).toMatchObject({
      force: { x: within(drag, 1e-3) },
      heatFlow,
      massFlow: 0,
      separation: [],
    });
    expect(boundaries.sliding).toMatchObject({ force: { x: within(-drag, 1e-3) }, heatFlow });
    expect([thrust, massImbalance]).toEqual([undefined, undefined]);
  });

  // Dennis and Chang (1970): pressure drag 0.998, friction drag 0.524, separation 53.8° from the rear.
  it('splits the drag of a cylinder at a Reynolds number of 40, and finds its separation', async () => {
    const sets = ['constants.Re=40', 'initial.v=0', 'time={steady: {}}'];
    const { forces, boundaries, walls } = await settled(flow('cyl-re100'), sets);
    expect(forces).toMatchObject({ pressureDrag: within(0.998, 0.04), frictionDrag: within(0.524, 0.04) });
    expect(forces.pressureDrag + forces.frictionDrag).toBeCloseTo(forces.drag, 14);
    const degrees = (places) =>
      places.map(({ x, y }) => (Math.atan2(y, x) * 180) / Math.PI).sort((a, b) => a - b);
    expect(degrees(boundaries.wall.separation)).toEqual([within(-53.8, 0.03), within(53.8, 0.03)]);
    expect(degrees(boundaries.wall.reattachment)).toEqual([expect.closeTo(0, 1)]);
    expect(boundaries.wall.force.x).toBeCloseTo((forces.drag * 1.4 * 0.2 ** 2) / 2, 12);
    const { y, upper } = walls[0].columns;
    expect(upper).toEqual(y.map((height) => Number(height > 0)));
  });
});

/** Faces between points, with the shear toward +x given as a function of x. */
function wall(points, shear) {
  return points.slice(1).map((end, k) => {
    const start = points[k];
    const [x, y] = [0, 1].map((axis) => (start[axis] + end[axis]) / 2);
    const normal = [end[1] - start[1], start[0] - end[0]];
    return { x, y, start, end, normal, pressure: 1 + x, shear: Math.sign(end[0] - start[0]) * shear(x) };
  });
}
const floor = Array.from({ length: 41 }, (_, k) => [(k / 40) ** 2, 0]);

describe('a wall', () => {
  it('has a bubble between the zeros of its shear, however it is numbered', () => {
    const shear = (x) => Math.abs(x - 0.5) - 0.2;
    const bubble = {
      separation: [{ x: expect.closeTo(0.3, 9), y: 0 }],
      reattachment: [{ x: expect.closeTo(0.7, 9), y: 0 }],
    };
    expect(separationPoints(wall(floor, shear))).toEqual(bubble);
    expect(separationPoints(wall(floor.toReversed(), shear).toReversed())).toEqual(bubble);
  });

  it('has no bubble of one face, and one separation where the friction ripples through 0', () => {
    const rippled = (of) =>
      wall(floor.slice(1), of).map((face, k) => ({ ...face, shear: face.shear + 0.1 * (-1) ** k }));
    expect(separationPoints(rippled(() => 0.06))).toEqual({ separation: [], reattachment: [] });
    const { separation, reattachment } = separationPoints(rippled((x) => 0.5 - x));
    expect([separation.length, reattachment.length]).toEqual([1, 0]);
  });

  it('does not reattach on the last two faces before a sharp tail', () => {
    const faces = wall([...floor, ...floor.toReversed().slice(1)], () => 1);
    const stalled = faces.map((face, k) => (k >= 20 && k < 38 ? { ...face, shear: -face.shear } : face));
    const { separation, reattachment } = separationPoints(stalled);
    expect([separation.length, reattachment]).toEqual([1, []]);
  });

  it('does not separate at the sharp ends of a plate', () => {
    const plate = wall([...floor, ...floor.toReversed().slice(1)], () => 1);
    expect(separationPoints(plate)).toEqual({ separation: [], reattachment: [] });
    expect(upperSide(plate)).toEqual([...Array(40).fill(1), ...Array(40).fill(0)]);
  });

  it('of a duct has its roof as the upper side, and a floor alone has none', () => {
    const roof = wall(floor.map(([x]) => [x, 1]).toReversed(), Number);
    expect(upperSide([...wall(floor, Number), ...roof])).toEqual([
      ...Array(40).fill(0),
      ...Array(40).fill(1),
    ]);
    expect(upperSide(wall(floor, Number))).toBeUndefined();
  });
});
