import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { TUBE } from '../host/support.ts';
import { chromiumPath } from '../support/chromium.ts';
import { exportedCurves } from './pictures.ts';
import { withWorkbench } from './workbench.ts';

const SLOW = { timeout: 30_000 };

describe.skipIf(!chromiumPath)('the scheme lab', () => {
  it('draws the known curves, optimises, and hands the weights to the case', async () => {
    await withWorkbench({}, async (workbench) => {
      const { page } = workbench;
      const weight = (k: number) => page.getByRole('textbox', { name: `Weight ${k}` });
      await workbench.goTo('Scheme lab');
      expect(Number(await workbench.stat('Resolved wavenumber κm'))).toBeCloseTo(1.47, 2);
      const { Yours, Upwind } = await exportedCurves(workbench, 'Dissipation, −Im κ′');
      expect(Yours.at(-1)?.y).toBeCloseTo(1.643947, 5);
      expect(Upwind.at(-1)?.y).toBeCloseTo(16 / 15, 10);

      await weight(1).fill('0');
      await page.getByRole('alert').getByText('singular').waitFor();
      expect(await workbench.button('Use in the case').isDisabled()).toBe(true);

      await page.getByText('Third', { exact: true }).click();
      const before = await workbench.stat('Dissipation at κ = π');
      await page.getByRole('group', { name: 'W2' }).getByRole('slider').press('ArrowRight');
      expect(Number(await workbench.stat('Dissipation at κ = π'))).toBeGreaterThan(Number(before));

      await page.getByRole('textbox', { name: 'Bandwidth κc' }).fill('1.2');
      await workbench.button('Optimise').click();
      await workbench.goTo('Mesh');
      await workbench.goTo('Scheme lab');
      await expect.poll(async () => Number(await weight(2).inputValue()) / 3.4712e-3, SLOW).toBeCloseTo(1, 1);
      const found = [Number(await weight(1).inputValue()), Number(await weight(2).inputValue())];
      await workbench.button('Use in the case').click();
      await workbench.ready();
      expect(parse(await workbench.yaml()).scheme).toEqual({ order: 3, detector: 'li', weights: found });
    });
  });

  it('keeps weights as they were typed, also through a reload, and says where they do nothing', () => {
    const text = TUBE.replace('order: 3', 'reconstruction: cweno');
    return withWorkbench({ files: { 'tube.yaml': text }, open: 'tube.yaml' }, async (workbench) => {
      const { page } = workbench;
      const typed = () => Promise.all([3, 4].map((k) => workbench.box(`Weight ${k}`).inputValue()));
      await workbench.goTo('Scheme lab');
      await workbench.box('Weight 3').fill('9.88982e-7');
      const damping = await workbench.stat('Dissipation at κ = π');
      await workbench.box('Weight 4').clear();
      await workbench.box('Weight 4').pressSequentially('0,002');
      await page.getByRole('alert').getByText('decimal point').waitFor();
      expect(await workbench.stat('Dissipation at κ = π')).toBe(damping);
      await workbench.box('Weight 4').fill('5e-7');
      await workbench.box('Weight 3').press('Tab');
      await page.reload();
      for (const order of ['Third', 'Fifth']) await page.getByText(order, { exact: true }).click();
      expect(await typed()).toEqual(['9.88982e-7', '5e-7']);

      await workbench.button('Use in the case').click();
      await workbench.button('Idle in the case').waitFor();
      await page.getByText('these weights do nothing').waitFor();
      expect(parse(await workbench.yaml()).scheme.weights.slice(2)).toEqual([9.88982e-7, 5e-7]);
    });
  });
});

describe.skipIf(!chromiumPath)('the study page', () => {
  it('plots a grid study with its observed order, and opens a member', async () => {
    await withWorkbench({}, async (workbench) => {
      const { page, folder } = workbench;
      const vary = ['--vary', 'mesh.cells=[20],[40],[80]', '--vary', 'scheme.order=3,5'];
      execFileSync(
        process.execPath,
        [`${import.meta.dirname}/../../dist/node/cli.js`, 'study', 'sine', ...vary, '--out', 'grids'],
        { cwd: folder, stdio: 'pipe' },
      );
      await workbench.goTo('Results');
      await workbench.button('Open a run folder').click();
      await workbench.pickFile('grids');
      await page.getByRole('table', { name: 'Members' }).waitFor();
      const orders = (await page.locator('[data-stat="Observed order"]').allInnerTexts()).map(Number);
      const slopes = Object.values(await exportedCurves(workbench)).map(
        ([fine, next]) => Math.log(next.y / fine.y) / Math.log(next.x / fine.x),
      );
      expect(slopes).toEqual(orders.map((order) => expect.closeTo(order, 1.9)));
      expect(orders[0]).toBeGreaterThan(2.9);
      expect(orders[1]).toBeGreaterThan(4.8);
      await workbench.button('Open member 6').click();
      await page.getByTestId('field-view').getByTestId('line-chart').waitFor();
    });
  });
});
