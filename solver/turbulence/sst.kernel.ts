// Menter's shear-stress transport model for k and ω: "SSTm" and "SST-Vm" of NASA's Turbulence Modeling Resource,
// whose symbols are kept. They differ in whether strain or vorticity produces k.
import { clamp, dot } from '../../common/algebra.kernel.ts';
import type { TurbulenceModel, TurbulentCell } from './model.ts';

const [BETA_STAR, KAPPA, A1] = [0.09, 0.41, 0.31];

function coefficients(
  sigmaK: number,
  sigmaOmega: number,
  beta: number,
): Record<'sigmaK' | 'sigmaOmega' | 'beta' | 'gamma', number> {
  return {
    sigmaK,
    sigmaOmega,
    beta,
    gamma: beta / BETA_STAR - (sigmaOmega * KAPPA ** 2) / Math.sqrt(BETA_STAR),
  };
}
const [INNER, OUTER] = [coefficients(0.85, 0.5, 0.075), coefficients(1, 0.856, 0.0828)];
const blended = (name: keyof typeof INNER, f1: number): number =>
  OUTER[name] + f1 * (INNER[name] - OUTER[name]);

/** ω in the viscous sublayer. */
const sublayerOmega = ({ nu, distance }: TurbulentCell): number =>
  (6 * nu) / (INNER.beta * distance * distance);

export function shearStressTransport(producer: 'strain' | 'vorticity'): TurbulenceModel {
  return {
    variables: 2,
    closureSize: 5,
    isPositive: true,
    lagsClosure: true,
    // μt, F1, the gains of ρk and ρω, and the rate at which cross-diffusion takes from ω.
    closure({ rho, nu, values, distance }, shear) {
      const [k, omega] = [Math.max(values[0], 0), values[1]];
      const cross = (2 * rho * OUTER.sigmaOmega * dot(shear.gradients[0], shear.gradients[1])) / omega;
      const turbulent = Math.sqrt(k) / (BETA_STAR * omega * distance);
      const viscous = (500 * nu) / (distance * distance * omega);
      // The published floor of 1e-20 on `cross` only keeps this a number, and would depend on the units.
      const free = 4 * rho * OUTER.sigmaOmega * k;
      const near = Math.max(turbulent, viscous);
      const f1 = Math.tanh(
        (free < near * cross * distance * distance ? free / (cross * distance * distance) : near) ** 4,
      );
      const f2 = Math.tanh(Math.max(2 * turbulent, viscous) ** 2);
      const eddyViscosity = (rho * A1 * k) / Math.max(A1 * omega, shear.vorticity * f2);
      const squared = shear.producing * shear[producer] ** 2;
      const crossing = (1 - f1) * cross;
      return [
        eddyViscosity,
        f1,
        Math.min(eddyViscosity * squared, 20 * BETA_STAR * rho * omega * k),
        blended('gamma', f1) * rho * squared + Math.max(crossing, 0),
        Math.max(-crossing, 0) / (rho * omega),
      ];
    },
    sources: ({ rho, values: [k, omega] }, [, f1, gainK, gainOmega, lossRate]) => [
      gainK - BETA_STAR * rho * omega * k,
      gainOmega - (blended('beta', f1) * omega + lossRate) * rho * omega,
    ],
    sinkRates: ({ values: [k, omega] }, _, [, f1, , , lossRate]) => [
      [BETA_STAR * omega, BETA_STAR * k],
      [0, 2 * blended('beta', f1) * omega + lossRate],
    ],
    growthRate: ({ rho, values: [k] }, [, , gainK]) => (k > 0 ? gainK / (rho * k) : 0),
    diffusivities: ({ rho, nu }, [eddyViscosity, f1]) =>
      (['sigmaK', 'sigmaOmega'] as const).map((name) => rho * nu + blended(name, f1) * eddyViscosity),
    wallValues: (cell) => [0, 10 * sublayerOmega(cell)],
    stiffness: ({ rho, values: [k, omega] }) => ({
      eddyViscosity: (rho * Math.abs(k)) / omega,
      rate: 2 * BETA_STAR * omega,
    }),
    units: ({ values: [k, omega] }, c) => [Math.abs(k) + 1e-3 * c * c, omega],
    limited: ({ values: [k, omega] }, changes) => [
      Math.max(changes[0], -0.9 * Math.abs(k)),
      clamp(changes[1], -0.9 * omega, 9 * omega),
    ],
    seeded: (cell) => [cell.values[0], Math.max(cell.values[1], sublayerOmega(cell))],
  };
}
