import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { emitC } from '../../solver/codegen/c.ts';
import { planOf } from '../../solver/engine/plan.ts';
import { RunFailure } from '../../solver/solution.ts';
import { traceRoutines } from '../../solver/passes/routines.ts';
import { galleryText, problemOf } from '../case/support.ts';
import { scratch } from '../support/scratch.ts';
import { agreesWithWasm, SMOOTH } from './native-agreement.ts';
import { largestGap, solve, start } from './support.ts';

afterEach(() => vi.unstubAllEnvs());

function emptyCache() {
  const folder = scratch();
  vi.stubEnv('SHOCKLINE_CACHE', folder);
  return join(folder, 'kernels');
}

describe('back ends', () => {
  agreesWithWasm([process.arch === 'x64' ? '-march=native' : '']);

  it('a damaged cache is rebuilt', async () => {
    const cache = emptyCache();
    const before = await solve('sine', [], { backend: 'wasm' });
    for (const file of readdirSync(cache)) writeFileSync(join(cache, file), 'damaged');
    expect((await solve('sine', [], { backend: 'wasm' })).conserved).toEqual(before.conserved);
  });

  it('no name or number of a case reaches the C source', async () => {
    const source = async (...sets) => {
      const { variant } = planOf(await problemOf(galleryText('couette'), sets));
      return emitC(traceRoutines({ ...variant, lanes: 4 }), 4);
    };
    const changes = [
      'title=a */ b',
      'physics.gamma=1.234',
      'scheme.weights=[0.9,0.6,0.001,0.0003]',
      'boundaries.1.name=x;y',
    ];
    expect(await source(...changes)).toBe(await source());
  });
});

describe('a run that cannot go on', () => {
  it('names the step, cell and place, and keeps its last good state', async () => {
    const simulation = await start('blast-waves', ['time.cfl=50'], { backend: 'wasm' });
    const before = simulation.state();
    expect(() => simulation.step()).toThrow(
      /step 1 .* became -.* block 1 cell \(\d+, 1\) at \(0\.\d+, 0\).*time\.cfl/,
    );
    expect(simulation.state().conserved).toEqual(before.conserved);
    await simulation.close();
  });

  it('does not limp on by retrying every step', async () => {
    await expect(solve('sod', ['time.cfl=3'], { backend: 'wasm' })).rejects.toThrow(RunFailure);
  });

  it('notices when a scalar blows up', async () => {
    await expect(solve('gste', ['time.cfl=3'], { backend: 'wasm' })).rejects.toThrow(RunFailure);
  });

  it('notices a dead thread', async () => {
    const simulation = await start('vortex', SMOOTH, { backend: 'wasm', threads: 2 });
    simulation.step();
    await simulation.pool.helpers[0].terminate();
    expect(() => simulation.step()).toThrow(/step 2: solver thread 2 died/);
    await simulation.close();
  });
});

describe('observing a run', () => {
  it('steps land exactly on the times asked for', async () => {
    const simulation = await start('sod', [], { backend: 'wasm' });
    while (simulation.progress.time < 0.01) simulation.step(0.01);
    expect(simulation.progress).toMatchObject({ time: 0.01, stages: 3 * simulation.progress.steps });
    await simulation.close();
  });

  it('probes read the cell that holds them, and one outside the mesh is refused', async () => {
    const probes = (x) => [`output.probes=[{ name: a, x: ${x}, y: 0 }]`];
    const { last } = await solve('sod', probes(0.65), { backend: 'wasm' });
    expect(largestGap(last.probes[0], [0.42632, 0.92745, 0, 0.30313])).toBeLessThan(1e-3);
    await expect(start('sod', probes(2), { backend: 'wasm' })).rejects.toThrow(/output\.probes\.0.*outside/);
  });
});
