import { basename } from 'node:path';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import renderer from './build/vite.renderer.config.ts';

/** The main process loads the host from the bundle that the command line uses, not from a second copy. */
const sharedNodeBundle: Plugin = {
  name: 'shockline:shared-node-bundle',
  enforce: 'pre',
  resolveId: (source) =>
    source.endsWith('.entry.ts')
      ? { id: `../node/${basename(source, '.entry.ts')}.js`, external: true }
      : null,
};

export default defineConfig(({ mode }) => ({
  main: {
    plugins: [sharedNodeBundle],
    build: { outDir: 'dist/main', lib: { entry: 'electron/main.ts' } },
  },
  // A sandboxed preload cannot be an ES module.
  preload: { build: { outDir: 'dist/preload', lib: { entry: 'electron/preload.ts', formats: ['cjs'] } } },
  // The launcher builds the page on its own, and only when it is stale.
  renderer: mode === 'shell' ? undefined : renderer,
}));
