import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import { kernelOperators } from './kernel-operators.ts';

/** Lets bundled code find the files beside its source, as it does under the test runner. */
const sourceLocations: Plugin = {
  name: 'shockline:source-locations',
  transform: (code, id) => ({
    code: code
      .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(id).href))
      .replaceAll('import.meta.dirname', JSON.stringify(dirname(id))),
    map: null,
  }),
};

/** Benchmarks and the validation suite; measure.js names the entry and the output folder. */
export default defineConfig({
  logLevel: 'warn',
  plugins: [kernelOperators(), sourceLocations],
  build: { target: 'node20', rolldownOptions: { output: { entryFileNames: 'index.js' } } },
});
