import { build } from 'vite';

// Worker threads and the command line run from the bundle, so it must match the source under test.
export default async function setup() {
  await build({ configFile: 'build/vite.node.config.ts' });
}
