import { shallowRef } from 'vue';
import { HostFault, HostUnreachable, type HostCall } from '../protocol/client.ts';
import type { RouteName } from '../protocol/routes.ts';

/** These change nothing, and no user waits in a dialog for them, so they can wait for the host and be put again. */
const QUESTIONS =
  /^(case\.(check|stamps|mesh|blocks|initial)|runs\.(list|past|scene|history|frame|snapshot|mean|exact|walls)|study\.(list|read)|recent\.list)$/;
/** One that fails this often, with the host back each time, has another cause. */
const MOST_TRIES = 5;
const [RETRY_MS, HEARTBEAT_MS] = [500, 5000];
/** A stalled tunnel gives no error. */
const SILENCE_MS = 15_000;

/** Set while the host does not answer. `replaced`: another launch does, which has another token. */
export const outage = shallowRef<{ since: number; replaced: boolean }>();

/** The same calls, but they keep `outage` up to date, and questions outlast one. */
export function outlasting(call: HostCall): HostCall {
  const waiting: (() => void)[] = [];
  let timer = setTimeout(probe, HEARTBEAT_MS);

  function probeIn(milliseconds: number): void {
    clearTimeout(timer);
    timer = setTimeout(probe, milliseconds);
  }

  function noteOutage(replaced: boolean): void {
    if (outage.value?.replaced !== replaced)
      outage.value = { since: outage.value?.since ?? Date.now(), replaced };
    probeIn(RETRY_MS);
  }

  async function probe(): Promise<void> {
    try {
      await call('session.read', null, AbortSignal.timeout(SILENCE_MS));
    } catch (error) {
      return noteOutage(error instanceof HostFault && error.kind === 'forbidden');
    }
    outage.value = undefined;
    for (const wake of waiting.splice(0)) wake();
    probeIn(HEARTBEAT_MS);
  }

  const reconnection = (): Promise<void> => new Promise((wake) => waiting.push(wake));
  const canWait = (name: RouteName): boolean => QUESTIONS.test(name);

  return async (name, request, signal) => {
    for (let tries = 1; ; tries++) {
      if (outage.value && canWait(name)) await reconnection();
      try {
        return await call(name, request, signal);
      } catch (error) {
        if (!(error instanceof HostUnreachable)) throw error;
        if (!outage.value) noteOutage(false);
        if (!canWait(name) || tries === MOST_TRIES) throw error;
      }
    }
  };
}
