// Cases that break schemes, shared by the tests and the validation page.
import { tube } from './support.ts';

/** Case, cells, and the mean density errors at orders 3 and 5 of an independent scalar prototype of the scheme. */
export const PROTOTYPE = [
  ['sod', 200, 1.7e-3, 1.5e-3],
  ['lax', 200, 5.4e-3, 3.4e-3],
  ['shu-osher', 200, 0.059, 0.026],
  ['shu-osher', 400, 0.02, 0.013],
  ['blast-waves', 400, 0.079, 0.057],
];

const monatomic = { gamma: 5 / 3 };

/** Each with the mean density error, against the exact solution, that a sound scheme stays below. */
export const HARD_TUBES = {
  'Toro 1': [tube([1, 0.75, 1], [0.125, 0, 0.1], 0.2, { at: 0.3 }), 0.004],
  'Toro 2': [tube([1, -2, 0.4], [1, 2, 0.4], 0.15), 0.01],
  'Toro 3': [tube([1, 0, 1000], [1, 0, 0.01], 0.012), 0.08],
  'Toro 4': [tube([5.99924, 19.5975, 460.894], [5.99242, -6.19633, 46.095], 0.035, { at: 0.4 }), 0.25],
  'Toro 5': [tube([1, -19.59745, 1000], [1, -19.59745, 0.01], 0.012, { at: 0.8 }), 0.08],
  Noh: [tube([1, 1, 1e-6], [1, -1, 1e-6], 0.6, monatomic), 0.03],
  'Le Blanc': [
    tube([1, 0, 0.2 / 3], [1e-3, 0, 2e-10 / 3], 2 / 3, { ...monatomic, at: 1 / 3, cells: 450 }),
    0.003,
  ],
  vacuum: [tube([1, -5, 0.4], [1, 5, 0.4], 0.08), 0.01],
};

/** A quarter of a cylindrical blast whose shock reaches r = 1 at t = 1 (Kamm and Timmes' energy, 0.244816 a quarter). */
export function sedov(cells) {
  const width = 1.2 / cells;
  return {
    mesh: { generator: 'box', cells: [cells, cells], x: [0, 1.2], y: [0, 1.2] },
    initial: { rho: 1, p: `x < ${width} && y < ${width} ? ${(0.4 * 0.244816) / width ** 2} : 1e-12` },
    boundaries: [
      { side: ['imin', 'jmin'], type: 'symmetry' },
      { side: ['imax', 'jmax'], type: 'neumann' },
    ],
    time: { end: 1, cfl: 0.5 },
  };
}

/** Quirk's duct: a Mach 6 shock runs along a centre line whose nodes zigzag by a thousandth of a cell. */
export function quirk(length) {
  const behind = { rho: 1.4 * (216 / 41), u: 175 / 36, v: 0, p: 251 / 6 };
  return {
    mesh: {
      generator: 'mapping',
      cells: [length, 20],
      x: `${length}*s`,
      y: `20*t + (abs(t - 0.5) < 0.01 ? 0.001*cos(pi*${length}*s) : 0)`,
    },
    initial: {
      rho: `x < 5 ? ${behind.rho} : 1.4`,
      u: `x < 5 ? ${behind.u} : 0`,
      p: `x < 5 ? ${behind.p} : 1`,
    },
    boundaries: [
      { side: 'imin', type: 'dirichlet', state: behind },
      { side: 'imax', type: 'neumann' },
      { side: ['jmin', 'jmax'], type: 'slip-wall' },
    ],
    time: { end: (0.9 * length - 5) / 6, cfl: 0.5 },
  };
}

/** Where density falls through `level` for the last time in each row, in cells. */
export function frontPositions(rho, across, level) {
  return Array.from({ length: rho.length / across }, (_, j) => {
    const row = rho.subarray(j * across, (j + 1) * across);
    const i = row.findLastIndex((value) => value > level);
    return i + 0.5 + (row[i] - level) / (row[i] - row[i + 1]);
  });
}
