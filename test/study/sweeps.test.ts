// Studies that the page starts. Slurm is stood in for here, and is real in test/slurm.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { createHost } from '../../host/api/api.ts';
import { connectToHost } from '../../protocol/client.ts';
import { readText, scratch, until } from '../host/support.ts';
import { WAVE } from './harness.ts';

afterEach(() => vi.unstubAllEnvs());

async function hostIn(workspace) {
  const host = await createHost({ shell: 'browser', workspace, settingsFolder: scratch() });
  onTestFinished(() => host.close());
  return { host, call: connectToHost('http://localhost/', host.handle) };
}

const source = { text: WAVE };

it('a sweep stops at a checkpoint when the host does, and never takes the folder of another', async () => {
  const workspace = scratch();
  const { host, call } = await hostIn(workspace);
  const { folder: path } = await call('study.start', { source, vary: ['time.end=0.1,1e9'], threads: 1 });
  expect([path, host.activeRuns()]).toEqual([join(workspace, 'runs', 'wave-study'), 1]);
  await until(async () => (await call('study.read', { path })).rows[1].state === 'running');
  await expect(call('study.continue', { path })).rejects.toThrow('going on already');
  await host.stopRuns();
  const { going, rows } = await call('study.read', { path });
  expect([going, host.activeRuns(), ...rows.map(({ state }) => state)]).toEqual([
    undefined,
    0,
    'finished',
    'stopped',
  ]);
  expect(readText(path, 'table.csv')).toContain('stopped');
  const other = await call('study.start', { source, vary: ['time.end=0'] });
  expect(other.folder).toBe(`${path}-2`);
});

it('a sweep goes through Slurm, with no file that the page may not read', async () => {
  const tools = scratch();
  const scripts = {
    sbatch: `echo "$@" > ${tools}/queue; echo 42`,
    squeue: `if [ -e ${tools}/queue ]; then echo 42; fi`,
    scancel: `echo "$@" > ${tools}/cancelled`,
  };
  for (const [name, body] of Object.entries(scripts))
    writeFileSync(join(tools, name), `#!/bin/sh\n${body}`, { mode: 0o755 });
  vi.stubEnv('PATH', tools + delimiter + process.env.PATH);
  const { call } = await hostIn(scratch());
  expect((await call('session.read', null)).slurm).toBe(true);

  const request = {
    source,
    vary: ['scheme.order=3,5'],
    slurm: { partition: 'short', account: 'aero', cpus: 4 },
  };
  const outside = [`initial.from=${JSON.stringify(scratch())}`];
  await expect(call('study.start', { ...request, vary: outside })).rejects.toMatchObject({
    kind: 'forbidden',
  });
  await expect(call('study.start', { ...request, slurm: { time: 'two hours' } })).rejects.toThrow(
    'such as 2:00:00',
  );
  expect(existsSync(join(tools, 'queue'))).toBe(false);

  const { folder: path, going, job } = await call('study.start', request);
  expect([going, job]).toEqual(['slurm', '42']);
  expect(readText(tools, 'queue')).toMatch(
    /--cpus-per-task=4 .*--partition=short --account=aero .*--array=0-1 /,
  );
  await call('study.stop', { path });
  expect(readText(tools, 'cancelled')).toBe('42\n');
  rmSync(join(tools, 'queue'));
  expect((await call('study.continue', { path, slurm: {} })).going).toBe('slurm');
  expect(readText(tools, 'queue')).toContain('--array=0-1');
});

it('an airfoil file opens as one, or says what is wrong with it', async () => {
  const points = Array.from({ length: 21 }, (_, k) => [
    (1 + Math.cos((k * Math.PI) / 10)) / 2,
    0.06 * Math.sin((k * Math.PI) / 10),
  ]);
  const lines = ['Ellipse', ...points.map((point) => point.map((value) => value.toFixed(5)).join(' '))];
  const workspace = scratch({
    'good.dat': lines.join('\n'),
    'bad.dat': lines.with(14, '0.2O6 -0.04').join('\n'),
  });
  const { call } = await hostIn(workspace);
  const open = (name) => call('files.open', { path: join(workspace, name) });
  expect(await open('good.dat')).toMatchObject({ kind: 'airfoil', title: 'Ellipse' });
  await expect(open('bad.dat')).rejects.toThrow(/bad\.dat: line 15: expected two numbers/);
});
