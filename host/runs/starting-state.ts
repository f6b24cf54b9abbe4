import { join } from 'node:path';
import type { FileSource } from '../../meshes/formats/files.ts';
import { InputError } from '../../common/input-error.ts';
import { isLineMesh, type Mesh } from '../../meshes/mesh.ts';
import { locateError } from '../../solver/case/parse.ts';
import type { Case } from '../../solver/case/schema.ts';
import { loadScope } from '../../solver/case/scope.ts';
import { resolvePhysics } from '../../solver/case/settings.ts';
import { scalarFields, turbulenceFields } from '../../solver/case/states.ts';
import { GAS_NAMES, layoutOf } from '../../solver/equations/variables.ts';
import { transferState } from '../../solver/grid/transfer.ts';
import type { Physics, Warning } from '../../solver/problem.ts';
import { cellCentres } from '../../solver/results/mesh-links.ts';
import type { SolverState } from '../../solver/solution.ts';
import { withSpalartAllmaras } from '../../solver/turbulence/translate.ts';
import { readCheckpoint } from './checkpoints.ts';
import { fittedFlow } from './earlier-flow.ts';
import { LAYOUT } from '../disk/run-layout.ts';
import { routeFrom, type Route } from './start-route.ts';
import { readStoredScene } from './stored.ts';

type Start = { spec: Case; file: string; mesh: Mesh };

/** Keeps the carried variables that the case shares with the earlier run, by name; the others start from their formulas. */
async function withOwnCarried(
  moved: Float64Array,
  earlier: Physics,
  { spec, file, mesh }: Start,
  files: FileSource,
): Promise<Float64Array> {
  const [from, to] = [earlier, resolvePhysics(spec)].map(layoutOf);
  if (from.carried + to.carried === 0) return moved;
  const scope = await loadScope(spec, file, files);
  const [turbulence, scalars] = [turbulenceFields(spec, scope), scalarFields(spec, scope, 'initial')];
  const places = to.variables.map(({ name }) => from.variables.findIndex((other) => other.name === name));
  const { x, y } = cellCentres(mesh);
  const conserved = new Float64Array(to.stride * x.length);
  for (let cell = 0; cell < x.length; cell++) {
    const flow = from.toPrimitive(moved, cell).slice(0, GAS_NAMES.length);
    const fresh = [
      ...flow,
      ...(turbulence?.inflow(flow, x[cell], y[cell]) ?? []),
      ...scalars.map((scalar) => scalar(x[cell], y[cell], 0)),
    ];
    const old = moved.subarray(from.stride * cell);
    conserved.set(
      places.map((place, k) => (place < 0 ? old[0] * fresh[k] : old[place])),
      to.stride * cell,
    );
  }
  return conserved;
}

interface StartingState {
  state: SolverState;
  route: Route;
  notes: string[];
  warnings: Warning[];
}

/** The last state of the run that `initial.from` names, if any, on this case's mesh and with the clock at zero. */
export async function startingState(
  { spec, file, mesh }: Start,
  files: FileSource,
): Promise<StartingState | undefined> {
  if (spec.initial.from === undefined) return undefined;
  const { physics } = spec;
  const refuse = (reason: string): never => {
    throw locateError(new InputError(reason, { key: 'initial.from' }), spec, file);
  };
  const folder = files.resolve(file, spec.initial.from);
  if (!(await files.exists(join(folder, LAYOUT.scene)))) refuse(`${folder} is not a run folder`);
  const source = await readStoredScene(folder, files);
  if ((source.physics.equations === 'advection') !== (physics.equations === 'advection')) {
    refuse(`that run solves ${source.physics.equations}, and this case ${physics.equations}`);
  }
  if (isLineMesh(source.mesh) !== isLineMesh(mesh)) refuse('one of the two meshes is 1D and the other 2D');
  const { state, notes } = await readCheckpoint(folder, files);
  const stored = { ...source, conserved: state.conserved };
  const fitted = await fittedFlow(stored, folder, { spec, mesh }, files);
  const flow = { ...fitted, joins: source.joins };
  const wantsSa = physics.equations === 'rans' && physics.turbulence === 'sa';
  const earlier = wantsSa ? withSpalartAllmaras(flow) : flow;
  const moved = transferState(earlier.mesh, earlier.conserved, mesh);
  const conserved = await withOwnCarried(moved, earlier.physics, { spec, file, mesh }, files);
  return {
    state: { progress: { time: 0, steps: 0, stages: 0, retries: 0 }, conserved },
    route: routeFrom(stored, fitted, spec),
    notes,
    warnings: fitted.warnings,
  };
}
