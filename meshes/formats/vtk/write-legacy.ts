import { binaryDoubles, utf8, type Chunks } from '../chunks.ts';
import { countAt, MAP_KEY, oneLine, splitByBlock, type BlockData, type Dataset } from '../dataset.ts';
import type { OutputFile } from '../files.ts';
import { pieceName, vtkArrays, type VtkArray } from './arrays.ts';

const LONGEST_TITLE_BYTES = 255;

function titleLine(title: string): Uint8Array {
  const bytes = new Uint8Array(LONGEST_TITLE_BYTES);
  return bytes.subarray(0, new TextEncoder().encodeInto(oneLine(title), bytes).written);
}

function* arrayData(header: string, components: VtkArray['components'], count: number): Chunks {
  yield utf8(`${header}\n`);
  yield* binaryDoubles(components, count, false);
  yield utf8('\n');
}

function* fieldData({ time, map }: Dataset): Chunks {
  const count = Number(time !== undefined) + Number(map !== undefined);
  if (count > 0) yield utf8(`FIELD FieldData ${count}\n`);
  if (time !== undefined) yield* arrayData('TimeValue 1 1 double', [Float64Array.of(time)], 1);
  if (map !== undefined) yield utf8(`${MAP_KEY} 1 ${utf8(map).length} unsigned_char\n${map}\n`);
}

function* legacyGrid(data: BlockData, dataset: Dataset): Chunks {
  const { ni, nj, x, y } = data.block;
  yield utf8('# vtk DataFile Version 3.0\n');
  yield titleLine(dataset.title);
  yield utf8('\nBINARY\nDATASET STRUCTURED_GRID\n');
  yield* fieldData(dataset);
  yield utf8(`DIMENSIONS ${ni} ${nj} 1\n`);
  yield* arrayData(`POINTS ${ni * nj} double`, [x, y, undefined], ni * nj);
  for (const location of ['cell', 'node'] as const) {
    const arrays = vtkArrays(data, location, dataset.vector);
    if (arrays.length === 0) continue;
    const count = countAt(location, data.block);
    // As a FIELD, because VTK's reader loads only the first SCALARS unless it is told otherwise.
    yield utf8(`${location === 'cell' ? 'CELL' : 'POINT'}_DATA ${count}\nFIELD FieldData ${arrays.length}\n`);
    for (const array of arrays) {
      const name = encodeURIComponent(new TextDecoder().decode(utf8(array.name)));
      yield* arrayData(`${name} ${array.components.length} ${count} double`, array.components, count);
    }
  }
}

/** `STEM.vtk` in binary. The format holds one block, so several get a file each. */
export function vtkLegacy(stem: string, dataset: Dataset): OutputFile[] {
  const blocks = splitByBlock(dataset);
  if (blocks.length === 1) return [{ name: `${stem}.vtk`, chunks: legacyGrid(blocks[0], dataset) }];
  return blocks.map((data, index) => ({
    name: pieceName(stem, index, '.vtk'),
    chunks: legacyGrid(data, { ...dataset, map: undefined }),
  }));
}
