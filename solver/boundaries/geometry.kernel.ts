import { dot, plus, scaled, sum, times, type Matrix } from '../reconstruction/algebra.kernel.ts';
import type { BoundaryFace, NearBoundary } from './boundary.ts';

/** From the centre of the cell at `depth` to that of its mirror image. */
export function mirrorDistance(depth: number, { widths }: BoundaryFace): number {
  return 2 * sum(widths.slice(0, depth)) + widths[depth];
}

/**
 * The face value of the even polynomial with the given averages in three cells: (37, −8, 1)/30 on equal widths.
 * Its running mean from the face is a polynomial in the squared distance, which is extrapolated to 0.
 */
export function evenFaceValue(averages: number[], widths: number[]): number {
  const reach = times(3, (k) => sum(widths.slice(0, k + 1)));
  const lagrange = (k: number): number =>
    reach.reduce(
      (factor, other, j) => (j === k ? factor : (factor * other ** 2) / (other ** 2 - reach[k] ** 2)),
      1,
    );
  const excess = averages.map((average) => average - averages[0]);
  return averages[0] + sum([1, 2].map((k) => (lagrange(k) / reach[k]) * dot(excess.slice(0, k + 1), widths)));
}

/** Gradients on a face whose values are imposed: those of the parabola through the value, average and mean slope. */
export function imposedValueGradients(
  { onFace, inCell, gradients }: NearBoundary,
  face: BoundaryFace,
): Matrix {
  const factor = 3 / dot(face.normal, face.toCentre);
  return gradients.map((gradient, k) =>
    plus(gradient, scaled(factor * (inCell[k] - onFace[k] - dot(gradient, face.toCentre)), face.normal)),
  );
}

/** The cell's gradients with their outward parts replaced. */
export function imposedSlopeGradients(
  { gradients }: NearBoundary,
  face: BoundaryFace,
  slopes = [0, 0, 0],
): Matrix {
  return gradients.map((gradient, k) =>
    plus(gradient, scaled(slopes[k] - dot(gradient, face.normal), face.normal)),
  );
}
