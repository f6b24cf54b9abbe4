// Sweeps from the window: what is typed, what is in progress, and what outlasts the connection.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { readText, scratch } from '../host/support.ts';
import { study, WAVE, withCase } from '../study/harness.ts';
import { standInSlurm } from '../study/stand-in-slurm.ts';
import { chromiumPath } from '../support/chromium.ts';
import { withWorkbench, Workbench } from './workbench.ts';

const PATIENCE = { timeout: 30_000 };
const ENDLESS = { files: { 'wave.yaml': WAVE.replace('end: 1,', 'end: 1e5,') }, open: 'wave.yaml' };

async function listValues(workbench: Workbench, key: string, values: string) {
  const heading = workbench.button('New sweep');
  if ((await heading.getAttribute('aria-expanded')) === 'false') await heading.click();
  await workbench.list('Key').click();
  await workbench.page.keyboard.type(key);
  await workbench.page.getByRole('option', { name: key, exact: true }).click();
  const listing = workbench.button('List the values');
  if ((await listing.getAttribute('aria-pressed')) === 'false') await listing.click();
  await workbench.box('Values').fill(values);
}

const members = ({ page }: Workbench, going: string, hasText = '') =>
  page.locator(`[data-going=${going}]`, { hasText }).waitFor();

const statesIn = (folder: string, name: string) =>
  JSON.parse(readText(folder, 'runs', name, 'table.json')).rows.map(({ state }) => state);

