// Forces and wall profiles, from the very fluxes that the scheme puts through the walls.
import { cellPlace } from '../../meshes/quality/cells.ts';
import { layoutOf } from '../equations/variables.ts';
import { viscosityAt, viscousVariables } from '../equations/viscous.kernel.ts';
import type { Problem, Reference } from '../problem.ts';
import type { Forces, WallProfile } from '../solution.ts';
import { END } from '../context/layout.kernel.ts';
import type { EndFace, BoundaryFaces } from '../engine/boundary-faces.ts';
import { upperSide } from './wall-sides.ts';

const dynamicPressure = ({ state: { rho, u, v } }: Reference): number => (rho * (u * u + v * v)) / 2;

export class WallLoads {
  private readonly faces: EndFace[];
  /** Absent where there is no flow to measure against. */
  private readonly reference?: Reference;

  constructor(
    private readonly problem: Problem,
    private readonly boundaries: BoundaryFaces,
  ) {
    const { conditions, physics, reference } = problem;
    this.faces = boundaries.faces
      .filter(
        (face) => physics.equations !== 'advection' && conditions[face.condition].type.endsWith('-wall'),
      )
      .sort(
        (a, b) =>
          a.condition - b.condition || a.block - b.block || a.side.localeCompare(b.side) || a.face - b.face,
      );
    this.reference = reference && dynamicPressure(reference) > 0 ? reference : undefined;
  }

  pressure(face: EndFace): number {
    const momentum = (axis: number): number =>
      this.boundaries.value(face, END.flux + 1 + axis) * face.normal[axis];
    return face.outward * (momentum(0) + momentum(1));
  }

  /** What the fluid gives the wall per unit area: 0 and 1 are the viscous force, 2 is heat. */
  viscous(face: EndFace, part: number): number {
    return -face.outward * this.boundaries.value(face, END.load + part);
  }

  forces(): Forces | undefined {
    const { reference } = this;
    if (!reference || this.faces.length === 0) return undefined;
    let [fx, fy, clockwise, frictionX, frictionY] = [0, 0, 0, 0, 0];
    for (const face of this.faces) {
      const excess = this.pressure(face) - reference.state.p;
      const x = face.area * (excess * face.normal[0] + this.viscous(face, 0));
      const y = face.area * (excess * face.normal[1] + this.viscous(face, 1));
      fx += x;
      fy += y;
      frictionX += face.area * this.viscous(face, 0);
      frictionY += face.area * this.viscous(face, 1);
      clockwise += x * (face.y - reference.momentCentre[1]) - y * (face.x - reference.momentCentre[0]);
    }
    const { u, v } = reference.state;
    const unit = dynamicPressure(reference) * (reference.area ?? reference.length);
    const speed = Math.hypot(u, v);
    const drag = (fx * u + fy * v) / (speed * unit);
    const frictionDrag = (frictionX * u + frictionY * v) / (speed * unit);
    // Round a body of revolution, all but the axial force cancels.
    return {
      lift: reference.area ? 0 : (fy * u - fx * v) / (speed * unit),
      drag,
      moment: reference.area ? 0 : clockwise / (unit * reference.length),
      pressureDrag: drag - frictionDrag,
      frictionDrag,
    };
  }

  private viscousRow(face: EndFace, conserved: Float64Array): Record<string, number> {
    const { physics } = this.problem;
    if (!('viscosity' in physics)) return {};
    // Shear is positive downstream: along the reference flow, or else along x, or else along y.
    const { u = 1, v = 0 } = this.reference?.state ?? {};
    const [tx, ty] = [-face.normal[1], face.normal[0]];
    const sense = Math.sign(tx * u + ty * v) || Math.sign(ty * u - tx * v);
    const shear = sense * (this.viscous(face, 0) * tx + this.viscous(face, 1) * ty);
    const point = layoutOf(physics).toPrimitive(conserved, face.cell);
    const mu = viscosityAt(physics.viscosity, viscousVariables(point, physics.gasConstant)[2]);
    const height = Math.abs(face.toCentre[0] * face.normal[0] + face.toCentre[1] * face.normal[1]);
    return {
      shear,
      ...(this.reference && { cf: shear / dynamicPressure(this.reference) }),
      heatFlux: this.viscous(face, 2),
      yPlus: (height * Math.sqrt(point[0] * Math.abs(shear))) / mu,
    };
  }

  profiles(conserved: Float64Array): WallProfile[] {
    const { reference, problem } = this;
    const profiles = new Map<number, WallProfile>();
    for (const face of this.faces) {
      const { block, i, j } = cellPlace(problem.mesh, face.cell);
      const p = this.pressure(face);
      const cp = reference && { cp: (p - reference.state.p) / dynamicPressure(reference) };
      const profile = profiles.get(face.condition) ?? {
        name: problem.conditions[face.condition].name,
        columns: {},
      };
      profiles.set(face.condition, profile);
      const row = { block, i, j, x: face.x, y: face.y, p, ...cp, ...this.viscousRow(face, conserved) };
      for (const [name, value] of Object.entries(row)) (profile.columns[name] ??= []).push(value);
    }
    for (const [condition, { columns }] of profiles) {
      const upper = upperSide(this.faces.filter((face) => face.condition === condition));
      if (upper) columns.upper = upper;
    }
    return [...profiles.values()];
  }
}
