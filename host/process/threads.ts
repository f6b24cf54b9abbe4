import { parentPort, Worker, type MessagePort } from 'node:worker_threads';
import { expose, transferHandlers, wrap, type Remote, type TransferHandler } from 'comlink';
import { endpointOf } from '../../solver/engine/endpoint.ts';
import { workerFile } from '../../solver/engine/installation.ts';
import { errorCode, fromFault, messageOf, toFault } from './faults.ts';
import type { Fault } from '../../protocol/routes.ts';

// Comlink keeps only the message of a thrown error, and we need its kind and place as well.
const plainThrow = transferHandlers.get('throw') as TransferHandler<{ value: unknown }, object>;
transferHandlers.set('throw', {
  canHandle: plainThrow.canHandle,
  serialize: (thrown: { value: unknown }) => [
    { ...plainThrow.serialize(thrown)[0], fault: toFault(thrown.value) },
    [],
  ],
  deserialize(serialized: { fault?: Fault }) {
    if (serialized.fault && serialized.fault.kind !== 'failed') throw fromFault(serialized.fault);
    return plainThrow.deserialize(serialized);
  },
});

/** Offers `api` to the thread that started this one. */
export function serveParent(api: object): void {
  expose(api, endpointOf(parentPort as MessagePort));
}

/** Our data is in typed arrays, so a larger nursery would only hold more garbage. */
const HEAP = { maxYoungGenerationSizeMb: 12 };

/** A worker whose calls fail, instead of hanging, when it dies. */
export class Thread<Api> {
  private readonly worker: Worker;
  private readonly remote: Remote<Api>;
  private readonly waiting = new Set<(error: Error) => void>();
  private death?: Error;

  /** `name` is that of a NAME.worker.ts. */
  constructor(name: string) {
    // The parent's own flags, such as --input-type, may not suit a worker.
    this.worker = new Worker(workerFile(name), { execArgv: [], resourceLimits: HEAP });
    this.remote = wrap<Api>(endpointOf(this.worker));
    this.worker.on('error', (error) =>
      this.died(errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : messageOf(error)),
    );
    this.worker.on('exit', (code) => this.died(`it ended with code ${code}`));
  }

  get alive(): boolean {
    return !this.death;
  }

  call<Result>(action: (remote: Remote<Api>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.death) return reject(this.death);
      this.waiting.add(reject);
      action(this.remote)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }

  private died(cause: string): void {
    this.death ??= new Error(`A worker thread died: ${cause}.`);
    for (const reject of this.waiting) reject(this.death);
  }
}
