// Turbulence is made by shear. A model that makes it from strain alone has a false solution ahead of a nose.
import { cellPlace, describeCell } from '../../meshes/quality/cells.ts';
import { cellGradients } from '../results/gradient.ts';
import { indexOfLargest, largest, type FinishedFlow } from './finished-flow.ts';
import { rounded } from './wording.ts';

/** In a shear layer, strain and vorticity are equal. */
const STRAIN_OVER_VORTICITY = 3;
/** Turbulence matters from this stress, as a share of the top dynamic pressure. A boundary layer has about 0.003. */
const LEAST_STRESS = 0.02;
/** Over the eddy viscosity that enters. */
const LEAST_GROWTH = 10;
const FEWEST_CELLS = 10;

export function strayTurbulenceNotes({ problem, fields, openings }: FinishedFlow): string[] {
  const { physics, mesh, joins, periodicJoins } = problem;
  if (physics.equations !== 'rans' || physics.turbulence !== 'sst' || !fields.v) return [];
  const { rho, u, v, eddyViscosity } = fields;
  const entering = largest(openings.flatMap(({ cell, enters }) => (enters ? eddyViscosity[cell] : [])));
  const dynamicPressure = largest(
    openings.map(({ cell }) => (rho[cell] * (u[cell] ** 2 + v[cell] ** 2)) / 2),
  );
  if (!(entering > 0 && dynamicPressure > 0)) return [];
  const [ofU, ofV] = cellGradients(mesh, [...joins, ...periodicJoins], [u, v]);
  const stresses = eddyViscosity.map((mu, cell) => {
    const strain = Math.hypot(ofU.x[cell] - ofV.y[cell], ofU.y[cell] + ofV.x[cell]);
    const isSheared = STRAIN_OVER_VORTICITY * Math.abs(ofV.x[cell] - ofU.y[cell]) > strain;
    return isSheared || mu < LEAST_GROWTH * entering ? 0 : (mu * strain) / dynamicPressure;
  });
  if (stresses.filter((stress) => stress > LEAST_STRESS).length < FEWEST_CELLS) return [];
  const worst = indexOfLargest(stresses);
  return [
    `The model has made turbulence outside any shear layer: in ${describeCell(cellPlace(mesh, worst))} its stress is ${rounded(100 * stresses[worst])} % of the dynamic pressure. That is a false state of sst, which adds drag and heating. Use sst-v, which does not have it, or refine the mesh there.`,
  ];
}
