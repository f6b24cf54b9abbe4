/** Misses, as a share of the largest coordinate of their kind, that are put down to rounding. */
const ROUNDING = 1e-4;

export const AXISYMMETRIC_ADVICE = 'Solve it with "physics.axisymmetric: true".';

export const WEDGE_NOTE = `The mesh is a wedge about the x axis, so its meridian plane was taken, with y as the radius. ${AXISYMMETRIC_ADVICE}`;

const radiiOf = ([, y, z]: Float64Array[]): Float64Array => y.map((_, n) => Math.hypot(y[n], z[n]));

function agree(first: Float64Array, second: Float64Array, size: number): boolean {
  return first.every((value, n) => Math.abs(value - second[n]) <= ROUNDING * size);
}

/** The x and radius of two layers of x, y and z, if each is that one mesh turned about the x axis. */
export function meridianOf(layers: Float64Array[][]): Float64Array[] | undefined {
  const [x, radii] = [layers[0][0], radiiOf(layers[0])];
  const outermost = radii.reduce((best, radius, n) => (radius > radii[best] ? n : best), 0);
  const reach = radii[outermost];
  const length = x.reduce((most, value) => Math.max(most, Math.abs(value - x[0])), reach);
  const isTurned = ([ownX, y, z]: Float64Array[]): boolean => {
    const angle = Math.atan2(z[outermost], y[outermost]);
    const [turnedY, turnedZ] = [Math.cos(angle), Math.sin(angle)].map((share) => radii.map((r) => share * r));
    return agree(ownX, x, length) && agree(y, turnedY, reach) && agree(z, turnedZ, reach);
  };
  return reach > 0 && layers.every(isTurned) ? [x, radii] : undefined;
}
