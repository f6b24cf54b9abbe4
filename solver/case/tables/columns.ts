import { InputError } from '../../../common/input-error.ts';
import { quote, suggest } from '../../formula/suggest.ts';
import { DECIMAL_COMMA, filledWidth, NUMBER, splitCells, type DataRow, type Row } from './rows.ts';

interface Heading {
  names: string[];
  line: number;
}

/** A line that is drawn under the headings. */
const RULE = /^[-=_\s|+#]+$/;
const UNIT = /\s*[([][^()[\]]*[)\]]$/;

/** The ways in which a line of text could name the columns. Blanks may part names, or lie within them. */
function headingsIn({ text, cells, line }: Row): Heading[] {
  const bare = text.replace(/^[\s#%!/]+|^\(labels|(?<=")\)\s*$/g, '');
  const ways = [bare, bare.replace(/^[a-z ]+[:=]\s/i, '')].flatMap((each) => [
    splitCells(each),
    splitCells(each, ' '),
    each.trim().split(/\s{2,}|\t/),
    each.match(/[^\s([]+(\s*[([][^()[\]]*[)\]])?/g) ?? [],
  ]);
  return [cells, ...ways, splitCells(text)].map((names) => ({
    names: names.slice(0, filledWidth(names)),
    line,
  }));
}

/** Tabs that only line columns up leave empty cells, and so rows of different widths. */
function withoutPadding(rows: DataRow[], width?: number): DataRow[] {
  const agree = (list: DataRow[]): boolean =>
    list.every(({ cells }) => filledWidth(cells) === (width ?? filledWidth(list[0].cells)));
  if (agree(rows)) return rows;
  const packed = rows.map(({ cells, line }) => ({ cells: cells.filter(Boolean), line }));
  return agree(packed) ? packed : rows;
}

/** The data of one zone, under the lines of text that could be its headings, nearest first. */
export class Columns {
  readonly rows: DataRow[];
  private readonly headings: Heading[];
  private readonly width: number;

  constructor(rows: DataRow[], above: Row[]) {
    this.headings = above
      .filter(({ text }) => !RULE.test(text))
      .flatMap(headingsIn)
      .filter(({ names }) => names.length > 1);
    const fitting = (least: number, most: number): Heading | undefined =>
      this.headings.find(({ names }) => names.length >= least && names.length <= most);
    // The second row decides if the first is the faulty one.
    const [width] = rows.slice(0, 2).flatMap(({ cells }) => {
      const heading =
        fitting(filledWidth(cells), cells.length) ?? fitting(cells.filter(Boolean).length, cells.length);
      return heading?.names.length ?? [];
    });
    this.rows = withoutPadding(rows, width);
    this.width = width ?? filledWidth(this.rows[0].cells);
    if (width === undefined) this.refuseSplitNumbers(above[0]);
  }

  /** Where commas part the columns, decimal commas double them. Only the headings can show that. */
  private refuseSplitNumbers(heading?: Row): void {
    const names = filledWidth(heading?.cells ?? []);
    if (!heading?.text.includes(',') || names >= this.width || names < 2) return;
    if (this.rows.some(({ cells }) => cells.some((cell) => cell.includes('.')))) return;
    throw new InputError(
      `this row has more than the table's ${names} columns; a decimal comma must be written as a point`,
      { line: this.rows[0].line },
    );
  }

  /** Empty where no heading fits. */
  get names(): string[] {
    const heading = this.headings.find(({ names }) => names.length === this.width);
    return heading?.names ?? Array<string>(this.width).fill('');
  }

  private indexOf(column: string | number): number {
    const { headings, width } = this;
    if (typeof column === 'number') {
      if (column <= width) return column - 1;
      throw new InputError(`there is no column ${column}; the table has ${width}`, {
        line: this.rows[0].line,
      });
    }
    const loose = (text: string): string => text.normalize().toLowerCase().trim();
    // Eilmer numbers its headings, as in `2:pos.y`.
    const withoutUnit = (text: string): string => text.replace(/^\d+:/, '').replace(UNIT, '');
    const fitting = headings.filter(({ names }) => names.length === width);
    for (const form of [String, loose, withoutUnit, (text: string): string => loose(withoutUnit(text))]) {
      for (const { names, line } of fitting) {
        const found = names.flatMap((name, n) => (form(name) === form(column) ? n : []));
        if (found.length === 1) return found[0];
        if (found.length > 1)
          throw new InputError(`several columns are headed ${quote(column)}; give its number`, { line });
      }
    }
    const misfit = headings.find(
      ({ names }) => names.length !== width && names.map(loose).includes(loose(column)),
    );
    if (misfit && !fitting.some(({ line }) => line === misfit.line)) {
      const counts = `this line has ${misfit.names.length} headings but the rows below have ${width} columns`;
      throw new InputError(`${counts}; give the number of ${quote(column)}`, { line: misfit.line });
    }
    const named = fitting.find(({ names }) => names.some((name) => withoutUnit(name) !== ''));
    const advice = named ? suggest(column, named.names) : 'give its number';
    throw new InputError(`no column is headed ${quote(column)}; ${advice}`, { line: named?.line });
  }

  read(column: string | number): Float64Array {
    const { rows, width } = this;
    const index = this.indexOf(column);
    return Float64Array.from(rows, ({ cells, line }) => {
      const refuse = (reason: string): never => {
        throw new InputError(reason, { line });
      };
      if (cells.length < width) refuse(`this row has ${cells.length} of the table's ${width} columns`);
      if (filledWidth(cells) > width) {
        const isSplit = cells.some((cell, n) => /^-?\d+,\d+$/.test(`${cell},${cells[n + 1]}`));
        refuse(
          `this row has ${filledWidth(cells)} columns, more than the table's ${width}` +
            (isSplit ? '; if that is a decimal comma, write it as a point' : ''),
        );
      }
      const cell = cells[index];
      if (DECIMAL_COMMA.test(cell)) refuse(`${quote(cell)} has a decimal comma; write decimals with a point`);
      const value = NUMBER.test(cell) ? Number(cell.replace(/d/i, 'e')) : NaN;
      if (Number.isFinite(value)) return value;
      return refuse(
        `expected a number in column ${index + 1}, found ${cell === '' ? 'nothing' : quote(cell)}`,
      );
    });
  }
}
