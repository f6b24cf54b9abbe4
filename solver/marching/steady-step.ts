import { BOUNDARY_KINDS } from '../boundaries/kinds.ts';
import { END } from '../context/layout.kernel.ts';
import type { SteadyStep } from './convergence.ts';
import type { Answer } from './holding.ts';
import type { Residual, Sums } from './residual.ts';

/** How far an answer may be from its value with σ alive, as a share of it. Forces count as at least `least`. */
const TOLERANCE = { lift: { share: 0.003, least: 0.3 }, drag: { share: 0.006, least: 0.005 }, other: 0.006 };

/** The flow of mass through the open boundaries, and the sizes of the walls' shear and heat flow. */
function boundarySums({
  boundaries,
  discretisation,
}: Residual): Pick<SteadyStep, 'massFlow'> & Record<'shear' | 'heat', number> {
  const { bindings, problem } = discretisation.plan;
  const massFlow = { net: 0, gross: 0 };
  let [shear, heat] = [0, 0];
  for (const face of boundaries.faces) {
    const load = (part: number): number => face.area * boundaries.value(face, END.load + part);
    if (problem.conditions[face.condition].type === 'no-slip-wall') {
      shear += Math.abs(load(0) * face.normal[1] - load(1) * face.normal[0]);
      heat += Math.abs(load(2));
    }
    if (BOUNDARY_KINDS[bindings[face.condition].kind].solid) continue;
    const outflow = face.outward * face.area * boundaries.value(face, END.flux);
    massFlow.net += outflow;
    massFlow.gross += Math.abs(outflow);
  }
  return { massFlow, shear, heat };
}

/** Of the state that was evaluated last: lift, drag, the mass in the mesh, and the walls' shear and heat flow. */
export function answersOf(residual: Residual): Answer[] {
  const forces = residual.loads.forces();
  const { shear, heat } = boundarySums(residual);
  const [mass] = residual.measure().totals;
  const isGas = residual.discretisation.plan.problem.physics.equations !== 'advection';
  return [
    ...(['lift', 'drag'] as const).map((name) => {
      const [value, { share, least }] = [forces?.[name] ?? 0, TOLERANCE[name]];
      return { value, tolerance: share * Math.max(Math.abs(value), least) };
    }),
    ...[isGas ? mass : 0, shear, heat].map((value) => ({ value, tolerance: TOLERANCE.other * value })),
  ];
}

/** What the verdict needs to know of the state that `sums` has just been measured on. */
export function steadyStep(residual: Residual, sums: Sums, steps: number): SteadyStep {
  const { loads, discretisation } = residual;
  const { layout, problem, walk } = discretisation.plan;
  const { massFlow, shear, heat } = boundarySums(residual);
  const { residual: norm, motion } = residual.steadySums();
  // Totals that may be 0, such as momentum, would show only their round-off.
  const totals = sums.totals.filter((_, k) => layout.variables[k].positive && !layout.variables[k].carried);
  return {
    steps,
    residual: norm,
    noise: Number.EPSILON / problem.scheme.soundShare ** 2,
    forces: loads.forces(),
    massFlow,
    gauges: [...totals, motion, shear, heat],
    crossingSteps: walk.cell.length / problem.time.cfl,
  };
}
