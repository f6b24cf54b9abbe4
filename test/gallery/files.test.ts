import { describe, expect, it } from 'vitest';
import { cellCount } from '../../meshes/mesh.ts';
import { parseCase } from '../../solver/case/parse.ts';
import { galleryNames, galleryText, problemOf, stateAt } from '../case/support.ts';

const PAPER_SIZES = {
  gste: [400, 2],
  lax: [200, 0.1],
  sod: [200, 0.25],
  'shu-osher': [200, 1.8],
  'blast-waves': [400, 0.038],
  'broadband-4': [128, 1],
  'broadband-12': [128, 1],
  'vortex-long': [128 ** 2, 50],
  'double-shear-layer': [128 ** 2, 8],
  'double-mach': [960 * 240, 0.2],
  'riemann-2d': [400 ** 2, 0.8],
  'viscous-shock-tube': [300 * 150, 1],
};

describe('the gallery', () => {
  it.each(galleryNames)('%s is described, and resolves at full size', async (name) => {
    const spec = parseCase(galleryText(name), name);
    expect(spec.title).toMatch(/\w/);
    expect(spec.description).toMatch(/\.$/);
    expect(parseCase(JSON.stringify(spec), name)).toEqual(spec);
    const { mesh, time } = await problemOf(galleryText(name));
    if (name in PAPER_SIZES) expect([cellCount(mesh), time.end]).toEqual(PAPER_SIZES[name]);
  });

  it("has all the paper's cases", () => {
    expect(galleryNames).toEqual(expect.arrayContaining(Object.keys(PAPER_SIZES)));
  });

  it("has the paper's vortex, and follows it across the periodic edges", async () => {
    const { initial, exact } = await problemOf(galleryText('vortex'));
    const [x, y] = [0.3, -0.8];
    const bump = Math.exp((1 - x * x - y * y) / 2);
    const rho = (1 - (25 * 0.4 * bump ** 2) / (8 * 1.4 * Math.PI ** 2)) ** 2.5;
    const expected = [
      rho,
      1 - (5 / (2 * Math.PI)) * bump * y,
      1 + (5 / (2 * Math.PI)) * bump * x,
      rho ** 1.4,
    ];
    for (const found of [stateAt(initial, x, y), stateAt(exact, x + 7.9 - 16, y + 7.9, 7.9 + 48)]) {
      found.forEach((value, k) => expect(value).toBeCloseTo(expected[k], 12));
    }
  });

  it('has an exact broadband wave that keeps its state along characteristics', async () => {
    const { initial, exact } = await problemOf(galleryText('broadband-12'));
    for (let x = 0; x < 1; x += 0.013) {
      const [rho, u, , p] = stateAt(initial, x);
      const c = Math.sqrt((1.4 * p) / rho);
      expect(u).toBeCloseTo(1 + 5 * (c - Math.sqrt(1.4)), 12);
      expect(stateAt(exact, x + u + c, 0, 1)[3]).toBeCloseTo(p, 8);
    }
  });
});
