import type { Variable } from '../../solver/equations/variables.ts';
import type { Sample } from '../../solver/solution.ts';
import { LAYOUT } from '../disk/run-layout.ts';

/** What a run's columns are named after. */
export interface ColumnNames {
  variables: Variable[];
  probes: string[];
}

/** How each of the files begins. */
export const HISTORY_HEADER = 'step,time,';

/** A CSV file with a row a step. */
export interface HistoryTable {
  file: string;
  /** The columns after `step` and `time`. */
  header(names: ColumnNames): string[];
  /** Empty where the run has nothing for this table. */
  row(sample: Sample): number[];
  /** The inverse of `row`. */
  parse(row: number[], probeCount: number): Partial<Sample>;
}

export const HISTORY_TABLES: HistoryTable[] = [
  {
    file: LAYOUT.history,
    header: ({ variables }) => [
      'dt',
      'troubledShare',
      ...['residual', 'total'].flatMap((kind) => variables.map(({ quantity }) => kind + quantity)),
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
    file: LAYOUT.convergence,
    header: () => ['residualDrop', 'cfl', 'work'],
    row: ({ steady }) => (steady ? [steady.residualDrop, steady.cfl, steady.work] : []),
    parse: ([residualDrop, cfl, work]) => ({ steady: { residualDrop, cfl, work } }),
  },
  {
    file: LAYOUT.forces,
    header: () => ['lift', 'drag', 'moment'],
    row: ({ forces }) => (forces ? [forces.lift, forces.drag, forces.moment] : []),
    parse: ([lift, drag, moment]) => ({ forces: { lift, drag, moment } }),
  },
  {
    file: LAYOUT.probes,
    header: ({ variables, probes }) =>
      probes.flatMap((probe) => variables.map(({ name }) => `${probe}.${name}`)),
    row: ({ probes }) => probes.flat(),
    parse(row, probeCount): Partial<Sample> {
      const width = row.length / probeCount;
      return { probes: Array.from({ length: probeCount }, (_, n) => row.slice(n * width, (n + 1) * width)) };
    },
  },
];
