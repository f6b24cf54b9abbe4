import type { Block, Mesh } from '../../mesh.ts';
import { binaryDoubles, int32s, numberLines, textRows, utf8, type Chunks } from '../chunks.ts';

export interface Plot3dVariant {
  /** In 3 dimensions there is one k plane, at z = 0. */
  dimensions: 2 | 3;
  /** Fortran unformatted, little-endian and in double precision; else text. */
  binary: boolean;
}

/** A run of zeros is given by its length. */
export type Plot3dArray = Float64Array | number;

const lengthOf = (array: Plot3dArray): number => (typeof array === 'number' ? array : array.length);

/** The header that grid, solution and function files share, then each block's records. */
export function* plot3dChunks(
  blocks: Block[],
  { dimensions, binary }: Plot3dVariant,
  recordsOf: (block: Block, index: number) => Plot3dArray[][],
  variableCount?: number,
): Chunks {
  const sizes = blocks.map(({ ni, nj }) => [
    ...[ni, nj, 1].slice(0, dimensions),
    ...(variableCount ? [variableCount] : []),
  ]);
  const flat = sizes.flat();
  yield binary
    ? int32s([4, blocks.length, 4, 4 * flat.length].concat(flat, 4 * flat.length))
    : utf8(`${blocks.length}\n${sizes.map((size) => `${size.join(' ')}\n`).join('')}`);
  for (const [index, block] of blocks.entries()) {
    for (const record of recordsOf(block, index)) {
      const length = record.reduce<number>((sum, array) => sum + 8 * lengthOf(array), 0);
      if (binary) yield int32s([length]);
      for (const array of record) {
        if (binary) yield* binaryDoubles([typeof array === 'number' ? undefined : array], lengthOf(array));
        else if (typeof array !== 'number') yield* numberLines(array);
        else yield* textRows(array, (n) => (n % 20 === 19 || n === array - 1 ? '0.0\n' : '0.0 '));
      }
      if (binary) yield int32s([length]);
    }
  }
}

export function plot3dGrid({ blocks }: Mesh, variant: Plot3dVariant): Chunks {
  return plot3dChunks(blocks, variant, ({ x, y }) => [[x, y, x.length].slice(0, variant.dimensions)]);
}
