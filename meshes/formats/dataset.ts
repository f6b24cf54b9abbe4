import { cellShape, type Block, type Mesh, type MeshField } from '../mesh.ts';

/** What every writer takes. */
export interface Dataset {
  title: string;
  mesh: Mesh;
  fields: MeshField[];
  time?: number;
  /** Fields that are also written as one vector, where the format has vectors. */
  vector?: { name: string; components: [string, string] };
  /** Joins and boundary names as the text of a Neutral Map File, for the format to carry along. */
  map?: string;
}

/** A block with its share of each field. */
export interface BlockData {
  block: Block;
  fields: MeshField[];
}

/** The name under which a file carries `Dataset.map`. */
export const MAP_KEY = 'NeutralMap';

export function countAt(location: MeshField['location'], block: Block): number {
  const [alongI, alongJ] = location === 'cell' ? cellShape(block) : [block.ni, block.nj];
  return alongI * alongJ;
}

export function splitByBlock({ mesh, fields }: Pick<Dataset, 'mesh' | 'fields'>): BlockData[] {
  const offsets = { cell: 0, node: 0 };
  return mesh.blocks.map((block) => {
    const shares = fields.map((field) => {
      const start = offsets[field.location];
      return { ...field, values: field.values.subarray(start, start + countAt(field.location, block)) };
    });
    offsets.cell += countAt('cell', block);
    offsets.node += countAt('node', block);
    return { block, fields: shares };
  });
}

/** For formats in which a name cannot span lines. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}
