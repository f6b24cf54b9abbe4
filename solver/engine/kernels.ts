import { PASSES, type Pass } from '../passes/names.ts';
import { askForHugePages, bind } from './executable.ts';

/** Compiled kernels, in a form that can be sent to another thread. */
export type Kernels =
  | { backend: 'wasm'; module: WebAssembly.Module }
  | { backend: 'native'; file: string }
  | { backend: 'native'; code: WebAssembly.Memory; entries: Record<string, number> };

export type Task = (task: number, scratch: number) => void;
type Routines = Partial<Record<Pass, Task>>;

export function openAddon(file: string): { attach(words: Uint32Array): Routines } {
  const addon = { exports: {} };
  process.dlopen(addon, file);
  return addon.exports as ReturnType<typeof openAddon>;
}

function routinesOn(memory: WebAssembly.Memory, kernels: Kernels): Routines {
  if ('module' in kernels) return new WebAssembly.Instance(kernels.module, { env: { memory } }).exports;
  if ('file' in kernels) return openAddon(kernels.file).attach(new Uint32Array(memory.buffer));
  const words = new Uint32Array(memory.buffer);
  askForHugePages(words);
  return Object.fromEntries(
    Object.entries(kernels.entries).map(([pass, entry]) => [pass, bind(kernels.code, entry, words)]),
  );
}

/** This thread's routines on a run's memory, in the order of PASSES. The caller keeps the memory alive. */
export function attach(kernels: Kernels, memory: WebAssembly.Memory): (Task | undefined)[] {
  const routines = routinesOn(memory, kernels);
  return PASSES.map((pass) => routines[pass]);
}
