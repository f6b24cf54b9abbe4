import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, realpath, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Browser, Locator, Page } from 'playwright-core';
import { launchChromium } from '../support/chromium.ts';

const CLI = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));

export interface LaunchOptions {
  /** Written into the temporary folder before the host starts there. */
  files?: Record<string, string | Uint8Array>;
  /** What to name on the command line. */
  open?: string;
  dark?: boolean;
  viewport?: { width: number; height: number };
  deviceScaleFactor?: number;
  /** More variables for the host. */
  env?: Record<string, string>;
  /** Console errors that the test brings about itself. */
  tolerated?: RegExp;
}

export interface HostProcess {
  stop(): Promise<unknown>;
  /** Starts it again on the same port, once it is stopped, and gives the new address. */
  restart(): Promise<string>;
}

async function startHost(folder: string, config: string, { open, env }: LaunchOptions, port = '0') {
  const flags = ['--browser', '--no-window', '--port', port];
  const child = spawn(process.execPath, [CLI, 'open', ...(open ? [open] : []), ...flags], {
    cwd: folder,
    env: { ...process.env, ...env, SHOCKLINE_CONFIG: config },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  let printed = '';
  child.stderr.on('data', (chunk) => (printed += chunk));
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      const found = /(http:\/\/\S+)\s/.exec((printed += chunk));
      if (found) resolve(found[1]);
    });
    exited.then(() => reject(new Error(`The host ended: ${printed}`)), reject);
  });
  return { url, stop: () => child.kill('SIGKILL') && exited };
}

/** The workbench as a user meets it: by labels, roles and places on the picture. */
export class Workbench {
  constructor(
    readonly page: Page,
    /** The host's workspace. */
    readonly folder: string,
    readonly host?: HostProcess,
  ) {}

  async goTo(name: string) {
    await this.page.getByRole('navigation').getByRole('button', { name, exact: true }).click();
  }

  button(name: string | RegExp, within: Locator = this.page.getByRole('main')) {
    return within.getByRole('button', { name, exact: true });
  }

  get topBar() {
    return this.page.getByRole('banner');
  }

  get statusBar() {
    return this.page.getByRole('contentinfo');
  }

  section(title: string) {
    return this.page.getByRole('region', { name: title, exact: true });
  }

  dialog(title: string) {
    return this.page.getByRole('dialog', { name: title });
  }

  /** A form's row, by its case key such as `time.end`. */
  field(key: string) {
    return this.page.locator(`[data-key="${key}"]`);
  }

  async fill(key: string, ...values: (string | number)[]) {
    for (const [index, value] of values.entries()) {
      await this.field(key).getByRole('textbox').nth(index).fill(String(value));
    }
  }

  /** Picks from the list of a case key, or from any other list. */
  async choose(list: string | Locator, option: string | RegExp) {
    await (typeof list === 'string' ? this.field(list).getByRole('combobox') : list).click();
    const item = this.page.getByRole('option', { name: option, exact: true });
    await item.click();
    await item.waitFor({ state: 'hidden' });
  }

  async fileMenu(item: string) {
    await this.button('File', this.topBar).click();
    await this.page
      .getByRole('menuitem')
      .filter({ has: this.page.getByText(item) })
      .first()
      .click();
  }

  /** In the file dialog. */
  async pickFile(name: string) {
    await this.page.getByRole('option', { name, exact: true }).dblclick();
  }

  /** In the file dialog. */
  async saveAs(name: string) {
    const dialog = this.page
      .getByRole('dialog')
      .filter({ has: this.page.getByRole('listbox', { name: 'Files' }) });
    await dialog.getByRole('textbox', { name: 'Name' }).fill(name);
    await this.button('Save', dialog).click();
  }

  async newCase(job: string) {
    await this.fileMenu('New case');
    await this.button(job, this.dialog('New case')).click();
  }

