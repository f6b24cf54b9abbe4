import { stringify } from 'yaml';
import { expect, it } from 'vitest';
import { galleryText } from '../case/support.ts';
import { answerCase } from '../solver/answer-cases.ts';
import { readText, scratch, shockline } from './support.ts';

function runner(text, ...shared) {
  const cwd = scratch({ 'case.yaml': text });
  return async (out, ...sets) => {
    const flags = [...shared, ...sets].flatMap((set) => ['--set', set]);
    await shockline(['run', 'case.yaml', '--threads=1', `--out=${out}`, ...flags], { cwd });
    return JSON.parse(readText(cwd, out, 'summary.json'));
  };
}

const airfoil = () => runner(stringify(answerCase('sst-nose')), 'mesh.cells=[96,32]', 'freestream.angle=2');

function expectSameSooner(warm, cold) {
  expect([warm.outcome, cold.outcome]).toEqual(['converged', 'converged']);
  expect(warm.work).toBeLessThanOrEqual(cold.work);
  expect(Math.abs(warm.forces.lift - cold.forces.lift)).toBeLessThan(0.003);
  expect(warm.forces.drag / cold.forces.drag).toBeCloseTo(1, 2);
}

it('either turbulence model starts from the other', async () => {
  const run = airfoil();
  const SA = 'physics.turbulence=sa';
  const [sst, sa] = [await run('sst'), await run('sa', SA)];
  expectSameSooner(await run('to-sst', 'initial.from=sa'), sst);
  const translated = await run('to-sa', SA, 'initial.from=sst');
  expectSameSooner(translated, sa);
  expect(translated.coarseStages).toEqual([]);
});

it('a turbulent shock that must move costs no more than from cold, unless the start is to be kept', async () => {
  const run = airfoil();
  const at = (mach) => ['physics.turbulence=sa', `freestream.mach=${mach}`];
  await run('first', ...at(0.74));
  expectSameSooner(await run('warm', ...at(0.78), 'initial.from=first'), await run('cold', ...at(0.78)));
  const kept = await run('kept', ...at(0.75), 'initial={ from: first, rescale: false }');
  expect([kept.outcome, kept.coarseStages]).toEqual(['converged', []]);
});

it('an inviscid shock is moved on the coarser meshes', async () => {
  const run = runner(galleryText('naca0012'), 'mesh.cells=[96,32]');
  await run('first', 'constants.M=0.75');
  const [warm, cold] = [await run('warm', 'initial.from=first'), await run('cold')];
  expect(warm.coarseStages.map(({ firstOrder }) => firstOrder)).toEqual([false]);
  expectSameSooner(warm, cold);
});

it('a bow shock at a much higher Mach number costs no more than from cold', async () => {
  const run = runner(galleryText('cylinder'), 'mesh.cells=[40,24]');
  await run('first');
  const FAST = 'constants.M=12';
  expectSameSooner(await run('warm', FAST, 'initial.from=first'), await run('cold', FAST));
});

it('a run that has not converged gives the range of its forces', async () => {
  const { notes, forces } = await runner(galleryText('naca0012'), 'mesh.cells=[64,20]')(
    'run',
    'time.maxSteps=6',
  );
  const ranges = /lift was between (\S+) and (\S+), and the drag between (\S+) and (\S+)\. /.exec(notes[0]);
  const [leastLift, mostLift, leastDrag, mostDrag] = ranges.slice(1).map(Number);
  expect(leastLift).toBeLessThan(mostLift);
  for (const [value, least, most] of [
    [forces.lift, leastLift, mostLift],
    [forces.drag, leastDrag, mostDrag],
  ])
    expect(Math.max(least - value, value - most)).toBeLessThan(1e-5);
});
