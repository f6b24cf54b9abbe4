import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { chromiumPath } from '../support/chromium.ts';
import { withWorkbench } from './workbench.ts';

const BOX = `mesh: { generator: box, cells: [12, 8] }
initial: { rho: 1.4, u: 0.5, p: 1 }
boundaries:
  - { side: [imin, imax, jmin, jmax], type: farfield, state: { rho: 1.4, u: 0.5, p: 1 } }
time: { maxSteps: 2 }
`;

describe.skipIf(!chromiumPath)('a free stream', () => {
  it('is stated once in the forms, and shows what follows from it', () =>
    withWorkbench({ files: { 'box.yaml': BOX }, open: 'box.yaml' }, async (workbench) => {
      const placeholder = (key: string) =>
        workbench.field(key).getByRole('textbox').getAttribute('placeholder');
      await workbench.goTo('Physics');
      await workbench.choose('physics', 'Navier-Stokes');
      await workbench.field('freestream').getByRole('switch').click();
      await workbench.fill('freestream.altitude', 11000);
      await workbench.fill('freestream.reynolds', '6e6');
      expect(await placeholder('initial.p')).toBe('22632.1');
      expect(await workbench.button('Use the free stream there').count()).toBe(0);
      await workbench.fill('initial.p', 1);
      await workbench.button('Use the free stream there').click();
      expect([await workbench.stat('Speed'), await workbench.stat('Density')]).toEqual(['147.5', '0.3639']);
      expect(await placeholder('physics.gasConstant')).toBe('287.05');
      expect(await placeholder('initial.p')).toBe('22632.1');
      expect(await workbench.field('physics.viscosity').innerText()).toContain('From the free stream');
      await workbench.ready();
      await workbench.page.getByRole('radio', { name: 'Mach number' }).waitFor({ state: 'attached' });
      expect(parse(await workbench.yaml())).toEqual({
        ...parse(BOX),
        physics: { equations: 'navier-stokes' },
        freestream: { mach: 0.5, altitude: 11000, reynolds: 6e6 },
        initial: undefined,
        boundaries: [{ side: ['imin', 'imax', 'jmin', 'jmax'], type: 'farfield' }],
      });
      await workbench.runToEnd();
    }));
});
