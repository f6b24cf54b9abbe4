import type { Sample } from '../../solver/solution.ts';
import { LAYOUT } from './folder.ts';

/** A CSV file with a row a step. */
export interface HistoryTable {
  file: string;
  /** The columns after `step` and `time`. */
  header(sample: Sample, probeNames: string[]): string[];
  /** Empty where the run has nothing for this table. */
  row(sample: Sample): number[];
  /** The inverse of `row`. */
  parse(row: number[], probeCount: number): Partial<Sample>;
}

/** The names of the numbers at a probe. */
export function stateNames(count: number): string[] {
  return count === 1 ? ['u'] : ['rho', 'u', 'v', 'p'];
}

function conservedNames(count: number): string[] {
  if (count === 1) return ['U'];
  return count === 3 ? ['Mass', 'MomentumX', 'Energy'] : ['Mass', 'MomentumX', 'MomentumY', 'Energy'];
}

export const HISTORY_TABLES: HistoryTable[] = [
  {
    file: LAYOUT.history,
    header: ({ residuals }) => [
      'dt',
      'troubledShare',
      ...['residual', 'total'].flatMap((kind) => conservedNames(residuals.length).map((name) => kind + name)),
    ],
    row: ({ dt, troubledShare, residuals, totals }) => [dt, troubledShare, ...residuals, ...totals],
    parse: ([dt, troubledShare, ...rest]) => ({
      dt,
      troubledShare,
      residuals: rest.slice(0, rest.length / 2),
      totals: rest.slice(rest.length / 2),
    }),
  },
  {
    file: LAYOUT.forces,
    header: () => ['lift', 'drag', 'moment'],
    row: ({ forces }) => (forces ? [forces.lift, forces.drag, forces.moment] : []),
    parse: ([lift, drag, moment]) => ({ forces: { lift, drag, moment } }),
  },
  {
    file: LAYOUT.probes,
    header: ({ probes }, probeNames) =>
      probes.flatMap((state, index) =>
        stateNames(state.length).map((name) => `${probeNames[index]}.${name}`),
      ),
    row: ({ probes }) => probes.flat(),
    parse(row, probeCount): Partial<Sample> {
      const width = row.length / probeCount;
      return { probes: Array.from({ length: probeCount }, (_, n) => row.slice(n * width, (n + 1) * width)) };
    },
  },
];
