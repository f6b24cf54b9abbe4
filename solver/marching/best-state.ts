type Arrays = Record<string, Float64Array>;

const PREFIX = 'best.';

export const copies = (arrays: Arrays, prefix = ''): Arrays =>
  Object.fromEntries(
    Object.entries(arrays).map(([name, values]) => [prefix + name, new Float64Array(values)]),
  );

/** The state with the lowest residual, and what was held with it. */
export class BestState {
  readonly arrays: Arrays;

  /** `saved` is from a checkpoint. */
  constructor(saved: Arrays = {}) {
    const own = Object.entries(saved).filter(([name]) => name.startsWith(PREFIX));
    this.arrays = Object.fromEntries(own.map(([name, values]) => [name.slice(PREFIX.length), values]));
  }

  /** Fresh copies at every step would pile up until they are collected, so the same arrays are filled again. */
  keep(state: Float64Array, held: Arrays): void {
    for (const [name, values] of Object.entries({ ...held, state }))
      (this.arrays[name] ??= new Float64Array(values.length)).set(values);
  }

  forCheckpoint(): Arrays {
    return copies(this.arrays, PREFIX);
  }
}
