// Finds the runs of data among the titles, headings and notes of a table file.
import { withDecimalPoints } from './decimal-commas.ts';
import { fluentZones, isFluentProfile } from './fluent.ts';
import { filledWidth, isNumeric, splitRows, type DataRow, type Row, type Zone } from './rows.ts';
import { FINITE_ELEMENTS, isRecord, TECPLOT_RECORD, tecplotNames, tecplotRows } from './tecplot.ts';

const ZONE_NAME =
  /^\s*zone\b.*?\bt\s*=\s*(?:"([^"]*)"|([^\s,]+))|^\s*MARKER_TAG\s*=\s*(.*)|xy\/key\/label\s+"([^"]*)"/i;
/** SU2's inlet profiles and CFX's. */
const CLOUD = /^\s*(MARKER_TAG\s*=|\[Data\])/i;
/** A number with one stray letter or sign in it. */
const MISTYPED = /^(?=.*\p{N})[-+.\p{N}]{0,30}.[-+.\p{N}]{0,30}$/u;
const GARBLED_NUMBERS = /^(?=.*\d\.)[-+.,;\d\sed]+$/i;

const filled = ({ cells }: Row): string[] => cells.filter((cell) => cell !== '');
const isLike = (row: Row, other: Row): boolean => filledWidth(row.cells) === filledWidth(other.cells);

/** Whether a row beside one of data is data too, though perhaps faulty. Headings and titles are not. */
function carriesOn(row: Row, data: Row, isBelow: boolean): boolean {
  if (row.words === 0) return row.numbers > 0 || (isBelow && filledWidth(row.cells) > 1);
  if (row.numbers === 0) return GARBLED_NUMBERS.test(row.text);
  const hasAsMany = row.numbers >= data.numbers;
  if (!isLike(row, data)) return (isBelow && row.numbers >= row.words) || (hasAsMany && data.words > 0);
  const [first] = filled(row);
  return isBelow || hasAsMany || isNumeric(first) || MISTYPED.test(first);
}

/** Between headings and data only units may stand, and the only unit that is a number is 1. */
function isFirstRow(row: Row, above: Row | undefined, data: Row): boolean {
  const isHeaded = above?.numbers === 0 && isLike(above, data) && isLike(row, data);
  return isHeaded && row.cells.some((cell) => cell !== '1' && isNumeric(cell));
}

/** Rows that can be nothing but data, and then their neighbours. A first column of labels counts only failing those. */
function markData(rows: Row[], isTecplot: boolean): boolean[] {
  const isPlain = (row: Row): boolean => {
    const [first = '', second = ''] = filled(row);
    return isNumeric(first) && (isNumeric(second) || row.numbers >= Math.max(row.words, isTecplot ? 1 : 2));
  };
  const last = rows.findLast(({ numbers }) => numbers > 1);
  const isLabelled = (row: Row): boolean => !!last && row.numbers === last.numbers && isLike(row, last);
  const isData = rows.map(rows.some(isPlain) ? isPlain : isLabelled);
  const mayJoin = (row: Row): boolean => !isTecplot || !isRecord(row);
  for (let n = 1; n < rows.length; n++)
    isData[n] ||= isData[n - 1] && mayJoin(rows[n]) && carriesOn(rows[n], rows[n - 1], true);
  for (let n = rows.length - 2; n >= 0; n--)
    isData[n] ||=
      isData[n + 1] &&
      mayJoin(rows[n]) &&
      (carriesOn(rows[n], rows[n + 1], false) || isFirstRow(rows[n], rows[n - 1], rows[n + 1]));
  return isData;
}

/** A first row that only counts the others is no row of the table. */
function withoutCount(rows: DataRow[]): DataRow[] {
  const [first, second] = rows;
  const isCount = second && filledWidth(first.cells) < filledWidth(second.cells);
  return isCount &&
    first.cells.every((cell) => /^\d*$/.test(cell)) &&
    Number(first.cells[0]) === rows.length - 1
    ? rows.slice(1)
    : rows;
}

function nameOf(above: Row[]): string {
  const [, ...names] = above.map(({ text }) => ZONE_NAME.exec(text)).find(Boolean) ?? [];
  return (names.find(Boolean) ?? '').trim();
}

/** A line of a preamble may begin with numbers, as one of XFOIL's does. */
const isSentence = ({ cells }: DataRow): boolean => cells.length > 2 * cells.filter(isNumeric).length;

/** In a Tecplot file only a record ends a zone. Any other text within one is a row with a fault. */
function runsOfData(all: Row[]): Zone[] {
  const content = all.filter(({ cells }) => cells.length > 0);
  const isTecplot = content.some(({ text }) => TECPLOT_RECORD.test(text));
  const isData = markData(content, isTecplot);
  const data = new Set(content.filter((_, n) => isData[n]));
  const zones: Zone[] = [];
  let above: Row[] = [];
  for (const row of all) {
    if (!data.has(row)) {
      above.push(row);
      continue;
    }
    const text = above.filter(({ cells }) => cells.length > 0);
    const zone = zones.at(-1);
    if (zone && (isTecplot ? !text.some(isRecord) : text.length === 0))
      zone.rows.push(...text.slice(0, 1), row);
    else zones.push({ name: nameOf(above.reverse()), above, rows: [row] });
    above = [];
  }
  const tables = zones.filter(({ rows }) => !rows.every(isSentence));
  return tables.length > 0 ? tables : zones;
}

export function findZones(text: string): Zone[] {
  if (isFluentProfile(text)) return fluentZones(text);
  let names: Row | undefined;
  return runsOfData(withDecimalPoints(splitRows(text))).map((zone) => {
    names = tecplotNames(zone.above) ?? names;
    return {
      ...zone,
      above: names ? [{ ...names, text: '' }] : zone.above,
      rows: names ? tecplotRows(zone, names.cells.length) : withoutCount(zone.rows),
      isCloud: zone.above.some(({ text }) => CLOUD.test(text) || FINITE_ELEMENTS.test(text)),
    };
  });
}