  async drop(name: string, content: string) {
    const dataTransfer = await this.page.evaluateHandle(
      ([text, file]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], file));
        return transfer;
      },
      [content, name],
    );
    await this.page.dispatchEvent('body', 'dragenter', { dataTransfer });
    await this.page.getByTestId('drop-zone').dispatchEvent('drop', { dataTransfer });
  }

  list(name: string) {
    return this.page.getByRole('combobox', { name, exact: true });
  }

  box(name: string) {
    return this.page.getByRole('textbox', { name, exact: true });
  }

  /** One of a page's views, such as Walls. */
  async tab(name: string) {
    await this.page.getByRole('radiogroup', { name: 'View' }).getByText(name).click();
  }

  async openGalleryCase(name: string) {
    await this.goTo('Start');
    await this.page.locator(`[data-case="${name}"]`).click();
  }

  /** The first mesh picture on the page, once it is up to date. */
  async picture() {
    const canvas = this.page.locator('[data-testid=mesh-canvas][data-busy=false]').first();
    await canvas.waitFor();
    return canvas;
  }

  /** Where a point of the mesh is on the screen. */
  async screenPoint(x: number, y: number): Promise<[number, number]> {
    const canvas = await this.picture();
    const view = (await canvas.getAttribute('data-view')) ?? '';
    const [left, top, width, height, xmin, xmax, ymin, ymax] = view.split(' ').map(Number);
    const box = (await canvas.boundingBox()) ?? { x: NaN, y: NaN };
    return [
      box.x + left + (width * (x - xmin)) / (xmax - xmin),
      box.y + top + (height * (ymax - y)) / (ymax - ymin),
    ];
  }

  async clickMesh(x: number, y: number) {
    await this.page.mouse.click(...(await this.screenPoint(x, y)));
  }

  async dragOnMesh(from: [number, number], to: [number, number]) {
    await this.page.mouse.move(...(await this.screenPoint(...from)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.screenPoint(...to)), { steps: 4 });
    await this.page.mouse.up();
  }

  async ready() {
    await this.statusBar.getByText(/Ready to run|Can run, with/).waitFor();
  }

  /** On the Run page. */
  async runState(state: string) {
    await this.page.locator(`[data-testid=run-state][data-state=${state}]`).waitFor({ timeout: 100_000 });
  }

  async runToEnd() {
    await this.ready();
    const started = this.page.waitForResponse((response) => response.url().endsWith('runs.start'));
    await this.button('Run', this.topBar).click();
    await started;
    await this.topBar.locator('.n-button--loading').waitFor({ state: 'detached' });
    await this.runState('finished');
  }

  async stat(name: string) {
    return this.page.locator(`[data-stat="${name}"]`).innerText();
  }

  /** The text in the YAML view, which is opened if need be. */
  async yaml() {
    const toggle = this.button('YAML view', this.topBar);
    if ((await toggle.getAttribute('aria-pressed')) !== 'true') await toggle.click();
    const text = this.page.getByRole('textbox', { name: 'Case text' });
    await text.waitFor();
    return (await text.locator('.cm-line').allTextContents()).join('\n');
  }
}

/** Starts `shockline open` in a new folder with new settings, and hands over its page. Any console error fails. */
export async function withWorkbench(options: LaunchOptions, use: (workbench: Workbench) => Promise<void>) {
  const folder = await realpath(await mkdtemp(join(tmpdir(), 'shockline-')));
  const config = await mkdtemp(join(tmpdir(), 'shockline-config-'));
  for (const [name, content] of Object.entries(options.files ?? {}))
    await writeFile(join(folder, name), content);
  let host = await startHost(folder, config, options);
  const control = {
    stop: async () => host.stop(),
    restart: async () => (host = await startHost(folder, config, options, new URL(host.url).port)).url,
  };
  const errors: string[] = [];
  let browser: Browser | undefined;
  try {
    browser = await launchChromium(['--disable-gpu']);
    const page = await browser.newPage({
      viewport: options.viewport ?? { width: 1280, height: 720 },
      colorScheme: options.dark ? 'dark' : 'light',
      deviceScaleFactor: options.deviceScaleFactor,
      reducedMotion: 'reduce',
    });
    page.setDefaultTimeout(60_000);
    page.on('console', (message) => {
      if (message.type() === 'error' && !options.tolerated?.test(message.text())) errors.push(message.text());
    });
    page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
    await page.goto(host.url);
    await page.getByRole('navigation').waitFor();
    await use(new Workbench(page, folder, control));
  } catch (cause) {
    if (errors.length === 0) throw cause;
    errors.push(String(cause));
  } finally {
    await browser?.close();
    await host.stop();
    await Promise.all([folder, config].map((path) => rm(path, { recursive: true, force: true })));
  }
  if (errors.length > 0) throw new Error(`The page logged errors:\n${errors.join('\n')}`);
}
