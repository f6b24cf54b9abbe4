import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NumberScanner } from '../../meshes/formats/number-scanner.ts';
import { decodeText } from '../../meshes/formats/text.ts';
import { flat, plot3dText, tecplotText, vtkLegacy, vtkXml } from './samples.ts';
import { blockOf, curved, read, readFrom, shapes } from './support.ts';

function numbers(text: string) {
  const scanner = new NumberScanner(Buffer.from(text));
  return [
    ...scanner.read(
      scanner.rehearse(() => scanner.countRest()),
      'the text',
    ),
  ];
}

const utf32 = (text: string) => Buffer.from(Uint32Array.from([...text], (c) => c.codePointAt(0) ?? 0).buffer);

const ENCODINGS: Record<string, (text: string) => Buffer> = {
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 LE without a mark': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16 BE without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-32': (text) => utf32(`\ufeff${text}`),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'a DOS end mark': (text) => Buffer.from(`${text}\x1a`),
};

describe('decodeText', () => {
  it.each(Object.keys(ENCODINGS))('reads %s', (name) => {
    expect(decodeText(ENCODINGS[name]('title: Tuyère\nM: 3\n'))).toBe('title: Tuyère\nM: 3\n');
  });

  it('reads Windows punctuation and characters beyond 16 bits', () => {
    expect(decodeText(Uint8Array.of(0x93, 0x80, 0x94))).toBe('“€”');
    expect(decodeText(ENCODINGS['UTF-16 BE']('ρ 🚀'))).toBe('ρ 🚀');
  });

  it('refuses binary data', () => {
    expect(() => decodeText(Uint8Array.of(1, 0, 0, 0, 9), 'a.yaml')).toThrow(
      'a.yaml: byte 1: this is not a text file',
    );
  });
});

describe('numbers', () => {
  it('reads what Fortran writes', () => {
    expect(numbers('2, 2*29,-.5D+01 1.E2\t1.0-100 +3d0 # 7\n1.5E-0003')).toEqual([
      2, 29, 29, -5, 100, 1e-100, 3, 0.0015,
    ]);
    expect(numbers('1.0E+00-2.5E-01-100.25-3.5')).toEqual([1, -0.25, -100.25, -3.5]);
  });

  it.each(['1.2.3', '1e', '--1', '0*5', '2*', '1.5*2', '3-4', '.', 'NaN', '1e999', '0x10'])(
    'refuses %s',
    (word) => {
      expect(() => numbers(`1\n 2 ${word} 3`)).toThrow('line 2, column 4');
    },
  );

  it('rounds exactly as the language does', () => {
    const double = fc.double({ noNaN: true, min: -1e300, max: 1e300 });
    const digits = fc.stringMatching(/^\d{1,20}$/);
    const words = fc.oneof(
      double.map(String),
      fc.tuple(double, fc.nat(25)).map(([value, places]) => value.toExponential(places)),
      fc
        .tuple(digits, digits, fc.integer({ min: -60, max: 60 }))
        .map(([a, b, power]) => `${a}.${b}e${power}`),
      // Halfway between two doubles.
      fc.bigInt(2n ** 52n, 2n ** 53n).map((whole) => `${whole}.5`),
    );
    const sample = fc.sample(words, { seed: 1, numRuns: 40_000 });
    const values = numbers(sample.join(' '));
    expect(sample.filter((word, n) => values[n] !== Number(word))).toEqual([]);
  });
});

describe('text meshes', () => {
  const block = curved();
  const files = {
    Plot3D: plot3dText([flat(block)]),
    Tecplot: tecplotText(block),
    'legacy VTK': vtkLegacy(block).toString(),
    'VTK XML': vtkXml(block, 'ascii').toString(),
  };
  const forms: typeof ENCODINGS = {
    ...ENCODINGS,
    tabs: (text) => Buffer.from(text.replaceAll(' ', '\t')),
    'blank lines': (text) => Buffer.from(`\n${text.replaceAll('\n', '\n  \n')}`),
    'no last line break': (text) => Buffer.from(text.trimEnd()),
    'lower case': (text) => Buffer.from(text.startsWith('<') ? text : text.toLowerCase()),
    gzip: (text) => gzipSync(text),
    'gzipped UTF-16': (text) => gzipSync(ENCODINGS['UTF-16 LE'](text)),
  };

  describe.each(Object.entries(files))('%s', (_, text) => {
    it.each(Object.keys(forms))('is the same with %s', async (form) => {
      const mesh = await readFrom({ 'données/aile é.txt': forms[form](text) });
      expect(shapes(mesh)).toEqual(shapes({ blocks: [block] }));
    });

    it('names decimal commas as the cause', async () => {
      await expect(read(text.replace(/(\d)\.(\d{9})/g, '$1,$2'))).rejects.toThrow(/line \d+.*decimal comma/);
    });
  });

  it.each([';', '\t'])('takes decimal commas with %j between them', async (gap) => {
    const rows = ['2 2', '0,0 0,0', '1,5 0,0', '0,0 2,5E-1', '1,5 0,25'];
    const { blocks } = await read(`${rows.join('\n').replaceAll(' ', gap)}\n`);
    expect([[...blocks[0].x], [...blocks[0].y]]).toEqual([
      [0, 1.5, 0, 1.5],
      [0, 0, 0.25, 0.25],
    ]);
  });

  it('notices a last number cut short in free format, but not one that is whole', async () => {
    const { x, y } = blockOf(30, 2, (i, j) => [1 + i, 1 + j * (i + 1) ** 1.354]);
    const text = `30 2\n${[...x, ...y].map((value) => value.toPrecision(12)).join(' ')}`;
    expect((await read(text)).blocks[0].y[59]).toBeCloseTo(y[59], 8);
    await expect(read(text.slice(0, -2))).rejects.toThrow('cut short inside its last number');
  });

  it.each(Object.keys(ENCODINGS))('keeps an accented zone name in %s', async (name) => {
    expect((await read(ENCODINGS[name](files.Tecplot))).blocks[0].name).toBe('entrée');
  });
});
