import { readdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openDesktopWindow } from '../electron/desktop-window.ts';
import { CHANNEL, channelMesh, readText, scratch, TUBE } from '../host/support.ts';
import { chromiumPath } from '../support/chromium.ts';

const PATIENCE = { timeout: 60_000 };

/** Outside the workspace, so that the host refuses it until a dialog or a drop has opened it. */
const elsewhere = (files?: Record<string, string>) => realpathSync(scratch(files));

describe.skipIf(!chromiumPath)('the desktop window, with a stand-in for Electron', () => {
  it("obeys the menus, opens and saves through the system's dialogs, and reports unsaved work", async () => {
    const { workbench, title, menu, answerOpen, answerSave } = await openDesktopWindow();
    const { page, folder } = workbench;
    const [saved, other] = [elsewhere({ 'mine.yaml': 'to be replaced' }), elsewhere({ 'tube.yaml': TUBE })];

    await workbench.fill('mesh.amplitude', 0.02);
    await expect.poll(title, PATIENCE).toBe('• Isentropic vortex – Shockline');
    menu('Undo');
    await expect.poll(title, PATIENCE).toBe('Isentropic vortex – Shockline');
    menu('Redo');
    expect(await answerSave(null, () => menu('Save'))).toMatchObject({
      defaultPath: join(folder, 'vortex.yaml'),
      properties: expect.arrayContaining(['showOverwriteConfirmation']),
    });
    await answerOpen(null, () => menu('Open…'));
    expect([title(), readdirSync(folder)]).toEqual(['• Isentropic vortex – Shockline', []]);

    await answerSave(join(saved, 'mine.yaml'), () => menu('Save As…'));
    await page.getByText('Saved mine.yaml').waitFor();
    expect(readText(saved, 'mine.yaml')).toContain('amplitude: 0.02');

    menu('New Case');
    await workbench.button('Empty box', workbench.dialog('New case')).click();
    await expect.poll(title, PATIENCE).toBe('Untitled – Shockline');
    expect(await answerOpen(join(other, 'tube.yaml'), () => menu('Open…'))).toMatchObject({
      defaultPath: saved,
    });
    await expect.poll(title, PATIENCE).toBe('Tube – Shockline');

    const written = page.waitForResponse(/preferences.write/);
    menu('Light or Dark Theme');
    await written;
    await page.reload();
    await workbench.ready();
    expect(await page.evaluate(() => getComputedStyle(document.documentElement).colorScheme)).toBe('dark');
  });

  it('opens what is dropped where it lies, and asks before an export replaces a file that no dialog named', async () => {
    const { workbench, title, menu, answerSave, drop } = await openDesktopWindow();
    const { page, folder } = workbench;
    const meshes = elsewhere({ 'bump.p2d': channelMesh(9, 5) });
    const cases = elsewhere({ 'channel.yaml': CHANNEL, 'meshes/channel.p2d': channelMesh() });
    const out = elsewhere({ 'wing.q': 'confirmed', 'wing.x': 'my mesh' });

    await drop(join(meshes, 'bump.p2d'));
    await expect.poll(title, PATIENCE).toContain('bump');
    await workbench.statusBar.getByText('32 cells').waitFor();
    expect(await workbench.yaml()).toContain(join(meshes, 'bump.p2d'));

    await drop(join(cases, 'meshes/channel.p2d'), join(cases, 'channel.yaml'));
    await expect.poll(title, PATIENCE).toBe('Channel – Shockline');
    await workbench.runToEnd();
    expect([readdirSync(folder), readdirSync(join(cases, 'runs'))]).toEqual([[], ['channel']]);

    async function exportTo(path: string | null) {
      menu('Export…');
      const dialog = workbench.dialog('Export data');
      await workbench.choose(dialog.getByRole('combobox', { name: 'Format' }), /^Plot3D/);
      return answerSave(path, () => workbench.button('Export…', dialog).click());
    }
    const question = workbench.dialog('Replace the file?');
    const contents = () => readdirSync(out).map((name) => readText(out, name));

    expect(await exportTo(null)).toMatchObject({ defaultPath: expect.stringMatching(/channel\.q$/) });
    await exportTo(join(out, 'wing.q'));
    expect(await question.innerText()).toContain('wing.x');
    await workbench.button('Cancel', question).click();
    await question.waitFor({ state: 'detached' });
    expect([readdirSync(folder), contents()]).toEqual([[], ['confirmed', 'my mesh']]);

    await exportTo(join(out, 'wing.q'));
    await workbench.button('Replace', question).click();
    await page.getByText('Wrote 2 files').waitFor();
    expect(contents()).toEqual([
      expect.not.stringMatching(/^confirmed/),
      expect.not.stringMatching(/^my mesh/),
    ]);
  });
});
