import { binaryDoubles, int32s, utf8, type Chunks } from '../chunks.ts';
import { countAt, MAP_KEY, splitByBlock, type BlockData, type Dataset } from '../dataset.ts';
import type { OutputFile } from '../files.ts';
import { pieceName, vtkArrays, type VtkArray } from './arrays.ts';

/** Each appended array is led by its length as a 64-bit integer. */
const LENGTH_BYTES = 8;

/** XML cannot hold most control characters at all, not even escaped. */
function escaped(text: string): string {
  return text
    .replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\ufffe\uffff]/gu, ' ');
}

function opening(type: string): string {
  return (
    '<?xml version="1.0" encoding="UTF-8"?>\n' +
    `<VTKFile type="${type}" version="1.0" byte_order="LittleEndian" header_type="UInt64">\n`
  );
}

/** VTK passes over elements that it does not know. */
function mapElement(map?: string): string {
  return map === undefined ? '' : `  <${MAP_KEY} text="${escaped(map)}"/>\n`;
}

function* structuredGrid(data: BlockData, { time, vector, map }: Dataset): Chunks {
  const { block } = data;
  const appended: { array: VtkArray; count: number }[] = [];
  let offset = 0;
  const section = (element: string, arrays: VtkArray[], count: number, named = true): string => {
    const lines = arrays.map((array) => {
      const line =
        `        <DataArray type="Float64" Name="${escaped(array.name)}" ` +
        `NumberOfComponents="${array.components.length}" format="appended" offset="${offset}"/>\n`;
      appended.push({ array, count });
      offset += LENGTH_BYTES + 8 * count * array.components.length;
      return line;
    });
    const active = (role: string, width: number): string => {
      const array = arrays.find(({ components }) => components.length === width);
      return named && array ? ` ${role}="${escaped(array.name)}"` : '';
    };
    return `      <${element}${active('Scalars', 1)}${active('Vectors', 3)}>\n${lines.join('')}      </${element}>\n`;
  };
  const extent = `0 ${block.ni - 1} 0 ${block.nj - 1} 0 0`;
  const timeValue = `<DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">${time}</DataArray>`;
  yield utf8(
    opening('StructuredGrid') +
      `  <StructuredGrid WholeExtent="${extent}">\n` +
      (time === undefined ? '' : `    <FieldData>\n      ${timeValue}\n    </FieldData>\n`) +
      `    <Piece Extent="${extent}">\n` +
      section('PointData', vtkArrays(data, 'node', vector), countAt('node', block)) +
      section('CellData', vtkArrays(data, 'cell', vector), countAt('cell', block)) +
      section(
        'Points',
        [{ name: 'Points', components: [block.x, block.y, undefined] }],
        block.x.length,
        false,
      ) +
      `    </Piece>\n  </StructuredGrid>\n${mapElement(map)}  <AppendedData encoding="raw">\n   _`,
  );
  for (const { array, count } of appended) {
    const length = 8 * count * array.components.length;
    yield int32s([length % 2 ** 32, Math.floor(length / 2 ** 32)]);
    yield* binaryDoubles(array.components, count);
  }
  yield utf8('\n  </AppendedData>\n</VTKFile>\n');
}

function indexFile(name: string, type: string, entries: string[], map?: string): OutputFile {
  const lines = entries.map((attributes) => `    <DataSet ${attributes}/>\n`).join('');
  return {
    name,
    chunks: [utf8(`${opening(type)}  <${type}>\n${lines}  </${type}>\n${mapElement(map)}</VTKFile>\n`)],
  };
}

/** `STEM.vtm`, then a `.vts` for each block. */
export function vtkMultiBlock(stem: string, dataset: Dataset): OutputFile[] {
  const pieces = splitByBlock(dataset).map((data, index) => ({
    name: pieceName(stem, index, '.vts'),
    chunks: structuredGrid(data, { ...dataset, map: undefined }),
  }));
  const entries = dataset.mesh.blocks.map(
    (block, index) => `index="${index}" name="${escaped(block.name)}" file="${escaped(pieces[index].name)}"`,
  );
  return [indexFile(`${stem}.vtm`, 'vtkMultiBlockDataSet', entries, dataset.map), ...pieces];
}

/** `STEM.vts`, or the multi-block form where there are several blocks. */
export function vtkXml(stem: string, dataset: Dataset): OutputFile[] {
  if (dataset.mesh.blocks.length > 1) return vtkMultiBlock(stem, dataset);
  return [{ name: `${stem}.vts`, chunks: structuredGrid(splitByBlock(dataset)[0], dataset) }];
}

/** A ParaView `.pvd` index. Each `file` is relative to it, with `/` between folders. */
export function writeTimeSeries(name: string, steps: { time: number; file: string }[]): OutputFile {
  const entries = steps.map(({ time, file }) => `timestep="${time}" part="0" file="${escaped(file)}"`);
  return indexFile(name, 'Collection', entries);
}
