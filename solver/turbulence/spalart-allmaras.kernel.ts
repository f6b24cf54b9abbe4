// Spalart and Allmaras's model for ν̃, with ft2 and no trip, and the branch for negative ν̃ of Allmaras, Johnson and
// Spalart: "SA-neg" of NASA's Turbulence Modeling Resource, whose symbols are kept.
import { jacobian } from '../codegen/derivatives.ts';
import type { Shear, TurbulenceModel, TurbulentCell, TurbulentPoint } from './model.ts';

const [CB1, CB2, SIGMA, KAPPA] = [0.1355, 0.622, 2 / 3, 0.41];
const [CW1, CW2, CW3] = [CB1 / KAPPA ** 2 + (1 + CB2) / SIGMA, 0.3, 2];
const [CV1, CT3, CT4, C2, C3, CN1] = [7.1, 1.2, 0.5, 0.7, 0.9, 16];

const fv1 = (chi: number): number => chi ** 3 / (chi ** 3 + CV1 ** 3);

/** μt/μ at ν̃/ν. */
export const viscosityRatio = (chi: number): number => (chi > 0 ? chi * fv1(chi) : 0);

const eddyViscosity = ({ rho, nu, values: [n] }: TurbulentPoint): number => rho * nu * viscosityRatio(n / nu);

/** Production and destruction of ν̃. */
function terms(n: number, { nu, distance }: TurbulentCell, { vorticity, producing }: Shear): number[] {
  const chi = Math.max(n / nu, 0);
  const inverseSquare = 1 / (distance * distance);
  const ft2 = CT3 * Math.exp(-CT4 * chi * chi);
  const bar = (n * (1 - chi / (1 + chi * fv1(chi))) * inverseSquare) / KAPPA ** 2;
  const added =
    bar >= -C2 * vorticity
      ? bar
      : (vorticity * (C2 * C2 * vorticity + C3 * bar)) / ((C3 - 2 * C2) * vorticity - bar);
  const modified = vorticity + added;
  const scale = (n * inverseSquare) / KAPPA ** 2;
  const r = scale < 10 * modified ? scale / modified : 10;
  const g = r + CW2 * (r ** 6 - r);
  const fw = g * ((1 + CW3 ** 6) / (g ** 6 + CW3 ** 6)) ** (1 / 6);
  const wall = n * n * inverseSquare;
  return n >= 0
    ? [producing * CB1 * (1 - ft2) * modified * n, (CW1 * fw - (CB1 / KAPPA ** 2) * ft2) * wall]
    : [CB1 * (1 - CT3) * vorticity * n, -CW1 * wall];
}

export const spalartAllmaras: TurbulenceModel = {
  variables: 1,
  closureSize: 2,
  isPositive: false,
  lagsClosure: false,
  closure(cell, shear) {
    const [production, destruction] = terms(cell.values[0], cell, shear);
    return [eddyViscosity(cell), production - destruction];
  },
  sources: ({ rho }, [, net]) => [rho * net],
  sinkRates(cell, shear) {
    const [[production], [destruction]] = jacobian(([n]) => terms(n, cell, shear), cell.values);
    return [[Math.max(destruction, 0) + Math.max(-production, 0)]];
  },
  // Density stands outside the derivatives, and Σ (ν̃ − own ν̃) ∇ν̃·S over a cell's faces is its |∇ν̃|².
  diffusivities({ nu, values: [n] }, _, own) {
    const cubed = Math.min(n / nu, 0) ** 3;
    const diffusing = nu + (n * (CN1 + cubed)) / (CN1 - cubed) + CB2 * (n - own.values[0]);
    return [(own.rho / SIGMA) * Math.max(diffusing, 0)];
  },
  wallValues: () => [0],
  stiffness: ({ rho, values: [n], distance }) => ({
    eddyViscosity: rho * Math.abs(n),
    rate: (2 * CW1 * Math.abs(n)) / (distance * distance),
  }),
  units: ({ nu, values: [n] }) => [Math.abs(n) + 1000 * nu],
  // It may turn negative, but only by degrees.
  limited: ({ nu, values: [n] }, [change]) => [Math.max(change, -0.9 * (Math.abs(n) + nu))],
  seeded: ({ values }) => values,
};
