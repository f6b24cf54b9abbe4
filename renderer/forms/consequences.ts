import { proposedYPlus } from '../../solver/case/wall-spacing.ts';
import { withoutBlock } from '../document/block-removal.ts';
import type { Changes } from '../document/edit-yaml.ts';
import { boundariesOf, isMapping, valueAt, type Mapping } from '../document/keys.ts';
import { isAdvection } from './case-rules.ts';
import { statedStream } from '../document/supplied-values.ts';

function stateKeys(data: Mapping): string[] {
  const keys = ['exact', ...boundariesOf(data).map((_, index) => `boundaries.${index}.state`)];
  return [
    'initial',
    ...keys.filter((key) => isMapping(valueAt(data, key)) && !valueAt(data, `${key}.riemann`)),
  ];
}

/** Gives the entries of one type another, and drops the values that only a no-slip wall has. */
function retyped(data: Mapping, from: string, to: string, name?: string): Changes {
  const changes: Changes = {};
  boundariesOf(data).forEach((entry, index) => {
    if (!isMapping(entry) || entry.type !== from || (name && entry.name !== name)) return;
    changes[`boundaries.${index}`] = { ...entry, type: to, temperature: undefined, velocity: undefined };
  });
  return changes;
}

/** Walls stick in viscous flow and slip in inviscid flow, and a turbulent airfoil needs thin cells on them. */
function wallChanges({ equations, turbulence }: Mapping, data: Mapping): Changes {
  const before = valueAt(data, 'physics.equations') ?? 'euler';
  const isAirfoil = valueAt(data, 'mesh.generator') === 'airfoil';
  if (equations === 'euler')
    return { ...retyped(data, 'no-slip-wall', 'slip-wall'), ...(isAirfoil && { 'mesh.yPlus': undefined }) };
  if (equations === 'advection') return {};
  const isUnsized = ['yPlus', 'firstCell'].every((key) => !valueAt(data, `mesh.${key}`));
  return {
    ...(before === 'euler' && retyped(data, 'slip-wall', 'no-slip-wall')),
    ...(equations === 'rans' &&
      isAirfoil &&
      isUnsized &&
      !!data.freestream && { 'mesh.yPlus': proposedYPlus(turbulence) }),
  };
}

/** A y⁺ that was proposed for one model gives way to the other's. One that the user chose stays. */
function modelChanges(model: unknown, data: Mapping): Changes {
  const isProposed = valueAt(data, 'mesh.yPlus') === proposedYPlus(valueAt(data, 'physics.turbulence'));
  return {
    ...((model ?? 'sa') === 'sa' && { 'physics.inflowIntensity': undefined }),
    ...(isProposed && { 'mesh.yPlus': proposedYPlus(model) }),
  };
}

function viscosityChanges({ equations, viscosity }: Mapping, { freestream }: Mapping): Changes {
  if (equations === 'advection') return { freestream: undefined };
  if (equations === 'euler') return { 'freestream.reynolds': undefined };
  return freestream || viscosity ? {} : { 'physics.viscosity': 0.001 };
}

function physicsChanges(physics: Mapping, data: Mapping): Changes {
  const changes = { ...viscosityChanges(physics, data), ...wallChanges(physics, data) };
  if ((physics.equations === 'advection') === isAdvection(data)) return changes;
  const gas = isAdvection(data) ? { rho: 1, p: 1 } : { rho: undefined, v: undefined, p: undefined };
  for (const key of stateKeys(data)) changes[key] = { u: 0, ...(valueAt(data, key) as Mapping), ...gas };
  return changes;
}

/** What else must change with a key for the case to stay sound. */
export function consequences(key: string, value: unknown, data: Mapping): Changes {
  if (key === 'scheme.order' || key === 'scheme.functional') return { 'scheme.weights': undefined };
  if (key === 'physics.turbulence') return modelChanges(value, data);
  if (key === 'physics.axisymmetric')
    return value
      ? retyped(data, 'symmetry', 'axis', 'axis')
      : { 'reference.area': undefined, ...retyped(data, 'axis', 'symmetry') };
  const block = /^mesh\.blocks\.(\d+)$/.exec(key)?.[1];
  if (value === undefined) return block ? withoutBlock(data, Number(block) + 1) : {};
  if (key === 'time.steady') return { 'time.step': undefined, 'output.statistics': undefined };
  if (key === 'freestream')
    return Object.fromEntries(statedStream(data).map((stated) => [stated, undefined]));
  if (key === 'freestream.reynolds') return { 'physics.viscosity': undefined };
  if (key === 'physics.viscosity') return { 'freestream.reynolds': undefined };
  if (key === 'freestream.altitude')
    return { 'freestream.temperature': undefined, 'freestream.pressure': undefined };
  if (/^freestream\.(temperature|pressure)$/.test(key)) return { 'freestream.altitude': undefined };
  if (key === 'physics' && isMapping(value)) return physicsChanges(value, data);
  return {};
}
