import { InputError } from '../input-error.ts';
import { decodeNarrow, lineAndColumn } from './text.ts';

const SAMPLE_BYTES = 2 ** 20;
const TAIL_BYTES = 1024;

/** Commas also separate numbers, so they are only taken for decimal marks to explain why a file failed. */
function decimalComma(bytes: Uint8Array): InputError | undefined {
  const lines = decodeNarrow(bytes.subarray(0, SAMPLE_BYTES)).split(/\r\n?|\n/);
  let found: InputError | undefined;
  for (const [index, line] of lines.entries()) {
    if (!/^[-+.,;*\d\sed]*$/i.test(line)) continue;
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

/** A number cut short is still a number. It shows only where those before it share one fixed format. */
function checkLastNumber(bytes: Uint8Array): void {
  const words = decodeNarrow(bytes.subarray(-TAIL_BYTES)).split(/[\s,]+/);
  const last = words.pop() ?? '';
  const before = words.slice(-8);
  if (!/^[-+]?[\d.][-+.\ded]*$/i.test(last) || before.length === 0) return;
  const shape = (word: string): string =>
    word
      .replace(/^[-+]?\d*/, '')
      .replace(/\d/g, '0')
      .replace('-', '+');
  const usual = shape(before[0]);
  const fixed = usual.startsWith('.0000') && before.every((word) => shape(word) === usual);
  if (fixed && shape(last).length < usual.length) {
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
