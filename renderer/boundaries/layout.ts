import type { MeshView } from '../../protocol/routes.ts';
import { InputError } from '../../common/input-error.ts';
import type { EdgeRange, Join } from '../../meshes/mesh.ts';
import { assignBoundaries, type BoundaryAssignment } from '../../solver/case/boundaries.ts';
import { rangesWhere } from '../../meshes/topology/face-runs.ts';
import { buildScope, constantNames, type Scope } from '../../solver/case/names.ts';
import { boundarySchema, type BoundaryEntry } from '../../solver/case/schema-boundaries.ts';
import { compileFormula } from '../../solver/formula/compile.ts';
import type { Mapping } from '../document/keys.ts';

export interface BoundaryLayout {
  /** What each entry ends up covering. */
  ranges: EdgeRange[][];
  gaps: EdgeRange[];
  /** Those that the entries have left. */
  joins: Join[];
  meshJoins: Join[];
  faceEntries: BoundaryAssignment['faceEntries'];
  /** False if the place of some entry could not be read, so that a gap may not be one. */
  complete: boolean;
}

const NOWHERE: BoundaryEntry = { type: 'symmetry', side: 'imin', where: 0 };

/** The names of a case that may be faulty. Tables are not read. */
export function draftScope(data: Mapping): Scope {
  return buildScope(data, constantNames(data, []), () => undefined, []);
}

/** Only the place of an entry, so that it is drawn even while its values are half typed. */
function placeOf({ side, block, along, nodes, where, name, type }: Mapping, scope: Scope): BoundaryEntry {
  const numbers = (pair: unknown, round = (value: number): number => value): unknown =>
    Array.isArray(pair)
      ? pair.map((end) => round(compileFormula(String(end), [], scope.general).evaluate(0, 0, 0)))
      : pair;
  const stretch = { along: numbers(along), nodes: numbers(nodes, Math.round) };
  const place = { side, block, ...stretch, where, name, type: type === 'periodic' ? type : 'symmetry' };
  return boundarySchema.safeParse(place, { jitless: true }).data ?? NOWHERE;
}

export function layOutBoundaries(
  data: Mapping,
  entries: Mapping[],
  { mesh, joins }: MeshView,
): BoundaryLayout {
  const scope = draftScope(data);
  const assign = (boundaries: BoundaryEntry[]): BoundaryAssignment =>
    assignBoundaries({ boundaries }, mesh, scope, joins);
  const places = entries.map((entry) => {
    try {
      const place = placeOf(entry, scope);
      assign([place]);
      return place;
    } catch (error) {
      if (error instanceof InputError) return NOWHERE;
      throw error;
    }
  });
  const assignment = assign(places);
  return {
    ...assignment,
    meshJoins: joins,
    ranges: places.map((_, index) => rangesWhere(mesh, assignment.faceEntries, (entry) => entry === index)),
    complete: !places.includes(NOWHERE),
  };
}
