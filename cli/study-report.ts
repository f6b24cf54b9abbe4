import { join } from 'node:path';
import { isUnconverged } from '../figures/study-table.ts';
import type { StudyTable, StudyValue } from '../protocol/routes.ts';
import { STUDY_LAYOUT } from '../host/study/folder.ts';
import { figure, table } from './output.ts';

/** What a terminal has room for, by preference; the files hold the rest. */
const HEADLINES = [
  /^forces\.(lift|drag)$/,
  /^thrust$/,
  /^errors\.rho\.l[12]$/,
  /^errors\.u\.l[12]$/,
  /^probes\..*\.(p|u)$/,
];
const MOST_HEADLINES = 2;

export function describeMember(varied: string[], values: StudyValue[]): string {
  return varied.map((key, index) => `${key}=${values[index]}`).join(' ');
}

function cell(value: StudyValue, column: string): string {
  if (value === null) return '-';
  if (typeof value !== 'number' || Number.isInteger(value)) return String(value);
  return column.endsWith('.order') ? value.toFixed(2) : figure(value);
}

export function describeStudy({ folder, varied, columns, rows }: StudyTable): string[] {
  const headlines = HEADLINES.flatMap((pattern) => columns.filter((column) => pattern.test(column)));
  const shown = [
    ...[...varied, 'state', 'cells', 'steps'].map((column) => ({ column, heading: column })),
    ...headlines
      .slice(0, MOST_HEADLINES)
      .flatMap((name) => [
        { column: name, heading: name },
        { column: `${name}.order`, heading: 'order' },
        ...(name.startsWith('errors.') ? [] : [{ column: `${name}.extrapolated`, heading: 'extrapolated' }]),
      ]),
  ].filter(({ column }) => columns.includes(column));
  const unsettled = rows.filter(({ outcome }) => outcome === 'stalled' || outcome === 'max-steps').length;
  const nothingMeasured = headlines.length === 0 && rows.some(({ state }) => state === 'finished');
  return [
    ...table([
      shown.map(({ heading }) => heading),
      ...rows.map((row) =>
        shown.map(({ column }) =>
          column === 'state' && isUnconverged(row) ? 'not converged' : cell(row[column], column),
        ),
      ),
    ]),
    '',
    ...(unsettled > 0
      ? [`${unsettled} of ${rows.length} stalled or reached the step limit: see the outcome column.`]
      : []),
    ...(nothingMeasured ? ['The case has no exact solution, forces or probes to tabulate.'] : []),
    `All columns: ${join(folder, STUDY_LAYOUT.csv)} and ${STUDY_LAYOUT.json}`,
  ];
}
