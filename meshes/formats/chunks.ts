const CHUNK_VALUES = 2 ** 14;
const VALUES_PER_LINE = 4;

export type Chunks = Generator<Uint8Array, void>;

const encoder = new TextEncoder();

export function utf8(text: string): Uint8Array {
  return encoder.encode(text);
}

/** Text made row by row, never held whole. */
export function* textRows(count: number, row: (index: number) => string): Chunks {
  for (let start = 0; start < count; start += CHUNK_VALUES) {
    let text = '';
    for (let index = start; index < Math.min(start + CHUNK_VALUES, count); index++) text += row(index);
    yield utf8(text);
  }
}

/** Seventeen digits, which read back exactly, in a fixed form, in which a number cut short stands out. */
function scientific(value: number): string {
  const text = (Object.is(value, -0) ? '-' : '') + value.toExponential(16);
  return text.at(-3) === 'e' ? `${text.slice(0, -1)}0${text.at(-1)}` : text;
}

export function numberLines(values: Float64Array): Chunks {
  const endsLine = (n: number): boolean => (n + 1) % VALUES_PER_LINE === 0 || n + 1 === values.length;
  return textRows(values.length, (n) => scientific(values[n]) + (endsLine(n) ? '\n' : ' '));
}

/** Doubles, one from each column in turn. A missing column is zero. */
export function* binaryDoubles(
  columns: (Float64Array | undefined)[],
  count: number,
  littleEndian = true,
): Chunks {
  const width = columns.length;
  for (let start = 0; start < count; start += CHUNK_VALUES) {
    const rows = Math.min(CHUNK_VALUES, count - start);
    const view = new DataView(new ArrayBuffer(8 * width * rows));
    for (const [column, values] of columns.entries()) {
      for (let row = 0; values && row < rows; row++) {
        view.setFloat64(8 * (row * width + column), values[start + row], littleEndian);
      }
    }
    yield new Uint8Array(view.buffer);
  }
}

/** Little-endian. */
export function int32s(values: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, n) => view.setInt32(4 * n, value, true));
  return new Uint8Array(view.buffer);
}

/** Little-endian. */
export function doubles(...values: number[]): Chunks {
  return binaryDoubles([Float64Array.from(values)], values.length);
}
