import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { faceMidpoint } from '../../meshes/topology/edges.ts';
import { problemOf } from '../case/support.ts';
import { chromiumPath } from '../support/chromium.ts';
import { generated } from './c-grid.ts';
import { hiddenControls } from './reach.ts';
import { withWorkbench } from './workbench.ts';

const PATIENCE = { timeout: 20_000 };
const COMMENTED = readFileSync(new URL('../fixtures/inputs/commented.yaml', import.meta.url), 'utf8');
const stream = (mesh) => `freestream: { mach: 0.3 }\nmesh: ${mesh}\ntime: { steady: {} }\n`;

/** The middles of the faces of jmin that the solver gives a type. */
async function middlesOf(text, type) {
  const { mesh, conditions, faceConditions } = await problemOf(text);
  return [...faceConditions[0].jmin].flatMap((condition, k) =>
    conditions[condition]?.type === type ? [faceMidpoint(mesh.blocks[0], 'jmin', k)] : [],
  );
}

function section(title, thickness) {
  const points = Array.from({ length: 41 }, (_, n) => {
    const [x, side] = [(1 + Math.cos((n * Math.PI) / 20)) / 2, n < 20 ? 1 : -1];
    return `${x.toFixed(6)} ${(side * thickness * Math.sqrt(x) * (1 - x)).toFixed(6)}`;
  });
  return [title, ...points, ''].join('\n');
}

const openFile = async (workbench, name) => {
  await workbench.page.keyboard.press('Control+O');
  await workbench.pickFile(name);
};

describe.skipIf(!chromiumPath)('the case is what the user set up', () => {
  it('a dragged condition stays on its stretch, under the proposals and on other cells', () => {
    const files = {
      'wing.yaml': stream('{ generator: airfoil, topology: C, cells: [128, 12] }'),
      'ring.yaml': stream('{ generator: annulus, cells: [48, 4], radius: [1, 2] }'),
    };
    return withWorkbench({ files, open: 'wing.yaml' }, async (workbench) => {
      const giveSymmetry = async (from, to) => {
        await workbench.dragOnMesh(from, to);
        await workbench.choose(workbench.section('New condition').getByRole('combobox'), 'Symmetry');
        await workbench.button('Apply').click();
        await workbench.ready();
      };
      await workbench.goTo('Boundaries');
      await workbench.button('Zoom to the body').click();
      await giveSymmetry([0.3, 0.06], [0.6, 0.046]);
      await workbench.goTo('Mesh');
      await workbench.fill('mesh.cells', 300, 12);
      await workbench.statusBar.getByText('3,600 cells').waitFor();
      const middles = await middlesOf(await workbench.yaml(), 'symmetry');
      expect(middles.every(([, y]) => y > 0)).toBe(true);
      expect([middles[0][0], middles.at(-1)[0]].sort()).toEqual([0.3, 0.6].map((x) => expect.closeTo(x, 1)));

      await workbench.page.keyboard.press('Control+S');
      await workbench.page.getByText('Saved wing.yaml').waitFor();
      await openFile(workbench, 'ring.yaml');
      await workbench.statusBar.getByText('192 cells').waitFor();
      // The area of a regular polygon with 48 corners is 24 sin(7.5°) r².
      expect(Number(await workbench.stat('Area'))).toBeCloseTo(3 * 24 * Math.sin(Math.PI / 24), 2);
      await workbench.goTo('Boundaries');
      await giveSymmetry([0.92, 0.39], [0.92, -0.39]);
      const angles = (await middlesOf(await workbench.yaml(), 'symmetry')).map(([x, y]) => Math.atan2(y, x));
      expect(angles.map((angle) => Math.round((48 * angle) / Math.PI)).sort((a, b) => a - b)).toEqual([
        -5, -3, -1, 1, 3, 5,
      ]);
    });
  });

  it('shows the case that was opened, brings choices back, and knows what a run would meet', () => {
    const files = {
      'plate.yaml': COMMENTED,
      'tabs.yaml': 'title: Tabbed\nfreestream:\n\tmach: 0.7\nmesh:\n\tgenerator: box\n\tcells: [5, 3]\n',
      'broken.yaml': 'title: Broken\nmesh: { generator: box\n',
    };
    return withWorkbench({ files, open: 'plate.yaml' }, async (workbench) => {
      const { page, statusBar } = workbench;
      const title = page.getByTestId('case-title');
      await workbench.goTo('Physics');
      await workbench.choose('physics', 'Euler');
      await workbench.fill('freestream.angle', 1);
      await workbench.choose('physics', 'Navier-Stokes');
      await workbench.fill('freestream.angle', 0);
      await expect.poll(() => workbench.yaml(), PATIENCE).toBe(COMMENTED);

      await workbench.goTo('Scheme');
      await workbench.fill('time.cfl', 50);
      await statusBar.getByText(/Can run, with/).click();
      await page.getByText('unstable at a CFL number of 50').last().waitFor();
      await page.getByRole('textbox', { name: 'Case text' }).press('Control+End');
      await page.keyboard.insertText('output: { probes: [{ x: 9, y: 0 }] }');
      await statusBar.getByText('(9, 0) is outside the mesh').waitFor();
      await page.keyboard.press('Control+S');
      await page.getByText('Saved plate.yaml').waitFor();

      await openFile(workbench, 'broken.yaml');
      await statusBar.getByText('not valid YAML').waitFor();
      expect(await title.innerText()).toBe('broken.yaml');
      expect(await workbench.field('mesh.cells').count()).toBe(0);

      await openFile(workbench, 'tabs.yaml');
      await statusBar.getByText('15 cells').waitFor();
      await workbench.fill('mesh.cells', 6);
      expect(await title.innerText()).toBe('Tabbed');
      await expect.poll(() => workbench.yaml(), PATIENCE).toBe(files['tabs.yaml'].replace('5,', '6,'));
    });
  });

  it('an import keeps the scale and says so, and brings its own title', async () => {
    const files = {
      'thin.dat': section('Thin section', 0.1),
      'thick.dat': section('Thick section', 0.2),
      'wing.p3d': await generated('mesh: { generator: airfoil, cells: [48, 8] }'),
    };
    await withWorkbench({ files, open: 'thin.dat' }, async (workbench) => {
      const imported = async (name) => {
        await workbench.button('Import…').click();
        await workbench.pickFile(name);
        await expect.poll(() => workbench.yaml(), PATIENCE).toContain(name);
        return parse(await workbench.yaml());
      };
      expect((await imported('thick.dat')).title).toBe('Thick section');
      await workbench.page.getByText('keeps the case’s mesh.scale').waitFor();
      expect((await imported('wing.p3d')).mesh).toEqual({ file: 'wing.p3d', scale: 'chord' });
    });
  });

  it('has every control of its pages within reach at 1024×640, also beside the YAML view', () =>
    withWorkbench({ viewport: { width: 1024, height: 640 } }, async (workbench) => {
      await workbench.openGalleryCase('naca0012');
      await workbench.choose(workbench.list('Colour by'), 'Area');
      await workbench.button('Worst cell').waitFor();
      for (const withYaml of [false, true]) {
        if (withYaml) await workbench.yaml();
        for (const name of ['Mesh', 'Physics', 'Boundaries', 'Scheme', 'Scheme lab']) {
          await workbench.goTo(name);
          await workbench.page.getByRole('heading', { name, level: 1 }).waitFor();
          await expect.poll(() => hiddenControls(workbench), { ...PATIENCE, message: name }).toEqual([]);
        }
      }
    }));
});
