import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { meshInfo } from '../../meshes/info.ts';
import { generate } from './support.ts';

test('the generator examples in the manual give sound meshes', async () => {
  const manual = readFileSync(new URL('../../docs/meshes.md', import.meta.url), 'utf8');
  const specs = Array.from(manual.matchAll(/```yaml\n(.*?)```/gs), ([, text]) => parse(text).mesh);
  const meshes = await Promise.all(specs.filter((spec) => spec.generator).map((spec) => generate(spec)));
  const found = meshes
    .map((mesh) => meshInfo(mesh))
    .map(({ foldedCells, joins }) => [foldedCells, joins.length]);
  expect(found).toEqual([
    [0, 1],
    [0, 0],
    [0, 1],
  ]);
});
