import { InputError } from '../../common/input-error.ts';
import { quantity, type Quantity } from '../../meshes/formats/cgns/quantities.ts';
import type { TreeNode } from '../../meshes/formats/cgns/write-adf.ts';
import type { Imposed } from '../../meshes/formats/cgns/write-conditions.ts';
import type { Dataset } from '../../meshes/formats/dataset.ts';
import type { EdgeRange, Join, Mesh, NamedBoundary } from '../../meshes/mesh.ts';
import { rangeNode, rangeNodeCount, sidePoint, type Point } from '../../meshes/topology/edges.ts';
import { rangesWhere } from '../../meshes/topology/face-runs.ts';
import { MOST_VARIABLES, variablesOf } from '../equations/variables.ts';
import type { BoundaryCondition, Problem, StateField } from '../problem.ts';

type Field = (x: number, y: number, t: number) => number;

/** Where and when a condition is sampled, and what the file calls the variables of a state. */
interface Sampling {
  points: Point[];
  time: number;
  variables: string[];
}

/** One value where it is uniform, and else one for each node. */
function sampled(name: string, field: Field, { points, time }: Sampling): TreeNode[] {
  try {
    const values = Float64Array.from(points, ([x, y]) => field(x, y, time));
    return [quantity(name, values.every((value) => value === values[0]) ? values.slice(0, 1) : values)];
  } catch (error) {
    // The solver needs a formula to hold on the faces only, so it may have no value at a node.
    if (error instanceof InputError) return [];
    throw error;
  }
}

const isZero = ({ data }: TreeNode): boolean => data instanceof Float64Array && !data.some(Boolean);

function imposedBy(condition: BoundaryCondition, sampling: Sampling): Imposed {
  const values = (fields: Partial<Record<Quantity, Field>>): TreeNode[] =>
    Object.entries(fields).flatMap(([name, field]) => sampled(name, field, sampling));
  const out = new Float64Array(MOST_VARIABLES);
  const state = (field: StateField): TreeNode[] =>
    sampling.variables.flatMap((name, k) =>
      sampled(name, (x, y, t) => (field(x, y, t, out), out[k]), sampling),
    );

  switch (condition.type) {
    case 'dirichlet':
    case 'farfield':
      return { dirichlet: state(condition.state) };
    case 'neumann': {
      const neumann = state(condition.gradient);
      const isPlain = !condition.gradient.dependsOnTime && neumann.length > 0 && neumann.every(isZero);
      return isPlain ? {} : { type: 'BCNeumann', neumann };
    }
    case 'no-slip-wall': {
      const { temperature, velocity } = condition;
      const sliding = values({ VelocityX: velocity[0], VelocityY: velocity[1] });
      const dirichlet = sliding.every(isZero) ? [] : sliding;
      // A wall of given heat flux is adiabatic where the file gives none.
      if (!temperature) return { type: 'BCWallViscousHeatFlux', dirichlet };
      return {
        type: 'BCWallViscousIsothermal',
        dirichlet: [...values({ Temperature: temperature }), ...dirichlet],
      };
    }
    case 'pressure-outlet':
      return { dirichlet: values({ Pressure: condition.p }) };
    case 'total-inlet': {
      const { totalPressure: PressureStagnation, totalTemperature: TemperatureStagnation, angle } = condition;
      const direction = angle && {
        VelocityUnitVectorX: (x: number, y: number, t: number) => Math.cos((angle(x, y, t) * Math.PI) / 180),
        VelocityUnitVectorY: (x: number, y: number, t: number) => Math.sin((angle(x, y, t) * Math.PI) / 180),
      };
      return { dirichlet: values({ PressureStagnation, TemperatureStagnation, ...direction }) };
    }
    default:
      return {};
  }
}

/** A periodic edge has no condition to name it, so it keeps the mesh's name for it. */
function periodicBoundaries({ boundaries = [] }: Mesh, joins: Join[]): NamedBoundary[] {
  const holds = (whole: EdgeRange, { block, side, from, to }: EdgeRange): boolean =>
    whole.block === block &&
    whole.side === side &&
    [from, to].every((node) => (node - whole.from) * (node - whole.to) <= 0);
  return joins
    .flatMap(({ a, b }) => [a, b])
    .map((range) => ({
      name: boundaries.find((named) => holds(named.range, range))?.name ?? 'periodic',
      range,
      proposed: 'periodic',
    }));
}

/** The joins and boundaries that were solved with, in place of those that the mesh came with. */
export function solvedEdges(
  { mesh, time = 0 }: Dataset,
  { physics, joins, periodicJoins, conditions, faceConditions }: Problem,
  nameOf: (field: string) => string,
): Pick<Mesh, 'declaredJoins' | 'boundaries'> & { imposed: Map<NamedBoundary, Imposed> } {
  const variables = variablesOf(physics).flatMap(({ name, carried }) => (carried ? [] : nameOf(name)));
  const imposed = new Map<NamedBoundary, Imposed>();
  for (const [index, condition] of conditions.entries()) {
    for (const range of rangesWhere(mesh, faceConditions, (entry) => entry === index)) {
      const points = Array.from({ length: rangeNodeCount(range) }, (_, n) =>
        sidePoint(mesh.blocks[range.block], range.side, rangeNode(range, n)),
      );
      const boundary = { name: condition.name, range, proposed: condition.type };
      imposed.set(boundary, imposedBy(condition, { points, time, variables }));
    }
  }
  const boundaries = [...imposed.keys(), ...periodicBoundaries(mesh, periodicJoins)];
  return { declaredJoins: joins, boundaries, imposed };
}
