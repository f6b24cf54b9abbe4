import type { StudyStatus, StudyTable, StudyValue } from '../protocol/routes.ts';
import { formatNumber } from './format.ts';

export type Row = StudyTable['rows'][number];

export const isGridStudy = (study: StudyTable): boolean => study.columns.includes('spacing');

/** An error's limit is zero, so its extrapolation says nothing. */
export const isError = (quantity: string): boolean => quantity.startsWith('errors.');

export function cellText(value: StudyValue | undefined): string {
  if (typeof value !== 'number') return String(value ?? '–');
  return Number.isInteger(value) ? String(value) : formatNumber(value, 6);
}

/** A steady member that is over without having converged. Its figures are no answer. */
export const isUnconverged = ({ state, converged }: Row): boolean =>
  state === 'finished' && converged === false;

/** Such as "3 of 5 converged, 1 not converged, 1 to do". */
export function countMembers({ rows, columns }: StudyTable): string {
  const count = (test: (row: Row) => boolean): number => rows.filter(test).length;
  const others = {
    'not converged': count(isUnconverged),
    failed: count(({ state }) => state === 'failed'),
    'to do': count(({ state }) => state !== 'finished' && state !== 'failed'),
  };
  const sound = count((row) => row.state === 'finished' && !isUnconverged(row));
  return [
    `${sound} of ${rows.length} ${columns.includes('converged') ? 'converged' : 'finished'}`,
    ...Object.entries(others).flatMap(([name, number]) => (number > 0 ? `${number} ${name}` : [])),
  ].join(', ');
}

export const shareDone = ({ fractions }: StudyStatus): number =>
  fractions.reduce((sum, part) => sum + part, 0) / fractions.length;

function stateOf(row: Row, fraction = 0): string {
  if (isUnconverged(row)) return `not converged: ${row.outcome === 'stalled' ? 'stalled' : 'step limit'}`;
  if (row.state === 'running' && fraction > 0) return `running, ${Math.floor(100 * fraction)} %`;
  return row.converged ? 'converged' : row.outcome === 'max-steps' ? 'at the step limit' : String(row.state);
}

/** The members with the given quantities. `flagged` lists the rows that failed or have not converged. */
export function memberTable(
  { varied, columns, rows, fractions = [] }: StudyTable & { fractions?: number[] },
  quantities: string[],
): { header: string[]; rows: string[][]; flagged: number[] } {
  const headings = [
    ...varied.map((key) => [key, key]),
    ...Object.entries({ state: 'State', cells: 'Cells', steps: 'Steps' }),
    ...quantities
      .filter((name) => name !== 'steps')
      .flatMap((name) => [
        [name, name],
        [`${name}.order`, 'Observed order'],
        ...(isError(name) ? [] : [[`${name}.extrapolated`, 'Extrapolated']]),
      ]),
  ].filter(([column]) => columns.includes(column) && rows.some((row) => row[column] !== null));
  const text = (row: Row, k: number, column: string): string => {
    const value = row[column];
    if (column === 'state') return stateOf(row, fractions[k]);
    // A member's folder is as old as its last checkpoint.
    if (column === 'steps' && row.state === 'running') return '–';
    const isOrder = column.endsWith('.order') && !varied.includes(column);
    return isOrder && typeof value === 'number' ? value.toFixed(2) : cellText(value);
  };
  return {
    header: ['Member', ...headings.map(([, heading]) => heading)],
    rows: rows.map((row, k) => [String(k + 1), ...headings.map(([column]) => text(row, k, column))]),
    flagged: rows.flatMap((row, k) => (isUnconverged(row) || row.state === 'failed' ? k : [])),
  };
}

export const failuresOf = ({ rows }: StudyTable): string[] =>
  rows.flatMap(({ failure }, k) => (failure ? `Member ${k + 1}: ${failure}` : []));
