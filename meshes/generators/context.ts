import { InputError } from '../../common/input-error.ts';

/** What generators need from the layers above. */
export interface GeneratorContext {
  /** A function of `variables`, in that order. Throws an InputError if the formula is faulty. */
  compile(formula: string, variables: string[]): (...values: number[]) => number;
  /** Reads a file that the spec names. Throws an InputError if it cannot. */
  readFile(path: string): Promise<Uint8Array>;
  /** Takes what the user should know about how the spec was understood. */
  note(text: string): void;
  /** Takes what is allowed at a key of the spec, but is more likely a slip than a wish. */
  warn(key: string, reason: string): void;
  /** The flow's Reynolds number on a unit of length, if it is known. */
  unitReynolds?: number;
}

/** Puts `key` in front of the key of an InputError, so that each level of a spec adds its own. */
export function rekeyed(error: unknown, key: string): unknown {
  if (!(error instanceof InputError)) return error;
  const inner = error.place.key;
  return new InputError(error.reason, { ...error.place, key: inner ? `${key}.${inner}` : key });
}

export function underKey<T>(key: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw rekeyed(error, key);
  }
}

/** A formula of the spec as a function that refuses to give anything but a finite number. */
export function compileField(
  context: GeneratorContext,
  key: string,
  formula: number | string,
  variables: string[],
): (...values: number[]) => number {
  if (typeof formula === 'number') return () => formula;
  const compiled = underKey(key, () => context.compile(formula, variables));
  return (...values) => {
    const result = compiled(...values);
    if (Number.isFinite(result)) return result;
    const at = variables.map((name, n) => `${name} = ${Number(values[n].toPrecision(6))}`).join(', ');
    throw new InputError(`the formula gives ${result} at ${at}`, { key });
  };
}
