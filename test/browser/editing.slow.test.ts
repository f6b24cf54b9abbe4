import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { diskFiles } from '../../host/disk/files.ts';
import { readMesh } from '../../meshes/formats/read-mesh.ts';
import { chromiumPath } from '../support/chromium.ts';
import { withWorkbench } from './workbench.ts';

const PATIENCE = { timeout: 20_000 };

const CHANNEL = `# My notes stay.
title: Channel
mesh: { generator: box, cells: [20, 10], x: [0, 2], y: [0, 1] } # coarse for now
initial: { rho: 1, u: 0.5, p: 1 }
time: { end: 0.1 }
`;

describe.skipIf(!chromiumPath)('editing a case', () => {
  it('shows a mistyped formula at its field, and runs once it is mended', () =>
    withWorkbench({}, async (workbench) => {
      const { page } = workbench;
      await workbench.ready();
      expect(await page.getByTestId('case-title').innerText()).toMatch(/vortex/i);
      await workbench.goTo('Physics');
      await workbench.fill('initial.rho', '1 + 0.1*sinn(x)');
      const message = workbench.field('initial.rho').getByRole('alert');
      expect(await message.innerText()).toMatch(/sinn.*sin/);

      await workbench.button('Run', workbench.topBar).click();
      await workbench.section('The case cannot run yet').getByText('sinn').click();
      await expect.poll(() => workbench.field('initial.rho').locator(':focus').count(), PATIENCE).toBe(1);

      // Only the host, which has the mesh, can know that this one goes negative.
      await workbench.fill('initial.rho', '1 + 2*sin(x)');
      await message.getByText(/positive/).waitFor();

      await workbench.fill('initial.rho', '1 + 0.1*sin(pi*x/L)');
      await message.waitFor({ state: 'detached' });
      await workbench.goTo('Scheme');
      await workbench.fill('time.end', 0.1);
      await workbench.runToEnd();
    }));

  it('keeps forms and text in step, undoes, saves, and asks before losing work', () =>
    withWorkbench(
      { files: { 'channel.yaml': CHANNEL, 'other.yaml': '# Precious' }, open: 'channel.yaml' },
      async (workbench) => {
        const { page, folder } = workbench;
        const cells = workbench.field('mesh.cells').getByRole('textbox').first();
        await cells.clear();
        await cells.pressSequentially('40');
        await workbench.statusBar.getByText('400 cells').waitFor();
        expect(await workbench.yaml()).toBe(CHANNEL.replace('[20,', '[40,'));

        await page.getByRole('textbox', { name: 'Case text' }).press('Control+End');
        await page.keyboard.insertText('scheme: { order: 3 }');
        await workbench.goTo('Scheme');
        expect(await workbench.field('scheme.order').getByRole('combobox').innerText()).toBe('3');
        await page.keyboard.press('Control+Z');
        await workbench.field('scheme.order').getByText('5', { exact: true }).waitFor();
        await workbench.button('Redo', workbench.topBar).click();

        await page.keyboard.press('Control+S');
        await page.getByText('Saved channel.yaml').waitFor();
        const saved = `${CHANNEL.replace('[20,', '[40,')}scheme: { order: 3 }`;
        expect(readFileSync(join(folder, 'channel.yaml'), 'utf8')).toBe(saved);

        await workbench.fill('time.end', 7);
        await workbench.openGalleryCase('sod');
        await workbench.button('Cancel', workbench.dialog('Save your changes?')).click();
        expect(parse(await workbench.yaml()).time.end).toBe(7);

        await workbench.fileMenu('Save as…');
        await workbench.saveAs('other');
        await workbench.button('Cancel', workbench.dialog('Replace the file?')).click();
        expect(readFileSync(join(folder, 'other.yaml'), 'utf8')).toBe('# Precious');
        await workbench.fileMenu('Save as…');
        await workbench.saveAs('longer');
        await page.getByText('Saved longer.yaml').waitFor();
        expect(parse(readFileSync(join(folder, 'longer.yaml'), 'utf8')).time.end).toBe(7);
      },
    ));

  it('opens a dropped case, and gives part of an edge its own condition and penalty', () =>
    withWorkbench({}, async (workbench) => {
      await workbench.drop('channel.yaml', CHANNEL);
      await workbench.statusBar.getByText('4 problems').waitFor();
      await workbench.page.keyboard.press('Control+S');
      await workbench.page.getByText(/Saved channel\.yaml in .*uploads.* a copy/).waitFor();

      await workbench.goTo('Boundaries');
      const newType = workbench.section('New condition').getByRole('combobox');
      await workbench.clickMesh(0, 0.5);
      await workbench.choose(newType, 'Periodic');
      await workbench.dragOnMesh([0.5, 0], [1.2, 0]);
      await workbench.choose(newType, 'Fixed state (Dirichlet)');
      await workbench.fill('boundaries.1.penalty', 4);

      expect(parse(await workbench.yaml()).boundaries).toEqual([
        { side: ['imin', 'imax'], type: 'periodic' },
        { side: 'jmin', along: [0.25, 0.6], type: 'dirichlet', state: { rho: 1, u: 0.5, p: 1 }, penalty: 4 },
      ]);
      expect(await workbench.button(/^No condition/).allInnerTexts()).toEqual(
        ['jmin, nodes 1–6', 'jmin, nodes 13–21', 'jmax, nodes 1–21'].map((place) => `No condition\n${place}`),
      );
    }));

  it('applies the conditions that a mesh proposes, jumps to its worst cell, and downloads it', () =>
    withWorkbench({}, async (workbench) => {
      await workbench.newCase('Empty box');
      await workbench.choose('mesh', 'Airfoil');
      await workbench.fill('mesh.cells', 64, 16);
      await workbench.statusBar.getByText('1,024 cells').waitFor();

      await workbench.choose(workbench.page.getByRole('combobox', { name: 'Colour by' }), 'Area');
      await workbench.button('Worst cell').click();
      // The smallest cell touches the airfoil, and the far field is 50 chords away.
      const viewWidth = async () => {
        const [xmin, xmax] = (await (await workbench.picture()).getAttribute('data-view'))
          .split(' ')
          .slice(4);
        return xmax - xmin;
      };
      await expect.poll(viewWidth, PATIENCE).toBeLessThan(1);

      await workbench.button('Export…').click();
      await workbench.page.getByRole('menuitem', { name: 'Tecplot ASCII' }).click();
      const [download] = await Promise.all([
        workbench.page.waitForEvent('download'),
        workbench.button('Download', workbench.dialog('Export the mesh')).click(),
      ]);
      const { blocks } = await readMesh(await download.path(), diskFiles);
      expect([blocks[0].ni, blocks[0].nj]).toEqual([65, 17]);

      await workbench.goTo('Boundaries');
      await workbench.button('Apply').click();
      await workbench.ready();
      expect(parse(await workbench.yaml()).boundaries.map(({ type }) => type)).toEqual([
        'slip-wall',
        'farfield',
      ]);
    }));
});

