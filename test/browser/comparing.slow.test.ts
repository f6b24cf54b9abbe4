import { describe, expect, it } from 'vitest';
import { parseHex } from '../../figures/fields/colour-maps.ts';
import { LIGHT } from '../../figures/tokens.ts';
import { chromiumPath } from '../support/chromium.ts';
import { FRAME_RATE, playMovie, saveWebM } from './movies.ts';
import { exportDialog, exportedCurves, viewOf } from './pictures.ts';
import { hiddenControls } from './reach.ts';
import { withWorkbench, type Workbench } from './workbench.ts';

const SLOW = { timeout: 30_000 };
const SMALL = { width: 1024, height: 640 };
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

/** A bump that is carried along x at speed 1, from x = 1. */
const bump = (mesh: object, sides: string[]) =>
  JSON.stringify({
    version: 1,
    title: 'Bump',
    physics: { equations: 'euler' },
    mesh,
    initial: { rho: '1 + exp(-4 * (x - 1)^2)', u: 1, p: 1 },
    boundaries: [{ side: sides, type: 'periodic' }],
    time: { end: 4 },
    output: { every: 1 },
  });

/** Runs the case, and again as A with one key of a page changed, and compares the two. */
async function compare(workbench: Workbench, page: string, key: string, value: number) {
  await workbench.runToEnd();
  await workbench.goTo(page);
  await workbench.fill(key, value);
  await workbench.runToEnd();
  await workbench.goTo('Results');
  await workbench.list('Compare with').click();
  await workbench.page.getByRole('option').click();
}

async function continueTo(workbench: Workbench, time: number) {
  await workbench.goTo('Run');
  await workbench.box('Up to time').fill(String(time));
  await workbench.box('Up to time').press('Enter');
  await expect.poll(() => workbench.stat('Time'), SLOW).toBe(`${time} of ${time}`);
  await workbench.runState('finished');
  await workbench.goTo('Results');
}

async function movieOf(workbench: Workbench) {
  await exportDialog(workbench, 'Movie of the snapshots…', 'Movie');
  for (const [box, value] of Object.entries({
    Width: '800',
    Height: '450',
    'Frames a second': String(FRAME_RATE),
  }))
    await workbench.box(box).fill(value);
  return saveWebM(workbench);
}

