// Folders that release c24e757 wrote. A later release may improve the scheme, so no answer is held to the bit.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readResult, resumeRun, runCase, writeReport } from '../../host/library.entry.ts';
import { packageRoot } from '../../solver/engine/installation.ts';
import { within } from '../support/within.ts';
import { readCsv, readText, scratch, shockline } from './support.ts';

const FIXTURES = join(packageRoot(), 'test', 'fixtures', 'host', 'version-1-c24e757');
const UNLIMITED = { set: { 'time.maxSteps': null } };

function copyOf(name) {
  const root = scratch();
  cpSync(FIXTURES, root, { recursive: true });
  return join(root, name);
}

describe('what release c24e757 stored', () => {
  it.each([
    ['coarse', 'Stored wing', 1920, 'nuTilde'],
    ['newton', 'Stored wing', 1920, 'nuTilde'],
    ['implicit', 'Stored wake', 240, 'rho'],
  ])('opens: %s', async (name, title, cells, field) => {
    const folder = copyOf(name);
    const values = (await readResult(folder)).frame.fields[field];
    expect([values.length, values.every(Number.isFinite)]).toEqual([cells, true]);
    expect(readText(await writeReport(folder))).toContain(title);
  });

  it('of a turbulent run converges to the answer of a fresh one, from its coarse start and its own mesh', async () => {
    const { forces } = await runCase(join(FIXTURES, 'wing.yaml'), { out: scratch() });
    for (const name of ['coarse', 'newton']) {
      const resumed = await resumeRun(copyOf(name), UNLIMITED);
      expect(resumed).toMatchObject({
        converged: true,
        forces: { lift: within(forces.lift, 0.01), drag: within(forces.drag, 0.02) },
      });
      const { step } = readCsv(resumed.folder, 'history.csv');
      expect(step).toEqual(step.map((_, index) => index + 1));
    }
  });

  it('of implicit time steps goes on, and keeps its averages', async () => {
    const fresh = await runCase(join(FIXTURES, 'wake.yaml'), { out: scratch(), ...UNLIMITED });
    const resumed = await resumeRun(copyOf('implicit'), UNLIMITED);
    expect(resumed).toMatchObject({
      time: 12,
      statistics: { from: fresh.statistics.from, drag: { mean: within(fresh.statistics.drag.mean, 0.01) } },
    });
    const [ours, theirs] = await Promise.all(
      [resumed, fresh].map(({ folder }) => readResult(folder, { mean: true })),
    );
    expect(ours.frame.averagedFrom).toBe(theirs.frame.averagedFrom);
    expect([...ours.frame.fields.p]).toEqual([...theirs.frame.fields.p].map((p) => within(p, 1e-3)));
  });

  it('of a study gains a member, and runs no other again', async () => {
    const cwd = copyOf('.');
    const vary = ['--vary', 'mesh.cells=[20],[40],[80]'];
    const { code, stdout, stderr } = await shockline(
      ['study', 'tube.yaml', ...vary, '--out', 'study', '--json'],
      { cwd },
    );
    expect([code, stderr]).toEqual([0, expect.stringContaining('3 members, 1 to run')]);
    const errorsOf = (text) => JSON.parse(text).rows.map((row) => row['errors.rho.l1']);
    expect(errorsOf(stdout)).toEqual([
      ...errorsOf(readText(FIXTURES, 'study', 'table.json')),
      expect.any(Number),
    ]);
  });
});
