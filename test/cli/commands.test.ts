import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ProgressDisplay } from '../../cli/progress.ts';
import { connectToHost } from '../../protocol/client.ts';
import {
  channelFolder,
  channelMesh,
  launch,
  readCsv,
  readText,
  scratch,
  shockline,
  TUBE,
  until,
} from '../host/support.ts';

const cwd = scratch({ 'tube.yaml': TUBE });
execFileSync('mkfifo', [join(cwd, 'pipe.p3d')]);

async function json(args, options = { cwd }) {
  const { code, stdout, stderr } = await shockline([...args, '--json'], options);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe.concurrent('shockline', () => {
  it('runs a gallery case by name, then exports it', async () => {
    const summary = await json([
      'run',
      'sod',
      '--set',
      'mesh.cells=[100]',
      '--set',
      'scheme.order=3',
      '--threads',
      '1',
    ]);
    expect(summary).toMatchObject({
      folder: join(cwd, 'runs', 'sod'),
      cells: 100,
      threads: 1,
      state: 'finished',
    });
    expect(summary.errors.rho.l1).toBeLessThan(0.01);
    expect(summary.solveSeconds).toBeGreaterThan(0);
    const exported = await shockline(
      ['export', 'runs/sod', '--format', 'csv', '--fields', 'mach', '--out', 'sod.csv'],
      { cwd },
    );
    expect(exported.stdout).toBe(`${join(cwd, 'sod.csv')}\n`);
    const { rho, u, p, mach } = readCsv(cwd, 'sod.csv');
    expect(rho).toEqual(readCsv(summary.folder, 'final.csv').rho);
    expect(mach[60]).toBeCloseTo(u[60] / Math.sqrt((1.4 * p[60]) / rho[60]), 12);
    await shockline(['export', 'runs/sod', '--format', 'tecplot-binary'], { cwd });
    expect(readText(summary.folder, 'final.plt')).toMatch(/^#!TDV112/);
  });

  it('checks a case, and names every fault with its line', async () => {
    const good = await shockline(['check', 'channel.yaml'], { cwd: channelFolder() });
    expect(good.stdout).toMatch(/96 cells \(16 × 6\).*floor: slip-wall, 16 faces.*Memory +about/s);
    const text = TUBE.replace('order: 3', 'order: 4').replace('end:', 'ennd:');
    const bad = await shockline(['check', 'bad.yaml'], { cwd: scratch({ 'bad.yaml': text }) });
    expect(bad.code).toBe(2);
    expect(bad.stderr).toMatch(/line 7.*scheme\.order/);
    expect(bad.stderr).toMatch(/line 8.*ennd/);
  });

  it('keeps a title’s escape codes from the terminal, also in JSON', async () => {
    const args = ['run', 'tube.yaml', '--out=escapes', '--json', '--set', 'title="a\\e[31m\\x9b1m"'];
    const { stdout, stderr } = await shockline(args, { cwd });
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
    expect(JSON.parse(stdout).title).toBe('a\u001b[31m\u009b1m');
  });

  it('lists the gallery and prints the schema', async () => {
    expect((await json(['cases'])).map(({ name }) => name)).toContain('vortex');
    expect(JSON.parse((await shockline(['schema'])).stdout).required).toContain('mesh');
  });

  it('generates, converts and inspects a mesh', async () => {
    const options = {
      cwd: scratch({ 'box.yaml': 'mesh: { generator: box, cells: [4, 3], x: [0, 2], y: [0, 3] }' }),
    };
    await shockline(['mesh', 'generate', 'box.yaml', 'box.p3d'], options);
    await shockline(['mesh', 'convert', 'box.p3d', 'out/box.vts'], options);
    const info = await json(['mesh', 'info', 'out/box.vts'], options);
    expect(info).toMatchObject({ blocks: [{ nodes: [5, 4] }], area: 6, foldedCells: 0 });
  });

  it('inspects a folded mesh, but refuses to run on it', async () => {
    const folded = channelMesh().replace('\n0.125\n', '\n0.9\n');
    const options = {
      cwd: scratch({ 'meshes/channel.p2d': folded, 'case.yaml': readText(channelFolder(), 'channel.yaml') }),
    };
    const info = await shockline(['mesh', 'info', 'meshes/channel.p2d'], options);
    expect([info.code, info.stdout]).toEqual([0, expect.stringMatching(/Skewness.*1 folded cell/s)]);
    const run = await shockline(['run', 'case.yaml'], options);
    expect([run.code, run.stderr]).toEqual([2, expect.stringMatching(/folded/)]);
    expect(existsSync(join(options.cwd, 'runs'))).toBe(false);
  });

  it('analyses the weights that it has optimised', async () => {
    const { weights, resolvedWavenumber } = await json(['optimize', '--order', '3', '--kappa', '1.2']);
    const result = await json(['spectrum', '--order', '3', '--weights', weights.join(), '--at', '0.1,2']);
    expect(result.resolvedWavenumber).toBe(resolvedWavenumber);
    expect(resolvedWavenumber).toBeGreaterThan(1.19);
    expect(result.points.map(({ kappa }) => kappa)).toEqual([0.1, 2]);
    expect(result.points[0].re).toBeCloseTo(0.1, 5);
  });

  it('serves the workbench, and checkpoints its runs when told to end', async () => {
    const env = { DISPLAY: '', WAYLAND_DISPLAY: '' };
    const { child, printed, ended } = launch(['tube.yaml'], { cwd, env });
    try {
      const call = connectToHost(await until(() => /^http\S+(?=\n)/.exec(printed.stdout)?.[0]));
      const source = await call('files.open', { path: (await call('session.read', null)).initialPath });
      await call('runs.start', { source, paused: true });
    } finally {
      child.kill('SIGTERM');
    }
    expect(await ended).toMatchObject({ code: 0, stderr: expect.stringContaining('there is no display') });
    expect(JSON.parse(readText(cwd, 'runs/tube/summary.json')).state).toBe('stopped');
  });
});

describe.concurrent('a fault', () => {
  it.each([
    ['run nowhere.yaml --json', /nowhere\.yaml.*no such file/],
    ['rn sod', /no command "rn"/],
    ['run tube.yaml --threads 0', /--threads/],
    ['run tube.yaml --set time.cfl=fast --json', /time\.cfl/],
    ['run tube.yaml --set output.fields=[vorticity]', /output\.fields/],
    ['run tube.yaml --out tube.yaml/run', /cannot be created/],
    ['run vortex --set mesh.cells=[900000,900000]', /need at least .* TB of memory/],
    ['export . --format vtk', /not a run folder/],
    ['export . --format pdf', /Allowed choices/],
    ['mesh info pipe.p3d', /not an ordinary file/],
    ['optimize --order 3 --beta 1', /--order 3 with --kappa/],
  ])('in `%s` exits with 2, and leaves standard output empty', async (command, message) => {
    const outcome = await shockline(command.split(' '), { cwd });
    expect(outcome).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
  });

  it('of size is refused up front, with the limit or the estimate', async () => {
    const long = await shockline(['check', 'long.yaml'], { cwd: scratch({ 'long.yaml': '#'.repeat(5e6) }) });
    expect([long.code, long.stderr]).toEqual([2, expect.stringMatching(/5 MB; the limit is 4 MB/)]);
    const big = await shockline(['run', 'channel.yaml'], {
      cwd: channelFolder(),
      env: { SHOCKLINE_MEMORY_MB: '0.001' },
    });
    expect([big.code, big.stderr]).toEqual([
      2,
      expect.stringMatching(/96 cells need about .* and there is 1 kB/),
    ]);
  });

  it('of permission names the folder', async () => {
    const out = scratch();
    chmodSync(out, 0o555);
    // Root may write anywhere, unless it gives up that right.
    const wrapper = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];
    const { code, stderr } = await shockline(['run', 'tube.yaml', '--out', out], { cwd, wrapper });
    expect([code, stderr]).toEqual([
      2,
      expect.stringContaining(`${out}: It cannot be written: permission is denied`),
    ]);
  });

  it('of the disk exits with 1, and leaves nothing half written', async () => {
    const args = [
      'run',
      'tube.yaml',
      '--out',
      'limited',
      '--backend',
      'wasm',
      '--set',
      'mesh.cells=[4000]',
      '--set',
      'time.maxSteps=1',
    ];
    // Room for a checkpoint and a frame of 4000 cells, but not for their CSV.
    const wrapper = ['bash', '-c', 'ulimit -f 200; exec "$@"', 'bash'];
    const { code, stderr } = await shockline(
      [...args, '--set', 'initial.rho=1 + x / 3', '--set', 'initial.u=x / 7', '--set', 'exact=null'],
      { cwd, wrapper },
    );
    expect([code, stderr]).toEqual([1, expect.stringMatching(/final\.csv: It cannot be written/)]);
    expect(readdirSync(join(cwd, 'limited')).filter((name) => name.includes('final'))).toEqual([]);
    await json(['resume', 'limited']);
    expect(readCsv(cwd, 'limited', 'final.csv').rho).toHaveLength(4000);
  });

  it('of the flow exits with 1, names the place and keeps the last good state', async () => {
    const args = ['run', 'tube.yaml', '--out', 'diverged', '--set', 'time={end: 1e9, cfl: 1e9}', '--json'];
    const { code, stdout, stderr } = await shockline(args, { cwd });
    const { failure, steps } = JSON.parse(stdout);
    expect([code, failure.step, failure.cell.block]).toEqual([1, steps + 1, 1]);
    expect(stderr).toMatch(/step \d+/i);
    expect(Math.min(...readCsv(cwd, 'diverged', 'last-good.csv').p)).toBeGreaterThan(0);
    expect(existsSync(join(cwd, 'diverged', 'final.csv'))).toBe(false);
  });
});

describe('progress', () => {
  const status = { fraction: 0.5, time: 0.1, steps: 12, secondsLeft: 125 };

  it('is a bar with the time left on a terminal, and not a flood in a log', () => {
    const written = { terminal: [], log: [] };
    new ProgressDisplay({ isTTY: true, write: (text) => written.terminal.push(text) }).show(status);
    expect(written.terminal[0]).toMatch(/█{12}░{12} +50% +2 min 5 s left +step 12/);
    const log = new ProgressDisplay({ write: (text) => written.log.push(text) });
    for (let time = 0; time < 100; time++) log.show(status);
    expect(written.log.length).toBeLessThan(2);
  });
});
