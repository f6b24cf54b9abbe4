import { rangeOver } from '../../solver/case/given-ranges.ts';
import { mismatchedStates } from '../../solver/diagnosis/warnings.ts';
import { layoutOf } from '../../solver/equations/variables.ts';
import type { Problem, Warning } from '../../solver/problem.ts';
import type { SolverState } from '../../solver/solution.ts';

const SAMPLED_CELLS = 10_007;

/** What only the run of `initial.from` can show: that it was scaled, or is in other units than the boundaries. */
export function startWarnings(
  problem: Problem,
  start?: { state: SolverState; warnings: Warning[] },
): Warning[] {
  const { physics, given, conditions } = problem;
  if (!start || physics.equations === 'advection') return [];
  const { conserved } = start.state;
  const layout = layoutOf(physics);
  const cells = conserved.length / layout.stride;
  const count = Math.min(cells, SAMPLED_CELLS);
  const initial = rangeOver(
    'initial',
    (cell) => {
      const [rho, , , p] = layout.toPrimitive(conserved, cell);
      return { rho, p, temperature: p / (rho * physics.gasConstant) };
    },
    Array.from({ length: count }, (_, n) => [Math.floor((n * cells) / count), 0]),
  );
  const mismatches = mismatchedStates({ given: [...given, initial], conditions }, 'the run of initial.from');
  return [...start.warnings, ...mismatches];
}
