import type { MessagePort, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';

/** Either end of a Node worker thread, as comlink expects it. */
export function endpointOf(port: Worker | MessagePort): Endpoint {
  const listeners = new Map<unknown, (data: unknown) => void>();
  return {
    postMessage: (message, transfer) => port.postMessage(message, transfer as ArrayBuffer[]),
    addEventListener(_type, listener) {
      const forward = (data: unknown): void => (listener as EventListener)({ data } as MessageEvent);
      listeners.set(listener, forward);
      port.on('message', forward);
    },
    removeEventListener(_type, listener) {
      const forward = listeners.get(listener);
      if (forward) port.off('message', forward);
      listeners.delete(listener);
    },
  };
}
