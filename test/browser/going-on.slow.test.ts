import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { readText, shockline, TUBE } from '../host/support.ts';
import { chromiumPath } from '../support/chromium.ts';
import { exportedCurves } from './pictures.ts';
import { withWorkbench } from './workbench.ts';

const BUMP = `freestream: { mach: 0.4 }
mesh: { generator: bump, cells: [24, 8] }
boundaries:
  - { side: [imin, imax], type: farfield }
  - { side: [jmin, jmax], type: slip-wall }
time: { steady: { tolerance: 1e-5 } }
`;

describe.skipIf(!chromiumPath)('a converged run', () => {
  it('goes on to the tolerance that is typed, and its probe outlasts a reload', () =>
    withWorkbench({ files: { 'bump.yaml': BUMP }, open: 'bump.yaml' }, async (workbench) => {
      const { page, folder } = workbench;
      const summary = () => JSON.parse(readText(folder, 'runs/bump/summary.json'));
      await workbench.runToEnd();
      await workbench.box('New tolerance').fill('1e-11');
      await workbench.button('Continue', workbench.section('Continue')).last().click();
      await expect.poll(() => summary().residualDrop, { timeout: 60_000 }).toBeLessThan(1e-11);
      await workbench.runState('finished');
      expect(summary().converged).toBe(true);
      expect(parse(readText(folder, 'runs/bump/case.resolved.yaml')).time.steady.tolerance).toBe(1e-11);

      await workbench.goTo('Results');
      await (await workbench.picture()).click();
      await workbench.button('Along y').click();
      await workbench.box('Point y').fill('0.5');
      await page.reload();
      expect(await workbench.box('Point y').inputValue()).toBe('0.5');
      await page.getByRole('table', { name: 'Probed values' }).waitFor();
      await page.getByTestId('field-view').getByTestId('line-chart').waitFor();
    }));
});

describe.skipIf(!chromiumPath)('an open run', () => {
  it('follows its folder when that is resumed, or replaced, from outside', () =>
    withWorkbench({ files: { 'tube.yaml': TUBE }, open: 'tube.yaml' }, async (workbench) => {
      const outside = (text) => shockline(text.split(' '), { cwd: workbench.folder });
      const expectTime = (text) => expect.poll(() => workbench.stat('Time'), { timeout: 30_000 }).toBe(text);
      await workbench.runToEnd();
      await outside('resume runs/tube --set time.end=0.3');
      await expectTime('0.3 of 0.3');
      await outside('run tube.yaml --out runs/tube --overwrite --set time.end=0.1 --set mesh.cells=[24]');
      await expectTime('0.1 of 0.1');
      await workbench.goTo('Results');
      const [curve] = Object.values(await exportedCurves(workbench));
      expect(curve).toHaveLength(24);
    }));
});
