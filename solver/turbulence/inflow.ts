// The turbulence of gas that enters, and that a run starts from. The defaults are those of NASA's test cases.
import type { Turbulence } from '../problem.ts';
import { viscosityRatio } from './spalart-allmaras.kernel.ts';

export interface Stream {
  nu: number;
  speed: number;
  soundSpeed: number;
  /** μt/μ, if the case sets it. */
  viscosityRatio?: number;
  /** The RMS of the fluctuating velocity over `speed`, if the case sets it. */
  intensity?: number;
}

/** The ν̃/ν that gives a μt/μ. */
export function chiFor(ratio: number): number {
  let [low, high] = [0, ratio + 10];
  for (let halving = 0; halving < 60; halving++) {
    const middle = (low + high) / 2;
    [low, high] = viscosityRatio(middle) < ratio ? [middle, high] : [low, middle];
  }
  return high;
}

export function streamTurbulence(model: Turbulence, stream: Stream): number[] {
  const { nu, speed, soundSpeed, intensity, viscosityRatio: ratio } = stream;
  if (model === 'sa') return [nu * (ratio === undefined ? 3 : chiFor(ratio))];
  // Gas at rest has no intensity to speak of, and ω must not be 0.
  const k = intensity !== undefined && speed > 0 ? 1.5 * (intensity * speed) ** 2 : 9e-9 * soundSpeed ** 2;
  return [k, k / (nu * (ratio ?? 0.009))];
}
