// The building blocks of a tree that is to be written.
import { NAME_BYTES } from './adf-layout.ts';
import type { TreeNode } from './write-adf.ts';

/** A node of a kind that its parent has only once, and that is named after its label. */
export const sole = (name: string, data?: TreeNode['data'], children?: TreeNode[]): TreeNode => ({
  name,
  label: `${name}_t`,
  data,
  children,
});

export const descriptor = (name: string, data: string): TreeNode => ({ name, label: 'Descriptor_t', data });

/** A list of names, as the standard stores one. */
export function words(...names: string[]): Pick<TreeNode, 'data' | 'shape'> {
  return { data: names.map((name) => name.padEnd(NAME_BYTES)).join(''), shape: [NAME_BYTES, names.length] };
}

/** Keeps a name that CGNS does not allow as it is, for when the file comes back. */
export function keptName(key: string, name: string, given?: string): TreeNode[] {
  return name === given || name === '' ? [] : [descriptor(key, name)];
}

/** Gives each text a name that CGNS allows and that no sibling has. */
export function nameGiver(...reserved: string[]): (text: string) => string {
  const taken = new Set(reserved);
  let repeats = 1;
  return (text) => {
    const plain =
      text
        .normalize('NFD')
        .replace(/\p{M}/gu, '')
        .trim()
        .replace(/[^ -~]|\/|^\./gu, '_') || '_';
    for (let suffix = ''; ; suffix = ` ${++repeats}`) {
      const name = plain.slice(0, NAME_BYTES - suffix.length).trimEnd() + suffix;
      if (taken.has(name)) continue;
      taken.add(name);
      return name;
    }
  };
}
