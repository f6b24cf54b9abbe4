import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readAirfoil } from '../../meshes/generators/airfoil/read-airfoil.ts';
import { InputError } from '../../common/input-error.ts';
import { foldedCells } from '../../meshes/quality/folded.ts';
import { generate, largestDifference, refusal } from './support.ts';

const points = Array.from({ length: 41 }, (_, n) => {
  const x = (1 + Math.cos((Math.PI * n) / 20)) / 2;
  const y = (0.1 * x + Math.sign(20 - n) * 0.15 * Math.sqrt(x)) * (1 - x);
  return [x, y].map((value) => Number(value.toFixed(5)) + 0);
});
const rows = (list, format = (value) => value.toFixed(5), gap = ' ') =>
  list.map((point) => point.map((value) => format(value)).join(gap)).join('\n');
const title = 'Profil à cambrure';
const selig = `${title}\n${rows(points)}\n`;
const lednicer = `${title}\n21. 21.\n\n${rows(points.slice(0, 21).reverse())}\n\n${rows(points.slice(20))}\n`;
const read = (content) => readAirfoil(Buffer.from(content), 'a.dat');

describe.each([
  ['Selig', selig],
  ['Lednicer', lednicer],
])('%s', (_, text) => {
  test.each([
    ['plain', text],
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16 LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(text, 'latin1')],
    ['CRLF and a DOS end mark', `${text.replaceAll('\n', '\r\n')}\x1a`],
    ['CR', text.replaceAll('\n', '\r')],
    ['tabs and blank lines', text.replace(/(\d) /g, '$1\t').replaceAll('\n', '\n \n\t')],
    ['several titles', text.replace('\n', '\nfrom report 460, table 2\n# x y\n')],
  ])('reads the same with %s', (_name, content) => {
    expect(read(content)).toEqual({ title, points });
  });

  test.each([';', '\t'])('takes decimal commas with %j between them', (gap) => {
    const commas = text.replace(/(\d)\.(\d)/g, '$1,$2').replace(/(\d) /g, `$1${gap}`);
    expect(read(commas).points).toEqual(points);
  });

  test('names decimal commas', async () => {
    for (const gap of [' ', ',']) {
      const commas = text.replace(/(\d)\.(\d)/g, '$1,$2').replace(/(\d) /g, `$1${gap}`);
      expect((await refusal(() => read(commas))).message).toMatch(/^a.dat: line \d+: .*decimal commas/);
    }
  });

  test('cut at any byte, gives a located error or all the points', () => {
    const bytes = Buffer.from(text);
    for (let length = 0; length < bytes.length; length++) {
      const result = attempt(() => read(bytes.subarray(0, length)));
      if (result instanceof InputError)
        expect(result.place.line ?? result.place.byte, result.message).toBeDefined();
      else expect(result.points).toEqual(points);
    }
  });

  // A digit changed to another digit is a valid file, so the most that can hold is that nothing else moves.
  test('with a corrupt byte, gives a located error or changes one point at most', () => {
    fc.assert(
      fc.property(fc.nat(Buffer.byteLength(text) - 1), fc.nat(255), (at, value) => {
        const result = attempt(() => read(Buffer.from(text).fill(value, at, at + 1)));
        if (result instanceof InputError) return (result.place.line ?? result.place.byte) !== undefined;
        const changed = result.points.filter(
          (point) => !points.some((p) => largestDifference(p, point) === 0),
        );
        // A tail that is given once stands at both ends.
        return new Set(changed.map(String)).size <= 1 && Math.abs(result.points.length - points.length) <= 1;
      }),
      { seed: 5, numRuns: 3000 },
    );
  });
});

function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

test.each([
  ['no title', rows(points)],
  ['no leading zeros', rows(points, (value) => value.toFixed(5).replace('0.', '.'))],
  ['D exponents', rows(points, (value) => value.toExponential().replace('e', 'D'))],
  ['commas between the numbers', rows(points, String, ',')],
  ['a z of zero', rows(points.map((point) => [...point, 0]))],
  ['the lower surface first', rows(points.toReversed())],
])('reads a list with %s', (_, text) => {
  expect(read(text).points).toEqual(points);
});

const [upper, lower] = [points.slice(0, 21).reverse(), points.slice(20)];
const sheet = (list) => rows(list, String, ',');

