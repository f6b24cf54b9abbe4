import type { Scheme } from '../problem.ts';
import { basisAt } from '../reconstruction/basis.kernel.ts';
import { clsSide } from '../reconstruction/cls.kernel.ts';

export type LinearScheme = Pick<Scheme, 'order' | 'functional' | 'weights'>;

export interface Complex {
  re: number;
  im: number;
}

/** κ' against κ = kΔx, for upwind advection on a uniform grid. Re κ' sets a wave's speed and −Im κ' its decay. */
export type WavenumberCurve = (kappa: number) => Complex;

/** κ' = −i·F·(1 − exp(−iκ)), where F is the face value of a mode whose cell average is 1. */
function fromFaceValue(re: number, im: number, sine: number, versine: number): Complex {
  return { re: re * sine + im * versine, im: im * sine - re * versine };
}

/** Gaussian elimination, in place, on rows of `size` entries and a right-hand side, which becomes the solution. */
function solve(rows: Float64Array[], size: number): void {
  for (let k = 0; k < size; k++) {
    for (let r = k + 1; r < size; r++) {
      if (Math.abs(rows[r][k]) > Math.abs(rows[k][k])) [rows[k], rows[r]] = [rows[r], rows[k]];
    }
    for (let r = k + 1; r < size; r++) {
      const factor = rows[r][k] / rows[k][k];
      for (let c = k + 1; c <= size; c++) rows[r][c] -= factor * rows[k][c];
    }
  }
  for (let k = size - 1; k >= 0; k--) {
    for (let c = k + 1; c < size; c++) rows[k][size] -= rows[k][c] * rows[c][size];
    rows[k][size] /= rows[k][k];
  }
}

/**
 * The curves of one order and functional, by their weights. The solver's own matrices are linear in the weights,
 * so they are built once per weight here and an optimiser's many trials only mix them.
 */
export function clsFamily({
  order,
  functional,
}: Omit<LinearScheme, 'weights'>): (weights: number[]) => WavenumberCurve {
  const size = order - 1;
  const shareOf = (unit: number): ReturnType<typeof clsSide> => {
    const weights = Array.from({ length: size }, (_, k) => (k === unit ? 1 : 0));
    return clsSide({ order, functional, weights, lengthScale: 'cell' }, 1, 1);
  };
  const base = shareOf(-1);
  const units = Array.from({ length: size }, (_, k) => shareOf(k));
  const face = basisAt(size, 0.5);
  const rows = units.map(() => new Float64Array(size + 1));

  return (weights) => {
    const [own, neighbour] = (['own', 'neighbour'] as const).map((part) =>
      base[part].map((row, r) =>
        row.map((entry, c) =>
          units.reduce((sum, unit, k) => sum + weights[k] * (unit[part][r][c] - entry), entry),
        ),
      ),
    );
    // The left share mirrors the right one. So coefficients of odd powers are imaginary, those of even powers
    // real, and the system for their magnitudes is real.
    return (kappa) => {
      const [sine, versine] = [Math.sin(kappa), 2 * Math.sin(kappa / 2) ** 2];
      for (let r = 0; r < size; r++) {
        const isOdd = r % 2 === 0;
        for (let c = 0; c < size; c++) {
          rows[r][c] =
            (r + c) % 2 === 0
              ? own[r][c] + (1 - versine) * neighbour[r][c]
              : (isOdd ? sine : -sine) * neighbour[r][c];
        }
        rows[r][size] = base.difference[r] * (isOdd ? sine : -versine);
      }
      solve(rows, size);
      let [re, im] = [1, 0];
      for (let k = 0; k < size; k += 2) {
        im += face[k] * rows[k][size];
        re += face[k + 1] * rows[k + 1][size];
      }
      return fromFaceValue(re, im, sine, versine);
    };
  };
}

export function clsWavenumber(scheme: LinearScheme): WavenumberCurve {
  return clsFamily(scheme)(scheme.weights);
}

/** Spline reconstruction, which has no dissipation: the limit of CLS-ID as its last weight goes to 0. */
export function splineWavenumber(order: Scheme['order']): WavenumberCurve {
  return clsWavenumber({ order, functional: 'interface', weights: order === 3 ? [1, 0] : [1, 1, 1, 0] });
}

const UPWIND_STENCILS = { 3: [-1 / 6, 5 / 6, 2 / 6], 5: [2 / 60, -13 / 60, 47 / 60, 27 / 60, -3 / 60] };

/** The explicit upwind scheme, which is also what CWENO becomes in smooth flow. */
export function upwindWavenumber(order: Scheme['order']): WavenumberCurve {
  return (kappa) => {
    const [re, im] = [Math.cos, Math.sin].map((wave) =>
      UPWIND_STENCILS[order].reduce(
        (sum, weight, n) => sum + weight * wave((n - (order - 1) / 2) * kappa),
        0,
      ),
    );
    return fromFaceValue(re, im, Math.sin(kappa), 1 - Math.cos(kappa));
  };
}