describe.skipIf(!chromiumPath)('a sweep', () => {
  it('takes what was typed, stays in sight beside other work, and outlasts the connection', () =>
    withWorkbench({ ...ENDLESS, tolerated: /^Failed to load resource/ }, async (workbench) => {
      const { page, folder } = workbench;
      const form = workbench.section('New sweep');
      await workbench.goTo('Study');
      await workbench.choose(workbench.list('Key'), 'constants.P');
      for (const [name, text] of Object.entries({ From: '5e-7', To: '1.5e-6', Step: '0,002' })) {
        await workbench.box(name).clear();
        await workbench.box(name).pressSequentially(text);
      }
      expect(await form.getByRole('alert').innerText()).toBe('“0,002” is not a number. Write 0.002.');
      expect(await workbench.button('Start sweep').isDisabled()).toBe(true);
      await workbench.box('Step').fill('5e-7');
      const listed = await form.getByText(/^5e-7,/).innerText();
      expect(listed.split(',').map(Number)).toEqual([5e-7, 1e-6, 1.5e-6]);
      await listValues(workbench, 'time.end', '0,002');
      expect(await form.getByRole('alert').innerText()).toBe('Write 0.002 for one value, or 0, 002 for two.');
      await workbench.box('Values').fill('1, , 2');
      await workbench.button('Start sweep').click();
      await page.getByText('time.end=1, , 2: a value is empty', { exact: true }).waitFor();

      await workbench.box('Values').fill('0.1, -1');
      await workbench.button('Start sweep').click();
      await members(workbench, 'no', '1 of 2 finished, 1 failed');
      expect(await workbench.button('Go on').count()).toBe(0);
      await listValues(workbench, 'time.end', '0.1, 1e5');
      await workbench.button('Start sweep').click();
      await members(workbench, 'here', '1 of 2 finished, 1 to do');
      expect(await workbench.stat('Folder')).toBe('wave-study');
      await listValues(workbench, 'constants.P', '2');
      await workbench.button('Start sweep').click();
      await members(workbench, 'here', '0 of 1 finished');

      // Another tab knows both, and stops one while the first tab cannot hear of it.
      const tab = new Workbench(await page.context().browser().newPage(), folder);
      await tab.page.goto(page.url());
      await tab.button('Work in progress', tab.statusBar).click();
      const list = tab.page.getByRole('list', { name: 'Work in progress' });
      await expect.poll(() => list.getByRole('listitem').count(), PATIENCE).toBe(2);
      await page.context().setOffline(true);
      await page.getByTestId('outage').getByText('Shockline does not answer').waitFor();
      await tab.button('Stop wave-study-2', list).click();
      await expect.poll(() => list.getByRole('listitem').count(), PATIENCE).toBe(1);
      await tab.page.close();
      expect(statesIn(folder, 'wave-study-2')).toEqual(['stopped']);
      await page.context().setOffline(false);
      await members(workbench, 'no');
      expect(await page.getByTestId('outage').count()).toBe(0);

      await workbench.button('Work in progress', workbench.statusBar).click();
      await page.getByRole('button', { name: /^Wave wave-study Sweep/ }).click();
      await members(workbench, 'here');
      await page.keyboard.press('Control+.');
      await members(workbench, 'no');
      expect(statesIn(folder, 'wave-study')).toEqual(['finished', 'stopped']);

      await page.keyboard.press('Control+Enter');
      await workbench.statusBar.getByText(/Running.* left/).waitFor();
      await workbench.host.stop();
      await workbench.statusBar.getByText('No connection').waitFor();
      expect(await workbench.statusBar.innerText()).not.toMatch(/Running|left/);
      expect(await workbench.stat('Time left')).toBe('–');
      const address = await workbench.host.restart();
      await page.getByTestId('outage').getByText('started anew').waitFor();
      await page.reload();
      expect(await page.getByRole('heading').innerText()).toBe('The workbench cannot be shown');
      await page.goto(address);
      await workbench.runState('interrupted');
    }));

  it('goes through Slurm, outlives its host, stops and goes on, and gives the table of a study run here', async () => {
    const { state, env } = standInSlurm();
    onTestFinished(() => void execFileSync(join(state, 'scancel'), ['*']));
    await withWorkbench({ ...ENDLESS, env, tolerated: /^Failed to load resource/ }, async (workbench) => {
      const { page, folder } = workbench;
      const path = join(folder, 'runs', 'wave-study');
      await workbench.goTo('Study');
      await listValues(workbench, 'time.end', '0.25, 0.5');
      await page.getByText('Through Slurm').click();
      await workbench.box('Partition').fill('short');
      await workbench.button('Submit sweep').click();
      const local = withCase(scratch(), ENDLESS.files['wave.yaml']);
      await study(local, '--vary', 'time.end=0.25,0.5');
      await members(workbench, 'no', '2 of 2 finished');
      expect(readText(path, 'table.csv')).toBe(readText(local, 'runs/wave-study/table.csv'));

      await listValues(workbench, 'time.end', '0.25, 0.5, 1e5');
      await workbench.button('Submit sweep').click();
      await page.getByRole('cell', { name: 'running' }).waitFor();
      await workbench.host.stop();
      await page.evaluate(() => sessionStorage.clear());
      await page.goto(await workbench.host.restart());
      await workbench.button('Work in progress', workbench.statusBar).click();
      await page.getByRole('button', { name: /^Wave wave-study Sweep on Slurm/ }).click();
      expect(await workbench.stat('Slurm job')).toBe('102');
      await workbench.button('Stop').click();
      await members(workbench, 'no');
      expect(statesIn(folder, 'wave-study')).toEqual(['finished', 'finished', 'stopped']);

      const { steps } = JSON.parse(readText(path, 'table.json')).rows[2];
      await page.getByText('Through Slurm').click();
      await workbench.button('Go on').click();
      await members(workbench, 'slurm');
      await expect
        .poll(() => readText(path, 'slurm', '103_0.log'), PATIENCE)
        .toContain(`from step ${steps}\n`);
      expect(readText(state, 'submitted').match(/--partition=\S+|--array=\S+/g)).toEqual([
        ...['--partition=short', '--array=0-1'],
        ...['--partition=short', '--array=0-0'],
        '--array=0-0',
      ]);
      await workbench.button('Stop').click();
      await members(workbench, 'no');
    });
  });
});
