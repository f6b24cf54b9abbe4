import { BoundaryFaces } from '../engine/boundary-faces.ts';
import type { Discretisation } from '../engine/discretisation.ts';
import type { Pool } from '../engine/pool.ts';
import type { ScalarRanges } from '../engine/scalar-ranges.ts';
import { writeTables } from '../engine/tables.ts';
import { WallLoads } from '../loads/wall-loads.ts';
import type { Progress } from '../solution.ts';
import { END, sizesOf, type Sizes } from '../context/layout.kernel.ts';
import { hasSources } from '../context/variant.ts';
import type { Pass } from '../passes/names.ts';

export interface Sums {
  totals: number[];
  residuals: number[];
  troubledShare: number;
}

/** What `measure` also finds in a steady run. */
export interface SteadySums {
  /** The RMS relative change that a local explicit step would make. */
  residual: number;
  /** Twice the kinetic energy. */
  motion: number;
}

/**
 * R(U) on one mesh: what flows into each cell, left in the arena. A state is named by its address there.
 * Wall loads and sums belong to the state that was evaluated last.
 */
export class Residual {
  readonly boundaries: BoundaryFaces;
  readonly loads: WallLoads;
  readonly partial: Sizes['partial'];
  /** The largest Σ(|u·n| + c)S/V of the state that was refreshed last. */
  fastestRate = 0;

  constructor(
    readonly discretisation: Discretisation,
    private readonly pool: Pool,
    scalarRanges: ScalarRanges,
  ) {
    writeTables(discretisation);
    this.overLines('factorise');
    this.boundaries = new BoundaryFaces(discretisation, scalarRanges);
    this.loads = new WallLoads(discretisation.plan.problem, this.boundaries);
    this.partial = sizesOf(discretisation.map.variant).partial;
  }

  /** Meshes that share an arena take turns: kernels work on the one that was activated last. */
  activate(): void {
    this.discretisation.arena.set(this.discretisation.map.settings);
  }

  overCells(pass: Pass): void {
    this.pool.run(pass, this.discretisation.map.chunks);
  }

  overLines(pass: Pass, bundles = this.discretisation.map.bundles.length): void {
    this.pool.run(pass, bundles);
  }

  /** The cells' states, as a view into the arena. */
  stateAt(address: number): Float64Array {
    const { plan, arena } = this.discretisation;
    return arena.doublesAt(address, plan.layout.stride * plan.cells);
  }

  /** Lanes past the last cell never change, but must hold a valid state. */
  pad(address: number): void {
    const { plan, map, arena } = this.discretisation;
    const { stride } = plan.layout;
    const padded = arena.doublesAt(address, stride * map.paddedCells);
    for (let cell = plan.cells; cell < map.paddedCells; cell++) padded.copyWithin(stride * cell, 0, stride);
  }

  /** A gas is measured against itself. An advected quantity may be 0 anywhere, so its largest value stands in. */
  setUnits(state: number): void {
    const { plan, arena } = this.discretisation;
    if (plan.problem.physics.equations !== 'advection' || !plan.problem.time.steady) return;
    const imposed = this.boundaries.faces.map((face) => this.boundaries.value(face, END.data));
    const largest = (most: number, value: number): number => Math.max(most, Math.abs(value));
    arena.set({ advectedUnit: this.stateAt(state).reduce(largest, imposed.reduce(largest, 0)) || 1 });
  }

  /** Works out from a state what evaluations then hold fixed: the H-correction's jumps, and where Gauss faces fade. */
  refresh(state: number): void {
    this.discretisation.arena.set({ state });
    this.setUnits(state);
    this.overCells('survey');
    this.fastestRate = this.fold(this.partial.fastestRate, true);
  }

  /** With `holdsClosure`, a turbulence model keeps the production and the blending of the last evaluation. */
  evaluate(state: number, time: number, holdsClosure = false): void {
    const { map, arena } = this.discretisation;
    arena.set({ state, holdsClosure: Number(holdsClosure) });
    this.boundaries.advanceTo(time);
    if (map.variant.gauss) this.overCells('prepareGauss');
    this.overLines('sweep');
    if (hasSources(map.variant)) this.overCells('sources');
    if (map.variant.equations === 'navier-stokes') this.overLines('viscous');
  }

  /** Brings a far field's vortex up to the lift of the last evaluation. Returns whether there is one. */
  followLift(progress: Progress): boolean {
    if (!this.boundaries.followsLift) return false;
    this.boundaries.setLift((progress.farFieldLift = this.loads.forces()?.lift));
    return true;
  }

  /** Folds one partial result over chunks and lanes in a fixed order, whichever thread computed each. */
  fold(field: number, largest = false): number {
    const { map, arena } = this.discretisation;
    const { lanes } = map.variant;
    let result = 0;
    for (let chunk = 0; chunk < map.chunks; chunk++) {
      const first = map.settings.partials / 8 + (chunk * this.partial.size + field) * lanes;
      for (let at = first; at < first + lanes; at++) {
        result = largest ? Math.max(result, arena.doubles[at]) : result + arena.doubles[at];
      }
    }
    return result;
  }

  /** After `measure`. */
  steadySums(): SteadySums {
    const { imbalance, motion } = this.partial;
    return {
      residual: Math.sqrt(this.fold(imbalance) / this.discretisation.plan.cells),
      motion: this.fold(motion),
    };
  }

  /** After `measure` in a steady run: the cell that is furthest from balance. */
  worstCell(): number {
    const { plan, map, arena } = this.discretisation;
    const squares = arena.doublesAt(map.settings.imbalance, plan.cells);
    return squares.reduce((worst, square, cell) => (square > squares[worst] ? cell : worst), 0);
  }

  measure(): Sums {
    const { map, plan } = this.discretisation;
    const { totals, residuals, troubled } = this.partial;
    const { variables } = plan.layout;
    this.overCells('measure');
    return {
      totals: variables.map((_, v) => this.fold(totals + v)),
      residuals: variables.map((_, v) => Math.sqrt(this.fold(residuals + v) / plan.cells)),
      troubledShare: this.fold(troubled) / (plan.cells * map.variant.dimensions),
    };
  }
}
