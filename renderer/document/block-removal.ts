import type { Changes } from './edit-yaml.ts';
import { boundariesOf, valueAt, type Mapping } from './keys.ts';

/** A generated block is known by its number, or by a name that ends in it. */
function renumbered(block: unknown, removed: number): unknown[] {
  const number = Number(/\d+$/.exec(String(block))?.[0]);
  if (!(number >= removed)) return [block];
  if (number === removed) return [];
  return [typeof block === 'number' ? number - 1 : String(block).replace(/\d+$/, String(number - 1))];
}

/** The conditions of a block go with it, and those of later blocks keep to theirs. `removed` counts from 1. */
export function withoutBlock(data: Mapping, removed: number): Changes {
  const entries = boundariesOf(data);
  const changes = entries.flatMap((entry, index): [string, unknown][] => {
    const written = valueAt(entry, 'block');
    if (written === undefined) return [];
    const blocks = [written].flat().flatMap((block) => renumbered(block, removed));
    if (blocks.length === 0) return [[`boundaries.${index}`, undefined]];
    return [[`boundaries.${index}.block`, Array.isArray(written) ? blocks : blocks[0]]];
  });
  // From the end, so that no removal shifts an entry that is still to be changed.
  return Object.fromEntries(changes.reverse());
}
