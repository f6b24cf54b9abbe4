import Papa from 'papaparse';
import { InputError } from '../../meshes/input-error.ts';
import { quote, suggest } from '../formula/suggest.ts';
import type { TableSpec } from './schema-names.ts';

export const MAX_TABLE_CHARACTERS = 50_000_000;

const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?$/;
const DECIMAL_COMMA = /^[-+]?[\d.]*,\d+(?:[eE][-+]?\d+)?$/;

interface Row {
  cells: string[];
  line: number;
}

function splitRows(text: string, file: string): Row[] {
  const lines = text.split('\n').map((line) => (/^\s*(#|sep=.\s*$)/.test(line) ? '' : line.trimEnd()));
  const first = (lines.find((line) => /\S/.test(line)) ?? '').replace(/"[^"]*"/g, '""').trim();
  const delimiter = [';', ',', '\t'].find(
    (mark) => first.includes(mark) && !(mark === ',' && /[^,]\t/.test(first)),
  );
  const rows: Row[] = [];
  let line = 1;
  const table = lines.map((row) => (delimiter ? row : row.trim().replace(/\s+/g, ' '))).join('\n');
  Papa.parse<string[]>(table, {
    delimiter: delimiter ?? ' ',
    newline: '\n',
    step({ data, errors }) {
      if (errors.length > 0) throw new InputError('a quotation mark is not closed', { file, line });
      const cells = data.map((cell) => cell.trim());
      while (cells.at(-1) === '') cells.pop();
      if (cells.length > 0) rows.push({ cells, line });
      line += data.join('').split('\n').length;
    },
  });
  return rows;
}

function columnIndex(
  column: string | number,
  { cells, line }: Row,
  hasHeadings: boolean,
  file: string,
): number {
  if (typeof column === 'number') {
    if (column <= cells.length) return column - 1;
    throw new InputError(`there is no column ${column}; the table has ${cells.length}`, { file, line });
  }
  const headings = hasHeadings ? cells.map((cell) => cell.replace(/^"(.*)"$/, '$1').normalize()) : [];
  const matching = (same: (heading: string) => boolean): number[] =>
    headings.flatMap((h, n) => (same(h) ? n : []));
  const name = column.normalize();
  const exact = matching((heading) => heading === name);
  const found =
    exact.length > 0 ? exact : matching((heading) => heading.toLowerCase() === name.toLowerCase());
  if (found.length === 1) return found[0];
  const reason = found.length > 1 ? 'several columns are' : 'no column is';
  const advice = found.length > 1 || !hasHeadings ? 'give its number' : suggest(column, headings);
  throw new InputError(`${reason} headed ${quote(column)}; ${advice}`, { file, line });
}

function readColumn(rows: Row[], column: number, width: number, file: string): Float64Array {
  return Float64Array.from(rows, ({ cells, line }) => {
    const refuse = (reason: string): never => {
      throw new InputError(reason, { file, line });
    };
    if (cells.length > width) {
      refuse(
        `this row has ${cells.length} values and the first ${width}; a decimal comma must be written as a point`,
      );
    }
    const cell = cells[column] ?? '';
    if (DECIMAL_COMMA.test(cell)) refuse(`${quote(cell)} has a decimal comma; write decimals with a point`);
    const value = NUMBER.test(cell) ? Number(cell.replace(/d/i, 'e')) : NaN;
    if (Number.isFinite(value)) return value;
    return refuse(
      `expected a number in column ${column + 1}, found ${cell === '' ? 'nothing' : quote(cell)}`,
    );
  });
}

function interpolate(points: Float64Array, values: Float64Array, at: number): number {
  let [low, high] = [0, points.length - 1];
  if (at < points[low]) return values[low];
  if (at >= points[high]) return values[high];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle] <= at) low = middle;
    else high = middle;
  }
  return values[low] + ((values[high] - values[low]) * (at - points[low])) / (points[high] - points[low]);
}

/** The piecewise linear function through two columns. An argument given twice makes a step. */
export function tableFunction(text: string, spec: TableSpec, file: string): (at: number) => number {
  if (text.length > MAX_TABLE_CHARACTERS) {
    throw new InputError(`a table may have at most ${MAX_TABLE_CHARACTERS} characters`, { file });
  }
  const all = splitRows(text, file);
  const [first] = all;
  const hasHeadings = first?.cells.every((cell) => !NUMBER.test(cell) && !DECIMAL_COMMA.test(cell));
  const rows = hasHeadings ? all.slice(1) : all;
  if (rows.length < 2) throw new InputError('a table needs at least two rows of numbers', { file });
  const [points, values] = [spec.argument, spec.value].map((column) =>
    readColumn(rows, columnIndex(column, first, hasHeadings, file), first.cells.length, file),
  );
  const direction = Math.sign(points[points.length - 1] - points[0]);
  const turn = points.findIndex(
    (point, n) => n > 0 && (direction === 0 || (point - points[n - 1]) * direction < 0),
  );
  if (turn >= 0) {
    throw new InputError('the argument column must rise or fall throughout', { file, line: rows[turn].line });
  }
  if (direction < 0) [points, values].forEach((column) => column.reverse());
  return (at) => interpolate(points, values, at);
}
