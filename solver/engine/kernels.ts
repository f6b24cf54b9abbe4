import { PASSES, type Pass } from '../sweep/variant.ts';

/** Compiled kernels, in a form that can be sent to another thread. */
export type Kernels = { backend: 'wasm'; module: WebAssembly.Module } | { backend: 'native'; file: string };

export type Task = (task: number, scratch: number) => void;
type Routines = Partial<Record<Pass, Task>>;

export function openAddon(file: string): { attach(words: Uint32Array): Routines } {
  const addon = { exports: {} };
  process.dlopen(addon, file);
  return addon.exports as ReturnType<typeof openAddon>;
}

/** This thread's routines on a run's memory, in the order of PASSES. The caller keeps the memory alive. */
export function attach(kernels: Kernels, memory: WebAssembly.Memory): (Task | undefined)[] {
  const routines: Routines =
    kernels.backend === 'wasm'
      ? new WebAssembly.Instance(kernels.module, { env: { memory } }).exports
      : openAddon(kernels.file).attach(new Uint32Array(memory.buffer));
  return PASSES.map((pass) => routines[pass]);
}
