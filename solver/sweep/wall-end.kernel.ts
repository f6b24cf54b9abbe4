// Where a wall ends, as at a sharp tail, the velocity in the thin cells of a turbulent layer jumps from almost nothing
// to that of the wake. Density and pressure do not, so the detector misses it. Two things would make the friction
// ring for several faces ahead: a polynomial through that jump, and a flux that damps it at the speed of sound.
import { dot } from '../../common/algebra.kernel.ts';
import { gather } from '../codegen/program.ts';
import type { FlowPoint } from '../equations/equations.ts';
import { normalVelocity } from '../equations/euler.kernel.ts';
import type { Context } from '../context/context.kernel.ts';
import type { Group } from '../context/groups.kernel.ts';
import type { Lines } from '../context/lines.kernel.ts';
import { hasThinLayers } from '../context/variant.ts';
import { viscousEntry } from './viscous.kernel.ts';

/** A line leaves a wall where the distance to it grows this many times across a cell that is as much longer than thick. */
export const LEAVING = 10;
/** Where gas runs onto the wall at this Mach number, its layer begins, and is better off at the full order. */
const ARRIVING_MACH = 0.05;
/** The damping is whole from this Mach number on. */
const CREEPING_MACH = 0.1;

/** The most σ, and share of CWENO's coefficients, that a cell may have: 1, but near 0 where its line leaves a wall. */
export function wallEndShare({ variant, law, settings }: Context, group: Group, direction: number): number {
  if (!hasThinLayers(variant)) return 1;
  const distances = [settings.behind, settings.ahead].flatMap((table) =>
    gather(1, settings.wallDistance, table + 4 * (group.cell + settings.paddedCells * direction)),
  );
  const [along, across] = [direction, 1 - direction].map((side) => dot(group.face(side), group.face(side)));
  const share = Math.min((LEAVING * Math.min(...distances)) / Math.max(...distances), 1) ** 2;
  const [behind, ahead] = group.neighbours(direction).map(law.point);
  const [, u, v, , c] = distances[1] > distances[0] ? ahead : behind;
  const toward =
    ((distances[1] > distances[0] ? -1 : 1) * dot([u, v], group.face(direction))) / Math.sqrt(along);
  const arriving = Math.min(toward / (ARRIVING_MACH * settings.soundShare * c), 1);
  return across > LEAVING ** 2 * along ? Math.max(share, arriving) : 1;
}

/**
 * The two states of face k. In creeping gas near a wall's end, which viscosity holds steady by itself, the jump of
 * their normal velocity is scaled by the Mach number, as Rieper does.
 */
export function withCreepingJump(lines: Lines, k: number, left: FlowPoint, right: FlowPoint): FlowPoint[] {
  const { variant, settings } = lines.context;
  if (!hasThinLayers(variant)) return [left, right];
  const { normal } = lines.face(k);
  const [u, v, c] = [1, 2, 4].map((part) => left[part] + right[part]);
  const pace = (u * u + v * v) / (CREEPING_MACH * settings.soundShare * c) ** 2;
  const share = Math.sqrt(Math.min(pace + viscousEntry(lines, k, 'leastDamping') ** 2, 1));
  const spared = ((1 - share) / 2) * (normalVelocity(right, normal) - normalVelocity(left, normal));
  const moved = ([rho, along, up, ...rest]: FlowPoint, by: number): FlowPoint => [
    rho,
    along + by * normal[0],
    up + by * normal[1],
    ...rest,
  ];
  return [moved(left, spared), moved(right, -spared)];
}
