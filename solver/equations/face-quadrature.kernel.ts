// What makes the scheme fourth order in 2D: two Gauss points per face, and averages taken in index space.
import { clamp, minus, plus, scaled, type Vector2 } from '../reconstruction/algebra.kernel.ts';
import type { Equations, Point } from './equations.ts';

/**
 * The two-point mean of the flux less its midpoint value. `spread` and `turn` are the changes of the state and of
 * the face vector from the midpoint to a Gauss point.
 */
export function gaussExcess(
  law: Equations,
  state: number[],
  spread: number[],
  face: Vector2,
  turn: Vector2,
): number[] {
  const at = (sign: number): number[] =>
    law.flux(law.point(plus(state, scaled(sign, spread))), plus(face, scaled(sign, turn)) as Vector2);
  return minus(scaled(0.5, plus(at(1), at(-1))), law.flux(law.point(state), face));
}

/** 1 while density and pressure vary by less than a factor 2.5 over three cells, and 0 from a factor 3.5. */
export function resolvedShare(law: Equations, cells: Point[]): number {
  if (!law.gas) return 1;
  const [rho, p] = [0, 3].map((k) => {
    const values = cells.map((point) => point[k]);
    return Math.max(...values) / Math.min(...values);
  });
  return clamp(3.5 - Math.max(rho, p), 0, 1);
}

/** The value at the middle face from the averages of four cells. */
export function faceInterpolation([a, b, c, d]: number[]): number {
  return (7 * (b + c) - (a + d)) / 12;
}
