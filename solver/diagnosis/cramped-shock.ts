// Where a stream enters faster than sound, nothing inside can tell the boundary of a shock. One that gets there sticks.
import { describePoint } from '../../meshes/topology/edges.ts';
import { gasStateAt } from '../case/states.ts';
import { quote } from '../formula/suggest.ts';
import { boundarySegments, distanceFinder } from '../grid/boundary-distance.ts';
import type { FinishedFlow, GasPhysics } from './finished-flow.ts';

/** The ratio of pressure, between a boundary's first cell and its stream, that shows a shock. */
const SHOCKED = 1.5;
/** A wall that begins at the boundary starts its own shock there, within this many cells' depth. */
const BESIDE_WALL = 3;
const FEWEST_FACES = 3;

export function crampedShockNotes(
  { problem, fields, openings }: FinishedFlow,
  { gamma }: GasPhysics,
): string[] {
  const shocked = openings.filter(({ cell, condition, x, y, normal }) => {
    const given = problem.conditions[condition];
    if (given.type !== 'farfield' && given.type !== 'dirichlet') return false;
    const { rho, u, v, p } = gasStateAt(given.state, x, y);
    const inward = -(u * normal[0] + v * normal[1]);
    return inward > Math.sqrt((gamma * p) / rho) && fields.p[cell] > SHOCKED * p;
  });
  if (shocked.length < FEWEST_FACES) return [];
  const distanceToWall = distanceFinder(boundarySegments(problem, ({ type }) => type.endsWith('-wall')));
  const stuck = shocked.filter(
    ({ x, y, toCentre }) => distanceToWall(x, y) > 2 * BESIDE_WALL * Math.hypot(...toCentre),
  );
  if (stuck.length < FEWEST_FACES) return [];
  const [{ condition, x, y }] = stuck;
  return [
    `A shock has reached the boundary ${quote(problem.conditions[condition].name)} on ${stuck.length} faces, from ${describePoint([x, y])} on, where the stream enters faster than sound. It is held there, so the pressure and the heating behind it are wrong, and may depend on the start. Move that boundary out, until it encloses the shock.`,
  ];
}
