import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { shockline } from '../host/support.ts';
import { chromiumPath } from '../support/chromium.ts';
import { exportDialog } from './pictures.ts';
import { withWorkbench, type Workbench } from './workbench.ts';

const SMALL = { width: 1024, height: 640 };
const WING = `title: Wing
freestream: { mach: 0.5 }
mesh: { generator: airfoil, topology: O, cells: [24, 8] }
boundaries:
  - { name: wall, type: slip-wall }
  - { name: farfield, type: farfield }
time: { steady: {}, maxSteps: 60 }
`;

async function report(workbench: Workbench) {
  const { page, folder } = workbench;
  await exportDialog(workbench, 'Report…', 'Write a report');
  await workbench.saveAs('report.html');
  await page.getByText('Wrote report.html').waitFor();
  const reader = await page.context().browser().newPage({ viewport: SMALL });
  await reader.goto(`file://${join(folder, 'report.html')}`);
  return reader;
}

/** The controls that reach past a side of the window or of their part of it. */
const cutOff = (page: Page) =>
  page.locator('button, input[type=text], .n-radio-button').evaluateAll((controls) =>
    controls
      .filter((control) => {
        const { left, right, bottom } = control.getBoundingClientRect();
        const part = control.closest('section, aside, nav, footer, header');
        const room = part.getBoundingClientRect();
        return left < room.left || right > room.right || (part.matches('nav') && bottom > room.bottom);
      })
      .map((control) => control.ariaLabel ?? control.textContent),
  );

describe.skipIf(!chromiumPath)('the report', () => {
  it('of a paused run is of its present, with the picture that is on screen', () =>
    withWorkbench({ open: 'vortex' }, async (workbench) => {
      const { page } = workbench;
      await workbench.ready();
      await page.keyboard.press('F9');
      await workbench.runState('paused');
      await expect.poll(() => workbench.stat('Steps'), { timeout: 30_000 }).toBe('1');
      const time = parseFloat(await workbench.stat('Time'));
      await workbench.goTo('Results');
      await workbench.choose(workbench.list('Field'), 'Vorticity');
      await page.locator('[data-field=vorticity][data-busy=false]').waitFor();
      const reader = await report(workbench);
      const [, paused] = /^Paused at t = (\S+)\. /.exec(await reader.locator('.notice').first().innerText());
      expect(Number(paused)).toBeCloseTo(time, 4);
      const shown = reader.getByRole('img', { name: `t = ${paused}` });
      expect(await shown.evaluate((image) => image.naturalWidth)).toBeGreaterThan(976);
      await workbench.goTo('Start');
      await workbench.section('Past runs').getByText('Paused').waitFor();
    }));

  it('of a study has the chosen quantity and its measurements, which stay with that study', () =>
    withWorkbench({ files: { 'wing.yaml': WING }, viewport: SMALL }, async (workbench) => {
      const { page, folder: cwd } = workbench;
      const studies = {
        grids: ['freestream.angle=0,1,2', 'mesh.cells=[24,8],[36,12],[48,16]'],
        sections: ['freestream.angle=1', 'mesh.naca=0012,2412'],
      };
      for (const [out, keys] of Object.entries(studies))
        await shockline(['study', 'wing.yaml', '--out', out, ...keys.flatMap((key) => ['--vary', key])], {
          cwd,
        });
      const open = async (name: string) => {
        await workbench.button('Open a study').click();
        await workbench.pickFile(name);
        await page.locator('[data-stat=Folder]', { hasText: name }).waitFor();
      };
      const measure = async (chart: string, table: string) => {
        await workbench.button(`Lay measurements over ${chart}`).click();
        const file = { name: 'tunnel.csv', mimeType: 'text/csv', buffer: Buffer.from(table) };
        await workbench.dialog('Measurements').locator('input[type=file]').setInputFiles(file);
        await workbench.button('Add', workbench.dialog('Measurements')).click();
      };
      const measured = page.getByRole('img', { name: /tunnel$/ });
      await workbench.goTo('Study');
      await open('grids');
      await measure('Lift against angle', 'alpha,CL\n0,0\n2,0.28\n');
      await workbench.tab('Any quantity');
      await workbench.choose(workbench.list('Quantity'), 'forces.pressureDrag');
      await workbench.choose(workbench.list('Against'), 'freestream.angle');
      await measure('forces.pressureDrag', 'alpha,CD\n0,0.001\n2,0.002\n');

      await workbench.button('Open member 9').click();
      await workbench.picture();
      await workbench.button('YAML view', workbench.topBar).click();
      await workbench.goTo('Start');
      await workbench.section('Recent files').getByText('grids', { exact: true }).waitFor();
      expect(
        await page
          .getByRole('complementary')
          .getByText(/angle=/)
          .count(),
      ).toBe(0);
      expect(await cutOff(page)).toEqual([]);
      await workbench.goTo('Study');
      await page.getByRole('img', { name: /^forces.pressureDrag.*tunnel$/ }).waitFor();
      expect(await cutOff(page)).toEqual([]);

      const onScreen = await page.locator('tbody tr > :nth-child(7)').allInnerTexts();
      const reader = await report(workbench);
      for (const name of ['forces.pressureDrag', 'Lift against angle'])
        expect(await reader.getByRole('figure', { name }).textContent()).toContain('tunnel');
      const column = reader.getByRole('table').first().locator('tr > :nth-child(7)');
      expect(await column.allInnerTexts()).toEqual(['forces.pressureDrag', ...onScreen]);
      const lineCounts = await reader.getByRole('cell').evaluateAll((cells) =>
        cells.map((cell) => {
          const range = document.createRange();
          range.selectNodeContents(cell);
          return range.getClientRects().length;
        }),
      );
      expect(new Set(lineCounts)).toEqual(new Set([1]));
      for (const table of await reader.getByRole('table').all())
        expect((await table.boundingBox()).width).toBeLessThanOrEqual(980);

      await open('sections');
      await page.getByRole('cell', { name: '0012', exact: true }).waitFor();
      await page.getByRole('img', { name: /^Lift against angle: mesh.naca 0012/ }).waitFor();
      expect(await measured.count()).toBe(0);
      await open('grids');
      await measured.waitFor();
    }));
});
