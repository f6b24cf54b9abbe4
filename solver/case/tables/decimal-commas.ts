// Much of the world writes 0,5 and parts its columns with semicolons or tabs.
import { isCommaDecimal } from '../../../common/decimal-comma.ts';
import type { Row } from './rows.ts';

/** As in 101,325, where the comma may as well part the thousands. */
const THOUSANDS = /^[-+]?[1-9]\d{0,2},\d{3}$/;
const POINTED = /^[-+]?\d*\.[\d.,]*([ed][-+]?\d+)?$/i;

/** Rewrites decimal commas as points, unless the table leaves a doubt about what its commas are. */
export function withDecimalPoints(rows: Row[]): Row[] {
  const found = new Set(rows.filter(({ text, cells }) => /[;\t"]/.test(text) && cells.some(isCommaDecimal)));
  if (found.size === 0) return rows;
  const hasPoints = rows.some(
    ({ cells, numbers }) => numbers > 1 && cells.some((cell) => POINTED.test(cell)),
  );
  const isCertain = [...found].some(
    ({ text, cells }) =>
      text.includes(';') || cells.some((cell) => isCommaDecimal(cell) && !THOUSANDS.test(cell)),
  );
  if (hasPoints || !isCertain) return rows;
  const pointed = (cell: string): string => (isCommaDecimal(cell) ? cell.replace(',', '.') : cell);
  return rows.map((row) => (found.has(row) ? { ...row, cells: row.cells.map(pointed) } : row));
}
