// Ordinary flows in which an open boundary, the detector or a low speed could spoil the answer.
import { cellAreas } from '../../meshes/quality/cells.ts';
import { zerosOf } from '../../test/solver/nasa-cases.ts';
import {
  gapFromPotentialFlow,
  largestOver,
  liftWithin,
  topSpeed,
  vortexEcho,
} from '../../test/solver/open-cases.ts';
import { flow, orderOf, smallest, variation } from '../../test/solver/support.ts';
import { atLeast, atMost, near, ofOrder } from './bounds.ts';
import { chart, contours, figure } from './figures.ts';
import { each, exponent, run, table } from './report.ts';

const DEFAULTS = 'time={ steady: {} }';
const percent = (share) => `${(100 * share).toFixed(1)} %`;

export async function openBoundaries() {
  const longer = ['mesh.x=[-1,3]', 'mesh.cells=[128,64]'];
  const outlet = 'boundaries.1={ side: imax, type: pressure-outlet, p: 1 }';
  const sponge = (width) => `boundaries.1.sponge.width=${width}`;
  const exits = [
    ['Far field', []],
    ['Pressure outlet', [outlet]],
    ['Far field, with a sponge of width 0.5', [sponge(0.5)]],
    ['The same, 0.8', [sponge(0.8)]],
    ['The same, 2, on a mesh that is longer by as much', [...longer, sponge(2), 'time.end=12']],
  ];
  const echoes = await each(exits, ([, sets]) => vortexEcho(sets));
  const shocked = await run(flow('outlet-supersonic'), ['boundaries.2.p=6', 'time.end=1.5']);
  const place = shocked.p.findIndex((value) => value > 3.5) / 50;
  return [
    table(
      ['The vortex leaves through', 'Echo'],
      exits.map(([name], k) => [name, percent(echoes[k])]),
    ),
    atMost('Echo with a sponge of width 0.8', echoes[3], 0.04, 'None, to 4 %'),
    atMost(
      'Top speed as a vortex reverses an outlet’s flow',
      await largestOver(flow('outlet-backflow'), [], topSpeed),
      0.45,
      'Its own, 0.4',
    ),
    near(
      'Place of the shock that p = 6 sends up a Mach 2 duct, at t = 1.5',
      place,
      1 + 1.5 * (2 - Math.sqrt(37 / 7)),
      0.02,
      'Jump conditions, to a cell',
    ),
  ];
}

export async function vortexCorrection() {
  const bounds = [];
  const rows = await each([0.1, 0.5, 0.65], async (mach) => {
    const lifts = await each(
      [
        [10, false],
        [10, true],
        [500, false],
        [500, true],
      ],
      ([chords, corrected]) => liftWithin(chords, corrected, { mach, cells: [192, 64], threads: undefined }),
    );
    bounds.push(
      near(
        `Corrected lift at 10 chords, Mach ${mach}`,
        lifts[1],
        lifts[3],
        { percent: 0.5 },
        'The same at 500',
      ),
    );
    return [mach, ...lifts.map((lift) => lift.toFixed(4))];
  });
  return [table(['Mach', '10 chords', 'Corrected', '500 chords', 'Corrected'], rows), ...bounds];
}

export async function lowMach() {
  const cases = [
    [0.1, true],
    [0.01, true],
    [0.003, true],
    [0.01, false],
  ];
  const results = await each(cases, ([mach, corrected]) =>
    run(flow('cyl-lowmach'), [DEFAULTS, `constants.M=${mach}`, `scheme.lowMach=${corrected}`]),
  );
  const rows = results.map((result, k) => [
    cases[k][0],
    `\`${cases[k][1]}\``,
    `\`${result.outcome}\``,
    result.steady.work.toFixed(0),
    gapFromPotentialFlow(result).toFixed(3),
  ]);
  const gap = results[1].outcome === 'converged' ? gapFromPotentialFlow(results[1]) : NaN;
  return [
    table(['Mach', '`lowMach`', 'Outcome', 'Work', 'Largest error of Cp'], rows),
    atMost('Largest error of Cp at Mach 0.01', gap, 0.05, 'Potential flow'),
  ];
}

