import { describe, expect, it } from 'vitest';
import { chromiumPath } from '../support/chromium.ts';
import { exportedCurves, screenPixels } from './pictures.ts';
import { withWorkbench } from './workbench.ts';

const PATIENCE = { timeout: 20_000 };
const TITLE = `<img src=x onerror="document.title='broken'"> "Sod's" <b>tube</b> & co`;

describe.skipIf(!chromiumPath)('running a case', () => {
  it('steps, pauses, survives a reload, stops and continues; a title stays text throughout', () =>
    withWorkbench({ open: 'sod' }, async (workbench) => {
      const { page } = workbench;
      page.on('dialog', (leaving) => leaving.accept());
      await workbench.goTo('Physics');
      await workbench.button('Title and description').click();
      await workbench.fill('title', TITLE);
      await workbench.goTo('Scheme');
      await workbench.fill('time.end', 1e6);
      await workbench.goTo('Run');
      await workbench.ready();

      await workbench.button('Step').click();
      await workbench.runState('paused');
      await expect.poll(() => workbench.stat('Steps'), PATIENCE).toBe('1');
      await workbench.button('Step').click();
      await expect.poll(() => workbench.stat('Steps'), PATIENCE).toBe('2');

      await workbench.button('Resume').click();
      await workbench.runState('running');
      await page.reload();
      await workbench.runState('running');
      expect(await page.getByTestId('case-title').innerText()).toBe(TITLE);
      expect(await page.title()).toBe(`• ${TITLE} – Shockline`);
      expect(await workbench.section(TITLE).count()).toBe(1);

      await workbench.button('Pause').click();
      await workbench.runState('paused');
      await workbench.button('Stop').click();
      await workbench.runState('stopped');
      const later = Math.ceil(parseFloat(await workbench.stat('Time')) * 1.001) + 1;
      await page.getByRole('textbox', { name: 'Up to time' }).fill(String(later));
      await workbench.section('Continue').getByRole('group').getByRole('button').click();
      await workbench.runState('finished');
      expect(await workbench.stat('Time')).toBe(`${later} of ${later}`);

      await workbench.goTo('Start');
      await workbench.section('Past runs').getByText(TITLE).click();
      await page.getByRole('heading', { name: 'Results' }).waitFor();
      expect(await page.locator('img[src=x], b:text("tube")').count()).toBe(0);
    }));

  it('fills its charts and its picture from the first steps of a coarse start', () =>
    withWorkbench({ open: 'naca0012' }, async (workbench) => {
      const { page } = workbench;
      await workbench.goTo('Mesh');
      await workbench.fill('mesh.cells', 64, 24);
      await workbench.statusBar.getByText('1,536 cells').waitFor();
      await workbench.goTo('Run');
      await workbench.ready();
      const stepTo = async (steps: number) => {
        await workbench.button('Step').click();
        await workbench.section('Coarse start').getByText(`${steps} step`).waitFor();
      };
      await stepTo(1);
      const first = await screenPixels(workbench);
      for (const steps of [2, 3]) await stepTo(steps);
      await page.getByRole('img', { name: 'Residual over its start: residual, coarse start' }).waitFor();
      await page.getByRole('img', { name: 'Forces: lift, drag, moment' }).waitFor();
      const changed = async () =>
        (await screenPixels(workbench)).filter(({ luma }, k) => luma !== first[k].luma).length;
      await expect.poll(changed, PATIENCE).toBeGreaterThan(first.length / 4);
      expect(await workbench.stat('Steps')).toBe('0');
      const shownLift = Number(await workbench.stat('Lift coefficient'));

      await workbench.goTo('Results');
      await workbench.tab('Histories');
      await page.getByRole('img', { name: /^Forces/ }).waitFor();
      const { lift } = await exportedCurves(workbench, 'Forces');
      expect(lift.map(({ x }) => x)).toEqual([-2, -1, 0]);
      expect(lift[2].y).toBeCloseTo(shownLift, 3);
    }));

  it('says where a run failed', () =>
    withWorkbench({}, async (workbench) => {
      await workbench.goTo('Boundaries');
      await workbench.button(/^Periodic/).click();
      await workbench.choose('boundaries.0.type', 'Fixed state (Dirichlet)');
      await workbench.fill('boundaries.0.state.u', 't < 0.2 ? 1 : 1e200');
      await workbench.ready();
      await workbench.page.keyboard.press('Control+Enter');
      await workbench.runState('failed');
      expect(await workbench.page.getByRole('alert').innerText()).toMatch(/step \d+.*cell/is);
      await workbench.picture();
    }));
});
