import type { Gas, RiemannSolver } from './equations.ts';
import { conservedOf, normalVelocity, splitFlux } from './euler.kernel.ts';
import { roeAverage } from './roe.kernel.ts';

/** Toro, Spruce and Speares' three-wave flux, with Einfeldt's outer speeds. */
export function hllcFlux(gas: Gas): RiemannSolver {
  return (left, right, normal) => {
    const mean = roeAverage(gas, left, right);
    const [unL, unR, un] = [left, right, mean].map((point) => normalVelocity(point, normal));
    const c = Math.sqrt(mean[3]);
    const [slow, fast] = [Math.min(unL - left[4], un - c), Math.max(unR + right[4], un + c)];
    const [massL, massR] = [left[0] * (slow - unL), right[0] * (fast - unR)];
    const contact = (right[3] - left[3] + massL * unL - massR * unR) / (massL - massR);

    const fromLeft = contact >= 0;
    const side = fromLeft ? left : right;
    const [wave, mass, upwindVelocity] = fromLeft ? [slow, massL, unL] : [fast, massR, unR];
    const p = side[3] + mass * (contact - upwindVelocity);
    const state = conservedOf(gas, side);
    const crossing = splitFlux(gas, side, normal, -wave, state);
    const share = 1 / (wave - contact);
    const star = [0, normal[0], normal[1], contact].map(
      (lever, k) => (wave * p * lever - contact * crossing[k]) * share,
    );
    return slow < 0 && fast > 0 ? star : splitFlux(gas, side, normal, 0, state);
  };
}