test.each([
  [
    'notes after the points',
    `${selig}\nThickness: 11.8%\n26/10/2001 http://example.org\n8,05 2,1 %\n20 nov 2005`,
    0,
  ],
  ['both surfaces from the nose', `${rows(upper)}\n\n${rows(lower)}`, 0],
  ['both surfaces from the tail', `${rows(lower.toReversed())}\n${rows(upper.toReversed())}`, 0],
  ['a heading for each surface', `Upper\nx y\n${rows(upper)}\nLower\nx y\n${rows(lower)}`, 0],
  ['a count for each surface', `21\n${rows(upper)}\n21\n${rows(lower)}`, 0],
  ['the surfaces side by side', rows(upper.map((point, n) => [...point, ...lower[n]])), 1],
  ['one x for both surfaces', rows(upper.map((point, n) => [...point, lower[n][1]])), 1],
  ['numbered points in the x-z plane', rows(points.map(([x, y], n) => [n + 1, x, 2, y])), 0],
  ['the tail given once', rows(points.slice(0, -1)), 1],
  ['a reference point', `42 NumCoords ! with the reference\n0.25 0\n! outline\n${rows(points)}`, 1],
  [
    "a spreadsheet's sections",
    `Name,A\nChord(mm),100\n,\nAirfoil surface,\nX,Y\n${sheet(points)}\n,\nCamber line,\nX,Y\n` +
      `${sheet(upper.map(([x, y], n) => [x, (y + lower[n][1]) / 2]))}\n,\nChord line,\nX,Y\n0,0\n1,0\n`,
    1,
  ],
])('reads a file with %s', (_, text, noted) => {
  const notes = [];
  expect(readAirfoil(Buffer.from(text), 'a.dat', (note) => notes.push(note)).points).toEqual(points);
  expect(notes).toHaveLength(noted);
});

test('takes a short base that is drawn from its middle for an open tail', () => {
  const open = points.with(0, [1, 0.0005]).with(40, [1, -0.0005]);
  expect(read(rows([[1, 0], ...open, [1, 0]])).points).toEqual(open);
});

test.each([
  ['sharp', points.slice(1), points],
  ['blunt', ...new Array(2).fill(points.map(([x, y], n) => [x, y + (Math.sign(20 - n) * x) / 64]))],
])('reads a loop with a %s tail from any point, either way round', (_, loop, expected) => {
  for (let start = 0; start < loop.length; start++) {
    const turned = [...loop.slice(start), ...loop.slice(0, start)];
    for (const list of [turned, [...turned, turned[0]]].flatMap((each) => [each, each.toReversed()])) {
      // A file that draws its base from the tail is taken as it stands.
      if (list.length > expected.length && list[0][0] === 1) continue;
      expect(read(`${rows(list, String)}\n`).points, `from point ${start}`).toEqual(expected);
    }
  }
});

test.each([
  ['a wrong Lednicer count', lednicer.replace('21. 21.', '21. 4000000000.'), /line 2: the header counts/],
  ['a stray point', selig.replace('0.50000 0.07803', '0.50000 0.77803'), /line 1[123]: the outline jumps/],
  ['a stray x', selig.replace('0.99384 0.00153', '1.99384 0.00153'), /line 3: the outline jumps/],
  ['a broken line', selig.replace('0.50000 0.07803', '0.50000 O.07803'), /line 12: expected two numbers/],
  ['half an outline', rows(points.slice(0, 33)), /line 33: .*may be cut short/],
  ['points out of order', rows(points.with(8, points[10]).with(10, points[8])), /line 10: x turns back/],
  [
    'a faulty outline above its camber line',
    `${rows(points.slice(0, 33))}\nCamber\n0 0\n0.5 0.02\n1 0\nChord\n0 0\n1 0`,
    /line 33: .*cut short/,
  ],
  ['two elements', `${selig}999.0 999.0\n${rows(points)}`, /line 44: a second outline/],
  ['too many points', '0.5 0.5\n'.repeat(10_001), /at most 10000 points/],
  ['too many bytes', ' '.repeat(2 ** 20 + 1), /at most 1 MiB/],
])('refuses %s', async (_, text, message) => {
  expect((await refusal(() => read(text))).message).toMatch(message);
});

test('a section with a wrong digit is meshed soundly or refused', async () => {
  const digits = [...selig.matchAll(/\d/g)].map(({ index }) => index);
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...digits), fc.nat(9), async (at, digit) => {
      const files = { 'a.dat': selig.slice(0, at) + digit + selig.slice(at + 1) };
      return generate({ generator: 'airfoil', file: 'a.dat', cells: [64, 16] }, files).then(
        (mesh) => foldedCells(mesh).count === 0,
        (error) => error instanceof InputError,
      );
    }),
    { seed: 6, numRuns: 40 },
  );
});
