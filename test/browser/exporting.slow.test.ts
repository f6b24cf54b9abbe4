import { strFromU8, unzipSync } from 'fflate';
import type { Locator } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { readCsv, TUBE } from '../host/support.ts';
import { chromiumPath } from '../support/chromium.ts';
import { downloadBy } from './pictures.ts';
import { withWorkbench, type Workbench } from './workbench.ts';

const viewport = { width: 1024, height: 640 };
/** Each step ends at a snapshot. */
const tube = TUBE.replace('formats: [csv]', 'every: 0.001, formulas: { formula: 2 * p }');

async function expectInSight(dialog: Locator) {
  const { x, y, width, height } = await dialog.boundingBox();
  expect(Math.min(x, y, viewport.width - x - width, viewport.height - y - height)).toBeGreaterThanOrEqual(0);
}

async function download(workbench: Workbench, title: string, name: string) {
  const dialog = workbench.dialog(title);
  await dialog.getByRole('textbox', { name: 'Name' }).fill(name);
  await expectInSight(dialog);
  return downloadBy(workbench, workbench.button('Download', dialog));
}

async function exportData(workbench: Workbench, format: string | RegExp, time?: string) {
  await workbench.page.keyboard.press('Control+e');
  const dialog = workbench.dialog('Export data');
  await workbench.choose(dialog.getByRole('combobox', { name: 'Format' }), format);
  if (time) await dialog.getByText(time).click();
  await expectInSight(dialog);
  await workbench.button('Export…', dialog).click();
}

describe.skipIf(!chromiumPath)('an export, in a small window', () => {
  it('holds the field and the snapshots on screen, under the name that is typed', () =>
    withWorkbench({ files: { 'tube.yaml': tube }, open: 'tube.yaml', viewport }, async (workbench) => {
      const { page, folder } = workbench;
      await workbench.button('Export…').click();
      await page.getByRole('menuitem', { name: 'Tecplot ASCII' }).click();
      expect((await download(workbench, 'Export the mesh', 'grid 1.5')).name).toBe('grid 1.5.dat');

      await workbench.goTo('Run');
      await workbench.ready();
      for (const steps of ['1', '2', '3', '4']) {
        await workbench.button('Step').click();
        await expect.poll(() => workbench.stat('Steps'), { timeout: 60_000 }).toBe(steps);
      }
      await workbench.goTo('Results');

      await workbench.choose(workbench.list('Field'), 'Formula');
      await workbench.box('Formula').fill('rho * u');
      await exportData(workbench, 'CSV');
      await workbench.saveAs('flux');
      await page.getByText('Wrote flux.csv').waitFor();
      const { rho, u, p, formula, formula2 } = readCsv(folder, 'flux.csv');
      expect(Math.max(...u)).toBeGreaterThan(0);
      expect(formula2).toEqual(rho.map((value, n) => value * u[n]));
      expect(formula).toEqual(p.map((value) => 2 * value));

      await workbench.choose(workbench.list('Field'), 'Mach number');
      await exportData(workbench, /^VTK XML/, 'All 5 snapshots');
      const { name, bytes } = await download(workbench, 'Export results', 'early');
      const files = unzipSync(bytes);
      expect([name, ...Object.keys(files)]).toEqual([
        'early.zip',
        ...[0, 1, 2, 3, 4].map((n) => `early-000${n}.vts`),
        'early.pvd',
      ]);
      expect(strFromU8(files['early-0004.vts'])).toContain('Name="mach"');

      await workbench.button('Export').click();
      await page.getByRole('menuitem', { name: 'Report…' }).click();
      expect((await download(workbench, 'Write a report', 'so far')).name).toBe('so far.html');
    }));
});
