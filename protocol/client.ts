import { decodePacket, encodePacket, PACKET_TYPE, QUIET_FAULTS_HEADER } from './encoding.ts';
import type { Fault, FaultKind, Issue, ReplyOf, RequestOf, RouteName } from './routes.ts';

/** A refusal by the host. */
export class HostFault extends Error implements Fault {
  override readonly name = 'HostFault';

  constructor(
    readonly kind: FaultKind,
    message: string,
    readonly issues: Issue[] = [],
  ) {
    super(message);
  }
}

/** No whole reply has come, so the host may or may not have done what was asked. */
export class HostUnreachable extends Error {
  override readonly name = 'HostUnreachable';
}

export type HostCall = <Name extends RouteName>(
  name: Name,
  request: RequestOf<Name>,
  signal?: AbortSignal,
) => Promise<ReplyOf<Name>>;

/** Calls the host that served `pageUrl`, with the token in that address. A page passes `location.href`. */
export function connectToHost(
  pageUrl: string,
  send: (request: Request) => Promise<Response> = (request) => fetch(request),
): HostCall {
  const token = new URL(pageUrl).searchParams.get('token');
  const headers = {
    'Content-Type': PACKET_TYPE,
    [QUIET_FAULTS_HEADER]: '1',
    ...(token && { Authorization: `Bearer ${token}` }),
  };
  return async (name, request, signal) => {
    const url = new URL(`/api/${name}`, pageUrl);
    const asked = new Request(url, { method: 'POST', headers, body: encodePacket(request), signal });
    let fault: Fault;
    try {
      const response = await send(asked);
      if (response.headers.get('Content-Type') === PACKET_TYPE)
        return decodePacket(new Uint8Array(await response.arrayBuffer())) as never;
      fault = (await response.json()) as Fault;
    } catch (cause) {
      throw signal?.aborted ? cause : new HostUnreachable('Shockline does not answer.', { cause });
    }
    throw new HostFault(fault.kind, fault.message, fault.issues);
  };
}
