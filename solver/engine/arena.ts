import { SETTINGS, SETTINGS_ADDRESS, type Struct } from '../context/layout.kernel.ts';

const PAGE = 65536;
/** What 32-bit addresses reach. */
export const ARENA_LIMIT = 65535 * PAGE;
const CACHE_LINE = 64;

/** Hands out addresses, before there is any memory behind them. */
export class AddressSpace {
  bytes = SETTINGS_ADDRESS + SETTINGS.bytes;

  take(bytes: number): number {
    // The odd line keeps arrays of equal size from competing for the same cache sets.
    const address = (Math.ceil(this.bytes / CACHE_LINE) + 5) * CACHE_LINE;
    this.bytes = address + bytes;
    return address;
  }
}

/** The one memory that all threads of a run share. */
export class Arena {
  readonly memory: WebAssembly.Memory;
  readonly doubles: Float64Array;
  readonly ints: Uint32Array;

  constructor(bytes: number) {
    const pages = Math.ceil(bytes / PAGE);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    this.doubles = new Float64Array(this.memory.buffer);
    this.ints = new Uint32Array(this.memory.buffer);
  }

  doublesAt(address: number, count: number): Float64Array {
    return this.doubles.subarray(address / 8, address / 8 + count);
  }

  intsAt(address: number, count: number): Uint32Array {
    return this.ints.subarray(address / 4, address / 4 + count);
  }

  write<Name extends string>(
    struct: Struct<Name>,
    address: number,
    values: Partial<Record<Name, number>>,
  ): void {
    for (const name in values) {
      const field = struct.names.indexOf(name);
      if (field < struct.realCount) this.doubles[address / 8 + field] = values[name] ?? 0;
      else this.ints[address / 4 + 2 * field] = values[name] ?? 0;
    }
  }

  set(settings: Partial<Record<(typeof SETTINGS.names)[number], number>>): void {
    this.write(SETTINGS, SETTINGS_ADDRESS, settings);
  }
}
