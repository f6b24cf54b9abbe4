import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { fittedFlow } from '../../host/runs/earlier-flow.ts';
import { resolvedCaseText } from '../../host/runs/inputs.ts';
import { join } from 'node:path';
import { parseCase } from '../../solver/case/parse.ts';
import { layoutOf } from '../../solver/equations/variables.ts';
import { memoryFiles, problemOf } from '../case/support.ts';

const TEXT = stringify({
  freestream: { mach: 0.2, angle: 2, reynolds: 1e6 },
  physics: { equations: 'rans', scalars: { dye: { initial: 0.25 } } },
  mesh: { generator: 'box', cells: [2, 1] },
  boundaries: [{ side: ['imin', 'imax', 'jmin', 'jmax'], type: 'farfield' }],
  time: { steady: {} },
});

async function caseWith(sets) {
  const { mesh, physics, initial } = await problemOf(TEXT, sets);
  const stream = new Float64Array(layoutOf(physics).count);
  initial(0, 0, 0, stream);
  return { spec: parseCase(TEXT, 'a.yaml', sets), mesh, physics, stream: [...stream] };
}

/** Of two cells: one holds the stream, and the other its gas at rest under a pressure coefficient of 1. */
async function fitted(before, after, { hasCase = true } = {}) {
  const [from, to] = [await caseWith(before), await caseWith([...before, ...after])];
  const layout = layoutOf(from.physics);
  const [rho, u, v, p, ...carried] = from.stream;
  const conserved = new Float64Array(2 * layout.stride);
  conserved.set(layout.toConserved(from.stream));
  conserved.set(layout.toConserved([rho, 0, 0, p + (rho * (u * u + v * v)) / 2, ...carried]), layout.stride);
  const files = memoryFiles(
    hasCase ? { [join('run', 'case.resolved.yaml')]: resolvedCaseText(from.spec) } : {},
  );
  const flow = await fittedFlow({ mesh: from.mesh, physics: from.physics, conserved }, 'run', to, files);
  const cells = [0, 1].map((cell) => layoutOf(to.physics).toPrimitive(flow.conserved, cell));
  return { ...flow, cells, from, to, isUntouched: flow.conserved === conserved && flow.mesh === from.mesh };
}

const OWN_STATE = [
  'freestream=null',
  'physics.viscosity=1e-6',
  'initial={ rho: 1.4, u: M, v: 0.1, p: 1 }',
  'constants.M=0.5',
  'boundaries.0.state={ rho: 1.4, u: M, v: 0.1, p: 1 }',
];

describe('an earlier flow', () => {
  it.each([
    [[], ['freestream.altitude=10000']],
    [[], ['freestream.mach=3', 'freestream.angle=-5', 'freestream.reynolds=1e7']],
    [['physics.turbulence=sst'], ['freestream.mach=0.05', 'physics.inflowIntensity=0.01']],
    [['physics.turbulence=sst'], ['physics.gasConstant=1', 'physics.gamma=1.3', 'freestream.pressure=1']],
    [OWN_STATE, ['constants.M=0.8']],
  ])(
    'from %j has the new stream for the old, and keeps its pressure coefficient, with %j',
    async (before, after) => {
      const { cells, to } = await fitted(before, after);
      expect(cells[0].map((value, k) => value / to.stream[k])).toEqual(
        to.stream.map(() => expect.closeTo(1, 9)),
      );
      const [rho, u, v, p] = to.stream;
      expect((cells[1][3] - p) / ((rho * (u * u + v * v)) / 2)).toBeCloseTo(1, 9);
      expect(cells[1].slice(1, 3).map(Math.abs)).toEqual([0, 0]);
    },
  );

  it.each([
    [[], []],
    [[], ['freestream.reynolds=2e6', 'reference.length=0.3']],
    [[], ['reference.state={ rho: 1, u: 1, p: 1 }']],
    [[], ['mesh.scale=10']],
    [[], ['freestream.altitude=10000', 'initial.rescale=false']],
    [['freestream.mach=0', 'freestream.reynolds=null'], ['freestream.altitude=10000']],
    [['boundaries.1={ side: imin, type: total-inlet, totalPressure: 2e6 }'], ['freestream.altitude=10000']],
  ])('from %j stays as it is with %j', async (before, after) => {
    expect(await fitted(before, after)).toMatchObject({ isUntouched: true, warnings: [] });
  });

  it('stays as it is where the run has no case beside it', async () => {
    expect((await fitted([], ['freestream.mach=0.5'], { hasCase: false })).isUntouched).toBe(true);
  });

  it('is brought to the size of a mesh in other lengths', async () => {
    const { mesh, to, cells, from } = await fitted([], ['mesh.scale=0.3', 'reference.length=0.3']);
    expect(mesh.blocks[0].x).toEqual(to.mesh.blocks[0].x);
    expect(cells[1][4] / from.stream[4]).toBeCloseTo(0.3, 12);
  });

  it('is warned of in a run in time, whose answer depends on it, unless the case asks for it', async () => {
    const faster = ['freestream.mach=0.3', 'time={ end: 1 }'];
    expect((await fitted([], faster)).warnings).toEqual([
      { key: 'initial.from', reason: expect.stringMatching(/speed 68\.1 at 2°\) to .*speed 102 /) },
    ]);
    expect((await fitted([], [...faster, 'initial.rescale=true'])).warnings).toEqual([]);
  });
});
