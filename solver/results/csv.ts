import { textRows, utf8, type Chunks } from '../../meshes/formats/chunks.ts';
import { splitByBlock, type Dataset } from '../../meshes/formats/dataset.ts';
import { cellShape, isLineMesh, type MeshField } from '../../meshes/mesh.ts';
import { cellCentres } from './mesh-links.ts';

/** Numbers in the shortest form that reads back exactly; text so that a spreadsheet cannot take it for a formula. */
function csvCell(value: number | string): string {
  if (typeof value === 'number') return String(value);
  const inert = /^[=+\-@\t\r]/.test(value) && Number.isNaN(Number(value)) ? `'${value}` : value;
  return /[",\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

function headerRow(names: string[]): Uint8Array {
  return utf8(`${names.map(csvCell).join(',')}\n`);
}

/** A table of equally long columns, under their names. */
export function* csvChunks(columns: Record<string, ArrayLike<number | string>>): Chunks {
  const values = Object.values(columns);
  yield headerRow(Object.keys(columns));
  yield* textRows(
    values[0]?.length ?? 0,
    (row) => `${values.map((column) => csvCell(column[row])).join(',')}\n`,
  );
}

/** A row for each cell or node, in the mesh file's order and numbering. */
export function* fieldsCsv(dataset: Dataset, location: MeshField['location']): Chunks {
  const line = isLineMesh(dataset.mesh);
  const place = line ? ['i', 'x'] : ['i', 'j', 'x', 'y'];
  yield headerRow(['block', ...place, ...dataset.fields.map(({ name }) => name)]);
  for (const [index, { block, fields }] of splitByBlock(dataset).entries()) {
    const { x, y } = location === 'cell' ? cellCentres({ blocks: [block] }) : block;
    const rowLength = location === 'cell' ? cellShape(block)[0] : block.ni;
    const columns = [x, ...(line ? [] : [y]), ...fields.map(({ values }) => values)];
    yield* textRows(x.length, (n) => {
      let row = `${index + 1},${(n % rowLength) + 1}`;
      if (!line) row += `,${Math.floor(n / rowLength) + 1}`;
      for (const column of columns) row += `,${column[n]}`;
      return `${row}\n`;
    });
  }
}
