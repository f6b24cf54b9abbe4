// The airfoil, the nozzle and the cylinder are run by the browser tests.
import { describe, expect, it } from 'vitest';
import { runCase } from '../../host/library.entry.ts';
import { JOBS } from '../../renderer/document/new-case.ts';
import { readCsv, scratch } from '../host/support.ts';
import { within } from '../support/within.ts';

const run = (title, set = {}) =>
  runCase({ path: 'job.yaml', text: JOBS.find((job) => job.title === title).text }, { out: scratch(), set });

describe('as it is, the job', () => {
  it.each([1.5, 3, 8])("of a blunt body gives Rayleigh's pitot pressure at Mach %s", async (mach) => {
    const { converged, folder, freestream, notes } = await run('Blunt body', { 'freestream.mach': mach });
    const pitot = (1.2 * mach ** 2) ** 3.5 * (2.4 / (2.8 * mach ** 2 - 0.4)) ** 2.5;
    // At Mach 8 the air stagnates at 13.8 times 216.65 K, which is about 3000 K.
    const tooHot = mach === 8 ? [expect.stringMatching(/air reaches (29|30)\d\d K/)] : [];
    expect([converged, notes]).toEqual([true, tooHot]);
    expect(readCsv(folder, 'wall-body.csv').p[0] / freestream.pressure).toEqual(within(pitot, 0.01));
  });

  it('of a channel passes its stream without loss', async () => {
    const { converged, boundaries, thrust, freestream } = await run('Channel');
    expect([converged, thrust]).toEqual([true, undefined]);
    expect(boundaries.outlet).toMatchObject({
      massFlow: within(freestream.density * freestream.speed, 0.002),
      totalPressure: within(101325 * 1.05 ** 3.5, 0.001),
    });
  });

  it('of a shock tube follows its exact solution', async () => {
    const { outcome, errors } = await run('Shock tube');
    expect(outcome).toBe('end-time');
    expect(errors.p.l1).toBeLessThan(0.005 * 1e6);
  });
});
