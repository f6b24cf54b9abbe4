export type Mapping = Record<string, unknown>;

export function isMapping(value: unknown): value is Mapping {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The value at a dotted case key, such as `boundaries.2.state.rho`. */
export function valueAt(root: unknown, key: string): unknown {
  let value = root;
  for (const step of key.split('.')) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, step)) return undefined;
    value = (value as Mapping)[step];
  }
  return value;
}

/** Whether `key` is `ancestor` itself or lies below it. */
export function isWithin(key: string, ancestor: string): boolean {
  return key === ancestor || key.startsWith(`${ancestor}.`);
}

export const boundariesOf = ({ boundaries }: Mapping = {}): unknown[] =>
  Array.isArray(boundaries) ? boundaries : [];
