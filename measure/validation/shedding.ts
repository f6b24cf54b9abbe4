import { zerosOf } from '../../test/solver/nasa-cases.ts';
import { flow, start } from '../../test/solver/support.ts';
import { atLeast, near } from './bounds.ts';
import { chart, figure } from './figures.ts';
import { each, table } from './report.ts';

const [SPEED, STEP, PERIODS] = [0.2, 0.4, 3];
const CLUSTERED = 'mesh.stretch.j.size=0.008';

async function liftOf([name, sets]) {
  const simulation = await start(flow('cyl-re100'), [CLUSTERED, ...sets], { threads: undefined });
  const [x, y] = [[], []];
  while (!simulation.outcome) {
    simulation.step();
    if (simulation.progress.time - (x.at(-1) ?? 0) < 0.99 * STEP) continue;
    x.push(simulation.progress.time);
    y.push(simulation.forces().lift);
  }
  await simulation.close();
  const zeros = zerosOf(x, y);
  const strouhal = PERIODS / (zeros.at(-1) - zeros.at(-1 - 2 * PERIODS)) / SPEED;
  return { name, x, y, strouhal, ...simulation.progress };
}

export async function shedding() {
  const results = await each(
    [
      ['Explicit', ['time.cfl=1']],
      ['Implicit', [`time.step=${STEP}`]],
    ],
    liftOf,
  );
  const [explicit, implicit] = results;
  return [
    table(
      ['Steps', 'Count', 'Residuals evaluated', 'Strouhal number'],
      results.map(({ name, steps, stages, strouhal }) => [name, steps, stages, strouhal.toFixed(4)]),
    ),
    atLeast(
      'Length of an implicit step, in explicit ones at CFL 1',
      explicit.steps / implicit.steps,
      50,
      'Long steps',
    ),
    near('Its Strouhal number', implicit.strouhal, explicit.strouhal, { percent: 2 }, 'The explicit run'),
    near('The same', implicit.strouhal, 0.165, { percent: 3 }, 'Williamson'),
    await figure('shedding', 'The lift of a shedding cylinder', [
      chart('Lift', results, { x: 't', y: 'lift' }),
    ]),
  ];
}
