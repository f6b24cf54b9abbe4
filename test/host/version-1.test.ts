import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { exportRun } from '../../host/runs/results.ts';
import { resumeRun, startRun } from '../../host/runs/run.ts';
import { packageRoot } from '../../solver/engine/installation.ts';
import { readCsv, scratch } from './support.ts';

const FIXTURES = join(packageRoot(), 'test', 'fixtures', 'host', 'version-1');
const stored = readCsv(FIXTURES, 'run', 'final.csv');

function copyOfRun() {
  const folder = scratch();
  cpSync(join(FIXTURES, 'run'), folder, { recursive: true });
  return folder;
}

describe('version 1', () => {
  it('of a run folder exports the values that it stored', async () => {
    const path = join(scratch(), 'again.csv');
    await exportRun(join(FIXTURES, 'run'), { format: 'csv', path });
    expect(readCsv(path)).toEqual(stored);
    await exportRun(join(FIXTURES, 'run'), { format: 'csv', path, snapshot: 0, overwrite: true });
    expect(readCsv(path).u).toEqual(stored.u.map(() => expect.closeTo(2, 12)));
  });

  it('of a run folder resumes, and ends near a fresh run of its case', async () => {
    const set = ['time.maxSteps=null'];
    const resumed = await resumeRun({ folder: copyOfRun(), set });
    const fresh = await startRun({ casePath: join(FIXTURES, 'case.yaml'), folder: scratch(), set });
    for (const { done } of [resumed, fresh])
      expect(await done).toMatchObject({ outcome: 'end-time', time: 0.4 });
    // Not to the bit: a later release may improve the scheme.
    const near = readCsv(fresh.folder, 'final.csv').p.map((p) => expect.closeTo(p, 1));
    expect(readCsv(resumed.folder, 'final.csv').p).toEqual(near);
    const { step } = readCsv(resumed.folder, 'history.csv');
    expect(step).toEqual(step.map((_, index) => index + 1));
  });

  it('refuses the checkpoint of a later release, rather than taking it for damaged', async () => {
    const folder = copyOfRun();
    const path = join(folder, 'checkpoints', 'step-0000000005.checkpoint');
    const body = readFileSync(path).subarray(0, -32);
    body.writeUInt32LE(2, 12);
    writeFileSync(path, Buffer.concat([body, createHash('sha256').update(body).digest()]));
    await expect(resumeRun({ folder })).rejects.toThrow(/later release/);
  });
});
