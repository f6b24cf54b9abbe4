import { isLineMesh, type MeshField } from '../../mesh.ts';
import { MAP_KEY, splitByBlock, type BlockData, type Dataset } from '../dataset.ts';

/** The blocks with their coordinates as the first variables, which is how Tecplot holds them. */
export function tecplotZones(dataset: Dataset): BlockData[] {
  return splitByBlock(dataset).map(({ block, fields }) => {
    const coordinates: MeshField[] = [
      { name: 'X', location: 'node', values: block.x },
      { name: 'Y', location: 'node', values: block.y },
    ];
    const needsY = !isLineMesh(dataset.mesh) || fields.length === 0;
    return { block, fields: [...coordinates.slice(0, needsY ? 2 : 1), ...fields.map(withFiniteValues)] };
  });
}

/** Tecplot refuses a whole file over one NaN. */
function withFiniteValues(field: MeshField): MeshField {
  if (field.values.every(Number.isFinite)) return field;
  const finite = (value: number): number => (Number.isFinite(value) ? value : Math.sign(value || 0) * 1e150);
  return { ...field, values: field.values.map(finite) };
}

/** The map as auxiliary data: a name and a value for each line, with `%22` for a quote and `%25` for `%`. */
export function mapItems({ map }: Dataset): [string, string][] {
  const lines = map?.trimEnd().replace(/["%]/g, encodeURIComponent).split('\n') ?? [];
  return lines.map((line, index) => [`${MAP_KEY}${index + 1}`, line]);
}
