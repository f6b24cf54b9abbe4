import { scalarsOf } from '../equations/variables.ts';
import { SCALAR } from '../context/layout.kernel.ts';
import type { Discretisation } from './discretisation.ts';

/** Averages fall short of a smooth peak, so kernels get this share of the range more at each end. */
const MARGIN = 0.005;

/** The least and largest value that each passive scalar has been given, which no cell may leave. */
export class ScalarRanges {
  /** `ranges` belongs to the run's progress, and is widened in place. */
  constructor(
    private readonly discretisation: Discretisation,
    private readonly ranges: [number, number][],
  ) {
    ranges.forEach((_, scalar) => this.write(scalar));
  }

  include(scalar: number, value: number): void {
    const [low, high] = this.ranges[scalar] ?? [Infinity, -Infinity];
    if (value >= low && value <= high) return;
    this.ranges[scalar] = [Math.min(low, value), Math.max(high, value)];
    this.write(scalar);
  }

  includeState(conserved: Float64Array): void {
    const { cells, layout, problem } = this.discretisation.plan;
    scalarsOf(problem.physics).forEach(({ decay }, scalar, all) => {
      if (decay > 0) this.include(scalar, 0);
      const variable = layout.count - all.length + scalar;
      for (let cell = 0; cell < cells; cell++)
        this.include(scalar, layout.toPrimitive(conserved, cell)[variable]);
    });
  }

  private write(scalar: number): void {
    const { plan, map, arena } = this.discretisation;
    const [low, high] = this.ranges[scalar];
    const margin = MARGIN * (high - low);
    arena.write(SCALAR, map.settings.scalars + scalar * SCALAR.bytes, {
      decay: scalarsOf(plan.problem.physics)[scalar].decay,
      low: low - margin,
      high: high + margin,
    });
  }
}
