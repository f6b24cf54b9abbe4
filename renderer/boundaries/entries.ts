import type { Stretch } from '../../figures/types.ts';
import type { Mesh, Side } from '../../meshes/mesh.ts';
import { UNASSIGNED } from '../../solver/case/boundaries.ts';
import { attempt } from '../../solver/case/fault.ts';
import { compileIn } from '../../solver/case/names.ts';
import { PLACE_KEYS } from '../../solver/case/schema-boundaries.ts';
import { FIELD_VARIABLES } from '../../solver/case/schema-parts.ts';
import { isMapping, valueAt, type Mapping } from '../document/keys.ts';
import { itemSpec, specAt, tagOf, variantsOf } from '../document/spec.ts';
import { FREESTREAM_STATE } from '../document/supplied-values.ts';
import { draftScope, type BoundaryLayout } from './layout.ts';
import { placeFor } from './places.ts';

/** The names by which the literature, and a case file, know two of the types. */
const ALSO_CALLED: Record<string, string> = { dirichlet: ' (Dirichlet)', neumann: ' (Neumann)' };

export const BOUNDARY_TYPES = variantsOf(itemSpec(specAt('boundaries'))).map((spec) => {
  const value = String(tagOf(spec)?.value);
  return { value, label: `${spec.title}${ALSO_CALLED[value] ?? ''}`, spec };
});

export function typeIndex(type: unknown): number {
  return BOUNDARY_TYPES.findIndex(({ value }) => value === type);
}

export function typeLabel(type: unknown): string {
  return BOUNDARY_TYPES[typeIndex(type)]?.spec.title ?? 'Unknown type';
}

/** The types that the case's equations allow. */
export function typesFor(data: Mapping): typeof BOUNDARY_TYPES {
  const equations = valueAt(data, 'physics.equations');
  return BOUNDARY_TYPES.filter(({ value }) =>
    equations === 'advection'
      ? ['periodic', 'dirichlet', 'neumann'].includes(value)
      : (value !== 'no-slip-wall' || (equations ?? 'euler') !== 'euler') &&
        (value !== 'axis' || valueAt(data, 'physics.axisymmetric')),
  );
}

/** The reservoir that would give a state, taken at the origin. Nothing, if the state cannot be worked out. */
function totalsOf(state: unknown[], data: Mapping): Mapping {
  const scope = draftScope(data);
  const [gamma, gasConstant, rho, u, v, p] = ['gamma', 'gasConstant', ...state].map(
    (source) =>
      attempt([], [], () => compileIn(scope, String(source), FIELD_VARIABLES).evaluate(0, 0, 0)) ?? NaN,
  );
  const heating = 1 + (((gamma - 1) / 2) * rho * (u * u + v * v)) / (gamma * p);
  const rounded = (value: number): number | undefined =>
    value > 0 ? Number(value.toPrecision(6)) : undefined;
  return {
    totalPressure: rounded(p * heating ** (gamma / (gamma - 1))),
    totalTemperature: rounded((p / (rho * gasConstant)) * heating),
  };
}

/** First values for a type. They follow the initial state, so that a new condition disturbs nothing. */
function valuesFor(type: string, data: Mapping, old: Mapping): Mapping {
  if (data.freestream && type !== 'dirichlet') return {};
  const initial: Mapping = {
    ...(data.freestream ? FREESTREAM_STATE : {}),
    ...(isMapping(data.initial) && data.initial),
  };
  const { rho = 1, u = 0, v, p = 1 } = initial;
  const advection = valueAt(data, 'physics.equations') === 'advection';
  if (type === 'dirichlet' || type === 'farfield')
    return { state: old.state ?? (advection ? { u } : { rho, u, v, p }) };
  if (type === 'pressure-outlet') return { p };
  if (type !== 'total-inlet') return {};
  return totalsOf([rho, u, v ?? 0, p], data);
}

/** An entry of the given type, in the place of `old`, and with those of its options that the type has too. */
export function withType(old: Mapping, type: string, data: Mapping): Mapping {
  const place = Object.fromEntries(PLACE_KEYS.map((key) => [key, old[key]]));
  const { properties = {} } = BOUNDARY_TYPES[typeIndex(type)]?.spec ?? {};
  const shared = Object.entries(old).filter(([key]) => key in properties);
  return { ...place, ...Object.fromEntries(shared), type, ...valuesFor(type, data, old) };
}

const OPPOSITE: Record<Side, Side> = { imin: 'imax', imax: 'imin', jmin: 'jmax', jmax: 'jmin' };

/** A new entry on a picked stretch. A periodic side takes its opposite along, if that is still free. */
export function entryFor(
  range: Stretch,
  type: string,
  data: Mapping,
  mesh: Mesh,
  layout: BoundaryLayout,
): Mapping {
  const place = placeFor(range, mesh, layout);
  const opposite = OPPOSITE[range.side];
  const paired = layout.faceEntries[range.block][opposite].every((entry) => entry === UNASSIGNED);
  if (type === 'periodic' && !place.nodes && !place.along && paired) place.side = [range.side, opposite];
  return withType(place, type, data);
}
