// The smoothness θ of a variable, from its averages in cells −2 to 2. σ = min(1, θ/θc).
import type { Scheme } from '../problem.ts';
import { dividedDifference, type Stencil } from './stencil.kernel.ts';

export type Detector = (averages: number[], stencil: Stencil) => number;

/** Variation below this is noise. The floor only keeps the eighth power from vanishing. */
export function noiseLevel(magnitude: number): number {
  return Math.max(1e-6 * magnitude, 1e-30);
}

function localNoise(averages: number[], cell: number): number {
  const [a, b, c] = averages.slice(cell + 1, cell + 4);
  return noiseLevel((Math.abs(a) + Math.abs(b) + Math.abs(c)) / 3);
}

function differences(averages: number[], stencil: Stencil): (first: number, count: number) => number {
  return (first, count) =>
    dividedDifference((cell) => averages[cell + 3] - averages[cell + 2], stencil, first, count);
}

export function liDetector(averages: number[], stencil: Stencil): number {
  const difference = differences(averages, stencil);
  const [farLeft, left, right, farRight] = [-2, -1, 0, 1].map((cell) => (2 * difference(cell, 2)) ** 2);
  const shared = left * right + localNoise(averages, 0) ** 4;
  const side = (far: number, first: number): [number, number] => {
    const smooth = shared + far * far;
    // The paper's ζ combination is 24 times this divided difference.
    return [smooth, smooth + (24 * difference(first, 4)) ** 2 * (left + right)];
  };
  const [l, r] = [side(farLeft, -2), side(farRight, -1)];
  return (l[0] * r[0]) / (l[1] * r[1]);
}

export function renDetector(averages: number[], stencil: Stencil): number {
  const difference = differences(averages, stencil);
  const theta = (cell: number): number => {
    const [left, right] = [cell - 1, cell].map((first) => 2 * stencil.width(cell) * difference(first, 2));
    const epsilon = localNoise(averages, cell) ** 2;
    return (Math.abs(2 * left * right) + epsilon) / (left * left + right * right + epsilon);
  };
  return Math.min(theta(-1), theta(0), theta(1));
}

export const DETECTORS: Record<Scheme['detector'], Detector> = { li: liDetector, ren: renDetector };
