// Conditions for the edges that have none, from the mesh's names or else from its shape.
import { bodyBounds, edgePoints } from '../../figures/fields/edge-paths.ts';
import type { EdgeRange, Mesh, NamedBoundary } from '../../meshes/mesh.ts';
import { rangeFace, rangeFaceCount } from '../../meshes/topology/edges.ts';
import { UNASSIGNED } from '../../solver/case/boundaries.ts';
import { valueAt, type Mapping } from '../document/keys.ts';
import { typesFor, withType } from './entries.ts';
import type { BoundaryLayout } from './layout.ts';
import { placeFor } from './places.ts';

/** A name that asks for slip, whatever the equations. */
const INVISCID = /invisc|(?<!non?.?)slip|tangency|euler/i;

function wallType(data: Mapping, name = ''): string {
  const isViscous = typesFor(data).some(({ value }) => value === 'no-slip-wall');
  return isViscous && !INVISCID.test(name) ? 'no-slip-wall' : 'slip-wall';
}

function typeFor({ name, range, proposed }: NamedBoundary, data: Mapping, mesh: Mesh): string | undefined {
  const isOnAxis = (): boolean => {
    const points = edgePoints(mesh, range);
    const length = Math.abs(points[points.length - 1][0] - points[0][0]);
    return points.every(([, y]) => Math.abs(y) <= 1e-9 * length);
  };
  if (valueAt(data, 'physics.axisymmetric') && isOnAxis()) return 'axis';
  return proposed?.endsWith('-wall') ? wallType(data, name) : proposed;
}

/** One entry for each name. */
function fromNames(data: Mapping, mesh: Mesh, layout: BoundaryLayout): Mapping[] {
  const named = (mesh.boundaries ?? []).map((boundary) => ({
    ...boundary,
    type: typeFor(boundary, data, mesh),
  }));
  const isFree = ({ range }: NamedBoundary): boolean =>
    Array.from({ length: rangeFaceCount(range) }, (_, n) => rangeFace(range, n)).some(
      (face) => layout.faceEntries[range.block][range.side][face] === UNASSIGNED,
    );
  const entries = named.filter(isFree).flatMap<Mapping>(({ name, range, type }) => {
    if (!type) return [];
    const alike = named.every((other) => other.name !== name || (other.type === type && isFree(other)));
    return withType(alike ? { name } : { ...placeFor(range, mesh, layout), name }, type, data);
  });
  return [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
}

/** Round a small body in a large domain, the body's edges are a wall and the others the far field. */
function fromShape(data: Mapping, mesh: Mesh, layout: BoundaryLayout): Mapping[] {
  const body = bodyBounds(mesh, layout.joins);
  if (!body) return [];
  const isOnBody = (gap: EdgeRange): boolean =>
    edgePoints(mesh, gap).every(([x, y]) => x > body.xMin && x < body.xMax && y > body.yMin && y < body.yMax);
  const entries = new Map<string, Mapping>();
  for (const gap of layout.gaps) {
    const [name, type] = isOnBody(gap) ? ['wall', wallType(data)] : ['farfield', 'farfield'];
    const place = placeFor(gap, mesh, layout);
    // Whole sides of one block share an entry.
    const key = JSON.stringify([name, place.block, (place.nodes ?? place.along) && place]);
    const before = entries.get(key)?.side;
    entries.set(
      key,
      withType({ ...place, name, side: before ? [before, gap.side].flat() : gap.side }, type, data),
    );
  }
  return [...entries.values()];
}

/** They go before the case's own entries, which then win over them. */
export function proposedEntries(data: Mapping, mesh: Mesh, layout: BoundaryLayout): Mapping[] {
  const allowed = typesFor(data).map(({ value }) => value);
  const propose = mesh.boundaries?.some(({ proposed }) => proposed) ? fromNames : fromShape;
  return propose(data, mesh, layout).filter(({ type }) => allowed.includes(String(type)));
}
