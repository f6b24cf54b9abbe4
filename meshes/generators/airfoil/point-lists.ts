// Finds the lists of points among the titles, notes and other sections of an airfoil file.
import { isCommaDecimal, pointedLine } from '../../../common/decimal-comma.ts';
import { InputError } from '../../../common/input-error.ts';
import type { Point } from '../../topology/edges.ts';

const MAX_POINTS = 10_000;

const DOS_END = '\x1a';
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
/** Printed tables put a row of dots where a surface has no ordinate at a station. */
const NO_ORDINATE = /^[\d.]+\s+\.{3,}$/;
/** MSES parts the elements of a wing with this. */
const NEXT_ELEMENT = /^999\.?0*[\s,]+999\.?0*$/;

/** A point, and the line that it stands on. */
export interface Row {
  point: Point;
  line: number;
}

interface NumberLine {
  values: number[];
  line: number;
  content: string;
}

/** Lines of numbers with no text between them. */
export interface PointList {
  lines: NumberLine[];
  /** The text that ends it. */
  end?: { content: string; line: number };
}

export interface AirfoilText {
  title: string;
  lists: PointList[];
  /** The first line that has decimal commas, but no semicolon or tab to show it. */
  commaLine?: number;
}

function usesDecimalCommas(content: string): boolean {
  const words = content
    .replaceAll('"', ' ')
    .trim()
    .split(/[\s;]+/)
    .filter((word) => word !== ',');
  const numeric = words.every((word) => isCommaDecimal(word) || /^[+-]?\d+$/.test(word));
  return (
    (words.length >= 2 && numeric && words.some((word) => word.includes(','))) ||
    /^[+-]?\d+,\d+, ?[+-]?\d+,\d+$/.test(content)
  );
}

export function notAPoint({ content, line }: { content: string; line: number }): InputError {
  return new InputError(`expected two numbers, x and y, but found "${content.slice(0, 40)}"`, { line });
}

export function splitLists(text: string): AirfoilText {
  const found: AirfoilText = { title: '', lists: [] };
  let count = 0;
  let open: PointList | undefined;
  for (const [index, raw] of text.replaceAll(DOS_END, '').split('\n').entries()) {
    const line = index + 1;
    const written = raw
      .replace(/[#!].*/, '')
      .replaceAll('−', '-')
      .trim();
    const content = written.includes(',') ? pointedLine(written) : written;
    const words = content.split(/[\s,;"()]+/).filter(Boolean);
    if (words.length === 0 || NO_ORDINATE.test(content)) continue;
    const values = words.map((word) => (NUMBER.test(word) ? Number(word.replace(/d/i, 'e')) : NaN));
    const hasCommas = usesDecimalCommas(content);
    if (hasCommas) found.commaLine ??= line;
    if (values.length > 1 && values.every(Number.isFinite) && !hasCommas && !NEXT_ELEMENT.test(content)) {
      if (++count > MAX_POINTS)
        throw new InputError(`an airfoil may have at most ${MAX_POINTS} points`, { line });
      if (!open) found.lists.push((open = { lines: [] }));
      open.lines.push({ values, line, content });
    } else {
      if (open && !NEXT_ELEMENT.test(content)) open.end = { content, line };
      open = undefined;
      if (count === 0) found.title ||= raw.trim();
    }
  }
  return found;
}

/** A third column of zeros is the z of a CAD export. */
const isPair = ({ values }: NumberLine): boolean =>
  values.length === 2 || (values.length === 3 && values[2] === 0);

/** The columns that hold the shape, as opposed to the numbers of the points or a coordinate that is constant. */
function shapeColumns(lines: NumberLine[]): number[] {
  const [{ values: first }] = lines;
  return [...first.keys()].filter(
    (column) =>
      ![0, 1].some((step) => lines.every(({ values }, n) => values[column] === first[column] + step * n)),
  );
}

/** The points of a list. A table with both surfaces side by side gives one after the other. */
export function rowsOf({ lines: all }: PointList, notes: string[]): Row[] {
  const arePairs = 2 * all.filter(isPair).length > all.length;
  const width = all[all.length >> 1].values.length;
  const fits = (each: NumberLine): boolean => (arePairs ? isPair(each) : each.values.length === width);
  // Other numbers may stand above the points, such as the extent of MSES's grid.
  const lines = all.slice(all.findIndex(fits));
  const odd = lines.find((each) => !fits(each));
  if (odd) throw notAPoint(odd);
  const taken = (x: number, y: number): Row[] =>
    lines.map(({ values, line }) => ({ point: [values[x], values[y]], line }));
  if (arePairs) return taken(0, 1);
  const columns = shapeColumns(lines);
  const [a, b, c, d] = columns;
  if (columns.length === 2) return taken(a, b);
  if (columns.length !== 3 && columns.length !== 4) throw notAPoint(lines[0]);
  notes.push(`The columns were taken as x and y of one surface, then ${d ? 'x and y' : 'y'} of the other.`);
  return [...taken(a, b), ...(d ? taken(c, d) : taken(a, c))];
}
