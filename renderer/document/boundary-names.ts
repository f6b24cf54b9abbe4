import { PLACE_KEYS } from '../../solver/case/schema-boundaries.ts';
import { boundariesOf, valueAt, type Mapping } from './keys.ts';
import { readCase } from './read-case.ts';

const placeOf = (entry: unknown): string => JSON.stringify(PLACE_KEYS.map((key) => valueAt(entry, key)));

/** Tells a case's boundaries apart through its edits: by their places, since their numbers change as others come and go. */
export class BoundaryNames {
  private last: unknown[] = [];
  /** Each choice asks again about the texts of all before it. */
  private readonly read = new Map<string, Mapping>();
  /** The first place of each entry that has since been named or moved on the mesh. */
  private readonly firstPlaces = new Map<string, string>();

  /** An entry that has gone, and a new one of its type, are the same if they are the only such two or have one number. */
  follow(text: string): void {
    const [before, now] = [this.last, boundariesOf(this.dataOf(text))];
    const lacking = (entries: unknown[], others: unknown[]): unknown[] =>
      entries.filter((entry) => !others.map(placeOf).includes(placeOf(entry)));
    const [gone, fresh] = [lacking(before, now), lacking(now, before)];
    for (const entry of fresh) {
      const old = gone.length === 1 && fresh.length === 1 ? gone[0] : before[now.indexOf(entry)];
      if (gone.includes(old) && valueAt(old, 'type') === valueAt(entry, 'type'))
        this.firstPlaces.set(placeOf(entry), this.nameOf(old));
    }
    this.last = now;
  }

  /** The case, with its boundaries by name in place of a list. */
  outline(text: string): Mapping {
    const data = this.dataOf(text);
    if (!Array.isArray(data.boundaries)) return data;
    const names = data.boundaries.map((entry: unknown) => this.nameOf(entry));
    const named = data.boundaries.map((entry: unknown, index) => [
      names[index] + names.slice(0, index).filter((name) => name === names[index]).length,
      entry,
    ]);
    return { ...data, boundaries: Object.fromEntries(named) };
  }

  private dataOf(text: string): Mapping {
    const data = this.read.get(text) ?? readCase(text) ?? {};
    this.read.set(text, data);
    return data;
  }

  private nameOf(entry: unknown): string {
    return this.firstPlaces.get(placeOf(entry)) ?? placeOf(entry);
  }
}
