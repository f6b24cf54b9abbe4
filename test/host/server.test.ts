import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createHost } from '../../host/api/api.ts';
import { connectToHost } from '../../protocol/client.ts';
import { serve } from '../../host/api/server.ts';
import { scratch } from './support.ts';

const site = scratch({
  'page/index.html': '<p>Page</p>',
  'page/assets/main.js': '1',
  'secret.txt': 'secret',
});
let host, server, url, token;
beforeAll(async () => {
  host = await createHost({ shell: 'browser', workspace: scratch(), pageFolder: join(site, 'page') });
  server = await serve(host);
  url = new URL(server.url);
  token = url.searchParams.get('token');
});
afterAll(() => Promise.all([server.close(), host.close()]));

/** Unlike fetch, this sends the path and the Host header just as given. */
function ask(path, headers = {}) {
  const method = path.startsWith('/api/') ? 'POST' : 'GET';
  return new Promise((resolve, reject) => {
    request({ host: url.hostname, port: url.port, path, method, headers }, (response) =>
      resolve(response.resume()),
    )
      .on('error', reject)
      .end();
  });
}
const statusOf = async (path, headers) => (await ask(path, headers)).statusCode;

describe('the loopback server', () => {
  it('serves the page and the API to the holder of its address', async () => {
    expect(url.hostname).toBe('127.0.0.1');
    expect((await connectToHost(server.url)('session.read', null)).shell).toBe('browser');
    const page = await fetch(server.url);
    expect(await page.text()).toBe('<p>Page</p>');
    expect(page.headers.get('Content-Security-Policy')).toMatch(/script-src 'self';.*frame-ancestors 'none'/);
  });

  it('refuses a request without the token of this launch', async () => {
    const other = await serve(host);
    const stale = new URL(other.url).searchParams.get('token');
    await other.close();
    for (const path of ['/', '/assets/main.js', '/api/session.read']) {
      expect(await statusOf(path), path).toBe(403);
      expect(await statusOf(`${path}?token=${stale}`), path).toBe(403);
      expect(await statusOf(path, { Authorization: 'Bearer ' }), path).toBe(403);
    }
  });

  it("gives a cookie that opens the page's files but not the API", async () => {
    const [cookie] = (await ask(`/?token=${token}`)).headers['set-cookie'][0].split(';');
    expect(cookie).not.toContain(token);
    expect(await statusOf('/assets/main.js', { cookie })).toBe(200);
    expect(await statusOf('/api/session.read', { cookie })).toBe(403);
  });

  it('refuses a foreign origin or host name, even with the token', async () => {
    const path = `/api/session.read?token=${token}`;
    expect(await statusOf(path, { Origin: url.origin })).toBe(200);
    for (const Origin of ['http://foreign.test', 'null', 'http://127.0.0.1:1']) {
      expect(await statusOf(path, { Origin }), Origin).toBe(403);
    }
    for (const Host of [`foreign.test:${url.port}`, 'localhost.foreign.test', '127.0.0.1@foreign.test']) {
      expect(await statusOf(path, { Host }), Host).toBe(403);
    }
  });

  it("serves nothing from outside the page's folder", async () => {
    for (const path of [
      '/../secret.txt',
      '/%2e%2e/secret.txt',
      '/assets/..%2f..%2fsecret.txt',
      '/..%5csecret.txt',
      '/assets',
    ]) {
      expect(await statusOf(`${path}?token=${token}`), path).toBe(404);
    }
  });

  it('says when its port is taken', async () => {
    await expect(serve(host, { port: Number(url.port) })).rejects.toThrow(/is in use/);
  });
});
