// SST's turbulence as Spalart and Allmaras's, so that a run can start from it: the eddy viscosity is what they share.
// There is no way back. The ω that a wall sheds into its wake cannot be guessed, and a wrong one ruins Newton's steps.
import { cellCount, type Join, type Mesh } from '../../meshes/mesh.ts';
import { GAS_NAMES, layoutOf, primitiveFields } from '../equations/variables.ts';
import { viscosityAt } from '../equations/viscous.kernel.ts';
import type { Physics } from '../problem.ts';
import { cellGradients } from '../results/gradient.ts';
import { chiFor, streamTurbulence, type Stream } from './inflow.ts';

/** Bradshaw's ratio of the shear stress to k, with which SST limits its eddy viscosity. */
const STRESS_PER_K = 0.31;

interface Flow {
  mesh: Mesh;
  joins: Join[];
  physics: Physics;
  conserved: Float64Array;
}

function nuTildeOf([k, omega]: number[], vorticity: number, stream: Stream): number {
  const ratio = k / (stream.nu * Math.max(omega, vorticity / STRESS_PER_K));
  return Math.max(stream.nu * chiFor(ratio), ...streamTurbulence('sa', stream));
}

/** The same flow with ν̃ in place of k and ω, if it has those. */
export function withSpalartAllmaras<T extends Flow>(flow: T): T {
  const { mesh, joins, physics, conserved } = flow;
  if (physics.equations !== 'rans' || physics.turbulence === 'sa') return flow;
  const translated = { ...physics, turbulence: 'sa' as const };
  const [from, to] = [physics, translated].map(layoutOf);
  const { u, v } = primitiveFields(from, conserved);
  const [ofU, ofV] = cellGradients(mesh, joins, [u, v]);
  const next = new Float64Array(to.stride * cellCount(mesh));
  for (let cell = 0; cell < u.length; cell++) {
    const [rho, , , p, ...carried] = from.toPrimitive(conserved, cell);
    const nuTilde = nuTildeOf(carried, Math.abs(ofV.x[cell] - ofU.y[cell]), {
      nu: viscosityAt(physics.viscosity, p / (rho * physics.gasConstant)) / rho,
      speed: Math.hypot(u[cell], v[cell]),
      soundSpeed: Math.sqrt((physics.gamma * p) / rho),
    });
    const old = conserved.subarray(from.stride * cell, from.stride * cell + from.variables.length);
    const scalars = old.subarray(old.length - (physics.scalars?.length ?? 0));
    next.set([...old.subarray(0, GAS_NAMES.length), rho * nuTilde, ...scalars], to.stride * cell);
  }
  return { ...flow, physics: translated, conserved: next };
}
