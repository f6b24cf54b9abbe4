import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { onBothBackends } from './backends.ts';
import { ALL_SIDES, largestGap, plot3d, start, tube } from './support.ts';

const C_GRID = new URL('../../../shared/meshes/gen_construct2d_C.p3d', import.meta.url);
const RULES = ['midpoint', 'gauss'];
const STREAM = { rho: 1.4, u: 0.8, v: 0.1, p: 1 };
const PERIODIC = [{ side: ALL_SIDES, type: 'periodic' }];
const SMOOTH = {
  rho: '1 + 0.2*sin(2*pi*(x + y))',
  u: '0.5 + 0.1*cos(2*pi*(x - y))',
  v: -0.3,
  p: '1 + 0.1*sin(2*pi*(x - y))',
};

function wavyNode(i, j) {
  const [s, t] = [i / 40, j / 36];
  const w = 0.03 * Math.sin(2 * Math.PI * s) * Math.sin(2 * Math.PI * t);
  return [s + w, t + w];
}

/** Four blocks, as maps to the uncut mesh's nodes: two plain, one flipped in i, one with i and j exchanged. */
const PIECES = [
  { ni: 18, nj: 16, node: (i, j) => [i, j] },
  { ni: 24, nj: 16, node: (i, j) => [40 - i, j] },
  { ni: 22, nj: 18, node: (i, j) => [j, 15 + i] },
  { ni: 24, nj: 22, node: (i, j) => [17 + i, 15 + j] },
];
const UNCUT_CELLS = PIECES.flatMap(({ ni, nj, node }) =>
  Array.from({ length: (ni - 1) * (nj - 1) }, (_, k) => {
    const [i, j] = node((k % (ni - 1)) + 0.5, Math.floor(k / (ni - 1)) + 0.5).map(Math.floor);
    return i + 40 * j;
  }),
);
const MESHES = {
  'uncut.xyz': plot3d([{ ni: 41, nj: 37, at: wavyNode }]),
  'cut.xyz': plot3d(PIECES.map((piece) => ({ ...piece, at: (i, j) => wavyNode(...piece.node(i, j)) }))),
};

