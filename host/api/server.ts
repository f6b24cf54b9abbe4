import { randomBytes, timingSafeEqual } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream as NodeStream } from 'node:stream/web';
import { InputError } from '../../common/input-error.ts';
import type { Host } from './api.ts';
import { errorCode, Refusal } from '../process/faults.ts';
import { faultResponse } from './responses.ts';

export interface Server {
  /** With the token. */
  url: string;
  close(): Promise<void>;
}

/** Any port, since a tunnel may forward another one to ours. A rebound DNS name is none of these. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/;

const newSecret = (): string => randomBytes(24).toString('hex');

function matches(given: string | null | undefined, secret: string): boolean {
  const bytes = Buffer.from(given ?? '');
  return bytes.length === secret.length && timingSafeEqual(bytes, Buffer.from(secret));
}

function toRequest(incoming: IncomingMessage, url: URL, signal: AbortSignal): Request {
  const { method = 'GET' } = incoming;
  const headers = incoming.headers as Record<string, string>;
  const body = method === 'POST' ? Readable.toWeb(incoming) : undefined;
  return new Request(url, { method, headers, body, signal, duplex: 'half' } as RequestInit);
}

async function send(response: Response, outgoing: ServerResponse): Promise<void> {
  outgoing.writeHead(response.status, Object.fromEntries(response.headers));
  if (response.body) await pipeline(Readable.fromWeb(response.body as NodeStream), outgoing);
  else outgoing.end();
}

/** Mounts the host on loopback, behind a token made for this launch. */
export async function serve(
  host: Pick<Host, 'handle'>,
  { port = 0 }: { port?: number } = {},
): Promise<Server> {
  const token = newSecret();
  // Scripts and styles cannot carry the token, so they are fetched with a cookie. Browsers send cookies to every
  // port of a machine, so it holds a second secret, which opens those files and nothing else.
  const pagePass = newSecret();

  async function respond(incoming: IncomingMessage, signal: AbortSignal): Promise<Response> {
    const { host: address = '', origin, authorization, cookie = '' } = incoming.headers;
    if (!LOOPBACK_HOST.test(address) || !incoming.url?.startsWith('/')) {
      throw new Refusal('forbidden', 'This server answers only as 127.0.0.1 or localhost.');
    }
    if (origin !== undefined && origin !== `http://${address}`) {
      throw new Refusal('forbidden', 'This server answers only its own page.');
    }
    const url = new URL(`http://${address}${incoming.url}`);
    const cookieName = `shockline-${incoming.socket.localPort}`;
    const hasToken =
      matches(url.searchParams.get('token'), token) || matches(authorization, `Bearer ${token}`);
    const isPageFile = !url.pathname.startsWith('/api/');
    const hasPass = cookie.split(/; */).some((pair) => matches(pair, `${cookieName}=${pagePass}`));
    if (!hasToken && !(isPageFile && hasPass)) {
      throw new Refusal(
        'forbidden',
        'The token is missing or old: each launch has its own. Use the whole address that `shockline open` printed.',
      );
    }
    const response = await host.handle(toRequest(incoming, url, signal));
    if (hasToken && isPageFile) {
      response.headers.set('Set-Cookie', `${cookieName}=${pagePass}; HttpOnly; SameSite=Strict; Path=/`);
    }
    return response;
  }

  const server = createServer((incoming, outgoing) => {
    const gone = new AbortController();
    outgoing.on('close', () => outgoing.writableFinished || gone.abort());
    respond(incoming, gone.signal)
      .catch((error) => faultResponse(error, new Headers({ Accept: incoming.headers.accept ?? '' })))
      .then((response) => send(response, outgoing))
      .catch(() => outgoing.destroy());
  });
  await new Promise<void>((resolve, reject) => {
    server.once('error', (error) => {
      const cause = { EADDRINUSE: 'is in use', EACCES: 'needs privileges' }[errorCode(error)];
      reject(cause ? new InputError(`Port ${port} ${cause}. Choose another, or leave --port out.`) : error);
    });
    server.listen(port, '127.0.0.1', resolve);
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
