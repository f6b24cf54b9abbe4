import type { Point } from '../../topology/edges.ts';

/** A point of the plane, as real and imaginary parts. */
export type Complex = Point;

export const ONE: Complex = [1, 0];

export function add(p: Complex, q: Complex): Complex {
  return [p[0] + q[0], p[1] + q[1]];
}

export function subtract(p: Complex, q: Complex): Complex {
  return [p[0] - q[0], p[1] - q[1]];
}

export function scaled(p: Complex, factor: number): Complex {
  return [p[0] * factor, p[1] * factor];
}

export function multiply(p: Complex, q: Complex): Complex {
  return [p[0] * q[0] - p[1] * q[1], p[0] * q[1] + p[1] * q[0]];
}

export function divide(p: Complex, q: Complex): Complex {
  return scaled(multiply(p, [q[0], -q[1]]), 1 / (q[0] * q[0] + q[1] * q[1]));
}

export function modulus(p: Complex): number {
  return Math.sqrt(p[0] * p[0] + p[1] * p[1]);
}

export function argument(p: Complex): number {
  return Math.atan2(p[1], p[0]);
}

export function polar(radius: number, angle: number): Complex {
  return [radius * Math.cos(angle), radius * Math.sin(angle)];
}

/** The principal value. */
export function power(p: Complex, exponent: number): Complex {
  return polar(modulus(p) ** exponent, argument(p) * exponent);
}

/** The argument of `p` that lies within π of `near`. */
export function argumentNear(p: Complex, near: number): number {
  const angle = argument(p);
  return angle + 2 * Math.PI * Math.round((near - angle) / (2 * Math.PI));
}
