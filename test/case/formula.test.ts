import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compileFormula } from '../../solver/formula/compile.ts';
import { seededRandom } from '../../solver/formula/random.ts';
import { FormulaError } from '../../solver/formula/syntax.ts';

const compile = (source) => compileFormula(source, ['x', 'y', 't']);
const valueOf = (source) => compile(source).evaluate(3, 2, 0.5);

function faultOf(source) {
  try {
    compile(source);
  } catch (error) {
    expect(error).toBeInstanceOf(FormulaError);
    return error;
  }
  return undefined;
}

describe('a formula', () => {
  it.each([
    ['1 + 2*3 - 4/8', 6.5],
    ['-x^2', -9],
    ['2^3^2', 512],
    ['2^-y', 0.25],
    ['8/4/2 - 1 - 1', -1],
    ['--x + +y', 5],
    ['1e2 + .5 + 2. + 1E-1', 102.6],
    ['x > y && y >= 2 || 0', 1],
    ['1 || 0 && 0', 1],
    ['!0 + !x', 1],
    ['x < y == t > 1', 1],
    ['x != 3 ? 1 : y <= 1 ? 2 : t == 0.5 ? 3 : 4', 3],
    ['x > 0 ? y > 5 ? 1 : 2 : 3', 2],
    ['min(x, y, t) + max(x, y) + hypot(x, 4, 12)', 16.5],
    ['mod(-1, x) + clamp(x, 0, y)', 4],
    ['cos(pi) + log(e) + ln(1) + log10(1000)', 3],
    ['degrees(atan2(1, -1)) + sin(radians(30))', 135.5],
    ['erf(t)', 0.5204998778130465],
    ['erf(-x) + erf(40)', 2.209049699858544e-5],
    ['\tsqrt( x*x\n+ 16 ) ', 5],
  ])('%s is %d', (source, expected) => {
    expect(valueOf(source)).toBeCloseTo(expected, 13);
  });

  it('folds what is constant, and knows what it depends on', () => {
    expect(compile('sin(pi/2) * (2 + 3)')).toMatchObject({ uses: 0, depth: 1 });
    expect(compile('x * sqrt(2*(1 + 1)) + t')).toMatchObject({ uses: 0b101, depth: 3 });
  });

  it.each([
    ['', 0, /empty/],
    ['1 +', 3, /ends where a number/],
    ['(x + 1', 6, /"\)" should follow/],
    ['x ? 1', 5, /":" should follow/],
    ['2x', 1, /is a \* missing/],
    ['x(1 + y)', 0, /is a \* missing/],
    ['1 + sni(x)', 4, /did you mean "sin"/],
    ['2*PI', 2, /did you mean "pi"/],
    ['z', 0, /unknown name "z"; expected one of x, y, t/],
    ['sin x', 4, /expected an operator/],
    ['sin + 1', 0, /is a function/],
    ['atan2(x)', 0, /takes 2 arguments, not 1/],
    ['x**2', 1, /power with \^/],
    ['x = 1', 2, /==/],
    ['0 < x < 1', 6, /do not chain/],
    ['1,5 * x', 1, /decimal comma/],
    ['sin(0,5)', 0, /decimal comma/],
    ['−1', 0, /hyphen/],
    ['1e999', 0, /too large/],
  ])('%j is refused at character %i', (source, offset, message) => {
    expect(faultOf(source)).toMatchObject({ offset, message: expect.stringMatching(message) });
  });

  it.each(['constructor', 'toString(1)', 'process', 'globalThis', 'eval(1)', 'valueOf', 'random(1)'])(
    'knows nothing of JavaScript: %s',
    (source) => expect(faultOf(source).message).toMatch(/unknown (name|function)/),
  );

  it('is limited in length and nesting', () => {
    expect(valueOf(`x${'+x'.repeat(1999)}`)).toBe(6000);
    expect(faultOf(`x${'+x'.repeat(2000)}`).message).toMatch(/at most 4000 characters/);
    expect(valueOf(`${'('.repeat(64)}x${')'.repeat(64)}`)).toBe(3);
    for (const opener of ['(', '-', 'abs(', '2^', '1?1:']) {
      expect(faultOf(`${opener.repeat(900)}x`).message).toMatch(/nested more than 64/);
    }
  });
});

describe('random formulas', () => {
  const OPERATIONS = [
    ['||', 1, (a, b) => +(!!a || !!b)],
    ['&&', 2, (a, b) => +(!!a && !!b)],
    ['+', 5, (a, b) => a + b],
    ['-', 5, (a, b) => a - b],
    ['*', 6, (a, b) => a * b],
    ['/', 6, (a, b) => a / b],
  ];
  const atLeast = (part, level) => (part.level < level ? `(${part.text})` : part.text);
  // Each is written with no more parentheses than it needs, and carries its own value.
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 6 },
      fc
        .constantFrom(['x', 3], ['y', 2], ['t', 0.5], ['0', 0], ['1.25', 1.25])
        .map(([text, value]) => ({ text, value, level: 9 })),
      fc
        .tuple(fc.constantFrom(...OPERATIONS), tie('tree'), tie('tree'))
        .map(([[symbol, level, apply], a, b]) => ({
          text: `${atLeast(a, level)}${symbol}${atLeast(b, level + 1)}`,
          value: apply(a.value, b.value),
          level,
        })),
      tie('tree').map((a) => ({ text: `-${atLeast(a, 7)}`, value: -a.value, level: 7 })),
      tie('tree').map((a) => ({ text: `${atLeast(a, 9)}^3`, value: a.value ** 3, level: 8 })),
      tie('tree').map((a) => ({ text: `tanh(${a.text})`, value: Math.tanh(a.value), level: 9 })),
      fc.tuple(tie('tree'), tie('tree'), tie('tree')).map(([a, b, c]) => ({
        text: `${atLeast(a, 5)} < 1 ? ${b.text} : ${c.text}`,
        value: a.value < 1 ? b.value : c.value,
        level: 0,
      })),
    ),
  }));

  it('have the value of the tree that they were written from', () => {
    const property = fc.property(tree, ({ text, value }) => {
      fc.pre(text.length <= 4000);
      expect(valueOf(text)).toBe(value);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  it('compile or give a located error, however they are damaged', () => {
    const property = fc.property(
      tree,
      fc.nat(),
      fc.nat(3),
      fc.string({ unit: 'binary', maxLength: 1 }),
      fc.string({ maxLength: 3 }),
      ({ text }, at, cut, odd, plain) => {
        const source =
          text.slice(0, at % text.length) + (at % 4 ? plain : odd) + text.slice((at % text.length) + cut);
        const fault = faultOf(source);
        if (fault) expect(fault.offset).toBeLessThanOrEqual(source.length);
        else expect(valueOf(source)).toBeTypeOf('number');
      },
    );
    fc.assert(property, { seed: 2, numRuns: 2000 });
  });
});

describe('the seeded generator', () => {
  it('is uniform, and its sequence is fixed for ever', () => {
    const values = Array.from({ length: 20_000 }, seededRandom(1));
    expect(values.filter((value) => value < 0.25).length / values.length).toBeCloseTo(0.25, 2);
    expect(values.slice(0, 3).map((value) => value * 2 ** 32)).toEqual([2527132011, 314344336, 2535364964]);
  });
});