describe.skipIf(!chromiumPath)('the keyboard alone', () => {
  it('reaches the menu, the pages and the boundary conditions', () =>
    withWorkbench({}, async (workbench) => {
      const { keyboard } = workbench.page;
      const focused = () => workbench.page.locator(':focus');
      async function tabTo(text: RegExp) {
        for (let presses = 0; presses < 40; presses++) {
          await keyboard.press('Tab');
          if (text.test(await focused().innerText())) return;
        }
        throw new Error(`Tab does not reach ${text}`);
      }

      await tabTo(/^File/);
      for (const key of ['Enter', 'ArrowDown', 'Enter']) await keyboard.press(key);
      await workbench.dialog('New case').waitFor();
      await tabTo(/^Empty box/);
      await keyboard.press('Enter');
      await workbench.statusBar.getByText('4 problems').waitFor();
      await workbench.dialog('New case').waitFor({ state: 'detached' });

      await keyboard.press('Alt+4');
      await tabTo(/^No condition\nimin/);
      await keyboard.press('Enter');
      await tabTo(/^Choose/);
      await keyboard.press('Enter');
      await workbench.page.getByRole('option', { name: 'Periodic' }).waitFor();
      await keyboard.press('Enter');
      await workbench.statusBar.getByText('2 problems').waitFor();
      expect(await focused().innerText()).toBe('Periodic');

      await keyboard.press('F1');
      await workbench.dialog('Keyboard shortcuts').waitFor();
      await tabTo(/^Third-party licences/);
      await keyboard.press('Enter');
      await workbench.dialog('Third-party licences').getByText('The Apache Software Foundation').waitFor();
    }));
});
