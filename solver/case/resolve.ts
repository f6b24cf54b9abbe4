import type { FileSource } from '../../meshes/formats/files.ts';
import { describeOverlap } from '../../meshes/formats/overlap.ts';
import { SIDES, cellCount, isLineMesh, type EdgeRange, type Mesh } from '../../meshes/mesh.ts';
import { cellPlace } from '../../meshes/quality/cells.ts';
import { refuseFolded } from '../../meshes/quality/folded.ts';
import {
  describePoint,
  describeRange,
  faceMidpoint,
  rangeFace,
  rangeFaceCount,
  sidePoint,
  type Point,
} from '../../meshes/topology/edges.ts';
import { periodicJoins } from '../../meshes/topology/periodic.ts';
import { weldJoins } from '../../meshes/topology/weld.ts';
import { isAxisymmetric, MOST_VARIABLES } from '../equations/variables.ts';
import { quote } from '../formula/suggest.ts';
import type { BoundaryCondition, GivenRange, Problem, Reference, StateField, Wording } from '../problem.ts';
import { refuseUnlessRound } from './axisymmetry.ts';
import { JOINED, assignBoundaries } from './boundaries.ts';
import { rangesWhere } from '../../meshes/topology/face-runs.ts';
import { boundaryCondition } from './conditions.ts';
import { CaseFault, atKey } from './fault.ts';
import { freestreamOf } from './freestream.ts';
import { conditionRange, rangeOver, soundShareOf, stateSampler } from './given-ranges.ts';
import { resolveMesh, type CaseMesh } from './mesh.ts';
import { checkOutput } from './output-fields.ts';
import { locateError } from './parse.ts';
import type { Case } from './schema.ts';
import { loadScope, type Scope } from './scope.ts';
import { resolvePhysics, resolveScheme, resolveStepping } from './settings.ts';
import { exactState, gasStateAt, initialState, scalarFields, turbulenceFields } from './states.ts';

const NAMED_GAPS = 4;
const TRIAL_CELLS = 10_007;

function describeGap(mesh: Mesh, gap: EdgeRange): string {
  const ends = [gap.from, gap.to].map((k) => describePoint(sidePoint(mesh.blocks[gap.block], gap.side, k)));
  const named = mesh.boundaries?.find(
    ({ range: { block, side, from, to } }) =>
      block === gap.block &&
      side === gap.side &&
      Math.min(from, to) <= gap.from &&
      (gap.from < Math.max(from, to) || from === to),
  );
  const proposal = named?.proposed ? ` and proposes as ${named.proposed}` : '';
  const place = gap.from === gap.to ? `at ${ends[0]}` : `from ${ends[0]} to ${ends[1]}`;
  return `${describeRange(gap)} ${place}${named ? `, which the mesh calls ${quote(named.name)}${proposal}` : ''}`;
}

function refuseGaps(mesh: Mesh, gaps: EdgeRange[]): void {
  if (gaps.length === 0) return;
  const named = gaps.slice(0, NAMED_GAPS).map((gap) => describeGap(mesh, gap));
  if (gaps.length > NAMED_GAPS) named.push(`and ${gaps.length - NAMED_GAPS} more`);
  throw new CaseFault(`no boundary condition covers ${named.join('; ')}`, ['boundaries']);
}

function midpoints(mesh: Mesh, ranges: EdgeRange[]): Point[] {
  return ranges.flatMap((range) =>
    Array.from({ length: rangeFaceCount(range) }, (_, n) =>
      faceMidpoint(mesh.blocks[range.block], range.side, rangeFace(range, n)),
    ),
  );
}

function trialPoints(mesh: Mesh): Point[] {
  const cells = cellCount(mesh);
  const count = Math.min(cells, TRIAL_CELLS);
  return Array.from({ length: count }, (_, n) => {
    const { x, y } = cellPlace(mesh, Math.floor((n * cells) / count));
    return [x, y];
  });
}

/** Fields refuse bad values, so trying them finds a negative pressure before a run begins. */
function tryFields(candidates: unknown[], points: Point[], time: number): void {
  const out = new Float64Array(MOST_VARIABLES);
  for (const field of candidates.flat()) {
    if (typeof field === 'function') for (const [x, y] of points) (field as StateField)(x, y, time, out);
  }
}

function resolveReference(
  spec: Case,
  axisymmetric: boolean,
  farField?: Reference['state'],
): Reference | undefined {
  const { reference } = spec;
  const stated = { rho: 0, u: 0, v: 0, p: 0, ...freestreamOf(spec)?.state, ...reference?.state };
  const state = stated.u || stated.v ? stated : farField;
  const length = reference?.length ?? 1;
  const area = axisymmetric ? { area: reference?.area ?? (Math.PI / 4) * length ** 2 } : undefined;
  if (state) return { state, length, ...area, momentCentre: reference?.momentCentre ?? [0, 0] };
  if (reference)
    throw new CaseFault('is missing, and no far field has a moving state', ['reference', 'state']);
  return undefined;
}

