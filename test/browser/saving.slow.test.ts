import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { channelMesh, TUBE } from '../host/support.ts';
import { chromiumPath } from '../support/chromium.ts';
import { withWorkbench } from './workbench.ts';

const PATIENCE = { timeout: 20_000 };
const OPTIONS = { files: { 'tube.yaml': TUBE }, open: 'tube.yaml' };

describe.skipIf(!chromiumPath)('saving a case', () => {
  it('asks before it replaces what another program has written', () =>
    withWorkbench(OPTIONS, async (workbench) => {
      const { page, folder } = workbench;
      const [file, theirs] = [join(folder, 'tube.yaml'), `${TUBE}# From an editor\n`];
      const mine = TUBE.replace('[40]', '[50]');
      const answer = async (label) => {
        await page.keyboard.press('Control+S');
        const dialog = workbench.dialog('The file has changed');
        await dialog.waitFor();
        await workbench.button(label, dialog).click();
        await dialog.waitFor({ state: 'hidden' });
      };
      await workbench.fill('mesh.cells', 50);
      await expect.poll(() => workbench.yaml(), PATIENCE).toBe(mine);
      writeFileSync(file, theirs);
      await answer('Cancel');
      await answer('Load it');
      await expect.poll(() => workbench.yaml(), PATIENCE).toBe(theirs);
      expect(readFileSync(file, 'utf8')).toBe(theirs);

      await page.keyboard.press('Control+Z');
      await expect.poll(() => workbench.yaml(), PATIENCE).toBe(mine);
      writeFileSync(file, `${theirs}# Again\n`);
      await answer('Replace it');
      await expect.poll(() => readFileSync(file, 'utf8'), PATIENCE).toBe(mine);
    }));

  it('keeps the comments of fields that were emptied, and the weights of an order that is chosen again', () => {
    const commented = readFileSync(new URL('../fixtures/inputs/commented.yaml', import.meta.url), 'utf8');
    const text = commented.replace('  threshold:', '  weights: [0.5, 0.01]\n  threshold:');
    return withWorkbench({ files: { 'plate.yaml': text }, open: 'plate.yaml' }, async (workbench) => {
      await workbench.goTo('Physics');
      for (const key of ['mach', 'angle']) await workbench.fill(`freestream.${key}`, '');
      await workbench.fill('freestream.mach', 0.4);
      await workbench.fill('freestream.angle', 2);
      await workbench.goTo('Scheme');
      await workbench.choose('scheme.order', '3');
      await workbench.page.keyboard.press('Control+S');
      await expect
        .poll(() => readFileSync(join(workbench.folder, 'plate.yaml'), 'utf8'), PATIENCE)
        .toBe(text.replace('mach: 0.3', 'mach: 0.4').replace('angle: 0', 'angle: 2'));
    });
  });

  it('takes a dot as a part of a name, and the format from the extension', () =>
    withWorkbench(OPTIONS, async (workbench) => {
      const { folder } = workbench;
      await workbench.ready();
      for (const [typed, written] of [
        ['tube M0.8', 'tube M0.8.yaml'],
        ['v.json', 'v.json'],
      ]) {
        await workbench.fileMenu('Save as');
        await workbench.saveAs(typed);
        await expect.poll(() => readdirSync(folder), PATIENCE).toContain(written);
      }
      expect(JSON.parse(readFileSync(join(folder, 'v.json'), 'utf8'))).toEqual(parse(TUBE));
    }));

  it('follows the case’s mesh file, and keeps its line endings, its comments and that file', () => {
    const text = '# Mine\r\nmesh: { file: duct.p2d, scale: 3 }\r\ntime: { end: 1 }\r\n';
    const files = { 'duct.yaml': text, 'duct.p2d': channelMesh(5, 3) };
    return withWorkbench({ files, open: 'duct.yaml' }, async (workbench) => {
      const { page, folder, statusBar } = workbench;
      await statusBar.getByText('8 cells').waitFor();
      await page.waitForResponse((response) => response.url().endsWith('case.stamps'));
      writeFileSync(join(folder, 'duct.p2d'), channelMesh(6, 4));
      await statusBar.getByText('15 cells').waitFor();

      await workbench.button('Export…').click();
      await page.getByRole('menuitem', { name: 'Plot3D text, 2D' }).first().click();
      await workbench.saveAs('duct.p2d');
      await page.getByText('makes its mesh from this file, with mesh.scale').waitFor();

      await workbench.fileMenu('Save as');
      await workbench.saveAs('duct.json');
      await workbench.button('Cancel', workbench.dialog('Drop the comments?')).click();
      await workbench.fill('mesh.scale', 4);
      await page.keyboard.press('Control+S');
      await expect
        .poll(() => readFileSync(join(folder, 'duct.yaml'), 'utf8'), PATIENCE)
        .toBe(text.replace('3', '4'));
      expect(readdirSync(folder)).not.toContain('duct.json');
    });
  });
});
