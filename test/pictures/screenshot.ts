import { fileURLToPath } from 'node:url';
import { withWorkbench } from '../browser/workbench.ts';

const FILE = fileURLToPath(new URL('../../docs/images/workbench.png', import.meta.url));

export function writeScreenshot() {
  return withWorkbench({ open: 'double-mach', viewport: { width: 1440, height: 810 } }, async (workbench) => {
    await workbench.fill('mesh.cells', 480, 120);
    await workbench.runToEnd();
    await workbench.picture();
    await workbench.page.screenshot({ path: FILE });
  });
}
