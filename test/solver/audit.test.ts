import { beforeAll, describe, expect, it } from 'vitest';
import { auditNotes } from '../../solver/diagnosis/audit.ts';
import { openingsOf } from '../../solver/loads/boundary-balance.ts';
import { cellCentres } from '../../solver/results/mesh-links.ts';
import { answerCase } from './answer-cases.ts';
import { flow, start } from './support.ts';

async function finished(source, sets = []) {
  const simulation = await start(source, sets, { backend: 'wasm' });
  try {
    while (!simulation.outcome) simulation.step();
    const { problem } = simulation;
    return {
      problem,
      fields: simulation.frame().fields,
      walls: simulation.walls(),
      forces: simulation.forces(),
      openings: openingsOf(problem, simulation.marcher.residual.boundaries),
      notes: simulation.audit(),
    };
  } finally {
    await simulation.close();
  }
}

/** With some fields scaled in a disc. */
function spoilt(sound, [atX, atY, radius], factors) {
  const { x, y } = cellCentres(sound.problem.mesh);
  const scaled = Object.entries(factors).map(([name, factor]) => [
    name,
    sound.fields[name].map((value, k) =>
      Math.hypot(x[k] - atX, y[k] - atY) < radius ? factor * value : value,
    ),
  ]);
  return { ...sound, fields: { ...sound.fields, ...Object.fromEntries(scaled) } };
}

function withWall(sound, name, change) {
  const [{ columns, ...wall }] = sound.walls;
  return { ...sound, walls: [{ ...wall, columns: { ...columns, [name]: columns[name].map(change) } }] };
}

