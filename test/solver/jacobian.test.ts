import { describe, expect, it } from 'vitest';
import { INVISCID_JACOBIANS, inviscidJacobianGap, viscousJacobianGap } from './jacobian.ts';
import { orderOf } from './support.ts';

describe('the assembled Jacobian', () => {
  it.each(Object.entries(INVISCID_JACOBIANS))('matches finite differences: %s', async (_, [source, sets]) => {
    expect(await inviscidJacobianGap(source, sets, 'wasm')).toBeLessThan(1e-5);
  });

  it('has viscous terms that match them to second order', async () => {
    const [coarse, fine] = [await viscousJacobianGap(16, 'wasm'), await viscousJacobianGap(32, 'wasm')];
    expect(orderOf(coarse, fine)).toBeGreaterThan(1.9);
  });
});