describe.skipIf(!chromiumPath)('a comparison', () => {
  it('of runs that end at t = 2 and t = 4 is of one time, on screen and in files, also in a small window', () => {
    const mesh = { generator: 'box', cells: [64, 8], x: [0, 8], y: [0, 2] };
    const files = { 'bump.yaml': bump(mesh, ['imin', 'imax', 'jmin', 'jmax']) };
    return withWorkbench({ files, open: 'bump.yaml', viewport: SMALL }, async (workbench) => {
      const { page } = workbench;
      await compare(workbench, 'Scheme', 'time.end', 2);
      const pictures = page.locator('[data-testid=mesh-canvas][data-busy=false]');
      await expect.poll(() => pictures.count(), SLOW).toBe(2);

      await workbench.clickMesh(3, 1.1);
      const probed = page.getByRole('table', { name: 'Probed values' });
      await expect
        .poll(() => probed.getByRole('columnheader').allInnerTexts(), SLOW)
        .toEqual(['', 'A, t = 2', 'B, t = 2']);
      const densities = probed.getByRole('row', { name: 'Density' }).getByRole('cell');
      await expect
        .poll(async () => (await densities.allInnerTexts()).map(Number), SLOW)
        .toEqual([expect.closeTo(2, 0.7), expect.closeTo(2, 0.7)]);

      await workbench.button('Along x').click();
      await page.getByRole('img', { name: 'Line cut: A: bump-2, t = 2, B: bump, t = 2' }).waitFor();
      const { 'A: bump-2, t = 2': a, 'B: bump, t = 2': b } = await exportedCurves(workbench);
      expect(a.map(({ x }) => x)).toEqual(
        Array.from({ length: 64 }, (_, k) => expect.closeTo((k + 0.5) / 8, 12)),
      );
      expect(b.map(({ y }) => y)).toEqual(a.map(({ y }) => y));

      await exportDialog(workbench, 'Figure…', 'Figure');
      await workbench.box('Title').fill('My <b>bump</b>');
      await workbench.button('Cancel', workbench.dialog('Figure')).click();
      await exportDialog(workbench, 'Figure…', 'Figure');
      expect(await workbench.box('Title').inputValue()).toBe('My <b>bump</b>');
      await workbench.button('Cancel', workbench.dialog('Figure')).click();

      // The bump's crest, in viridis's yellow, moves on in both pictures, whose colour bars begin at x = 720.
      const { frames } = await playMovie(
        workbench,
        (await movieOf(workbench)).bytes,
        [0.1, 0.3, 0.5],
        [[253, 231, 37]],
      );
      for (const [from, to] of [
        [0, 150],
        [150, 300],
      ]) {
        const crests = frames.map(([found]) =>
          mean(found.filter(([x, y]) => x < 680 && y >= from && y < to).map(([x]) => x)),
        );
        expect(crests[1] - crests[0]).toBeGreaterThan(20);
        expect((crests[2] - crests[1]) / (crests[1] - crests[0])).toBeCloseTo(1, 0.7);
      }

      for (const width of [1024, 1280]) {
        if (width > SMALL.width) await workbench.yaml();
        await page.setViewportSize({ ...SMALL, width });
        for (const [name, count] of Object.entries({ Run: 1, Results: 2 })) {
          await workbench.goTo(name);
          await expect.poll(() => pictures.count(), SLOW).toBe(count);
          await expect.poll(() => hiddenControls(workbench), SLOW).toEqual([]);
          for (const picture of await pictures.all()) {
            const [, , across, down] = await viewOf(picture);
            expect(across, `${name} at ${width}`).toBeGreaterThan(300);
            expect(down, `${name} at ${width}`).toBeGreaterThanOrEqual(120);
          }
        }
      }

      await workbench.tab('Summary');
      await page.getByRole('row', { name: 'time.end 2 4' }).waitFor();
      await continueTo(workbench, 4);
      await page.getByText('The two cases are the same in every key.').waitFor();

      await continueTo(workbench, 5);
      await workbench.tab('Field');
      await page.getByText('Run B has no state at t = 5, so it is shown at t = 4.').waitFor();
    });
  });

  it('in 1D makes a WebM movie in which both runs move', () => {
    const files = { 'bump.yaml': bump({ generator: 'line', cells: [160], x: [0, 10] }, ['imin', 'imax']) };
    return withWorkbench({ files, open: 'bump.yaml' }, async (workbench) => {
      await compare(workbench, 'Physics', 'initial.u', 2);
      await workbench.page.getByRole('img', { name: /^Density: A: .*t = 4, B: .*t = 4$/ }).waitFor();
      const { name, bytes } = await movieOf(workbench);
      expect(name).toBe('bump-2-rho.webm');
      expect(bytes.toString('latin1', 0, 64)).toMatch(/^.Eß£.*webm/s);

      const times = [0.3, 0.5, 0.9];
      const { size, duration, frames } = await playMovie(
        workbench,
        bytes,
        times,
        LIGHT.series.slice(0, 2).map(parseHex),
      );
      expect({ size, duration }).toEqual({ size: [800, 450], duration: expect.closeTo(5 / 5, 2) });
      // Between the legend and the foot of the bumps, in a chart whose x runs from pixel 68 to 782.
      const centre = (found: number[][]) =>
        (mean(found.filter(([, y]) => y > 60 && y < 250).map(([x]) => x)) - 68) / 71.4;
      expect(frames.map((runs) => runs.map(centre))).toEqual(
        [1, 2, 4].map((time) => [2, 1].map((speed) => expect.closeTo(1 + speed * time, 0.3))),
      );
    });
  });
});
