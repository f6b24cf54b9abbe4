import { chmodSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeAtomically } from '../../host/disk/atomic.ts';
import { moveCase } from '../../host/tasks/case-paths.ts';
import { readText, scratch, shockline, TUBE } from '../host/support.ts';

it('an export to a folder replaces earlier exports, and keeps any other file of its name', async () => {
  const cwd = scratch({ 'tube.yaml': TUBE, 'mine/final.dat': 'Mine' });
  const exported = (...args) => shockline(['export', 'run', '--format', 'tecplot', ...args], { cwd });
  await shockline(['run', 'tube.yaml', '--out', 'run'], { cwd });
  expect(await exported('--out', 'mine')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('final.kept.dat'),
  });
  expect(await exported('--out', 'mine', '--fields', 'mach')).toMatchObject({ code: 0, stderr: '' });
  expect(readdirSync(join(cwd, 'mine')).sort()).toEqual(['final.dat', 'final.kept.dat']);
  expect([readText(cwd, 'mine/final.kept.dat'), readText(cwd, 'mine/final.dat')]).toEqual([
    'Mine',
    expect.stringMatching(/mach/i),
  ]);

  await exported();
  writeFileSync(join(cwd, 'run', 'final.dat'), 'Edited');
  await exported();
  expect(readText(cwd, 'run/final.kept.dat')).toBe('Edited');
});

it('a file that is replaced stays as private as it was', () => {
  const path = join(scratch({ 'case.yaml': 'Old' }), 'case.yaml');
  chmodSync(path, 0o600);
  const { mode } = statSync(path);
  writeAtomically(path, 'New');
  expect([statSync(path).mode, readText(path)]).toEqual([mode, 'New']);
});

it('a case that moves to another folder changes in the names of its files alone', () => {
  const text = 'mesh: {file: wing.p3d,   scale: 1e3} # mm\nboundaries:\n- { side: jmin, nodes: [3, 7] }\n';
  const folder = scratch();
  const moved = moveCase({ text, path: join(folder, 'case.yaml') }, join(folder, 'below', 'case.yaml'));
  expect(moved).toBe(text.replace('wing', '../wing'));
});

it('a shorter series leaves no tail of an earlier one, and a run that goes on no export of its old end', async () => {
  const tail = { 'out/t-0002.csv': 'Old', 'out/t-0003.csv': 'Old', 'out/t-0009.csv': 'Apart' };
  const cwd = scratch({ 'tube.yaml': TUBE, ...tail });
  const command = (text) => shockline(text.split(' '), { cwd });
  await command('run tube.yaml --out run --set output.every=0.2');
  const { stderr } = await command('export run --format csv --snapshot all --out out/t.csv');
  expect(stderr).toContain('t-0002.kept.csv');
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual(
    ['0000', '0001', '0002.kept', '0003.kept', '0009'].map((name) => `t-${name}.csv`),
  );

  await command('export run --format tecplot');
  await command('resume run --set time.end=0.25');
  expect(readdirSync(join(cwd, 'run')).filter((name) => name.startsWith('final'))).toEqual(['final.csv']);
});

it('a new file keeps what had the name of one of its parts', async () => {
  const cwd = scratch({ 'tube.yaml': TUBE, 'wing.nmf': 'My map', 's-0001.csv': 'My table' });
  const command = (text) => shockline(text.split(' '), { cwd });
  writeFileSync(join(cwd, 'ring.yaml'), 'mesh: { generator: annulus, cells: [8, 2] }');
  await command('mesh generate ring.yaml wing.p2d');
  await command('run tube.yaml --out run --set output.every=0.2');
  await command('export run --format csv --snapshot all --out s.csv');
  expect([readText(cwd, 'wing.kept.nmf'), readText(cwd, 's-0001.kept.csv')]).toEqual(['My map', 'My table']);
});
