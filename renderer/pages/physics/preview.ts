import type { MeshView } from '../../../protocol/routes.ts';
import type { Mesh } from '../../../meshes/mesh.ts';
import { measureCells } from '../../../meshes/quality/cells.ts';
import { constantNames } from '../../../solver/case/names.ts';
import { GAS_NAMES } from '../../../solver/equations/variables.ts';
import type { Physics } from '../../../solver/problem.ts';
import { availableFields, cellField } from '../../../solver/results/fields.ts';
import type { Frame } from '../../../solver/solution.ts';
import type { Mapping } from '../../document/keys.ts';

export interface PreviewField {
  name: string;
  label: string;
  values(): Float64Array;
}

/** As much of the physics as the previewed fields need; the rest of the case may be unfinished. */
function physicsOf(frame: Frame, data: Mapping): Physics {
  if (!frame.fields.rho) return { equations: 'advection', velocity: [0, 0] };
  const gamma = constantNames(data, []).values.get('gamma')?.evaluate(0, 0, 0) ?? NaN;
  // To a plot, a turbulence model's variables are scalars like any other.
  const scalars = Object.keys(frame.fields).flatMap((name) =>
    GAS_NAMES.includes(name) ? [] : { name, decay: 0 },
  );
  return { equations: 'euler', gamma, gasConstant: 1, scalars };
}

export function previewFields({ mesh, joins }: MeshView, frame: Frame, data: Mapping): PreviewField[] {
  const physics = physicsOf(frame, data);
  return availableFields(physics, mesh)
    .filter(({ name }) => Object.hasOwn(frame.fields, name) || name === 'mach')
    .map(({ name, label }) => ({
      name,
      label,
      values: () => cellField(name, { mesh, joins, physics, frame }),
    }));
}

export function lineCentres(mesh: Mesh): Float64Array {
  return measureCells(
    mesh,
    ({ x }) =>
      (i) =>
        (x[i] + x[i + 1]) / 2,
  );
}