function wordingOf(
  { reference, physics, freestream, output, mesh }: Case,
  { warnings = [] }: CaseMesh,
): Wording {
  const ofStream = freestream?.reynolds === undefined ? 'freestream' : 'freestream.reynolds';
  return {
    hasReferenceLength: reference?.length !== undefined,
    hasLaminarZone: physics.equations === 'rans' && physics.laminar !== undefined,
    viscosityKey: 'viscosity' in physics && physics.viscosity !== undefined ? 'physics.viscosity' : ofStream,
    snapshotInterval: output.every,
    yPlus: 'yPlus' in mesh ? mesh.yPlus : undefined,
    meshWarnings: warnings,
  };
}

/** The problem that a case poses on a mesh. Its errors name keys, but not yet lines; see `locateError`. */
export function assembleProblem(spec: Case, givenMesh: CaseMesh, scope: Scope): Problem {
  atKey(['mesh'], () => refuseFolded(givenMesh));
  const overlap = describeOverlap(givenMesh);
  if (overlap) throw new CaseFault(overlap, ['mesh']);
  const { faceEntries, joins, gaps } = assignBoundaries(spec, givenMesh, scope);
  refuseGaps(givenMesh, gaps);
  const periodicEdges = rangesWhere(
    givenMesh,
    faceEntries,
    (entry) => spec.boundaries[entry]?.type === 'periodic',
  );
  const periodic = atKey(['boundaries'], () => periodicJoins(givenMesh, periodicEdges));
  const mesh = atKey(['mesh'], () => weldJoins(givenMesh, [...joins, ...periodic]));

  const physics = resolvePhysics(spec);
  const gas = physics.equations === 'advection' ? undefined : physics;
  const time = resolveStepping(spec);
  const given: GivenRange[] = [];
  const scalarInflows = scalarFields(spec, scope, 'inflow');
  const conditions: BoundaryCondition[] = [];
  let freeStream: Reference['state'] | undefined;
  const conditionOfEntry = spec.boundaries.map((_, index) => {
    const condition = boundaryCondition(spec, scope, index);
    const points = midpoints(
      mesh,
      rangesWhere(mesh, faceEntries, (entry) => entry === index),
    );
    if (!condition || points.length === 0) return JOINED;
    tryFields([...Object.values(condition), ...scalarInflows], points, 0);
    tryFields([condition.sponge?.state], points, 0);
    if (gas) given.push(conditionRange(condition, gas.gasConstant, points, time.end));
    const state = condition.type === 'farfield' ? gasStateAt(condition.state, ...points[0]) : undefined;
    if (state?.u || state?.v) freeStream ??= state;
    return conditions.push(condition) - 1;
  });
  for (const entries of faceEntries.flatMap((sides) => SIDES.map((side) => sides[side]))) {
    entries.set(entries.map((entry) => conditionOfEntry[entry] ?? JOINED));
  }

  const points = trialPoints(mesh);
  const initial = initialState(spec, scope);
  tryFields([initial], points, 0);
  if (gas && spec.initial.from === undefined)
    given.push(rangeOver('initial', stateSampler(initial, gas.gasConstant), points));
  const turbulence = turbulenceFields(spec, scope);
  tryFields([turbulence?.laminar], points, 0);
  const exact = exactState(spec, scope, mesh);
  tryFields([exact], points, Number.isFinite(time.end) ? time.end : 0);
  const problem = {
    mesh,
    physics,
    scheme: resolveScheme(spec, gas && !isLineMesh(mesh) ? soundShareOf(given, gas) : 1),
    time,
    joins,
    periodicJoins: periodic,
    conditions,
    faceConditions: faceEntries,
    initial,
    given,
    scalarInflows,
    turbulence,
    exact,
    reference: resolveReference(spec, isAxisymmetric(physics), freeStream),
    probes: spec.output.probes.map(({ name, x, y }, n) => ({ name: name ?? `probe-${n + 1}`, x, y })),
    wording: wordingOf(spec, givenMesh),
  };
  if (isAxisymmetric(physics)) refuseUnlessRound(problem);
  checkOutput(spec, problem);
  return problem;
}

/**
 * Resolves every name, default and formula. `file` is the case's own path. The mesh is read or generated,
 * unless it is given.
 */
export async function resolveProblem(
  spec: Case,
  file: string,
  files: FileSource,
  readyMesh?: Mesh,
): Promise<Problem> {
  const scope = await loadScope(spec, file, files);
  const mesh = readyMesh ?? (await resolveMesh(spec, file, files, scope));
  try {
    return assembleProblem(spec, mesh, scope);
  } catch (error) {
    throw locateError(error, spec, file);
  }
}
