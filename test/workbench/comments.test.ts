import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { editYaml, moveItem } from '../../renderer/document/edit-yaml.ts';
import { Typing } from '../../renderer/document/typing.ts';
import { consequences } from '../../renderer/forms/consequences.ts';

const TEXT = readFileSync(new URL('../fixtures/inputs/commented.yaml', import.meta.url), 'utf8');
/** Each with the text before its value. */
const NUMBERS = {
  'constants.L': 'L: ',
  'freestream.mach': 'mach: ',
  'freestream.angle': 'angle: ',
  'freestream.altitude': 'altitude: ',
  'scheme.order': 'order: ',
  'scheme.threshold': 'threshold: ',
  'time.cfl': 'cfl: ',
  'boundaries.3.temperature': 'temperature: ',
};

it('fields that are emptied and typed anew, in any order, change their numbers alone', () => {
  const key = fc.constantFrom(...Object.keys(NUMBERS));
  const strokes = fc.array(fc.tuple(key, fc.option(fc.nat(99), { nil: undefined })), { maxLength: 12 });
  fc.assert(
    fc.property(strokes, (typed) => {
      const last = Object.fromEntries(typed.map(([name, value]) => [name, value ?? 7]));
      const typing = new Typing();
      const edited = [...typed, ...Object.entries(last)].reduce(
        (text, [name, value]) => typing.edit(text, { [name]: value }),
        TEXT,
      );
      const wanted = Object.entries(last).reduce(
        (text, [name, value]) => text.replace(new RegExp(`${NUMBERS[name]}[\\d.]+`), NUMBERS[name] + value),
        TEXT,
      );
      expect(edited).toBe(wanted);
    }),
    { numRuns: 20 },
  );
});

it('typing after another edit starts from that edit', () => {
  const typing = new Typing();
  const retitled = editYaml(typing.edit(TEXT, { 'time.cfl': 1 }), { title: 'New' });
  expect(parse(typing.edit(retitled, { 'time.cfl': 2 }))).toMatchObject({ title: 'New', time: { cfl: 2 } });
});

it('a first key that is removed takes its comments along', () => {
  const lines = '  # from the tunnel log of 3 May\n  mach: 0.3 # measured\n';
  expect(editYaml(TEXT, { 'freestream.mach': undefined })).toBe(TEXT.replace(lines, ''));
});

it('a boundary that is moved or removed takes its comments along', () => {
  const inflow = '  # the inflow\n  - { side: [imin, jmax], type: farfield } # open\n';
  const outflow = '  # the outflow\n  - { side: imax, type: pressure-outlet } # exit\n';
  expect(editYaml(TEXT, { 'boundaries.0': undefined })).toBe(TEXT.replace(inflow, ''));
  for (const [from, to] of [
    [0, 1],
    [1, 0],
  ])
    expect(moveItem(TEXT, 'boundaries', from, to)).toBe(TEXT.replace(inflow + outflow, outflow + inflow));
});

it('a comment beside a section’s key is not its first entry’s', () => {
  const text = 'time: # in seconds\n  # short\n  end: 1\n  cfl: 0.5\n';
  const edited = editYaml(text, { 'time.end': undefined });
  expect([edited.includes('# in seconds'), edited.includes('# short')]).toEqual([true, false]);
});

it('what a typed value has displaced comes back when it is rubbed out', () => {
  const text = 'freestream:\n  mach: 0.3\n  temperature: 250 # cold\n';
  const typing = new Typing();
  const type = (before, altitude) =>
    typing.edit(
      before,
      { 'freestream.altitude': altitude },
      'freestream.altitude',
      consequences('freestream.altitude', altitude, parse(before)),
    );
  const aloft = type(type(text, 3), 30);
  expect(parse(aloft).freestream).toEqual({ mach: 0.3, altitude: 30 });
  expect(type(aloft, undefined)).toBe(text);
});

it('an alias stays, and follows its anchor, until the anchor goes or moves behind it', () => {
  const text =
    'boundaries:\n  - { side: imin, state: &inf { p: &P 1 } }\n  - { side: imax, state: *inf }\n  - { side: jmin, p: *P }\n';
  expect(editYaml(text, { 'boundaries.2.side': 'jmax' })).toBe(text.replace('jmin', 'jmax'));
  expect(editYaml(text, { 'boundaries.0.state.p': 2 })).toBe(text.replace('&P 1', '&P 2'));
  const [first, second, third] = parse(text).boundaries;
  expect(editYaml(text, { 'boundaries.1': { ...second, side: 'jmax' } })).toBe(text.replace('imax', 'jmax'));
  expect(parse(moveItem(text, 'boundaries', 0, 2)).boundaries).toEqual([second, third, first]);
});
