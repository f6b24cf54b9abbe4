import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from 'playwright-core';
import { parseDocument } from 'yaml';
import { connectToHost } from '../../protocol/client.ts';
import { withWorkbench, type Workbench } from '../../test/browser/workbench.ts';

const VIEWPORT = { width: 1600, height: 900 };

async function doubleMach(
  cells: number[],
  changes: Record<string, unknown>,
  use: (workbench: Workbench) => Promise<void>,
) {
  const document = parseDocument(
    await readFile(new URL('../../cases/double-mach.yaml', import.meta.url), 'utf8'),
  );
  for (const [key, value] of Object.entries({ 'mesh.cells': cells, ...changes }))
    document.setIn(key.split('.'), value);
  await withWorkbench(
    { files: { 'case.yaml': String(document) }, open: 'case.yaml', viewport: VIEWPORT },
    (workbench) => {
      workbench.page.setDefaultTimeout(180_000);
      return use(workbench);
    },
  );
}

/** The page's longest task while `act` goes on, from Chromium's own trace. */
async function longestTask(page: Page, act: () => Promise<void>) {
  const browser = page.context().browser();
  await browser?.startTracing(page, { categories: ['toplevel', '__metadata'] });
  await act();
  const events: {
    name: string;
    pid: number;
    tid: number;
    dur?: number;
    tdur?: number;
    args: { name?: string };
  }[] = JSON.parse(String(await browser?.stopTracing())).traceEvents;
  const threads = new Set(
    events.filter(({ args }) => args?.name === 'CrRendererMain').map(({ pid, tid }) => `${pid}/${tid}`),
  );
  const tasks = events.filter(({ pid, tid, dur }) => dur && threads.has(`${pid}/${tid}`));
  const longest = (key: 'dur' | 'tdur') =>
    (tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000).toFixed(0);
  const over = (limit: number) => tasks.filter(({ dur = 0 }) => dur > 1000 * limit).length;
  return `${longest('dur')} ms (${longest('tdur')} ms of processor time); ${over(100)} over 100 ms, ${over(50)} over 50 ms, of ${over(2)} over 2 ms`;
}

async function gestures({ mouse }: Page, [x, y]: number[]) {
  for (const direction of [-1, 1, -1, 1]) {
    await mouse.move(x, y);
    for (let notch = 0; notch < 8; notch++) {
      await mouse.wheel(0, 100 * direction);
      await sleep(30);
    }
    await mouse.down();
    await mouse.move(x - 200 * direction, y + 50 * direction, { steps: 20 });
    await mouse.up();
  }
  await sleep(1000);
}

/** The driver's own searches run in the page, so none is made while tracing. */
async function panAndZoom(workbench: Workbench) {
  const point = await workbench.screenPoint(0.6, 0.4);
  return longestTask(workbench.page, () => gestures(workbench.page, point));
}

async function timed(act: () => Promise<unknown>) {
  const start = performance.now();
  await act();
  return `${((performance.now() - start) / 1000).toFixed(2)} s`;
}

