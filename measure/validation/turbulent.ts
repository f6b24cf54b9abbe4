// Turbulent flow on NASA's grids. The reference values are those of its Turbulence Modeling Resource.
import { filesOf, NASA_CASES, nasaFile, wallValue, zerosOf } from '../../test/solver/nasa-cases.ts';
import { solve } from '../../test/solver/support.ts';
import { atMost, near } from './bounds.ts';
import { chart, contours, figure } from './figures.ts';
import { each, ending, pairs, table } from './report.ts';

const LABELS = { sa: 'SA', sst: 'SSTm', 'sst-v': 'SST-Vm' };

const run = (name, model, sets = []) =>
  solve(NASA_CASES[name], [`physics.turbulence=${model}`, ...sets], {
    threads: undefined,
    files: filesOf(NASA_CASES[name]),
  });

const byModel = (name, models) =>
  each(models, async (model) => ({ label: LABELS[model], ...(await run(name, model)) }));
const endings = (results) => results.map((result) => `- ${result.label}: ${ending(result)}`).join('\n');
const nineDecades = (results) =>
  atMost(
    'Largest residual left',
    Math.max(
      ...results.map(({ outcome, steady }) => (outcome === 'converged' ? steady.residualDrop : Infinity)),
    ),
    1e-9,
    'Nine decades',
  );
const wallCurve = ({ label, walls: [{ columns }] }, name) => ({
  name: label,
  x: columns.x,
  y: columns[name],
});

/** The lines of a file that hold just `count` numbers, as columns. */
function measurements(file, count) {
  const rows = String(nasaFile(file))
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter((row) => row.length === count && row.every(Number.isFinite));
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

export async function turbulentPlate() {
  const results = await byModel('plate', ['sa', 'sst-v']);
  const [sa, sst] = results.map(({ walls }) => wallValue(walls[0], 'cf', 0.970084071) * 1000);
  return [
    endings(results),
    near('1000 cf at x = 0.97, SA', sa, 2.7056, { percent: 0.5 }, 'CFL3D and FUN3D at 545×385'),
    near('The same, SST-Vm', sst, 2.691, { percent: 1.5 }, 'The same'),
    nineDecades(results),
  ];
}

export async function turbulentAirfoil() {
  const [models, angles] = [
    ['sa', 'sst'],
    [0, 2.5, 5, 7.5, 10, 12.5, 15],
  ];
  const results = await each(pairs(models, angles), async ([model, angle]) => {
    const { outcome, steady, forces } = await run('airfoil', model, [`freestream.angle=${angle}`]);
    return { model, angle, outcome, steady, ...forces };
  });
  const at = (model, angle) => results.find((result) => result.model === model && result.angle === angle);
  const cells = ({ lift, drag, steady }) => [
    Math.abs(lift).toFixed(4),
    drag.toFixed(5),
    steady.work.toFixed(0),
  ];
  const polars = (x, y) =>
    models.map((model) => ({
      name: LABELS[model],
      x: angles.map((angle) => at(model, angle)[x]),
      y: angles.map((angle) => at(model, angle)[y]),
    }));
  const ladson = measurements('CLCD_Ladson_expdata.dat', 3);
  const [angle, lift, drag] = ladson.map((column) =>
    column.filter((_, k) => Math.abs(ladson[0][k] - 8) < 8.5),
  );
  return [
    table(
      ['Angle', ...models.flatMap((model) => [`Lift, ${LABELS[model]}`, 'Drag', 'Work'])],
      angles.map((angle) => [`${angle}°`, ...models.flatMap((model) => cells(at(model, angle)))]),
    ),
    near('Lift at 10°, SA', at('sa', 10).lift, 1.091, { percent: 1 }, "NASA's grid-converged value"),
    near('Drag', at('sa', 10).drag, 0.01227, { percent: 4 }, 'The same'),
    near('Lift at 10°, SSTm', at('sst', 10).lift, 1.0778, { percent: 1 }, 'CFL3D at 897×257'),
    near('Drag', at('sst', 10).drag, 0.01236, { percent: 4 }, 'The same'),
    nineDecades(results),
    await figure('naca0012-polar', 'Polars of the NACA 0012', [
      chart('Lift', [...polars('angle', 'lift'), { name: 'Ladson', x: angle, y: lift, dots: true }], {
        x: 'angle',
        y: 'lift',
      }),
      chart('Drag', [...polars('lift', 'drag'), { name: 'Ladson', x: lift, y: drag, dots: true }], {
        x: 'lift',
        y: 'drag',
      }),
    ]),
  ];
}

export async function transonicAirfoil() {
  const results = await byModel('rae', ['sa', 'sst']);
  const [x, y] = measurements('2822.cpexp', 2);
  const curves = [
    ...results.map((result) => wallCurve(result, 'cp')),
    { name: 'Experiment', x, y, dots: true },
  ];
  return [
    endings(results),
    table(
      ['Model', 'Lift', 'Drag'],
      results.map(({ label, forces }) => [label, forces.lift.toFixed(4), forces.drag.toFixed(5)]),
    ),
    near('Lift, SSTm', results[1].forces.lift, 0.712067, { percent: 1 }, 'CFL3D on this grid'),
    near('Drag', results[1].forces.drag, 0.0227728, { percent: 2 }, 'The same'),
    nineDecades(results),
    await figure('rae2822', 'The RAE 2822', [
      contours('Mach number, SA', results[0], 'mach', [26, 0.05, 1.3], [-0.3, 1.5, -0.4, 0.75]),
      chart('Pressure', curves, { x: { name: 'x', min: 0, max: 1 }, y: { name: 'cp', inverse: true } }),
    ]),
  ];
}

export async function axisymmetricBump() {
  const results = await byModel('bump', ['sa', 'sst']);
  const [sa, sst] = results.map(({ walls: [{ columns }] }) =>
    zerosOf(columns.x, columns.cf).filter((x) => x > 0.5),
  );
  const [x, y] = measurements('cp.exp.dat', 2);
  const atBump = (name) =>
    results.map((result) => {
      const curve = wallCurve(result, name);
      const isShown = (_, k) => Math.abs(curve.x[k] - 1) < 0.6;
      return { ...curve, x: curve.x.filter(isShown), y: curve.y.filter(isShown) };
    });
  return [
    endings(results),
    near('Separation, SA', sa[0], 0.69, 0.05, 'CFL3D and FUN3D at 721×321'),
    near('Separation, SSTm', sst[0], 0.65, 0.05, 'The same'),
    near('Reattachment, SA', sa.at(-1), 1.16, 0.05, 'The same'),
    near('Reattachment, SSTm', sst.at(-1), 1.16, 0.05, 'The same'),
    nineDecades(results),
    await figure('axisymmetric-bump', 'The axisymmetric bump', [
      chart('Pressure', [...atBump('cp'), { name: 'Experiment', x, y, dots: true }], {
        x: 'x',
        y: { name: 'cp', inverse: true },
      }),
      chart('Skin friction', atBump('cf'), { x: 'x', y: 'cf' }),
    ]),
  ];
}

export async function backwardStep() {
  const results = await byModel('step', ['sa']);
  const { x, cf } = results[0].walls[0].columns;
  return [
    ending(results[0]),
    near('Reattachment, in step heights', zerosOf(x, cf).at(-1), 6.1, { percent: 5 }, 'CFL3D and FUN3D'),
    nineDecades(results),
  ];
}
