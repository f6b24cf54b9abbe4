import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { endpointOf } from './endpoint.ts';
import { attach, type Kernels } from './kernels.ts';
import { TaskBoard } from './task-board.ts';

let serve = (): void => {};

const helper = {
  prepare(
    kernels: Kernels,
    memory: WebAssembly.Memory,
    words: Int32Array,
    scratch: number[],
    thread: number,
  ): void {
    const routines = attach(kernels, memory);
    // The closure also keeps the memory alive for native code.
    serve = () => memory && new TaskBoard(words, scratch.length).serve(thread, routines, scratch[thread]);
  },
  serve: (): void => serve(),
};
export type Helper = typeof helper;

if (parentPort) expose(helper, endpointOf(parentPort));
