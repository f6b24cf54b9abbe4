import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { Refusal, toFault } from '../process/faults.ts';
import { PACKET_TYPE, packetChunks, QUIET_FAULTS_HEADER } from '../../protocol/encoding.ts';
import type { FaultKind } from '../../protocol/routes.ts';

/** The component library and the editor write style elements; nothing may bring in a script. */
const CONTENT_POLICY = [
  "default-src 'self'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const SAFETY_HEADERS = {
  'Content-Security-Policy': CONTENT_POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const STATUS: Record<FaultKind, number> = {
  input: 400,
  forbidden: 403,
  'not-found': 404,
  exists: 409,
  failed: 500,
};

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.ico': 'image/x-icon',
  '.woff2': 'font/woff2',
};

function respond(body: BodyInit, type: string, status = 200): Response {
  return new Response(body, { status, headers: { ...SAFETY_HEADERS, 'Content-Type': type } });
}

function faultPage(message: string): string {
  const text = message.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return `<!doctype html>
<html lang="en">
<meta name="color-scheme" content="light dark">
<title>Shockline</title>
<body style="max-width: 32em; margin: 20vh auto; font: 15px/1.5 system-ui, sans-serif">
<h1>The workbench cannot be shown</h1>
<p>${text.replace(/`(.*?)`/g, '<code>$1</code>')}</p>
`;
}

/** JSON, but a page for a person who has come to the address in a browser. */
export function faultResponse(error: unknown, asked: Headers): Response {
  const fault = toFault(error);
  if (asked.get('Accept')?.startsWith('text/html'))
    return respond(faultPage(fault.message), MEDIA_TYPES['.html'], STATUS[fault.kind]);
  const quiet = asked.has(QUIET_FAULTS_HEADER);
  return respond(JSON.stringify(fault), MEDIA_TYPES['.json'], quiet ? 200 : STATUS[fault.kind]);
}

export function packetResponse(value: unknown): Response {
  const chunks = packetChunks(value);
  const body = new ReadableStream<Uint8Array>({
    start(controller): void {
      for (const chunk of chunks) controller.enqueue(chunk);
      controller.close();
    },
  });
  return respond(body, PACKET_TYPE);
}

/** A file of the built page. Its names need no escapes, so a path with one is refused rather than decoded. */
export async function pageResponse(folder: string, pathname: string): Promise<Response> {
  const name = pathname === '/' ? '/index.html' : pathname;
  const isPlain = /^(\/[\w-][\w.-]*)+$/.test(name);
  const bytes = isPlain && (await readFile(join(folder, name)).catch(() => undefined));
  if (bytes) return respond(bytes, MEDIA_TYPES[extname(name)] ?? 'application/octet-stream');
  const reason = pathname === '/' ? 'The page is not built. Run `npm run build`.' : 'There is no such file.';
  throw new Refusal('not-found', reason);
}
