import { cellCount, isLineMesh } from '../../meshes/mesh.ts';
import { cellAreas } from '../../meshes/quality/cells.ts';
import { bind, type Binding } from '../boundaries/kinds.ts';
import { isAxisymmetric, layoutOf, type StateLayout } from '../equations/variables.ts';
import { blockGeometries, type BlockGeometry } from '../grid/block-geometry.ts';
import { CurvedEdges } from '../grid/curved-edges.ts';
import { LineWalk, traceLines, type Line } from '../grid/lines.ts';
import type { Problem, Scheme } from '../problem.ts';
import type { Variant } from '../context/variant.ts';
import { allEqual, chooseWidths } from './widths.ts';

/** What is known of a run before a back end or any memory is chosen. */
export interface SolverPlan {
  problem: Problem;
  layout: StateLayout;
  cells: number;
  blocks: BlockGeometry[];
  edges: CurvedEdges;
  lines: Line[];
  walk: LineWalk;
  /** The lines that are reconstructed on their physical widths; the rest count every cell as 1. */
  uneven: Set<Line>;
  bindings: Binding[];
  variant: Omit<Variant, 'lanes'>;
}

/**
 * One set of kernels serves a steady run's coarse meshes and its own, so it may assume nothing of their widths.
 * Any reconstruction is the hybrid one with bounds on σ.
 */
function implicitChoices({ lengthScale }: Scheme, gauss: boolean): Partial<Variant> {
  return {
    reconstruction: 'hybrid',
    lengthScale: lengthScale === 'auto' ? 'symmetric' : lengthScale,
    integrator: 'ssprk3',
    unevenAreas: gauss,
    uniform: false,
  };
}

export function planOf(problem: Problem): SolverPlan {
  const { mesh, physics, scheme, time } = problem;
  const joins = [...problem.joins, ...problem.periodicJoins];
  const blocks = blockGeometries(mesh);
  const lines = traceLines(problem, blocks);
  const longest = lines.reduce((most, { length }) => Math.max(most, length), 0);
  const walk = new LineWalk(blocks, longest);
  const gauss = scheme.faceQuadrature === 'gauss' && !isLineMesh(mesh);
  const implicit = time.steady ? time.steady.method === 'implicit' : time.step !== undefined;
  const { uneven, lengthScale, manyFactors } = chooseWidths(lines, walk, scheme, gauss);
  const slipWall = gauss ? 'gaussSlipWall' : scheme.slipWalls === 'mirrored' ? 'symmetry' : 'slipWall';
  const bindings = problem.conditions.map((condition) =>
    bind(condition, physics.equations !== 'advection', slipWall),
  );
  const used = lines.flatMap(({ ends }) => ends?.map(({ condition }) => bindings[condition].kind) ?? []);
  const layout = layoutOf(physics);
  // Newton's method passes over small variation everywhere.
  const hasShear =
    !isLineMesh(mesh) && physics.equations !== 'advection' && !implicit && scheme.reconstruction === 'hybrid';
  return {
    problem,
    layout,
    cells: cellCount(mesh),
    blocks,
    edges: new CurvedEdges(blocks, joins),
    lines,
    walk,
    uneven,
    bindings,
    variant: {
      dimensions: isLineMesh(mesh) ? 1 : 2,
      equations: physics.equations === 'rans' ? 'navier-stokes' : physics.equations,
      turbulence: physics.equations === 'rans' ? physics.turbulence : undefined,
      axisymmetric: isAxisymmetric(physics),
      state: { count: layout.count, carried: layout.carried, stride: layout.stride },
      viscosity: 'viscosity' in physics ? physics.viscosity.law : undefined,
      reconstruction: scheme.reconstruction,
      order: scheme.order,
      functional: scheme.functional,
      lengthScale,
      detector: scheme.detector === 'ducros' && !hasShear ? 'li' : scheme.detector,
      flux: scheme.flux,
      integrator: time.integrator,
      localSteps: time.steady?.method === 'explicit',
      implicit,
      timeAccurate: implicit && !time.steady,
      lowMach: scheme.soundShare < 1,
      sponge: problem.conditions.some(({ sponge }) => sponge) && !time.steady,
      gauss,
      unevenAreas: gauss && !allEqual(cellAreas(mesh)),
      uniform: uneven.size === 0,
      manyFactors: manyFactors && !implicit && scheme.reconstruction !== 'cweno',
      boundaries: [...new Set(used)].sort(),
      ...(implicit && implicitChoices(scheme, gauss)),
    },
  };
}
