import { connectToHost, HostFault } from '../protocol/client.ts';
import type { FaultKind } from '../protocol/routes.ts';
import { outlasting } from './connection.ts';

export const host = outlasting(connectToHost(location.href));

/** Undefined in a browser. */
export const desktop = window.shockline;

export function isFault(error: unknown, kind: FaultKind): error is HostFault {
  return error instanceof HostFault && error.kind === kind;
}
