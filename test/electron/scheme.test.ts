import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ORIGIN } from '../../electron/origin.ts';
import { connectToHost } from '../../protocol/client.ts';
import { createHost } from '../../host/shell.entry.ts';
import { scratch } from '../host/support.ts';

it("the real host serves the page and the API under the window's scheme", async () => {
  const pageFolder = scratch();
  writeFileSync(join(pageFolder, 'index.html'), 'the page');
  const host = await createHost({ shell: 'desktop', workspace: scratch(), pageFolder });
  try {
    const page = await host.handle(new Request(`${ORIGIN}/`));
    expect(await page.text()).toBe('the page');
    expect(page.headers.get('Content-Security-Policy')).toContain("script-src 'self'");
    expect(await connectToHost(`${ORIGIN}/`, host.handle)('session.read', null)).toMatchObject({
      shell: 'desktop',
    });
  } finally {
    await host.close();
  }
});
