import { totalmem } from 'node:os';
import { InputError } from '../../common/input-error.ts';

export function describeBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), units.length - 1);
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${units[power]}`;
}

/** The machine's memory, or less inside a container or batch job, or where SHOCKLINE_MEMORY_MB says so. */
export function memoryLimit(): number {
  const stated = Number(process.env.SHOCKLINE_MEMORY_MB) * 1e6;
  return stated > 0 ? stated : Math.min(totalmem(), process.constrainedMemory() || Infinity);
}

export function refuseIfTooBig(cells: number, bytes: number, manner: 'about' | 'at least'): void {
  const limit = memoryLimit();
  if (bytes <= limit) return;
  const need = `${cells.toLocaleString('en')} cells need ${manner} ${describeBytes(bytes)} of memory`;
  throw new InputError(`${need}, and there is ${describeBytes(limit)}. Use a coarser mesh.`, { key: 'mesh' });
}

/** Gives an array's memory back now, not at some later collection, by sending it where nobody listens. */
export function release({ buffer }: Float64Array): void {
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(null, [buffer as ArrayBuffer]);
}