describe('round a subsonic airfoil', () => {
  const ABOVE = [0.5, 0.5, 0.3];
  let sound;
  beforeAll(async () => {
    sound = await finished(answerCase('sst-nose'), ['mesh.cells=[112,32]', 'freestream.angle=2']);
  });

  it('a sound flow gets no note', () => expect(sound.notes).toEqual([]));

  it('wall pressure above the stagnation value is found', () => {
    // At Mach 0.3 the dynamic pressure is 6.3 % of the static one.
    const raised = withWall(sound, 'p', (p) => p + 0.1 * 0.063 * 101325);
    expect(auditNotes(raised, true)).toEqual([
      expect.stringMatching(/wall "wall" at \(0\.00.* by (8|9|10) %/),
    ]);
  });

  it('a gain of total pressure is found, but is allowed in time', () => {
    const squeezed = spoilt(sound, ABOVE, { rho: 1.02, p: 1.02 });
    expect(auditNotes(squeezed, true)).toEqual([expect.stringMatching(/gained total pressure in \d+ cells/)]);
    expect(auditNotes(squeezed, false)).toEqual([]);
  });

  it('a gain of total temperature is found', () => {
    expect(auditNotes(spoilt(sound, ABOVE, { rho: 0.95 }), true)).toEqual([
      expect.stringMatching(/gained total temperature/),
    ]);
  });

  it('turbulence ahead of the nose is found, and as much in the boundary layer is not', () => {
    const { x } = cellCentres(sound.problem.mesh);
    const withEddies = (isRaised) => ({
      ...sound,
      fields: {
        ...sound.fields,
        eddyViscosity: sound.fields.eddyViscosity.map((mu, k) => (isRaised(k) ? 0.3 : mu)),
      },
    });
    const isAhead = (k) => x[k] < 0 && x[k] > -0.05;
    const isInLayer = (k) => x[k] > 0.2 && x[k] < 0.8 && sound.fields.wallDistance[k] < 2e-3;
    expect(auditNotes(withEddies(isAhead), true)).toEqual([expect.stringMatching(/outside any shear layer/)]);
    expect(auditNotes(withEddies(isInLayer), true)).toEqual([]);
  });

  it.each([
    [0.8, []],
    [0.4, [expect.stringMatching(/separated over (5|6)\d % of the chord/)]],
  ])('flow that is reversed from x = %f on is judged for stall', (from, notes) => {
    const { x, upper } = sound.walls[0].columns;
    const reversed = withWall(sound, 'shear', (shear, k) => (upper[k] && x[k] > from ? -shear : shear));
    expect(auditNotes(reversed, true)).toEqual(notes);
  });
});

describe('behind a bow shock', () => {
  let sound;
  beforeAll(async () => {
    sound = await finished(answerCase('hemisphere'), ['mesh.cells=[40,40]']);
  });

  it('a sound flow gets no note', () => expect(sound.notes).toEqual([]));

  it('a far field that does not enclose the shock is found', async () => {
    const near = [
      'x=-R*(1 + 0.1*t)*cos(s*pi/2)',
      'y=R*(1 + 0.3*t)*sin(s*pi/2)',
      'cells=[20,24]',
      'stretch=null',
    ];
    const { notes } = await finished(
      answerCase('hemisphere'),
      near.map((set) => `mesh.${set}`),
    );
    expect(notes[0]).toMatch(/^A shock has reached the boundary "farfield-3" on \d+ faces/);
  });

  it('a nose pressure above the pitot value is found', () => {
    const raised = withWall(sound, 'p', (p, k) => (k === 0 ? 1.1 * p : p));
    expect(auditNotes(raised, true)).toEqual([expect.stringMatching(/is (8|9|10) % above the stagnation/)]);
  });

  it('a dip in the heating is found', () => {
    const dipped = withWall(sound, 'heatFlux', (heat, k) => (k === 0 ? 0.8 * heat : heat));
    expect(auditNotes(dipped, true)).toEqual([expect.stringMatching(/heat flux on the nose .* varies/)]);
  });
});

describe('hot gas', () => {
  const atRest = (gamma, gasConstant, temperature) => ({
    physics: { gamma, gasConstant },
    mesh: { generator: 'line', cells: [8] },
    initial: { rho: 1, p: gasConstant * temperature },
    boundaries: [{ side: ['imin', 'imax'], type: 'slip-wall' }],
    time: { end: 1e-9 },
  });

  it.each([
    ['air in kelvin', 1.4, 287, 2500, [expect.stringMatching(/^The air reaches 2500 K/)]],
    ['air in degrees Rankine', 1.4, 1716.5, 4500, [expect.stringMatching(/^The air reaches 2500 K/)]],
    ['cooler air in degrees Rankine', 1.4, 1716.5, 2500, []],
    ['air with a γ chosen for it', 1.2, 287, 2500, []],
    ['a gas in scaled units', 1.4, 1, 2500, []],
  ])('is judged as %s', async (_, gamma, gasConstant, temperature, notes) => {
    expect((await finished(atRest(gamma, gasConstant, temperature))).notes).toEqual(notes);
  });

  it.each([
    [3000, 0],
    [6000, 1],
  ])('from a chamber at %i K gets %i notes', async (kelvin, count) => {
    const sets = ['mesh.cells=[50,10]', `constants.chamberTemperature=${kelvin}`];
    expect((await finished('rocket-nozzle', sets)).notes).toHaveLength(count);
  });
});

it.each([
  [
    'a creeping cylinder, whose nose truly passes the total pressure',
    flow('cyl-re100'),
    ['mesh.cells=[32,24]', 'constants.Re=5'],
  ],
  ['a cavity whose lid does work', flow('cavity'), ['constants.N=12']],
  ['a very coarse airfoil', 'naca0012', ['mesh.cells=[48,16]']],
  ['a ramp', 'ramp', ['mesh.cells=[30,20]']],
  [
    'a hypersonic plate that begins at the inflow',
    {
      freestream: { mach: 8, temperature: 60, reynolds: 1e4 },
      physics: { equations: 'navier-stokes' },
      mesh: {
        generator: 'box',
        cells: [20, 40],
        y: [0, 0.4],
        stretch: { j: { law: 'first-cell', size: 5e-4 } },
      },
      boundaries: [
        { side: 'jmin', type: 'no-slip-wall', temperature: 300 },
        { side: ['imin', 'jmax'], type: 'farfield' },
        { side: 'imax', type: 'neumann' },
      ],
    },
    [],
  ],
])('%s gets no note', async (_, source, sets) => {
  expect((await finished(source, [...sets, 'time={ steady: {} }'])).notes).toEqual([]);
});
