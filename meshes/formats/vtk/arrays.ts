import type { MeshField } from '../../mesh.ts';
import type { BlockData, Dataset } from '../dataset.ts';

export interface VtkArray {
  name: string;
  /** One for a scalar, three for a vector. A missing one is zero. */
  components: (Float64Array | undefined)[];
}

export function vtkArrays(
  { fields }: BlockData,
  location: MeshField['location'],
  vector: Dataset['vector'],
): VtkArray[] {
  const here = fields.filter((field) => field.location === location);
  const arrays: VtkArray[] = here.map(({ name, values }) => ({ name, components: [values] }));
  const [first, second] =
    vector?.components.map((name) => here.find((field) => field.name === name)?.values) ?? [];
  if (vector && first) arrays.push({ name: vector.name, components: [first, second, undefined] });
  return arrays;
}

/** The file of one block among several. */
export function pieceName(stem: string, index: number, extension: string): string {
  return `${stem}_block${index + 1}${extension}`;
}
