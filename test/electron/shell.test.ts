import { EventEmitter } from 'node:events';
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { launchPath } from '../../electron/launch-path.ts';
import { menuTemplate } from '../../electron/menu.ts';
import { scratch } from '../host/support.ts';
import { fakeElectron } from './fake-electron.ts';

let electron, host, hostOptions, window, bridge, system;
const firstArgument = (mock, index = 0) => mock.mock.calls[0][index];
const settled = () => new Promise((done) => setImmediate(done));

beforeEach(async () => {
  vi.resetModules();
  electron = fakeElectron();
  host = {
    handle: vi.fn(async () => new Response('page')),
    allow: vi.fn(async () => undefined),
    activeRuns: vi.fn(() => 0),
    stopRuns: vi.fn(async () => void host.activeRuns.mockReturnValue(0)),
    close: vi.fn(async () => undefined),
  };
  vi.doMock('electron', () => electron);
  vi.doMock('../../host/shell.entry.ts', () => ({
    WINDOW_OPENED: '',
    LEAVE: 'leave',
    createHost: async (options) => ((hostOptions = options), host),
  }));
  vi.spyOn(console, 'log').mockImplementation(() => undefined);
  // Signals and messages reach the shell from here, not from the test runner's process.
  system = new EventEmitter();
  vi.spyOn(process, 'on').mockImplementation((name, listener) => system.on(name, listener));
  for (const stream of [process.stdout, process.stderr]) vi.spyOn(stream, 'on').mockReturnThis();
  await import('../../electron/main.ts');
  await import('../../electron/preload.ts');
  await settled();
  [window] = electron.windows;
  bridge = electron.page.bridge;
});

afterEach(() => vi.restoreAllMocks());

describe('security', () => {
  it('loads the page from our scheme, isolated and sandboxed', () => {
    expect(window.loadURL).toHaveBeenCalledWith('shockline://app/');
    expect(window.options.webPreferences).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      webSecurity: true,
      nodeIntegration: false,
    });
  });

  it('serves our own origin alone', async () => {
    const serve = firstArgument(electron.protocol.handle, 1);
    const status = async (url, initiatorOrigin) => (await serve({ url, initiatorOrigin })).status;
    expect(await status('shockline://app/', undefined)).toBe(200);
    expect(await status('shockline://app/api/runs.list', 'shockline://app')).toBe(200);
    expect(await status('shockline://app/api/runs.list', 'https://example.test')).toBe(403);
    expect(await status('shockline://app/api/runs.list', 'null')).toBe(403);
    expect(await status('shockline://app.example.test/', undefined)).toBe(403);
  });

  it('denies navigation away, new windows and permissions', () => {
    const navigates = (url) => {
      const preventDefault = vi.fn();
      window.webContents.emit('will-frame-navigate', { url, preventDefault });
      return preventDefault.mock.calls.length === 0;
    };
    expect(['shockline://app/', 'https://example.test/', 'file:///a.yaml'].map(navigates)).toEqual([
      true,
      false,
      false,
    ]);
    expect(firstArgument(window.webContents.setWindowOpenHandler)()).toEqual({ action: 'deny' });
    const reply = vi.fn();
    firstArgument(electron.session.defaultSession.setPermissionRequestHandler)(null, 'media', reply);
    expect(reply).toHaveBeenCalledWith(false);
  });

  it('answers no other sender', async () => {
    electron.page.url = 'https://example.test/';
    await expect(bridge.chooseFile({ title: 'Open' })).rejects.toThrow('Unknown sender');
    expect(electron.dialog.showOpenDialog).not.toHaveBeenCalled();
  });
});

describe('files', () => {
  it('opens to the page just what the user picked or dropped', async () => {
    electron.dialog.showOpenDialog.mockResolvedValueOnce({ canceled: false, filePaths: ['/cases/a.yaml'] });
    electron.dialog.showSaveDialog.mockResolvedValueOnce({ canceled: true, filePath: '' });
    expect(await bridge.chooseFile({ title: 'Open' })).toBe('/cases/a.yaml');
    expect(await bridge.chooseSavePath({ title: 'Save', defaultPath: '/elsewhere/b.yaml' })).toBeNull();
    expect(await bridge.pathOfDroppedFile({ pathOnDisk: '/meshes/c.p3d' })).toBe('/meshes/c.p3d');
    expect(await bridge.pathOfDroppedFile(new File([], '/made/up'))).toBeNull();
    expect(host.allow.mock.calls).toEqual([['/cases/a.yaml'], ['/meshes/c.p3d']]);
  });

  it('keeps a file from the system until the page listens', async () => {
    electron.app.emit('open-file', { preventDefault() {} }, '/early.p3d');
    const listener = vi.fn();
    bridge.onOpenPath(listener);
    electron.app.emit('second-instance', {}, [], '/', { path: '/late.p3d' });
    await settled();
    expect(listener.mock.calls).toEqual([['/early.p3d'], ['/late.p3d']]);
    expect(host.allow.mock.calls).toEqual(listener.mock.calls);
  });

  it('finds the file among the arguments', () => {
    expect(launchPath(['electron', '--trace-warnings', '/app', 'a.yaml'], false, '/home')).toBe(
      resolve('/home/a.yaml'),
    );
    expect(launchPath(['electron', '/app'], false, '/home')).toBeUndefined();
    expect(launchPath(['shockline', '/b.p3d'], true, '/home')).toBe(resolve('/b.p3d'));
  });
});

