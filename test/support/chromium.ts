import { chromium } from 'playwright-core';
import { findChromium } from '../../build/tools.js';

/** Undefined where there is none: use `describe.skipIf(!chromiumPath)`. */
export const chromiumPath = findChromium();

/** Headless, with software WebGL, and with none of the browser's own traffic. */
export function launchChromium(moreArgs: string[] = []) {
  if (!chromiumPath) throw new Error('Chromium is not on PATH. On Debian: sudo apt-get install chromium');
  return chromium.launch({
    executablePath: chromiumPath,
    args: [
      '--use-angle=swiftshader',
      '--enable-unsafe-swiftshader',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      ...moreArgs,
    ],
  });
}
