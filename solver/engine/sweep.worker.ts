import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { endpointOf } from './endpoint.ts';
import { attach, type Kernels } from './kernels.ts';
import { TaskBoard } from './task-board.ts';

/** `memory` is held so that it outlives native code's pointer into it. */
let duty: { memory: WebAssembly.Memory; serve(): void } | undefined;

const helper = {
  prepare(
    kernels: Kernels,
    memory: WebAssembly.Memory,
    words: Int32Array,
    scratch: number[],
    thread: number,
  ): void {
    const routines = attach(kernels, memory);
    duty = {
      memory,
      serve: () => new TaskBoard(words, scratch.length).serve(thread, routines, scratch[thread]),
    };
  },
  serve: (): void => duty?.serve(),
};
export type Helper = typeof helper;

if (parentPort) expose(helper, endpointOf(parentPort));
