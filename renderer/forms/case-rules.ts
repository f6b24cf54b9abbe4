// What the forms know about the case beyond its schema.
import { isLineMesh, type Mesh } from '../../meshes/mesh.ts';
import { airfoilDefaults } from '../../meshes/generators/schema.ts';
import { DERIVED_FIELD_LABELS } from '../../solver/results/fields.ts';
import { RESULT_FORMAT_LABELS } from '../../solver/results/result-formats.ts';
import { capitalised } from '../../figures/wording.ts';
import { valueAt, type Mapping } from '../document/keys.ts';
import { suppliedValue } from '../document/supplied-values.ts';

const CHOICE_LABELS: Record<string, string> = {
  ...RESULT_FORMAT_LABELS,
  ...DERIVED_FIELD_LABELS,
  cls: 'Compact least squares',
  cweno: 'CWENO',
  interface: 'Interface (CLS-ID)',
  'scheme.functional=cell': 'Cell (CLS-CD)',
  hllc: 'HLLC',
  ssprk3: 'SSP-RK3',
  rk5: 'RK5',
  sa: 'Spalart-Allmaras',
  sst: 'SST',
  'sst-v': 'SST, by vorticity',
  imin: 'imin',
  imax: 'imax',
  jmin: 'jmin',
  jmax: 'jmax',
};

export function choiceLabel(key: string, value: string | number): string {
  return CHOICE_LABELS[`${key}=${value}`] ?? CHOICE_LABELS[value] ?? capitalised(String(value));
}

export const isAdvection = (data: Mapping): boolean => valueAt(data, 'physics.equations') === 'advection';
const STATE_KEY = /(?:^initial|^exact|\.state|\.gradient|\.left|\.right)\.(rho|v|p)$/;

/** Whether a key has any effect on this case. One that has none is hidden, unless it is set. */
export function matters(key: string, data: Mapping, mesh?: Mesh): boolean {
  const lineMesh = !!mesh && isLineMesh(mesh);
  if (/^boundaries\.\d+\.block$/.test(key)) return mesh?.blocks.length !== 1;
  // Done to one block alone, these would part it from its neighbours.
  if (/^mesh\.blocks\.\d+\.(coarsen|refine)$/.test(key)) return false;
  const variable = STATE_KEY.exec(key)?.[1];
  if (variable) return !isAdvection(data) && !(variable === 'v' && lineMesh);
  if (/^mesh.*\.reynolds$/.test(key)) return !!valueAt(data, key.replace(/reynolds$/, 'yPlus'));
  if (/^mesh.*\.chord$/.test(key)) return !!valueAt(data, key.replace(/chord$/, 'file'));
  if (key === 'initial.rescale') return !!valueAt(data, 'initial.from');
  if (key === 'freestream.reynolds') return (valueAt(data, 'physics.equations') ?? 'euler') !== 'euler';
  const reconstruction = valueAt(data, 'scheme.reconstruction') ?? 'hybrid';
  if (/^scheme\.(detector|threshold)$/.test(key)) return reconstruction === 'hybrid';
  if (/^(scheme\.(functional|weights|lengthScale)|boundaries\.\d+\.penalty)$/.test(key))
    return reconstruction !== 'cweno';
  if (/^(scheme\.(faceQuadrature|widths|slipWalls)|boundaries\.\d+\.(along|nodes|where))$/.test(key))
    return !lineMesh;
  if (/^(freestream|reference|exact\.riemann|scheme\.flux)$/.test(key)) return !isAdvection(data);
  if (key === 'scheme.lowMach') return !lineMesh && !isAdvection(data);
  if (/^boundaries\.\d+\.sponge$/.test(key)) return !isAdvection(data) && !valueAt(data, 'time.steady');
  if (/^boundaries\.\d+\.vortexCorrection$/.test(key))
    return !lineMesh && !!valueAt(data, 'time.steady') && !valueAt(data, 'physics.axisymmetric');
  if (key === 'physics.axisymmetric') return !lineMesh;
  if (key === 'output.statistics') return !valueAt(data, 'time.steady');
  if (key === 'reference.area') return !!valueAt(data, 'physics.axisymmetric');
  if (key === 'physics.inflowIntensity') return (valueAt(data, 'physics.turbulence') ?? 'sa') !== 'sa';
  if (/^time\.(cfl|integrator)$/.test(key) && valueAt(data, 'time.step')) return false;
  if (/^time\.(cfl|integrator|steady\.window)$/.test(key))
    return !valueAt(data, 'time.steady') || valueAt(data, 'time.steady.method') === 'explicit';
  return !/^time\.(end|step)$/.test(key) || !valueAt(data, 'time.steady');
}

/** What stands for a key that is left out, where that depends on other keys. */
export function dependentDefault(key: string, data: Mapping): unknown {
  const [, owner, name] = /^(mesh.*)\.(topology|farfield)$/.exec(key) ?? [];
  if (!owner) return suppliedValue(key, data);
  const [yPlus, tail] = ['yPlus', 'tail'].map((other) => valueAt(data, `${owner}.${other}`));
  return valueAt(airfoilDefaults({ yPlus, tail }), name);
}
