import { join } from 'node:path';
import { expect, it } from 'vitest';
import {
  InputError,
  loadCase,
  readMesh,
  readResult,
  resumeRun,
  runCase,
  writeMesh,
} from '../../host/library.entry.ts';
import { scratch } from '../host/support.ts';

it('refuses bad input with its place, also from the worker', async () => {
  await expect(loadCase('sod', { set: { 'scheme.order': 4 } })).rejects.toMatchObject({
    place: { key: 'scheme.order' },
  });
  await expect(runCase('sod', { out: scratch(), set: { 'initial.p': '-1 - x' } })).rejects.toBeInstanceOf(
    InputError,
  );
  await expect(runCase('sod', { out: scratch(), threads: 0 })).rejects.toBeInstanceOf(InputError);
  await expect(readResult(scratch())).rejects.toThrow('not a run folder');
});

it('stops on a signal and resumes to the same field', async () => {
  const sod = await loadCase('sod', { set: { 'mesh.cells': [800] } });
  const stopper = new AbortController();
  const stopped = await runCase(sod, {
    out: scratch(),
    signal: stopper.signal,
    onProgress: () => stopper.abort(),
  });
  expect(stopped.state).toBe('stopped');
  expect((await resumeRun(stopped.folder)).state).toBe('finished');
  const unbroken = await runCase(sod, { out: scratch() });
  expect(await readResult(stopped.folder)).toEqual(await readResult(unbroken.folder));
});

it("writes a mesh of the caller's own, but not over another unasked", async () => {
  const x = Float64Array.of(0, 1, 2, 0, 1, 2);
  const y = Float64Array.of(0, 0, 0, 1, 1.5, 1);
  const mesh = { blocks: [{ name: 'roof', ni: 3, nj: 2, x, y }] };
  const path = join(scratch(), 'roof.vts');
  expect(await writeMesh(mesh, path)).toEqual([path]);
  expect((await readMesh(path)).blocks).toMatchObject([{ ni: 3, nj: 2, x, y }]);
  await expect(writeMesh(mesh, path)).rejects.toThrow('already');
});
