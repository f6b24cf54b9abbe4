import { describe, expect, it } from 'vitest';
import { answerCase, FAY_RIDDELL, warmState } from './answer-cases.ts';
import { start } from './support.ts';

async function converged(source, sets = [], options = {}) {
  const simulation = await start(source, sets, options);
  try {
    while (!simulation.outcome) simulation.step();
    expect(simulation.outcome).toBe('converged');
    return {
      ...simulation.forces(),
      fields: simulation.frame().fields,
      wall: simulation.walls()[0].columns,
      boundaries: simulation.balance().boundaries,
      notes: simulation.audit(),
      state: warmState(simulation.state().conserved),
    };
  } finally {
    await simulation.close();
  }
}

const expectWithin = (value, wanted, share) => expect(Math.abs(value / wanted - 1)).toBeLessThan(share);

function expectOneAnswer(a, b) {
  expect(Math.abs(a.lift - b.lift)).toBeLessThan(Math.max(0.01 * Math.abs(b.lift), 0.003));
  expectWithin(a.drag, b.drag, 0.02);
}

describe('a shock that has far to go', () => {
  it('ends in one place on either back end, and from its own result', async () => {
    const source = answerCase('two-lifts');
    const [first, inWasm] = [await converged(source), await converged(source, [], { backend: 'wasm' })];
    expectWithin(first.lift, 0.349, 0.02);
    expectOneAnswer(inWasm, first);
    expectOneAnswer(await converged(source, [], { state: first.state }), first);
    expect(first.notes).toEqual([expect.stringMatching(/separated over 5\d % .* two steady states/)]);
  });

  it('does so on the gallery’s airfoil too', async () => {
    const sets = ['freestream={ mach: 0.8, angle: 2.26, reynolds: 9e6 }'];
    const first = await converged('naca0012-transonic', sets);
    expectWithin(first.lift, 0.295, 0.01);
    expectOneAnswer(await converged('naca0012-transonic', sets, { state: first.state }), first);
  });
});

describe('SST', () => {
  it('makes no turbulence ahead of a thin nose', async () => {
    const { drag, fields, notes } = await converged(answerCase('sst-nose'));
    expectWithin(drag, 0.0086, 0.02);
    const aheadOfNose = 19 * 192 + 96;
    expect(fields.k[aheadOfNose]).toBeLessThan(1e-3);
    expect(notes).toEqual([]);
  });

  it('has the lift and the stagnation pressure of attached flow on a coarse mesh', async () => {
    const { lift, drag, wall, notes } = await converged(answerCase('sst-coarse'));
    expectWithin(lift, 1.07, 0.02);
    expectWithin(drag, 0.012, 0.03);
    expect(Math.max(...wall.cp)).toBeLessThanOrEqual(1.006);
    expect(notes).toEqual([]);
  });

  it('converges with production by vorticity, and keeps k positive', async () => {
    const { fields, notes } = await converged(answerCase('sst-v-stalls'));
    expect(Math.min(...fields.k)).toBeGreaterThan(0);
    expect(notes).toEqual([]);
  });
});

describe('a blunt body', () => {
  it.each([80, 100, 120, 160, 180])(
    'has Fay and Riddell’s heating with %i cells along its wall',
    async (cells) => {
      const { wall, notes } = await converged(answerCase('hemisphere'), [`mesh.cells=[${cells},64]`]);
      expectWithin(wall.heatFlux[0], FAY_RIDDELL, 0.1);
      expectWithin(wall.heatFlux[0], 85_000, 0.05);
      expect(notes).toEqual([]);
    },
  );

  it('has that heating with the hllc flux too', async () => {
    const { wall } = await converged(answerCase('hemisphere'), ['mesh.cells=[40,64]', 'scheme.flux=hllc']);
    expectWithin(wall.heatFlux[0], FAY_RIDDELL, 0.1);
  });

  it.each([10, 15, 20, 25])(
    'starts from the stream at Mach %i, and says that the air is too hot',
    async (mach) => {
      const { wall, notes } = await converged(answerCase('mach-20'), [`freestream.mach=${mach}`]);
      // The limit of Rayleigh's pitot formula.
      expectWithin(Math.max(...wall.cp), 1.839, 0.02);
      const [, kelvin] = /^The air reaches (\d+) K/.exec(notes[0]);
      expectWithin(Number(kelvin), 270.65 * (1 + 0.2 * mach ** 2), 0.02);
      expect(notes).toHaveLength(1);
    },
  );
});

it('a nozzle finds its shock from a supersonic start', async () => {
  const { wall } = await converged('nozzle', ['mesh.cells=[100,8]', 'initial={ rho: 0.2, u: 2, p: 0.1 }']);
  const rises = wall.p.map((p, k) => p - (wall.p[k - 1] ?? p));
  expect(Math.abs(wall.x[rises.indexOf(Math.max(...rises))] - 7.56)).toBeLessThan(0.2);
});

it('the friction at a sharp tail changes sign no more than a real bubble makes it', async () => {
  const { wall, boundaries } = await converged(answerCase('tail-wiggle'));
  const tail = wall.cf.filter((_, k) => wall.upper[k] && wall.x[k] > 0.95);
  expect(tail.length).toBeGreaterThan(6);
  expect(tail.filter((cf, k) => cf * tail[k - 1] < 0).length).toBeLessThanOrEqual(2);
  expect(boundaries.wall.separation.length).toBeLessThanOrEqual(1);
});
