import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { kernelOperators } from './kernel-operators.ts';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Each `NAME.worker.ts` or `NAME.entry.ts` of the Node side becomes `dist/node/NAME.worker.js` or `NAME.js`. */
function entries(): Record<string, string> {
  const files = ['solver', 'host', 'cli']
    .filter((folder) => existsSync(join(root, folder)))
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).map((file) =>
        join(root, folder, file),
      ),
    );
  return Object.fromEntries(
    files
      .filter((file) => /\.(worker|entry)\.ts$/.test(file))
      .map((file) => [basename(file).replace(/(\.entry)?\.ts$/, ''), file]),
  );
}

export default defineConfig({
  root,
  logLevel: 'warn',
  plugins: [kernelOperators()],
  // Bundled, these load several times faster than from their many files.
  ssr: { noExternal: ['zod', 'yaml', 'commander', 'comlink'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: { input: entries(), output: { chunkFileNames: 'chunks/[name]-[hash].js' } },
  },
});
