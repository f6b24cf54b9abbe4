import type { Scheme } from '../problem.ts';
import { DETECTORS } from '../reconstruction/detectors.kernel.ts';
import { UNIFORM_STENCIL } from '../reconstruction/stencil.kernel.ts';
import { bisect, highest, peaks } from './search.ts';
import type { WavenumberCurve } from './wavenumber.ts';

/** The paper's bound on the relative error of a wave's speed, and on its decay. */
export const RESOLUTION_TOLERANCE = 0.005;

const SAMPLES = 48;

export function waveError(curve: WavenumberCurve, kappa: number): number {
  const { re, im } = curve(kappa);
  return Math.max(Math.abs(re / kappa - 1), -im);
}

/** κm: every longer wave is within the tolerance in both speed and decay. */
export function resolvedWavenumber(curve: WavenumberCurve): number {
  const error = (kappa: number): number => waveError(curve, kappa);
  // No scheme moves the wave κ = π, so there is always such a peak, and only one crossing before the first.
  const first = peaks(error, 0, Math.PI, SAMPLES).find(({ value }) => value > RESOLUTION_TOLERANCE);
  return bisect((kappa) => error(kappa) <= RESOLUTION_TOLERANCE, 0, first?.at ?? Math.PI, 1e-9);
}

/** The largest Re κ'/κ − 1: by how much any wave outruns its true speed. */
export function overshoot(curve: WavenumberCurve): number {
  return Math.max(highest((kappa) => curve(kappa).re / kappa - 1, 0, Math.PI, SAMPLES).value, 0);
}

/** Hu's ratio of the group velocity's error to the damping. Above about 10, spurious waves live too long. */
export function rIndex(curve: WavenumberCurve, kappa: number): number {
  const step = 1e-5;
  const groupVelocity = (curve(kappa + step).re - curve(kappa - step).re) / (2 * step);
  return (Math.abs(groupVelocity - 1) + 0.001) / (Math.abs(curve(kappa).im) + 0.001);
}

export function largestRIndex(curve: WavenumberCurve): number {
  return highest((kappa) => rIndex(curve, kappa), 0, Math.PI, SAMPLES).value;
}

/** The largest CFL number at which SSP-RK3 amplifies no wave. */
export function largestCfl(curve: WavenumberCurve): number {
  const gain = (cfl: number, kappa: number): number => {
    const { re, im } = curve(kappa);
    const [a, b] = [cfl * im, -cfl * re];
    // |1 + z + z²/2 + z³/6| at z = a + ib.
    return Math.hypot(
      1 + a + (a * a - b * b) / 2 + (a * (a * a - 3 * b * b)) / 6,
      b + a * b + (b * (3 * a * a - b * b)) / 6,
    );
  };
  const isStable = (cfl: number): boolean =>
    highest((kappa) => gain(cfl, kappa), 0, Math.PI, SAMPLES).value <= 1 + 1e-12;
  return bisect(isStable, 0, 4, 1e-6);
}

const PHASES = 256;

/** The detector's θ on a sine wave, averaged over the wave's phase. Cells are troubled where θ < θc. */
export function detectorResponse(detector: Scheme['detector'], kappa: number): number {
  let sum = 0;
  for (let n = 0; n < PHASES; n++) {
    const phase = (Math.PI * (n + 0.5)) / PHASES;
    const averages = [-2, -1, 0, 1, 2].map((cell) => Math.sin(phase + cell * kappa));
    sum += DETECTORS[detector](averages, UNIFORM_STENCIL);
  }
  return sum / PHASES;
}
