import type { Dataset } from '../../meshes/formats/dataset.ts';
import { blockOf } from './support.ts';

/** The data from which TecIO 2024.1 wrote the reference for cell-centred padding. */
export const paddingExample: Dataset = {
  title: 'padding',
  time: 0.25,
  mesh: { blocks: [blockOf(4, 3, (i, j) => [i, j], 'zone')] },
  fields: [
    { name: 'Node', location: 'node', values: blockOf(4, 3, (i, j) => [i + 10 * j, 0]).x },
    { name: 'Cell', location: 'cell', values: Float64Array.of(11, 12, 13, 21, 22, 23) },
  ],
};

export const PADDING_EXAMPLE_SHA256 = 'e329ad4c4944f6d63f6800df5d3a309ad5e2002b6c027b71a5bd4f55ce3e6b78';
