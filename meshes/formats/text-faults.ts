import { isCommaDecimal, pointedLine } from '../../common/decimal-comma.ts';
import { InputError } from '../../common/input-error.ts';
import { decodeNarrow, lineAndColumn } from './text.ts';

const SAMPLE_BYTES = 2 ** 20;
const TAIL_BYTES = 1024;
/** Well within the longest string that JavaScript has. */
const MOST_REWRITTEN_BYTES = 2 ** 27;
const NUMBERS_ALONE = /^[-+.,;*\d\sed]*$/i;

/** Commas also separate numbers, so they are only taken for decimal marks to explain why a file failed. */
function decimalComma(bytes: Uint8Array): InputError | undefined {
  const lines = decodeNarrow(bytes.subarray(0, SAMPLE_BYTES)).split(/\r\n?|\n/);
  let found: InputError | undefined;
  for (const [index, line] of lines.entries()) {
    if (!NUMBERS_ALONE.test(line)) continue;
    if (line.includes('.')) return undefined;
    const match = found ? null : /(?<![^\s;])[-+]?\d+,\d+([ed][-+]?\d+)?(?=,?(\s|$)|;)/i.exec(line);
    if (!match) continue;
    found = new InputError(
      `"${match[0]}" seems to have a decimal comma, but a comma separates numbers here; ` +
        'save the file with decimal points',
      { line: index + 1, column: match.index + 1 },
    );
  }
  return found;
}

/** The text with decimal points, if all its numbers have decimal commas and semicolons or tabs between them. */
export function withDecimalPoints(bytes: Uint8Array): Uint8Array | undefined {
  if (bytes.length > MOST_REWRITTEN_BYTES || !decimalComma(bytes)) return undefined;
  const lines = decodeNarrow(bytes).split(/\r\n?|\n/);
  const isDoubtful = (line: string): boolean =>
    NUMBERS_ALONE.test(line) && line.includes(',') && !isCommaDecimal(line.replace(/[;\s]+$/, '').trim());
  const pointed = lines.map(pointedLine);
  if (pointed.some(isDoubtful) || pointed.every((line, n) => line === lines[n])) return undefined;
  // A number that is left over at the end of a row has no separator beside it.
  const whole = pointed.map((line) =>
    NUMBERS_ALONE.test(line) ? line.replace(',', '.').replaceAll(';', ' ') : line,
  );
  return new TextEncoder().encode(whole.join('\n'));
}

/** What follows the whole part, with every digit as 0. */
function shapeOf(word: string): string {
  return word
    .replace(/^[-+]?\d*/, '')
    .replace(/\d/g, '0')
    .replace('-', '+');
}

function significantDigits(word: string): number {
  return word.replace(/[ed].*|\D/gi, '').replace(/^0+/, '').length;
}

/** A number cut short is still a number. It shows only where those before it share one fixed format. */
export function checkLastNumber(bytes: Uint8Array): void {
  const words = decodeNarrow(bytes.subarray(-TAIL_BYTES)).split(/[\s,]+/);
  const last = words.pop() ?? '';
  if (!/^[-+]?[\d.][-+.\ded]*$/i.test(last) || words.length === 0) return;
  const shape = shapeOf(words[words.length - 1]);
  const digits = significantDigits(words[words.length - 1]);
  const sameShape = shape.startsWith('.0000') && words.slice(-8).every((word) => shapeOf(word) === shape);
  // Fortran's free format keeps the number of digits instead, wherever the point falls.
  const sameDigits = digits > 6 && words.slice(-24).every((word) => significantDigits(word) === digits);
  const lostShape = shapeOf(last).length < shape.length;
  const lostDigits = significantDigits(last) < digits;
  // A last number such as 10.0000000 after 9.87654321 is shorter after the point, but has all its digits.
  const whole = !lostShape || (sameDigits && !lostDigits && !/[ed]/i.test(shape));
  if ((sameShape || sameDigits) && !whole) {
    throw new InputError(
      `the file seems cut short inside its last number, "${last}"; if it is whole, end it with a line break`,
      lineAndColumn(bytes, bytes.length),
    );
  }
}

/** Runs the reader of a text format, and looks for the two faults that no grammar sees. */
export function readCheckedText<T>(bytes: Uint8Array, read: () => T): T {
  let result: T;
  try {
    result = read();
  } catch (error) {
    throw (error instanceof InputError && decimalComma(bytes)) || error;
  }
  checkLastNumber(bytes);
  return result;
}
