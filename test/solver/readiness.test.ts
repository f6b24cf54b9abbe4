// What a run would refuse, or come to grief on, is known from the case alone.
import { describe, expect, it } from 'vitest';
import { prepareCase } from '../../host/cases/case-loading.ts';
import { parseCase } from '../../solver/case/parse.ts';
import { warningsOf } from '../../solver/diagnosis/warnings.ts';
import { caseText, galleryText, memoryFiles, problemOf } from '../case/support.ts';

it('a probe outside the mesh is refused at its line', async () => {
  const text = caseText({ output: { probes: [0.5, 3].map((x) => ({ x, y: 0.5 })) } });
  await expect(problemOf(text)).rejects.toThrow(
    /case\.yaml: line \d+.*output\.probes\.1.*\(3, 0\.5\) is outside/,
  );
});

describe('a CFL number', () => {
  const warned = async (time, scheme) =>
    warningsOf(await problemOf(caseText({ time, scheme }))).some(({ key }) => key === 'time.cfl');

  // The published limit of fifth-order upwind differences with SSP-RK3 is 1.43.
  it('is warned of past the linear limit of its scheme', async () => {
    const cweno = { reconstruction: 'cweno' };
    expect(await Promise.all([1.4, 1.47].map((cfl) => warned({ end: 1, cfl }, cweno)))).toEqual([
      false,
      true,
    ]);
    expect(await warned({ end: 1, cfl: 50 })).toBe(true);
  });

  it('is not where implicit steps ignore it', async () => {
    expect(await warned({ end: 1, step: 0.1, cfl: 50 })).toBe(false);
    expect(await warned({ steady: {}, cfl: 50 })).toBe(false);
  });
});

it('a refinement that cannot fit is refused before its mesh is built', async () => {
  const built = [];
  const spec = parseCase(galleryText('naca0012'), 'case.yaml', ['mesh.refine=40']);
  process.env.SHOCKLINE_MEMORY_MB = '32000';
  const preparing = prepareCase(spec, 'case.yaml', memoryFiles(), (asked) => built.push(asked));
  await expect(preparing.finally(() => delete process.env.SHOCKLINE_MEMORY_MB)).rejects.toThrow(
    /19,660,800 cells need at least/,
  );
  expect(built).toEqual([]);
});
