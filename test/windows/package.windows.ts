import { existsSync, readdirSync, renameSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { connectToHost } from '../../protocol/client.ts';
import {
  CHANNEL,
  channelFolder,
  channelMesh,
  readCsv,
  readText,
  scratch,
  shockline,
  TUBE,
  until,
} from '../host/support.ts';
import { vectorSets } from '../../solver/engine/processor.ts';
import { SMOOTH } from '../solver/native-agreement.ts';
import { largestGap } from '../solver/support.ts';
import { column, SIX_MEMBERS, withCase } from '../study/harness.ts';
import { jsonOf, onDriveZ, startNode, startShockline } from './wine.ts';

const LONG_RUN = [
  'run',
  'vortex',
  '--threads',
  '2',
  '--set',
  'time.end=32',
  '--set',
  'output.checkpointSeconds=0.05',
];
const WITH_CSV = ['--set', 'output.formats=[csv]'];
const stepsIn = (folder) =>
  existsSync(join(folder, 'summary.json')) ? JSON.parse(readText(folder, 'summary.json')).steps : 0;

it('doctor finds Windows, its cache folder and a sound solver', async () => {
  const { system, cache, selfTests } = await jsonOf(['doctor'], scratch());
  expect(system).toMatch(/^win32 10\./);
  expect(cache).toMatchObject({ folder: expect.stringMatching(/AppData\\Local\\shockline/), writable: true });
  expect(selfTests.map(({ backend, passed }) => [backend, passed])).toEqual([
    ['native', true],
    ['wasm', true],
  ]);
});

it('solves a case as Linux does, with blanks and accents in its path and Windows line ends', async () => {
  const text = CHANNEL.replace('meshes/', 'meshes\\').replaceAll('\n', '\r\n');
  const cwd = scratch({ 'Düse 1/channel.yaml': text, 'Düse 1/meshes/channel.p2d': channelMesh() });
  const summary = await jsonOf(['run', 'Düse 1\\channel.yaml', '--out', 'windows'], cwd);
  expect(summary).toMatchObject({ state: 'finished', folder: onDriveZ(join(cwd, 'windows')) });
  await shockline(['run', 'Düse 1/channel.yaml', '--out', 'linux'], { cwd });
  const [windows, linux] = ['windows', 'linux'].map((name) => readCsv(cwd, name, 'final.csv').rho);
  expect(largestGap(windows, linux)).toBeLessThan(1e-10);
});

it.each(vectorSets())('runs the built-in code for %s, which agrees with WebAssembly', async (set) => {
  const cwd = scratch();
  const sets = [...SMOOTH, 'output.formats=[csv]'].flatMap((change) => ['--set', change]);
  for (const backend of ['native', 'wasm'])
    await jsonOf(['run', 'vortex', ...sets, '--threads', '2', '--backend', backend, '--out', backend], cwd, {
      SHOCKLINE_NATIVE: set,
    });
  const [native, wasm] = ['native', 'wasm'].map((name) => readCsv(cwd, name, 'final.csv').rho);
  expect(largestGap(native, wasm)).toBeLessThan(1e-13);
});

it("exports to a drive's root", async () => {
  const cwd = scratch({ 'tube.yaml': TUBE });
  const root = join(process.env.WINEPREFIX, 'drive_c');
  rmSync(join(root, 'tube.csv'), { force: true });
  await jsonOf(['run', 'tube.yaml', '--out', 'out'], cwd);
  await startShockline(['export', 'out', '--format', 'csv', '--out', 'C:\\tube.csv'], cwd).ended;
  expect(readText(root, 'tube.csv')).toBe(readText(cwd, 'out/final.csv'));
});

it('resumes after a kill to the same bits, although another process has the id in the lock', async () => {
  const cwd = scratch();
  const killed = startShockline([...LONG_RUN, ...WITH_CSV, '--out', 'cut'], cwd);
  await until(() => stepsIn(join(cwd, 'cut')) > 0);
  await killed.kill();
  expect(JSON.parse(readText(cwd, 'cut/summary.json')).state).toBe('running');

  const stranger = startNode(['-e', 'console.log(String(process.pid)); setTimeout(() => {}, 1e6)'], cwd);
  const pid = await until(() => stranger.printed().stdout.trim());
  const left = readdirSync(join(cwd, 'cut')).find((name) => name.startsWith('.lock-'));
  const lock = join(cwd, 'cut', left.replace(/\d+/, pid));
  renameSync(join(cwd, 'cut', left), lock);
  const touch = (ago) => utimesSync(lock, new Date(Date.now() - ago), new Date(Date.now() - ago));
  touch(0);
  await expect(jsonOf(['resume', 'cut'], cwd)).rejects.toThrow('A run is going on');
  touch(600_000);
  await jsonOf(['resume', 'cut'], cwd);

  await jsonOf([...LONG_RUN, ...WITH_CSV, '--out', 'whole'], cwd);
  for (const name of ['final.csv', 'history.csv'])
    expect(readText(cwd, 'cut', name)).toBe(readText(cwd, 'whole', name));
});

it('runs on while a viewer holds the summary', async () => {
  const cwd = scratch();
  // It lets go once the run has waited for it in vain and written another checkpoint.
  const viewer = `
    const newest = () => fs.readdirSync('out/checkpoints').filter((name) => name.startsWith('step')).sort().at(-1);
    console.log('watching');
    while (!fs.existsSync('out/summary.json'));
    const file = fs.openSync('out/summary.json', 'r');
    const seen = new Set();
    setInterval(() => seen.add(newest()).size === 3 && process.exit(), 20);`;
  const watching = startNode(['-e', viewer], cwd);
  await until(() => watching.printed().stdout);
  expect((await jsonOf([...LONG_RUN, '--out', 'out'], cwd)).state).toBe('finished');
  expect((await watching.ended).code).toBe(0);
});

it('runs a study, which finds the orders of its schemes', async () => {
  const table = await jsonOf(['study', 'wave.yaml', ...SIX_MEMBERS], withCase(scratch()));
  const orders = column(table, 'errors.rho.l2.order');
  // On a smooth 1D wave each scheme gains an order.
  expect([orders[2], orders[5]].map(Math.round)).toEqual([4, 6]);
});

it('serves the workbench, and a run started through it', async () => {
  const cwd = channelFolder();
  const server = startShockline(['open', '--no-window'], cwd);
  const url = await until(() => /^http:\S+(?=\n)/.exec(server.printed().stdout)?.[0]);
  expect(await (await fetch(url)).text()).toContain('<title>Shockline</title>');
  const call = connectToHost(url);
  const { separator, workspace } = await call('session.read', null);
  expect(separator).toBe('\\');
  const source = await call('files.open', { path: `${workspace}\\channel.yaml` });
  await expect(call('files.read', { path: `${workspace}\\..\\other` })).rejects.toMatchObject({
    kind: 'forbidden',
  });
  const { id } = await call('runs.start', { source });
  await until(async () => (await call('runs.list', null))[0].state === 'finished');
  expect([...(await call('runs.frame', { id })).fields.rho]).toEqual(
    readCsv(cwd, 'runs/channel/final.csv').rho,
  );
});

it('leaves the window time to wind up when the command is killed', async () => {
  // Windows's Node stands in for Electron, and this script for the app.
  const cwd = scratch({
    'window.cjs': `
      if (process.send) {
        const mark = (name) => require('fs').writeFileSync(name, '');
        process.on('disconnect', () => setTimeout(() => process.exit(mark('wound-up')), 200));
        require('module').runMain = () => mark('open');
      }`,
  });
  symlinkSync(process.env.WINDOWS_NODE, join(cwd, 'electron'));
  symlinkSync(process.env.WINDOWS_NODE, join(cwd, 'electron.exe'));
  const env = {
    ELECTRON_OVERRIDE_DIST_PATH: onDriveZ(cwd),
    NODE_OPTIONS: '--require ./window.cjs',
    SSH_CONNECTION: undefined,
  };
  const command = startShockline([], cwd, env);
  await until(() => existsSync(join(cwd, 'open')));
  await command.kill();
  expect(await until(() => existsSync(join(cwd, 'wound-up')))).toBe(true);
});
