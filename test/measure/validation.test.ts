import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { atLeast, atMost, near, ofOrder } from '../../measure/validation/bounds.ts';
import { updatePages } from '../../measure/validation/page.ts';
import { scratch } from '../support/scratch.ts';

async function validate(sections, marks = Object.keys(sections)) {
  const text = marks.map((name) => `Prose.\n\n<!-- ${name} -->\nold\n<!-- /${name} -->\n`).join('\n');
  const page = join(scratch({ 'page.md': text }), 'page.md');
  const faults = await updatePages([page], sections, () => {});
  return { faults, page: readFileSync(page, 'utf8').replace(/ +/g, ' ') };
}

it.each([
  [(value) => near('a', value, -2, { percent: 10 }, ''), [-1.81, -2.19], [-1.79, -2.21]],
  [(value) => near('a', value, 0, 1e-4, ''), [-1e-4, 1e-4], [-2e-4, 2e-4]],
  [(value) => atLeast('a', value, 3, ''), [3, 9], [2.9]],
  [(value) => atMost('a', value, 3, ''), [3, 0], [3.1]],
  [(value) => ofOrder('a', value, 4), [3.9, 6], [3.8]],
])('bound %# holds within its range, and not outside it or for NaN', (bound, inside, outside) => {
  expect(inside.filter((value) => !bound(value).holds)).toEqual([]);
  expect([...outside, NaN].filter((value) => bound(value).holds)).toEqual([]);
});

it('the validation names a figure that leaves its bound, and still writes it', async () => {
  const { faults, page } = await validate({
    sound: async () => ['Text.', near('Lift', 0.36, 0.35, 0.02, 'A paper')],
    wrong: async () => [atMost('Drag', 0.5, 0.25, 'Theory')],
  });
  expect(faults).toEqual(['wrong: Drag is 0.5, not ≤ 0.25 (Theory)']);
  expect(page).toContain('| Lift | 0.36 | 0.35 ± 0.02 | A paper |');
  expect(page).toContain('| Drag | 0.5 | ≤ 0.25 | Theory |');
  expect(page.match(/Prose|old/g)).toEqual(['Prose', 'Prose']);
});

it('a section fails the validation if it throws, or has no bound or no place on the page', async () => {
  const { faults } = await validate({
    broken: () => Promise.reject(new Error('diverged')),
    bare: async () => ['Text.'],
  });
  expect(faults).toEqual([
    expect.stringContaining('broken: Error: diverged'),
    'bare: the section has no bound',
  ]);
  await expect(validate({ lost: async () => [] }, [])).rejects.toThrow('<!-- lost -->');
});
