// The ends of lines: their geometry, their conditions' values in time, and what the fluxes left there.
import { faceMidpoint, sideCell, sideNode, type Point } from '../../meshes/topology/edges.ts';
import type { Binding, Site } from '../boundaries/kinds.ts';
import { addInducedFlow, pointVortexOf, type PointVortex } from '../boundaries/point-vortex.ts';
import { conservedOf, gasOf, gasPoint, pointOf } from '../equations/euler.kernel.ts';
import { GAS_NAMES } from '../equations/variables.ts';
import type { Gas } from '../equations/equations.ts';
import type { Axis } from '../grid/block-geometry.ts';
import { girthAt } from '../grid/cell-shape.ts';
import { axisAcross, isLowSide, type Line, type LineEnd } from '../grid/lines.ts';
import { between } from '../../common/algebra.kernel.ts';
import { CONDITION_NUMBERS, END, END_CELLS } from '../context/layout.kernel.ts';
import type { Discretisation } from './discretisation.ts';
import type { ScalarRanges } from './scalar-ranges.ts';

export interface EndFace extends Site, LineEnd {
  cell: number;
  area: number;
  /** From the face to the first cell's centre. */
  toCentre: Point;
  /** 1 at a line's end and −1 at its start: turns a flux along the line into an outward one. */
  outward: number;
  /** Where the condition is evaluated: the midpoint, or the two Gauss points. */
  sites: Site[];
  /** Index into the arena's doubles of the end's record, in each lane that holds this line. */
  lanes: number[];
  /** Doubles from there to the end's values of the carried variables. */
  toInflows: number;
}

function gaussSites({ plan }: Discretisation, end: LineEnd, site: Site): Site[] {
  const { block } = plan.blocks[end.block];
  const [from, to] = [end.face, end.face + 1].map((k) => sideNode(block, end.side, k));
  const [bendX, bendY] = plan.edges.bend(end.block, (1 - axisAcross(end.side)) as Axis, from);
  return [-1, 1].map((sign) => ({
    x: site.x + (sign * (block.x[to] - block.x[from])) / Math.sqrt(12) - bendX / 12,
    y: site.y + (sign * (block.y[to] - block.y[from])) / Math.sqrt(12) - bendY / 12,
    normal: site.normal,
  }));
}

function describeEnd(
  discretisation: Discretisation,
  line: Line,
  end: LineEnd,
  outward: number,
  lanes: number[],
): Omit<EndFace, 'toInflows'> {
  const { plan, map, arena } = discretisation;
  const geometry = plan.blocks[end.block];
  const { block, stride } = geometry;
  const [axis, sense] = [axisAcross(end.side), isLowSide(end.side) ? -1 : 1];
  const node = sideNode(block, end.side, end.face);
  const cellNode = sense < 0 ? node : node - stride[axis];
  const [faceX, faceY] = [geometry.faceX(axis, node), geometry.faceY(axis, node)];
  const area = Math.hypot(faceX, faceY);
  const normal: Point = [(sense * faceX) / (area || 1), (sense * faceY) / (area || 1)];
  const [x, y] = faceMidpoint(block, end.side, end.face);
  const toCentre = [block.x, block.y].map(
    (values) => (-sense * geometry.span(values, axis, cellNode)) / 2,
  ) as Point;
  const isCurved = plan.problem.conditions[end.condition].type === 'slip-wall' && block.nj > 1;
  const curvature = isCurved ? plan.edges.curvature(end.block, (1 - axis) as Axis, node, normal) : 0;
  const { width } = plan.walk;
  const widths = Array.from({ length: END_CELLS }, (_, depth) => {
    const inward = plan.uneven.has(line) ? Math.min(depth, line.length - 1) : 0;
    return width[outward < 0 ? inward : line.length - 1 - inward];
  });
  const put = (first: number, values: number[]): void =>
    values.forEach((value, k) =>
      lanes.forEach((at) => (arena.doubles[at + (first + k) * map.variant.lanes] = value)),
    );
  put(END.curvature, [curvature]);
  put(END.toCentre, toCentre);
  put(END.widths, widths);
  const site = { x, y, normal };
  const twoPoints = map.variant.gauss && plan.bindings[end.condition].isState;
  return {
    ...end,
    ...site,
    cell: geometry.firstCell + sideCell(block, end.side, end.face),
    area: area * girthAt(map.variant.axisymmetric, y),
    toCentre,
    outward,
    sites: twoPoints ? gaussSites(discretisation, end, site) : [site],
    lanes,
  };
}

export class BoundaryFaces {
  readonly faces: EndFace[] = [];
  private readonly changing: EndFace[];
  private readonly data = new Float64Array(CONDITION_NUMBERS);
  private readonly gas?: Gas;
  private readonly vortex?: PointVortex;
  private readonly corrected: Set<EndFace>;
  /** What the corrected far field stands for at present. */
  private lift = 0;

