import type { StateField } from '../problem.ts';
import { solveRiemann, type GasState } from './riemann.ts';

/** A plane diaphragm through `origin`. The unit `normal` points from left to right; velocities are in x and y. */
export interface ShockTube {
  left: GasState;
  right: GasState;
  origin: [number, number];
  normal: [number, number];
}

/** The flow after the diaphragm bursts at t = 0. */
export function shockTubeField({ left, right, origin, normal }: ShockTube, gamma: number): StateField {
  const [nx, ny] = normal;
  const alongTube = ({ rho, u, v, p }: GasState): GasState => ({
    rho,
    u: u * nx + v * ny,
    v: v * nx - u * ny,
    p,
  });
  const solution = solveRiemann(alongTube(left), alongTube(right), gamma);
  const field = (x: number, y: number, t: number, out: Float64Array): void => {
    const distance = (x - origin[0]) * nx + (y - origin[1]) * ny;
    const { rho, u, v, p } = solution.sample(distance === 0 ? 0 : distance / t);
    out[0] = rho;
    out[1] = u * nx - v * ny;
    out[2] = u * ny + v * nx;
    out[3] = p;
  };
  return Object.assign(field, { dependsOnTime: true });
}