/** Short spells with the Run page open alternate with spells with no page at all, so that drift cancels. */
async function livePlotting(workbench: Workbench, rounds: number, seconds: number) {
  const { page } = workbench;
  const address = page.url();
  const host = connectToHost(address);
  let frames = 0;
  page.on('response', (response) => (frames += Number(response.url().endsWith('runs.frame'))));
  const progress = async () => {
    // Stages come in whole steps, so time is read as one ends.
    const [{ stages: before }] = await host('runs.list', null);
    for (;;) {
      const [{ stages, state }] = await host('runs.list', null);
      if (state !== 'running') throw new Error(`The run is ${state}.`);
      if (stages !== before) return { stages, frames, at: performance.now() };
      await sleep(15);
    }
  };
  const system = await page.context().browser()?.newBrowserCDPSession();
  const browserSeconds = async () =>
    (await system?.send('SystemInfo.getProcessInfo'))?.processInfo.reduce(
      (sum, { cpuTime }) => sum + cpuTime,
      0,
    ) ?? NaN;
  const spell = async (settleSeconds: number) => {
    await sleep(1000 * settleSeconds);
    const used = await browserSeconds();
    const start = await progress();
    await sleep(1000 * seconds);
    const end = await progress();
    const took = (end.at - start.at) / 1000;
    return {
      rate: (end.stages - start.stages) / took,
      pictures: (end.frames - start.frames) / took,
      cores: ((await browserSeconds()) - used) / took,
    };
  };
  const ratios = [];
  let pictures = 0;
  let cores = 0;
  let alone = await spellWithoutPage();
  for (let round = 0; round < rounds; round++) {
    await showRun();
    // A page that has just loaded is still checking the case and measuring the mesh.
    const watched = await spell(7);
    const aloneAfter = await spellWithoutPage();
    ratios.push((2 * watched.rate) / (alone.rate + aloneAfter.rate));
    pictures += watched.pictures / rounds;
    cores += watched.cores / rounds;
    alone = aloneAfter;
  }
  await showRun();
  const costs = ratios.map((ratio) => 100 * (1 - ratio)).sort((a, b) => a - b);
  return {
    'Solver speed lost to live plotting, median (limit 15 %)': `${costs[rounds >> 1].toFixed(1)} %`,
    'The same in each round': costs.map((cost) => `${cost.toFixed(1)} %`).join(', '),
    'Live pictures per second': pictures.toFixed(2),
    'Cores that the browser uses meanwhile': cores.toFixed(2),
  };

  async function spellWithoutPage() {
    await page.goto('about:blank');
    return spell(2);
  }
  async function showRun() {
    await page.goto(address);
    await workbench.goTo('Run');
    await page.getByTestId('live-field').waitFor();
    await workbench.picture();
  }
}

/** Arguments: the number of rounds, and the seconds in each spell. */
export default async function benchmark([rounds = '5', seconds = '8']: string[]) {
  const figures: Record<string, string> = {};

  // The far end time keeps the run going on any machine.
  await doubleMach([960, 240], { 'time.end': 5 }, async (workbench) => {
    const { page } = workbench;
    await workbench.ready();
    await workbench.button('Run', workbench.topBar).click();
    await workbench.runState('running');
    await page.getByTestId('live-field').waitFor();
    Object.assign(figures, await livePlotting(workbench, Number(rounds), Number(seconds)));
    figures['960×240 running: longest task in pan and zoom (limit 100 ms)'] = await panAndZoom(workbench);
    await workbench.button('Contour lines').click();
    await workbench.button('Mesh lines').click();
    figures['The same with contour and mesh lines'] = await panAndZoom(workbench);
  });

  await doubleMach([1920, 480], { 'time.maxSteps': 20 }, async (workbench) => {
    const { page } = workbench;
    const drawn = (field: string) => page.locator(`[data-field=${field}][data-busy=false]`).waitFor();
    await workbench.runToEnd();
    figures['1920×480 result: first picture'] = await timed(() =>
      workbench.goTo('Results').then(() => drawn('rho')),
    );
    figures['1920×480 result: schlieren'] = await timed(async () => {
      await workbench.choose(page.getByRole('combobox', { name: 'Field' }), 'Schlieren');
      await drawn('schlieren');
    });
    await page.getByRole('checkbox', { name: 'Lines', exact: true }).click();
    await workbench.picture();
    figures['1920×480 result: sharp again after a pan'] = await timed(async () => {
      await page.getByRole('application').press('ArrowLeft');
      await workbench.picture();
    });
    figures['1920×480 result: longest task in pan and zoom'] = await panAndZoom(workbench);
  });

  console.log(`Double Mach reflection in a ${VIEWPORT.width}×${VIEWPORT.height} window, software rendering`);
  for (const [name, value] of Object.entries(figures)) console.log(name.padEnd(64), value);
}