export async function smoothBump() {
  const errors = await each([16, 32, 64], async (cells) => {
    const { outcome, mesh, rho, p } = await run(flow('bump'), [DEFAULTS, `constants.N=${cells}`]);
    const areas = cellAreas(mesh);
    const squares = areas.reduce((sum, area, k) => sum + area * (p[k] / (rho[k] / 1.4) ** 1.4 - 1) ** 2, 0);
    return outcome === 'converged' ? Math.sqrt(squares / areas.reduce((sum, area) => sum + area)) : NaN;
  });
  return [
    table(['48×16', '96×32', '192×64'], [errors.map(exponent)]),
    ofOrder('Order of the entropy error', orderOf(errors[1], errors[2]), 2),
  ];
}

async function wakeOf([key, name]) {
  const history = [];
  await largestOver(flow('cyl-re100'), [`scheme.${key}=${name}`], (simulation) => {
    const { time, steps } = simulation.progress;
    if (time > 250 && steps % 5 === 0)
      history.push({ time, ...simulation.forces(), share: simulation.sample().troubledShare });
    return 0;
  });
  const [x, lift, drag, shares] = ['time', 'lift', 'drag', 'share'].map((key) =>
    history.map((row) => row[key]),
  );
  const zeros = zerosOf(x, lift);
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  return {
    name,
    x,
    y: drag,
    strouhal: 2 / (zeros.at(-1) - zeros.at(-5)) / 0.2,
    drag: mean(drag),
    swing: (Math.max(...drag) - Math.min(...drag)) / 2,
    troubled: mean(shares),
  };
}

export async function cylinderWake() {
  const results = await each(
    [
      ['detector', 'ducros'],
      ['detector', 'li'],
      ['reconstruction', 'cls'],
    ],
    wakeOf,
  );
  const { p } = await run(flow('weak-tube'));
  return [
    table(
      ['Scheme', 'Troubled cells', 'Mean drag', 'Its swing', 'Strouhal number'],
      results.map(({ name, troubled, drag, swing, strouhal }) => [
        `\`${name}\``,
        percent(troubled),
        drag.toFixed(3),
        `±${swing.toFixed(3)}`,
        strouhal.toFixed(4),
      ]),
    ),
    near('Strouhal number', results[0].strouhal, 0.165, { percent: 3 }, 'Williamson'),
    atMost('Swing of the drag', results[0].swing, 1.5 * results[2].swing, 'Half more than with no detector'),
    atMost(
      'Total variation of p in a tube with a jump of 0.1 %, over the jump',
      variation(p) / 1e-3,
      1.05,
      'Exact: 1',
    ),
    await figure('cylinder-wake', 'The drag of a shedding cylinder', [
      chart('Drag, by scheme', results, { x: 't', y: 'drag' }),
    ]),
  ];
}

export async function forwardStep() {
  const result = await run(flow('forward-step'));
  const { y, p } = result.walls.find(({ name }) => name === 'step').columns;
  const pitot = (1.2 * 9) ** 3.5 * (6 / 62) ** 2.5;
  const top = result.walls
    .flatMap(({ columns }) => columns.x.map((x, k) => [x, columns.y[k], columns.p[k]]))
    .filter(([, height]) => height > 0.999);
  const stem = Math.min(...top.filter(([, , pressure]) => pressure > 5.7).map(([x]) => x));
  return [
    `${result.progress.steps} steps, of which ${result.progress.retries} were redone.`,
    atLeast('Least pressure', smallest(result.p), 0, 'Positivity'),
    near(
      'Pressure at the foot of the step',
      p[y.indexOf(Math.min(...y))],
      pitot,
      { percent: 3 },
      'Rayleigh’s pitot formula',
    ),
    near(
      'Place of the Mach stem on the upper wall',
      stem,
      0.6,
      0.05,
      'Woodward and Colella: over the corner',
    ),
    await figure('forward-step', 'The forward-facing step', [
      contours('Density at t = 4', result, 'rho', [30, 0.2568, 6.067], [0, 3, 0, 1]),
    ]),
  ];
}
