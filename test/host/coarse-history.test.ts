import { join } from 'node:path';
import { expect, it } from 'vitest';
import { locateCase } from '../../host/cases/gallery.ts';
import { RunEntry } from '../../host/runs/registry-entry.ts';
import { resumeRun, startRun } from '../../host/runs/run.ts';
import { readCsv, scratch } from './support.ts';

it('the steps of a coarse start are kept apart from the run’s own, through a stop', async () => {
  const folder = join(scratch(), 'run');
  const set = ['mesh.cells=[61,21]', 'mesh.farfield=30', 'time.maxSteps=2', 'output.formats=[csv]'];
  const run = await startRun({
    casePath: locateCase('naca0012'),
    set,
    folder,
    backend: 'wasm',
    paused: true,
  });
  const lifts = [];
  for (let step = 0; step < 3; step++) {
    await run.step();
    lifts.push(run.status.forces?.lift);
  }
  const early = await new RunEntry('1', folder, run).history(0);
  expect(early.samples).toEqual([]);
  expect(early.coarse?.map((rows) => rows.map(({ forces }) => forces?.lift))).toEqual([lifts]);
  await run.stop();

  const { coarseStages = [] } = await (await resumeRun({ folder })).done;
  const { samples, coarse = [] } = await new RunEntry('1', folder).history(0);
  expect(coarseStages.length).toBeGreaterThan(1);
  expect(coarse.map((rows) => [rows.length, rows.at(-1)?.steady?.residualDrop])).toEqual(
    coarseStages.map(({ steps, residualDrop }) => [steps, residualDrop]),
  );
  expect(readCsv(folder, 'coarse-forces.csv').step).toEqual(coarse.flat().map((_, k) => k + 1));
  expect(samples.map(({ steps }) => steps)).toEqual([1, 2]);
});
