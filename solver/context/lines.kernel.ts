import { hoist, load, read, variable, type Variable } from '../codegen/program.ts';
import type { FlowPoint } from '../equations/equations.ts';
import type { Cell } from '../equations/positivity.kernel.ts';
import { times, type Vector2 } from '../../common/algebra.kernel.ts';
import { UNIFORM_STENCIL, type Stencil } from '../reconstruction/stencil.kernel.ts';
import { readStruct, type Context } from './context.kernel.ts';
import { BUNDLE, END, FACE, GHOSTS, scratchOf, SPACING, type Scratch } from './layout.kernel.ts';

/** 0 is the start of a line, or a cell's face toward it; 1 is the other. */
export type End = 0 | 1;
export const ENDS: End[] = [0, 1];

/** The bundle that a routine works on, with the addresses of everything along it. Face k is behind cell k. */
export class Lines {
  readonly bundle: Record<(typeof BUNDLE.names)[number], number>;
  readonly length: number;
  readonly closed: boolean;
  /** A closed line is solved this far past both ends, where the start of the recursion has died away. */
  readonly overlap: number;
  readonly scratch: Scratch;

  constructor(
    readonly context: Context,
    task: number,
    scratch: number,
  ) {
    const { settings, variant } = context;
    this.bundle = readStruct(BUNDLE, hoist(settings.bundles + task * BUNDLE.bytes));
    this.length = hoist(this.bundle.length);
    this.closed = this.bundle.closed > 0;
    this.overlap = hoist(this.closed ? settings.overlap : 0);
    const arrays = Object.entries(scratchOf(variant, scratch, this.length, this.overlap));
    this.scratch = Object.fromEntries(arrays.map(([name, address]) => [name, hoist(address)])) as Scratch;
  }

  private item(array: number, k: number, vectors: number): number {
    return array + k * (vectors * this.context.sizes.vector);
  }

  cellAddress = (k: number): number => this.item(this.scratch.cells, k, this.context.sizes.cell.size);
  polynomialAddress = (k: number): number =>
    this.item(this.scratch.polynomials, k, this.context.sizes.polynomial);
  spacingAddress = (k: number): number => this.item(this.bundle.spacing, k + GHOSTS, SPACING.size);
  /** Where lines have factors of their own. */
  forwardAddress = (k: number): number => this.item(this.bundle.forward, k, this.context.sizes.forward);
  faceAddress = (k: number): number => this.bundle.faces + k * this.bundle.faceStride;
  targetAddress = (end: End): number => this.item(this.scratch.targets, end, this.context.law.variables);
  excessAddress = (face: number): number => this.item(this.scratch.excess, face, this.context.law.variables);
  carriedAddress = (k: number): number => this.item(this.scratch.carried, k, this.context.sizes.carried.size);
  endAddress = (end: End): number => this.item(this.bundle.ends, end, END.size);
  viscousAddress = (face: number): number =>
    this.item(this.bundle.viscousFaces, face, this.context.sizes.viscousFace.size);
  indices = (table: number, k: number): number => table + k * (4 * this.context.variant.lanes);
  cellIndices = (k: number): number => this.indices(this.bundle.cells, k);
  slotIndices = (k: number): number => this.indices(this.bundle.slots, k);

  /** The cell `depth` in from an end; a negative depth is a ghost. */
  fromEnd(end: End, depth: number): number {
    if (end === 0) return depth > 0 ? Math.min(depth, this.length - 1) : depth;
    return depth > 0 ? Math.max(this.length - (1 + depth), 0) : this.length - (1 + depth);
  }

  endFace(end: End): number {
    return end === 0 ? 0 : this.length;
  }

  /** Any position along a closed line, as one of its cells. */
  wrapped(k: number): number {
    return ((k % this.length) + this.length) % this.length;
  }

  /** Follows a loop's counter round a closed line without dividing. */
  cursor(start: number, step: 1 | -1): () => number {
    const position: Variable = variable('int', this.wrapped(start));
    return () => {
      const k = position.get();
      position.set(step > 0 ? (k + 1 < this.length ? k + 1 : 0) : (k > 0 ? k : this.length) - 1);
      return k;
    };
  }

  /** `now` is for code that goes on to overwrite the cell. */
  cell(k: number, now = false): Cell {
    const { law, sizes } = this.context;
    const values = times(sizes.cell.sigma, (field) =>
      (now ? load : read)(this.cellAddress(k) + field * sizes.vector),
    );
    return { conserved: values.slice(0, law.variables), point: [values[0], ...values.slice(law.variables)] };
  }

  storeCell(k: number, { conserved, point }: Cell): void {
    this.context.storeVectors(this.cellAddress(k), 0, [...conserved, ...point.slice(1)]);
  }

  cellValue(k: number, field: number): number {
    return read(this.cellAddress(k) + field * this.context.sizes.vector);
  }

  /** For Newton's method: what is held of the cell. */
  heldAddress = (k: number): number => this.item(this.bundle.held, k, this.context.sizes.held.size);

  held(k: number): number[] {
    return this.context.readVectors(this.heldAddress(k), 0, this.context.sizes.held.size);
  }

  faceState(k: number, side: End): FlowPoint {
    const { law, readVectors } = this.context;
    return readVectors(this.polynomialAddress(k), side * law.pointSize, law.pointSize);
  }

  storeFaceState(k: number, side: End, point: FlowPoint): void {
    this.context.storeVectors(this.polynomialAddress(k), side * point.length, point);
  }

  face(k: number): { normal: Vector2; area: number } {
    const [nx, ny, area] = this.context.readVectors(this.faceAddress(k), 0, FACE.size);
    return { normal: [nx, ny], area };
  }

  stencil(k: number): Stencil {
    const { variant, sizes } = this.context;
    if (variant.uniform) return UNIFORM_STENCIL;
    const entry = (cell: number, field: number): number =>
      read(this.spacingAddress(k + cell) + field * sizes.vector);
    const own = entry(0, SPACING.width);
    return {
      width: (cell) => (cell === 0 ? 1 : entry(cell, SPACING.width) * (1 / own)),
      inverseSpan: (first, count) => entry(first, SPACING.inverseSpans + count - 2) * own,
    };
  }
}
