// Saad and Schultz's GMRES, preconditioned on the right and in its flexible form, for (D + J) δU = −R.
// J is never formed: its product with a vector is a finite difference of the residual.
import { KRYLOV_SIZE } from '../context/layout.kernel.ts';
import type { Residual } from './residual.ts';

/** A Newton step is only as good as its linearisation, so more than a decade is seldom worth its cost. */
const WANTED_GAIN = 0.1;
/** The largest relative change that a finite difference makes. */
const DIFFERENCE = 1e-6;
/** How often the line solves go through all colours. */
const ROUNDS = 2;

export interface LinearSolution {
  /** Of each direction in the answer. */
  coefficients: number[];
  /** The share of the right side that is left. */
  left: number;
}

/** The small least-squares problem, kept triangular by Givens rotations. */
class LeastSquares {
  private readonly columns: number[][] = [];
  private readonly rotations: [number, number][] = [];
  private readonly right: number[];

  constructor(norm: number) {
    this.right = [norm];
  }

  get left(): number {
    return Math.abs(this.right[this.columns.length]);
  }

  add(column: number[]): void {
    const rotate = (values: number[], k: number): void => {
      const [cos, sin] = this.rotations[k];
      [values[k], values[k + 1]] = [
        cos * values[k] + sin * values[k + 1],
        cos * values[k + 1] - sin * values[k],
      ];
    };
    const last = this.columns.length;
    for (let k = 0; k < last; k++) rotate(column, k);
    const size = Math.hypot(column[last], column[last + 1]);
    this.rotations.push([column[last] / size, column[last + 1] / size]);
    this.right.push(0);
    for (const values of [column, this.right]) rotate(values, last);
    this.columns.push(column);
  }

  solve(): number[] {
    const x = this.right.slice(0, this.columns.length);
    for (let k = x.length - 1; k >= 0; k--) {
      x[k] /= this.columns[k][k];
      for (let row = 0; row < k; row++) x[row] -= this.columns[k][row] * x[k];
    }
    return x;
  }
}

function solveLines(residual: Residual): void {
  const { map, arena } = residual.discretisation;
  for (let round = 0; round < (map.variant.dimensions === 1 ? 1 : ROUNDS); round++) {
    for (const { address, bundles } of map.colours) {
      arena.set({ colour: address });
      residual.overLines('relax', bundles.length);
    }
  }
}

/** The working vector holds the right side, of length `norm`. `evaluateTrial` takes the residual of the perturbed state. */
export function solveLinear(residual: Residual, norm: number, evaluateTrial: () => void): LinearSolution {
  const { map, arena } = residual.discretisation;
  const sums = residual.partial.newton;
  const fit = new LeastSquares(norm);
  let [length, size] = [norm, 0];
  while (size < KRYLOV_SIZE && fit.left > WANTED_GAIN * norm) {
    arena.set({ basisSize: size, stepLength: 1 / length });
    residual.overCells('extendBasis');
    solveLines(residual);
    residual.overCells('keepDirection');
    arena.set({ stepLength: DIFFERENCE / residual.fold(sums, true) });
    residual.overCells('perturb');
    evaluateTrial();
    residual.overCells('project');
    const products = Array.from({ length: ++size }, (_, index) => residual.fold(sums + 1 + index));
    // Pythagoras spares a pass over the cells, and is exact enough for one decade.
    const squares = residual.fold(sums);
    length = Math.sqrt(
      Math.max(
        products.reduce((rest, product) => rest - product * product, squares),
        1e-12 * squares,
      ),
    );
    if (!(length > 0 && length < Infinity)) break;
    arena.doubles.set(
      products.map((product) => -product),
      map.settings.coefficients / 8,
    );
    fit.add([...products, length]);
  }
  return { coefficients: fit.solve(), left: fit.left / norm };
}