onBothBackends('invariance', (solve, backend) => {
  async function uniformDrift(mesh, boundaries, faceQuadrature, files) {
    const source = { mesh, initial: STREAM, boundaries, scheme: { faceQuadrature }, time: { maxSteps: 100 } };
    const result = await solve(source, [], { files });
    expect(result.progress.steps).toBe(100);
    return Math.max(...Object.keys(STREAM).map((name) => largestGap(result[name], STREAM[name])));
  }
  const farfield = [{ side: ALL_SIDES, type: 'farfield', state: STREAM }];

  describe.each(RULES)('with %s faces', (rule) => {
    it('uniform flow stays uniform on the wavy grid and on a C-grid', async () => {
      expect(await uniformDrift({ generator: 'wavy', cells: [24, 20] }, PERIODIC, rule)).toBeLessThan(1e-11);
      const airfoil = { generator: 'airfoil', naca: '2412', topology: 'C', cells: [64, 16] };
      expect(await uniformDrift(airfoil, farfield, rule)).toBeLessThan(1e-11);
    });

    it.skipIf(!existsSync(C_GRID))('uniform flow stays uniform on the corpus C-grid', async () => {
      expect(
        await uniformDrift({ file: 'c.p3d' }, farfield, rule, { 'c.p3d': readFileSync(C_GRID) }),
      ).toBeLessThan(1e-11);
    });

    it('mass, momentum and energy are conserved through shocks', async () => {
      const { first, last } = await solve({
        mesh: { generator: 'wavy', cells: [24, 20], x: [0, 1], y: [0, 1] },
        initial: { ...SMOOTH, p: '(x - 0.1)^2 + (y - 0.5)^2 < 0.04 ? 1000 : 0.1' },
        boundaries: PERIODIC,
        scheme: { faceQuadrature: rule },
        time: { maxSteps: 300 },
      });
      expect(
        largestGap(
          last.totals.map((total, k) => total / first.totals[k]),
          1,
        ),
      ).toBeLessThan(1e-12);
    });

    it('four blocks, one flipped and one transposed, match the uncut mesh', async () => {
      const source = {
        initial: SMOOTH,
        boundaries: PERIODIC,
        scheme: { faceQuadrature: rule },
        time: { end: 0.1 },
      };
      const [uncut, cut] = await Promise.all(
        Object.keys(MESHES).map((file) => solve({ ...source, mesh: { file } }, [], { files: MESHES })),
      );
      for (const name of Object.keys(STREAM)) {
        expect(
          largestGap(
            cut[name],
            UNCUT_CELLS.map((cell) => uncut[name][cell]),
          ),
        ).toBeLessThan(1e-10);
      }
    });
  });

  it.each([
    ['vortex', ['time.maxSteps=20', 'scheme.faceQuadrature=gauss']],
    ['double-mach', ['mesh.cells=[100,27]', 'time.maxSteps=30']],
    ['viscous-shock-tube', ['mesh.cells=[70,35]', 'time.maxSteps=20']],
  ])('%s is bit-identical on 1, 2 and 3 threads, and after a restart', async (name, sets) => {
    const one = await solve(name, sets);
    const early = await start(name, sets, { backend });
    for (let step = 0; step < 7; step++) early.step();
    await early.close();
    for (const options of [{ threads: 2 }, { threads: 3 }, { threads: 2, state: early.state() }]) {
      const other = await solve(name, sets, options);
      expect(Buffer.from(other.conserved.buffer).equals(Buffer.from(one.conserved.buffer))).toBe(true);
      expect(other.last).toEqual(one.last);
    }
  });

  describe.each([3, 5])('Sod’s tube at order %i', (order) => {
    const sets = [`scheme.order=${order}`];
    const sod = { ...tube([1, 0, 1], [0.125, 0, 0.1], 0.2, { cells: 100 }), exact: undefined };

    it.each([1e-6, 1e3])('is the same in SI units with a length of %d m', async (length) => {
      const speed = Math.sqrt(1e5 / 1.2);
      const si = {
        ...tube([1.2, 0, 1e5], [0.15, 0, 1e4], (0.2 * length) / speed, { at: length / 2 }),
        exact: undefined,
      };
      const scaled = await solve({ ...si, mesh: { generator: 'line', cells: [100], x: [0, length] } }, sets);
      const plain = await solve(sod, sets);
      for (const [name, unit] of [
        ['rho', 1.2],
        ['u', speed],
        ['p', 1e5],
      ]) {
        expect(
          largestGap(
            scaled[name].map((value) => value / unit),
            plain[name],
          ),
        ).toBeLessThan(1e-8);
      }
    });

    it('is the same along j, mirrored and rotated', async () => {
      async function laid(angle, alongJ, sense) {
        const [c, s] = [Math.cos(angle), Math.sin(angle)];
        const [along, across] = [
          `(0.5 + ${sense}*(${alongJ ? 't' : 's'} - 0.5))`,
          `0.03*${alongJ ? 's' : 't'}`,
        ];
        const ahead = `x*${c} + y*${s} > 0.5`;
        const sides = alongJ ? ['jmin', 'jmax', 'imin', 'imax'] : ALL_SIDES;
        const { rho } = await solve(
          {
            mesh: {
              generator: 'mapping',
              cells: alongJ ? [3, 100] : [100, 3],
              x: `${c}*${along} - ${s}*${across}`,
              y: `${s}*${along} + ${c}*${across}`,
            },
            initial: { rho: `${ahead} ? 0.125 : 1`, p: `${ahead} ? 0.1 : 1` },
            boundaries: [
              { side: sides.slice(0, 2), type: 'neumann' },
              { side: sides.slice(2), type: 'slip-wall' },
            ],
            time: sod.time,
          },
          sets,
        );
        const row = Array.from({ length: 100 }, (_, k) => rho[alongJ ? 3 * k + 1 : 100 + k]);
        return sense > 0 ? row : row.reverse();
      }
      const plain = await laid(0, false, 1);
      for (const layout of [
        [Math.PI / 2, true, 1],
        [0, false, -1],
        [Math.PI, false, 1],
        [0.6, false, 1],
        [2.2, true, -1],
      ]) {
        expect(largestGap(await laid(...layout), plain)).toBeLessThan(1e-8);
      }
    });
  });

  it.each([1, 2])('a channel %i cells wide carries the tube too', async (cells) => {
    for (const type of ['slip-wall', 'periodic', 'neumann']) {
      const source = tube([1, 0, 1], [0.125, 0, 0.1], 0.25);
      const boundaries = [...source.boundaries, { side: ['jmin', 'jmax'], type }];
      const { errors, v } = await solve({
        ...source,
        mesh: { generator: 'box', cells: [200, cells] },
        boundaries,
      });
      expect(errors.rho.l1).toBeLessThan(1.8e-3);
      expect(largestGap(v, 0)).toBeLessThan(1e-10);
    }
  });
});
