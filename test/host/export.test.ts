import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { exportRun } from '../../host/runs/results.ts';
import { startRun } from '../../host/runs/run.ts';
import { channelFolder, readText, scratch, shockline, TUBE, until } from './support.ts';

describe('an export replaces only what the user confirmed', () => {
  let run;
  beforeAll(async () => {
    run = await startRun({ casePath: join(channelFolder(), 'channel.yaml'), folder: scratch() });
    await run.done;
  });

  it('so a confirmed solution does not take the mesh beside it', async () => {
    const folder = scratch({ 'wing.q': 'old solution', 'wing.x': 'my mesh' });
    const request = { format: 'plot3d', path: join(folder, 'wing.q'), confirmed: true };
    await expect(exportRun(run.folder, request)).rejects.toThrow(/wing\.x: There is already/);
    expect(readdirSync(folder).map((name) => readText(folder, name))).toEqual(['old solution', 'my mesh']);
    await exportRun(run.folder, { ...request, overwrite: true });
    expect(readText(folder, 'wing.x')).not.toBe('my mesh');
  });

  it('and a series names all that is in its way, before it writes anything', async () => {
    const folder = scratch({ 'a-0001.vts': '', 'a.pvd': '' });
    const request = { format: 'vtk', snapshot: 'all', path: join(folder, 'a.vts') };
    await expect(exportRun(run.folder, request)).rejects.toThrow('such files: a-0001.vts, a.pvd.');
    expect(readdirSync(folder)).toEqual(['a-0001.vts', 'a.pvd']);
  });

  it('on the command line too, where an export can be repeated', async () => {
    const cwd = scratch({ 'wing.x': 'my mesh' });
    const args = ['export', run.folder, '--format', 'plot3d', '--fields', 'mach', '--out', 'wing.q'];
    const { code, stderr } = await shockline(args, { cwd });
    expect([code, stderr]).toEqual([2, expect.stringMatching(/wing\.x.*--overwrite/)]);
    expect(readText(cwd, 'wing.x')).toBe('my mesh');
    expect((await shockline([...args, '--overwrite'], { cwd })).code).toBe(0);
    expect((await shockline([...args, '--snapshot', '0'], { cwd })).code).toBe(0);
  });
});

it('all snapshots of a paused or a going run are those that it has taken, not those of its last checkpoint', async () => {
  const casePath = join(scratch({ 'tube.yaml': TUBE }), 'tube.yaml');
  const run = await startRun({
    casePath,
    set: ['output.every=0.01', 'time.end=1e3'],
    folder: scratch(),
    paused: true,
  });
  onTestFinished(async () => void (await run.stop()));
  while (run.status.snapshots.length < 5) await run.step();
  const out = scratch();
  await shockline(['export', run.folder, '--format=vtk', '--snapshot=all', `--out=${out}`]);
  const times = readText(out, 'snapshot.pvd').match(/(?<=timestep=")[^"]+/g);
  expect(times?.map(Number)).toEqual([0, 0.01, 0.02, 0.03, 0.04]);
  expect(readdirSync(out)).toHaveLength(6);

  await run.resume();
  const taken = await until(() => run.status.snapshots.length > 5 && run.status.snapshots.length);
  const { written } = await exportRun(run.folder, {
    format: 'csv',
    snapshot: 'all',
    path: join(out, 'a.csv'),
  });
  expect(run.status.state).toBe('running');
  expect(written.length).toBeGreaterThanOrEqual(taken);
});

it('a dot before a digit is a part of the name of an export', async () => {
  const cwd = scratch({ 'tube.yaml': TUBE });
  await shockline(['run', 'tube.yaml', '--out=run'], { cwd });
  for (const name of ['t1.5', 't1.0'])
    await shockline(['export', 'run', '--format=tecplot', `--out=${name}`], { cwd });
  expect(readdirSync(cwd).filter((name) => name.endsWith('.dat'))).toEqual(['t1.0.dat', 't1.5.dat']);
});
