import h5wasm, { type Group } from 'h5wasm';
import type { Solid } from './samples.ts';

export interface TreeNode {
  name: string;
  label: string;
  data?: string | Int32Array | BigInt64Array | Float32Array | Float64Array;
  /** Fastest index first. */
  shape?: number[];
  children?: TreeNode[];
}

function add(parent: Group, { name, label, data, shape, children = [] }: TreeNode) {
  const group = parent.create_group(name);
  group.create_attribute('name', name, null, 'S33');
  group.create_attribute('label', label, null, 'S33');
  if (data !== undefined) {
    const values = typeof data === 'string' ? Int8Array.from(Buffer.from(data)) : data;
    group.create_dataset({ name: ' data', data: values, shape: shape?.toReversed() });
  }
  for (const child of children) add(group, child);
}

export async function cgnsFile(children: TreeNode[], dimensions = 2) {
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File('/sample.cgns', 'w', { libver: 'v108' });
  add(file, { name: 'Any base', label: 'CGNSBase_t', data: Int32Array.of(dimensions, dimensions), children });
  file.close();
  return Buffer.from(FS.readFile('/sample.cgns'));
}

export function zone(
  name: string,
  { size, arrays }: Solid,
  children: TreeNode[] = [],
  type = 'Structured',
): TreeNode {
  const coordinates = arrays.map((values, axis) => ({
    name: `Coordinate${'XYZ'[axis]}`,
    label: 'DataArray_t',
    data: Float64Array.from(values),
    shape: size,
  }));
  const counts = [...size, ...size.map((count) => count - 1), ...size.map(() => 0)];
  return {
    name,
    label: 'Zone_t',
    data: BigInt64Array.from(counts, BigInt),
    shape: [size.length, 3],
    children: [
      { name: 'GridCoordinates', label: 'GridCoordinates_t', children: coordinates },
      { name: 'ZoneType', label: 'ZoneType_t', data: type },
      ...children,
    ],
  };
}

export const range = (indices: number[], name = 'PointRange'): TreeNode => ({
  name,
  label: 'IndexRange_t',
  data: Int32Array.from(indices),
  shape: [indices.length / 2, 2],
});

export const conditions = (...children: Omit<TreeNode, 'label'>[]): TreeNode => ({
  name: 'ZoneBC',
  label: 'ZoneBC_t',
  children: children.map((child) => ({ ...child, label: 'BC_t' })),
});

export const connectivity = (...children: TreeNode[]): TreeNode => ({
  name: 'ZoneGridConnectivity',
  label: 'ZoneGridConnectivity_t',
  children,
});

export const oneToOne = (donor: string, own: number[], other: number[]): TreeNode => ({
  name: 'link',
  label: 'GridConnectivity1to1_t',
  data: donor,
  children: [range(own), range(other, 'PointRangeDonor')],
});
