import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { chromiumPath } from '../support/chromium.ts';
import { withWorkbench } from './workbench.ts';

const DUCT = `physics: { equations: navier-stokes, viscosity: 0.01 }
mesh: { generator: box, cells: [12, 8] }
initial: { rho: 1, u: 0.5, p: 1 }
boundaries:
  - { side: [imin, imax], type: farfield, name: ends, state: { rho: 1, u: 0.5, p: 101325 } }
  - { side: [jmin, jmax], type: slip-wall, name: <b>duct</b> }
time: { end: 0.01 }
`;

const WING = `freestream: { mach: 0.15, angle: 4, reynolds: 6e6 }
physics: { equations: RANS, turbulence: SA }
mesh: { generator: Airfoil, cells: [112, 32], yPlus: 1, scale: 0.3 }
boundaries:
  - { name: wall, type: No-Slip-Wall }
  - { name: farfield, type: FARFIELD }
time: { steady: {} }
`;

describe.skipIf(!chromiumPath)('a case that looks like a mistake', () => {
  it('is warned of before it runs, and each warning leads to its place', () =>
    withWorkbench({ files: { 'duct.yaml': DUCT }, open: 'duct.yaml' }, async (workbench) => {
      const { page, statusBar } = workbench;
      await statusBar.getByText('Can run, with 2 warnings').waitFor();
      await workbench.goTo('Run');
      const list = page.getByRole('list', { name: 'Warnings' });
      expect(await list.innerText()).toMatch(/"<b>duct<\/b>" is a slip wall[^]*same units/);
      await list.getByRole('button').last().click();
      await workbench.fill('boundaries.0.state.p', 1);
      await statusBar.getByText('Can run, with 1 warning').waitFor();
      await workbench.field('boundaries.0.sponge').getByRole('switch').first().click();
      await workbench.fill('boundaries.0.sponge.width', 0.3);
      await workbench.ready();
      expect(parse(await workbench.yaml()).boundaries[0].sponge).toEqual({ width: 0.3 });
      await workbench.runToEnd();
      await page.getByText('is a slip wall').first().waitFor();
    }));

  it('is warned of for its body, and may spell its choices in capitals', () =>
    withWorkbench({ files: { 'wing.yaml': WING }, open: 'wing.yaml' }, async (workbench) => {
      const { page, statusBar } = workbench;
      await statusBar.getByText('Can run, with 1 warning').waitFor();
      await workbench.goTo('Run');
      const list = page.getByRole('list', { name: 'Warnings' });
      expect(await list.innerText()).toMatch(/"wall" is 0\.3 long/);
      await list.getByRole('button').click();
      await workbench.field('physics.turbulence').getByText('Spalart-Allmaras', { exact: true }).waitFor();
      await workbench.fill('reference.length', 0.3);
      await workbench.ready();
      expect(await statusBar.innerText()).not.toMatch(/warning/);
    }));
});
