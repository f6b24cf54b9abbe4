// Local and implicit steps do not follow time, so they conserve nothing on their way. Where the boundaries let
// nothing in or out, that would change the answer, so each step's result is brought back to the totals it must have.
import { BOUNDARY_KINDS } from '../boundaries/kinds.ts';
import { isAxisymmetric, scalarsOf } from '../equations/variables.ts';
import { END } from '../context/layout.kernel.ts';
import type { Residual } from './residual.ts';

/** By variable, its mean over the mesh; null where it is free to change. */
export type KeptMeans = (number | null)[];

function meansOf({ discretisation: { plan, map, arena } }: Residual, state: Float64Array): number[] {
  const { count, stride } = plan.layout;
  const volumes = arena.doublesAt(map.settings.volume, plan.cells);
  const totals = new Float64Array(count + 1);
  for (let cell = 0; cell < plan.cells; cell++) {
    for (let v = 0; v < count; v++) totals[v] += volumes[cell] * state[stride * cell + v];
    totals[count] += volumes[cell];
  }
  return Array.from(totals.subarray(0, count), (total) => total / totals[count]);
}

/** Undefined unless the domain is sealed. */
export function keptMeans(residual: Residual, state: Float64Array): KeptMeans | undefined {
  const { boundaries, discretisation } = residual;
  const { bindings, layout, problem } = discretisation.plan;
  const faces = boundaries.faces.map((face) => ({ face, kind: bindings[face.condition].kind }));
  if (!faces.every(({ kind }) => BOUNDARY_KINDS[kind].solid)) return undefined;
  const slips = ({ face }: (typeof faces)[number]): boolean =>
    problem.conditions[face.condition].type !== 'no-slip-wall';
  const keepsMomentum = (axis: number): boolean =>
    faces.every((end) => slips(end) && Math.abs(end.face.normal[axis]) < 1e-12);
  const keepsEnergy = faces.every(
    (end) =>
      slips(end) ||
      (end.kind === 'adiabaticWall' && [0, 1].every((k) => boundaries.value(end.face, END.data + k) === 0)),
  );
  const kept = [
    true,
    keepsMomentum(0),
    keepsMomentum(1) && !isAxisymmetric(problem.physics),
    keepsEnergy,
    ...Array<boolean>(layout.carried - scalarsOf(problem.physics).length).fill(false),
    ...scalarsOf(problem.physics).map(({ decay }) => decay === 0),
  ];
  return meansOf(residual, state).map((mean, v) => (kept[v] ? mean : null));
}

/** Scales a gas to its mass, which keeps velocity and temperature, and then shifts the other totals in proportion to density. */
export function restoreMeans(residual: Residual, state: Float64Array, wanted: KeptMeans): void {
  const { cells, layout, problem } = residual.discretisation.plan;
  const means = meansOf(residual, state);
  const isGas = problem.physics.equations !== 'advection';
  const factor = isGas ? (wanted[0] ?? means[0]) / means[0] : 1;
  const shifts = wanted.map((mean, v) => (mean === null ? 0 : mean - factor * means[v]));
  for (let at = 0; at < layout.stride * cells; at += layout.stride) {
    const share = isGas ? state[at] / means[0] : 1;
    for (let v = 0; v < layout.count; v++) state[at + v] = factor * state[at + v] + share * shifts[v];
  }
}
