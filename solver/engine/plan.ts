import { cellCount, isLineMesh } from '../../meshes/mesh.ts';
import { cellAreas } from '../../meshes/quality/cells.ts';
import { bind, type Binding } from '../boundaries/kinds.ts';
import { blockGeometries, type BlockGeometry } from '../grid/block-geometry.ts';
import { CurvedEdges } from '../grid/curved-edges.ts';
import { LineWalk, traceLines, type Line } from '../grid/lines.ts';
import type { Problem } from '../problem.ts';
import type { Variant } from '../sweep/variant.ts';

/** Widths or areas that agree to this share differ by round-off in the nodes alone. */
const EQUAL = 1e-9;
/** A line with a second difference of width above this share of the width is too rough for index space. */
const ROUGH_WIDTHS = 0.1;
/** Where neighbours differ more than this in width, only the symmetric functional is safely stable. */
const ABRUPT_RATIO = 1.2;

/** What is known of a run before a back end or any memory is chosen. */
export interface Plan {
  problem: Problem;
  cells: number;
  blocks: BlockGeometry[];
  edges: CurvedEdges;
  lines: Line[];
  walk: LineWalk;
  /** The lines that are reconstructed on their true widths; the rest count every cell as 1. */
  uneven: Set<Line>;
  bindings: Binding[];
  variant: Omit<Variant, 'lanes'>;
}

const allEqual = (values: Float64Array): boolean =>
  values.every((value) => Math.abs(value - values[0]) <= EQUAL * values[0]);

const isAbrupt = (widths: Float64Array): boolean =>
  widths.some((width, k) => k > 0 && Math.max(width / widths[k - 1], widths[k - 1] / width) > ABRUPT_RATIO);

function isRough(widths: Float64Array, closed: boolean): boolean {
  return widths.some((width, k) => {
    if (!closed && (k === 0 || k === widths.length - 1)) return false;
    return (
      Math.abs(widths[(k || widths.length) - 1] - 2 * width + widths[(k + 1) % widths.length]) >
      ROUGH_WIDTHS * width
    );
  });
}

export function planOf(problem: Problem): Plan {
  const { mesh, physics, scheme, time } = problem;
  const joins = [...problem.joins, ...problem.periodicJoins];
  const blocks = blockGeometries(mesh);
  const lines = traceLines(problem, blocks);
  const longest = lines.reduce((most, { length }) => Math.max(most, length), 0);
  const walk = new LineWalk(blocks, longest);
  const gauss = scheme.faceQuadrature === 'gauss' && !isLineMesh(mesh);
  const widthsOf = (line: Line): Float64Array => walk.along(line).width.subarray(0, line.length);
  const uneven = new Set(
    lines.filter((line) => (gauss ? isRough(widthsOf(line), !line.ends) : !allEqual(widthsOf(line)))),
  );
  const abrupt = [...uneven].some((line) => isAbrupt(widthsOf(line)));
  const bindings = problem.conditions.map((condition) =>
    bind(condition, physics.equations !== 'advection', gauss),
  );
  const used = lines.flatMap(({ ends }) => ends?.map(({ condition }) => bindings[condition].kind) ?? []);
  return {
    problem,
    cells: cellCount(mesh),
    blocks,
    edges: new CurvedEdges(blocks, joins),
    lines,
    walk,
    uneven,
    bindings,
    variant: {
      dimensions: isLineMesh(mesh) ? 1 : 2,
      equations: physics.equations,
      viscosity: physics.equations === 'navier-stokes' ? physics.viscosity.law : undefined,
      reconstruction: scheme.reconstruction,
      order: scheme.order,
      functional: scheme.functional,
      lengthScale: scheme.lengthScale !== 'auto' ? scheme.lengthScale : abrupt ? 'symmetric' : 'cell',
      detector: scheme.detector,
      flux: scheme.flux,
      integrator: time.integrator,
      localSteps: time.steady !== undefined,
      gauss,
      unevenAreas: gauss && !allEqual(cellAreas(mesh)),
      uniform: uneven.size === 0,
      boundaries: [...new Set(used)].sort(),
    },
  };
}
