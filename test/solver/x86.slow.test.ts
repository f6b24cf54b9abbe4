import { readdirSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { planOf } from '../../solver/engine/plan.ts';
import { galleryText, problemOf } from '../case/support.ts';
import { onBuiltInCode } from './backends.ts';
import { largestGap, solve } from './support.ts';

const GALLERY = readdirSync(new URL('../../cases', import.meta.url)).map((file) => file.replace('.yaml', ''));

const UNSTEADY = GALLERY.filter((name) => !/\bsteady:/.test(galleryText(name)));
const LARGE = ['double-mach', 'riemann-2d'];

afterEach(() => vi.unstubAllEnvs());

onBuiltInCode('the built-in code agrees with WebAssembly', (set) => {
  async function compare(name, sets) {
    vi.stubEnv('SHOCKLINE_NATIVE', set);
    const native = await solve(name, sets, { backend: 'native' });
    const { conserved } = await solve(name, sets, { backend: 'wasm' });
    return {
      outcome: native.outcome,
      gap: largestGap(native.conserved, conserved) / largestGap(conserved, 0),
    };
  }

  it.each(UNSTEADY)('on the first steps of %s', async (name) => {
    const { gap } = await compare(name, [
      'time.maxSteps=2',
      ...(LARGE.includes(name) ? ['mesh.cells=[60,30]'] : []),
    ]);
    expect(gap).toBeLessThan(1e-9);
  });

  // Only the wide vectors store their factors in compact form.
  it.each([
    [[]],
    [['scheme.order=3', 'scheme.lengthScale=cell']],
    [['scheme.reconstruction=cls', 'scheme.functional=cell', 'constants.M=0.2']],
  ])('on a large stretched mesh, with %j', async (sets) => {
    const large = ['mesh.cells=[256,112]', 'time={ maxSteps: 3 }', ...sets];
    expect(planOf(await problemOf(galleryText('naca0012'), large)).variant.manyFactors).toBe(true);
    expect((await compare('naca0012', large)).gap).toBeLessThan(1e-9);
  });

  // Newton's finite differences amplify round-off on the way, with any back end. At Mach 0.5 the detector is at
  // work on this coarse nose, and amplifies it further while σ is eased.
  it.each([
    ['naca0012', ['mesh.cells=[64,16]', 'constants.M=0.4'], 1e-7],
    ['naca0012', ['mesh.cells=[64,16]', 'constants.M=0.5'], 1e-4],
    ['flat-plate', ['mesh.coarsen=2'], 1e-7],
  ])('on the converged %s with %j', async (name, sets, limit) => {
    const { outcome, gap } = await compare(name, sets);
    expect(outcome).toBe('converged');
    expect(gap).toBeLessThan(limit);
  });
});
