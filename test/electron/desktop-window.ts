// The real shell, preload and host in this process, and the real page in Chromium. The stand-in for Electron joins them.
import { EventEmitter, once } from 'node:events';
import { realpathSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { Page } from 'playwright-core';
import { expect, onTestFinished, vi } from 'vitest';
import { ORIGIN } from '../../electron/origin.ts';
import { Workbench } from '../browser/workbench.ts';
import { launchChromium } from '../support/chromium.ts';
import { scratch } from '../support/scratch.ts';
import { fakeElectron } from './fake-electron.ts';

type Electron = ReturnType<typeof fakeElectron>;

async function startShell(workspace: string): Promise<Electron> {
  const electron = fakeElectron();
  vi.resetModules();
  vi.doMock('electron', () => electron);
  vi.stubEnv('SHOCKLINE_CONFIG', scratch());
  vi.spyOn(process, 'cwd').mockReturnValue(workspace);
  vi.spyOn(console, 'log').mockImplementation(() => undefined);
  // The test runner's own signals and messages are not for the shell.
  const system = new EventEmitter();
  vi.spyOn(process, 'on').mockImplementation((name, listener) => system.on(name, listener));
  await import('../../electron/main.ts');
  await import('../../electron/preload.ts');
  await vi.waitUntil(() => electron.windows[0]?.loadURL.mock.calls.length, { timeout: 60_000 });
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  return electron;
}

/** Chromium knows nothing of the shell's scheme, so it reaches that handler through a port. */
async function serveScheme({ protocol }: Electron) {
  const [, handle] = protocol.handle.mock.calls[0];
  const server = createServer(async (request, reply) => {
    const { method, url, headers } = request;
    const body = method === 'POST' ? await buffer(request) : undefined;
    const response = await handle(new Request(ORIGIN + url, { method, headers, body }));
    reply.writeHead(response.status, Object.fromEntries(response.headers));
    reply.end(Buffer.from(await response.arrayBuffer()));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

/** Does the work of `contextBridge`. `dropped` has the path of each file that the system has handed to the page. */
async function exposeBridge(page: Page, { page: { bridge } }: Electron, dropped: Map<string, string>) {
  await page.exposeFunction('callPreload', (name: string, argument) => {
    if (name === 'pathOfDroppedFile') return bridge[name]({ pathOnDisk: dropped.get(argument) });
    if (!name.startsWith('on')) return bridge[name](argument);
    bridge[name]((value) => page.evaluate(([event, sent]) => window.listeners[event](sent), [name, value]));
  });
  await page.addInitScript((names) => {
    window.listeners = {};
    const relay = (name: string) => (argument) => {
      if (!name.startsWith('on'))
        return window.callPreload(name, argument instanceof File ? argument.name : argument);
      window.listeners[name] = argument;
      void window.callPreload(name);
      return () => (window.listeners[name] = () => undefined);
    };
    window.shockline = Object.fromEntries(names.map((name) => [name, relay(name)]));
  }, Object.keys(bridge));
}

/** The window, open on an empty workspace until the test ends. Any error in the page fails the test. */
export async function openDesktopWindow() {
  const workspace = realpathSync(scratch());
  const electron = await startShell(workspace);
  const [window] = electron.windows;
  const server = await serveScheme(electron);
  const browser = await launchChromium(['--disable-gpu']);
  const errors: string[] = [];
  onTestFinished(async () => {
    await browser.close();
    server.close();
    electron.dialog.showMessageBox.mockResolvedValue({ response: 0 });
    window.emit('close', { preventDefault() {} });
    await vi.waitUntil(() => electron.app.quit.mock.calls.length, { timeout: 60_000 });
    expect(errors).toEqual([]);
  });

  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });
  page.setDefaultTimeout(60_000);
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.message));
  const dropped = new Map<string, string>();
  await exposeBridge(page, electron, dropped);
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  const workbench = new Workbench(page, workspace);
  await workbench.ready();

  /** Does `action`, and gives the options of the dialog that it brings up. No path cancels that. */
  async function answer(
    kind: 'showOpenDialog' | 'showSaveDialog',
    path: string | null,
    action: () => unknown,
  ) {
    const asked = new Promise((resolve) =>
      electron.dialog[kind].mockImplementationOnce(async (_parent, options) => {
        resolve(options);
        return { canceled: path === null, filePath: path ?? '', filePaths: path === null ? [] : [path] };
      }),
    );
    await action();
    return asked;
  }

  return {
    workbench,
    title: (): string => window.setTitle.mock.lastCall[0],
    menu(label: string): void {
      const [template] = electron.Menu.setApplicationMenu.mock.lastCall;
      const items = template.flatMap(({ submenu = [] }) => submenu);
      items.find((item) => item.label === label).click();
    },
    answerOpen: (path: string | null, action: () => unknown) => answer('showOpenDialog', path, action),
    answerSave: (path: string | null, action: () => unknown) => answer('showSaveDialog', path, action),
    /** As from the system's file manager. */
    async drop(...files: string[]): Promise<void> {
      for (const path of files) dropped.set(basename(path), path);
      const session = await page.context().newCDPSession(page);
      const drag = (type: 'dragEnter' | 'dragOver' | 'drop') =>
        session.send('Input.dispatchDragEvent', {
          type,
          x: 600,
          y: 400,
          data: { items: [], files, dragOperationsMask: 1 },
        });
      await drag('dragEnter');
      await page.getByTestId('drop-zone').waitFor();
      await drag('dragOver');
      await drag('drop');
    },
  };
}