describe('closing', () => {
  async function close(response?: number) {
    electron.dialog.showMessageBox.mockResolvedValueOnce({ response });
    window.emit('close', { preventDefault() {} });
    await settled();
  }

  it('asks nothing when nothing is at stake', async () => {
    await close();
    expect(electron.dialog.showMessageBox).not.toHaveBeenCalled();
    expect(electron.app.quit).toHaveBeenCalled();
  });

  it('stays open when the user keeps unsaved work', async () => {
    bridge.setDocument({ title: 'Nozzle', unsaved: true });
    await close(1);
    expect(firstArgument(electron.dialog.showMessageBox, 1).detail).toContain('will be lost');
    expect(window.destroy).not.toHaveBeenCalled();
    await close(0);
    expect(window.destroy).toHaveBeenCalled();
  });

  it('waits for the checkpoints of runs before it quits', async () => {
    let written;
    host.activeRuns.mockReturnValue(2);
    host.close.mockReturnValue(new Promise((done) => (written = done)));
    await close(0);
    expect(firstArgument(electron.dialog.showMessageBox, 1).detail).toContain('2 runs are under way');
    expect(electron.app.quit).not.toHaveBeenCalled();
    written();
    await settled();
    expect(electron.app.quit).toHaveBeenCalled();
  });
});

describe('being told to end', () => {
  const event = { preventDefault: vi.fn() };
  beforeEach(() => void event.preventDefault.mockClear());
  const endings = {
    'a Windows shutdown': () => window.emit('query-session-end', event),
    'a shutdown elsewhere': () => electron.powerMonitor.emit('shutdown', event),
    SIGTERM: () => system.emit('SIGTERM'),
    'Ctrl-C in the launcher': () => system.emit('message', 'leave'),
    "the launcher's death": () => system.emit('disconnect'),
  };

  it.each(Object.entries(endings))('%s checkpoints the runs and quits, unasked', async (_, end) => {
    host.activeRuns.mockReturnValue(1);
    end();
    await settled();
    expect(host.stopRuns).toHaveBeenCalledBefore(electron.app.quit);
    expect(electron.dialog.showMessageBox).not.toHaveBeenCalled();
  });

  it.each(Object.entries(endings))('%s leaves unsaved edits to the user', async (_, end) => {
    bridge.setDocument({ title: 'Nozzle', unsaved: true });
    electron.dialog.showMessageBox.mockResolvedValueOnce({ response: 1 });
    end();
    await settled();
    expect(firstArgument(electron.dialog.showMessageBox, 1).detail).toContain('will be lost');
    expect(host.close).not.toHaveBeenCalled();
    expect(window.destroy).not.toHaveBeenCalled();
  });

  it('listens for a shutdown only once the power monitor is started, or Linux would not wait', () => {
    expect(electron.powerMonitor.eventNames().indexOf('shutdown')).toBeGreaterThan(0);
  });

  it('holds a shutdown up just when work is at stake', async () => {
    window.emit('query-session-end', event);
    expect(event.preventDefault).not.toHaveBeenCalled();
    bridge.setDocument({ title: 'Nozzle', unsaved: true });
    electron.dialog.showMessageBox.mockResolvedValueOnce({ response: 1 });
    window.emit('query-session-end', event);
    expect(event.preventDefault).toHaveBeenCalled();
    await settled();
  });
});

it('works in the home folder where it may not write to Documents', async () => {
  const { packagedWorkspace } = await import('../../electron/workspace.ts');
  const places = { documents: scratch(), home: scratch() };
  electron.app.getPath.mockImplementation((name) => places[name]);
  expect(packagedWorkspace()).toBe(join(places.documents, 'Shockline'));
  places.documents = join(scratch({ closed: '' }), 'closed');
  expect(packagedWorkspace()).toBe(join(places.home, 'Shockline'));
  expect(readdirSync(join(places.home, 'Shockline'))).toEqual([]);
});

it('keeps the machine awake just while runs go', () => {
  [1, 2, 1].forEach(hostOptions.onActivity);
  expect(electron.powerSaveBlocker.start.mock.calls).toEqual([['prevent-app-suspension']]);
  expect(electron.powerSaveBlocker.stop).not.toHaveBeenCalled();
  hostOptions.onActivity(0);
  expect(electron.powerSaveBlocker.stop.mock.calls).toEqual([[0]]);
});

describe('menus', () => {
  const itemsOf = (template) => template.flatMap(({ submenu = [] }) => submenu);

  it('reach the page until it unsubscribes', () => {
    const save = itemsOf(firstArgument(electron.Menu.setApplicationMenu)).find(
      ({ label }) => label === 'Save',
    );
    const listener = vi.fn();
    const unsubscribe = bridge.onMenuCommand(listener);
    save.click();
    unsubscribe();
    save.click();
    expect(listener.mock.calls).toEqual([['save']]);
  });

  it.each(['linux', 'darwin', 'win32'])(
    'on %s use no key twice, and hide the debugger once packaged',
    (platform) => {
      const items = itemsOf(menuTemplate(platform, true, vi.fn()));
      const keys = items.flatMap(({ accelerator }) => accelerator ?? []);
      expect(new Set(keys).size).toBe(keys.length);
      expect(items.map(({ role }) => role)).not.toContain('toggleDevTools');
    },
  );
});
