import { MOST_SCALARS } from '../equations/variables.ts';
import { RESERVED_FIELD_NAMES } from '../results/fields.ts';
import { spongeState } from './conditions.ts';
import { CaseFault, attempt, type KeyPath } from './fault.ts';
import { freestreamFaults, freestreamOf } from './freestream.ts';
import type { BoundaryEntry } from './schema-boundaries.ts';
import type { StateSpec } from './schema-parts.ts';
import type { Case } from './schema.ts';
import { resolveWeights } from './weights.ts';

const ADVECTION_BOUNDARIES = ['periodic', 'dirichlet', 'neumann'];
/** What every result format can hold as it is. */
const SCALAR_NAME = /^[A-Za-z]\w{0,31}$/;

/** The faults that lie between keys, each valid alone. */
export function ruleFaults(spec: Case): CaseFault[] {
  const { physics, initial, exact, time, scheme, reference } = spec;
  const isGas = physics.equations !== 'advection';
  const isRound = isGas && physics.axisymmetric === true;
  const faults = freestreamFaults(spec);
  if (!isGas && spec.freestream) return faults;
  const stream = freestreamOf(spec)?.state;
  const report = (reason: string, ...path: KeyPath): void => void faults.push(new CaseFault(reason, path));

  function checkState(state: StateSpec, path: KeyPath, isComplete = true): void {
    for (const key of isGas ? (['rho', 'p'] as const) : (['u'] as const)) {
      const value = state[key];
      if (!isComplete) continue;
      if (value === undefined) report('is missing', ...path, key);
      else if (isGas && typeof value === 'number' && value <= 0)
        report(`must be positive, not ${value}`, ...path, key);
    }
    for (const key of isGas ? [] : (['rho', 'v', 'p'] as const)) {
      if (state[key] !== undefined) report('advection has only u', ...path, key);
    }
  }

  function checkBoundary(entry: BoundaryEntry, path: KeyPath): void {
    if (entry.side === undefined) {
      if (entry.name === undefined)
        report("is missing; give a side, or the name of a mesh's boundary", ...path, 'side');
      else if (entry.nodes) report('needs a side to count along', ...path, 'nodes');
      else if (entry.along) report('needs a side to measure along', ...path, 'along');
    }
    if (entry.along && entry.nodes) report('give either along or nodes', ...path, 'along');
    else if (entry.along && entry.along[0] === entry.along[1])
      report('the start and the end are the same, and span no face', ...path, 'along');
    if (!isGas && !ADVECTION_BOUNDARIES.includes(entry.type)) {
      return report(`advection takes only ${ADVECTION_BOUNDARIES.join(', ')}`, ...path, 'type');
    }
    if (entry.type === 'no-slip-wall' && physics.equations === 'euler') {
      report(
        'a no-slip wall needs the navier-stokes equations, or rans; inviscid flow takes slip-wall',
        ...path,
        'type',
      );
    }
    if (entry.type === 'axis' && !isRound)
      report('an axis needs physics.axisymmetric; a plane flow takes symmetry', ...path, 'type');
    if (entry.type === 'dirichlet') checkState(entry.state, [...path, 'state']);
    if (entry.type === 'farfield') checkState({ ...stream, ...entry.state }, [...path, 'state']);
    if ('sponge' in entry && entry.sponge) {
      if (isGas) checkState(spongeState(spec, entry), [...path, 'sponge', 'state']);
      else report('is for a gas; advection leaves without an echo', ...path, 'sponge');
    }
    if (entry.type === 'neumann' && typeof entry.gradient === 'object') {
      checkState(entry.gradient, [...path, 'gradient'], false);
    }
  }

  for (const name of ['gamma', 'gasConstant'] as const) {
    if (isGas && Object.hasOwn(spec.constants, name) && spec.constants[name] !== physics[name]) {
      report(
        `differs from physics.${name}, ${physics[name]}; write "${name}: ${name}" there`,
        'constants',
        name,
      );
    }
  }
  const scalars = Object.keys((isGas && physics.scalars) || {});
  if (scalars.length > MOST_SCALARS) report(`a case may have at most ${MOST_SCALARS}`, 'physics', 'scalars');
  scalars.forEach((name, index) => {
    const taken = [...RESERVED_FIELD_NAMES, ...scalars.slice(0, index)].find(
      (other) => other.toLowerCase() === name.toLowerCase(),
    );
    if (!SCALAR_NAME.test(name))
      report(
        'a name has a letter from A to Z, then up to 31 letters, digits or _',
        'physics',
        'scalars',
        name,
      );
    else if (taken) report(`results already use the name ${taken}`, 'physics', 'scalars', name);
  });
  checkState({ ...stream, ...initial }, ['initial'], initial.from === undefined);
  if (exact?.riemann) {
    const { riemann, ...formulas } = exact;
    if (physics.equations !== 'euler') report('needs the euler equations', 'exact', 'riemann');
    if (Object.keys(formulas).length > 0) report('takes formulas or riemann, not both', 'exact');
    for (const side of ['left', 'right'] as const) {
      const [state, path] = [riemann[side], ['exact', 'riemann', side]];
      if (state) checkState(state, path, state.rho !== 0 || state.p !== 0);
      else if (initial.from !== undefined) report('is missing, and the initial state is a run', ...path);
    }
  } else if (exact) checkState(exact, ['exact']);
  spec.boundaries.forEach((entry, n) => checkBoundary(entry, ['boundaries', n]));
  attempt(faults, ['scheme', 'weights'], () => resolveWeights(scheme, scheme.weights));
  if (time.end === undefined && time.maxSteps === undefined && !time.steady) {
    report('is missing; a run needs an end time, maxSteps or steady', 'time', 'end');
  }
  if (time.step !== undefined && time.steady)
    report('is for a run in time, and this one is steady', 'time', 'step');
  if (isRound && scheme.faceQuadrature === 'gauss')
    report('Gauss faces are for plane flow, and this one is axisymmetric', 'scheme', 'faceQuadrature');
  if (isRound && exact?.riemann?.angle)
    report('an axisymmetric tube lies along x', 'exact', 'riemann', 'angle');
  if (!isRound && reference?.area !== undefined)
    report(
      'is for axisymmetric flow; plane forces are per unit span, on reference.length',
      'reference',
      'area',
    );
  if (physics.equations === 'rans') {
    if (physics.viscosity === 0) report('must be positive in turbulent flow', 'physics', 'viscosity');
    if (physics.turbulence === 'sa' && physics.inflowIntensity !== undefined)
      report('Spalart-Allmaras has no intensity; set inflowViscosityRatio', 'physics', 'inflowIntensity');
  }
  if (reference && !isGas) report('advection has no forces to refer to', 'reference');
  else if (reference?.state) {
    const state = { ...stream, ...reference.state };
    checkState(state, ['reference', 'state']);
    if (!state.u && !state.v) report('needs a velocity, u or v', 'reference', 'state');
  }
  return faults;
}