  constructor(
    private readonly discretisation: Discretisation,
    private readonly scalarRanges: ScalarRanges,
  ) {
    const { plan, map } = discretisation;
    const { physics } = plan.problem;
    const { lanes, state } = map.variant;
    this.gas = physics.equations === 'advection' ? undefined : gasOf(physics.gamma);
    for (const { lines, descriptor } of map.bundles) {
      lines.forEach((line, lane) => {
        if (line.ends) plan.walk.along(line);
        line.ends?.forEach((end, index) => {
          const first = descriptor.ends / 8 + index * END.size * lanes + lane;
          const held = Array.from(
            { length: lane === lines.length - 1 ? lanes - lane : 1 },
            (_, k) => first + k,
          );
          const toInflows = descriptor.inflows / 8 + index * state.carried * lanes + lane - first;
          this.faces.push({ ...describeEnd(discretisation, line, end, 2 * index - 1, held), toInflows });
        });
      });
    }
    const asking = this.faces.filter((face) => {
      const condition = plan.problem.conditions[face.condition];
      return condition.type === 'farfield' && condition.vortexCorrection;
    });
    this.vortex = asking.length > 0 ? pointVortexOf(plan.problem) : undefined;
    this.corrected = new Set(this.vortex && asking);
    for (const face of this.faces) this.evaluate(face, 0);
    const inflowChanges = plan.problem.scalarInflows.some(({ dependsOnTime }) => dependsOnTime);
    this.changing = this.faces.filter((face) => inflowChanges || this.bindingOf(face).dependsOnTime);
  }

  private bindingOf(face: EndFace): Binding {
    return this.discretisation.plan.bindings[face.condition];
  }

  private evaluate(face: EndFace, t: number): void {
    const { data, gas } = this;
    const { plan, arena, map } = this.discretisation;
    let first: number[] | undefined;
    for (const site of face.sites) {
      data.fill(0);
      this.bindingOf(face).evaluate(site, t, data);
      if (face.sites.length === 1) break;
      const conserved = gas ? conservedOf(gas, Array.from(data)) : Array.from(data);
      if (first) {
        const mean = between(first, conserved, 0.5);
        data.set(gas ? pointOf(gas, mean).slice(0, 4) : mean);
      }
      first = conserved;
    }
    if (this.vortex && this.corrected.has(face))
      addInducedFlow(this.vortex, this.lift, [face.x, face.y], data);
    const scalars = plan.problem.scalarInflows.map((inflow) => inflow(face.x, face.y, t));
    scalars.forEach((value, k) => this.scalarRanges.include(k, value));
    const carried = [...this.enteringTurbulence(face), ...scalars];
    for (const at of face.lanes) {
      for (let k = 0; k < data.length; k++) arena.doubles[at + (END.data + k) * map.variant.lanes] = data[k];
      carried.forEach((value, k) => (arena.doubles[at + face.toInflows + k * map.variant.lanes] = value));
    }
  }

  /** For the gas that `data` describes or, where a condition names none, for the reference or the initial state. */
  private enteringTurbulence({ x, y, ...face }: EndFace): number[] {
    const { problem, layout, bindings } = this.discretisation.plan;
    const { turbulence, reference, physics } = problem;
    if (!turbulence || physics.equations !== 'rans') return [];
    if (bindings[face.condition].isState) return turbulence.inflow(this.data, x, y);
    if (reference)
      return turbulence.inflow(
        GAS_NAMES.map((name) => reference.state[name as keyof typeof reference.state]),
        x,
        y,
      );
    const [pressure, temperature] = this.data;
    if (problem.conditions[face.condition].type === 'total-inlet')
      return turbulence.inflow([pressure / (physics.gasConstant * temperature), 0, 0, pressure], x, y);
    const initial = new Float64Array(layout.stride);
    problem.initial(x, y, 0, initial);
    return turbulence.inflow(initial, x, y);
  }

  /** Brings the conditions that change to time t. */
  advanceTo(t: number): void {
    for (const face of this.changing) this.evaluate(face, t);
  }

  get followsLift(): boolean {
    return this.vortex !== undefined;
  }

  /** Gives the far field the vortex of a lift coefficient, if it asks for one. */
  setLift(lift = 0): void {
    this.lift = lift;
    for (const face of this.corrected) this.evaluate(face, 0);
  }

  /** One of the numbers in a face's record. */
  value(face: EndFace, field: number): number {
    return this.discretisation.arena.doubles[face.lanes[0] + field * this.discretisation.map.variant.lanes];
  }

  /** The fastest rate at which an imposed state's waves cross its cell. Gas at rest must not outstep a jet that enters. */
  fastestInflowRate(): number {
    const { gas } = this;
    const { arena, map } = this.discretisation;
    let fastest = 0;
    for (const face of this.faces) {
      if (!gas || !this.bindingOf(face).isState) continue;
      const [, u, v, , c] = gasPoint(
        gas,
        [0, 1, 2, 3].map((k) => this.value(face, END.data + k)),
      );
      const speed = Math.abs(u * face.normal[0] + v * face.normal[1]) + c;
      fastest = Math.max(
        fastest,
        speed * face.area * arena.doubles[map.settings.inverseVolume / 8 + face.cell],
      );
    }
    return fastest;
  }
}
