import { describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { caseJsonSchema } from '../../solver/case/json-schema.ts';
import { parseCase, parseMeshCase } from '../../solver/case/parse.ts';
import { caseText, galleryNames, galleryText } from './support.ts';

const choicesIn = (node) =>
  node && typeof node === 'object'
    ? [...(node.enum ?? []), node.const, ...Object.values(node).flatMap(choicesIn)]
    : [];
const CHOICES = new Set(choicesIn(caseJsonSchema()).filter((choice) => typeof choice === 'string'));

const shouted = (data) =>
  JSON.parse(JSON.stringify(data), (key, value) =>
    key !== 'name' && CHOICES.has(value) ? value.toUpperCase() : value,
  );

describe('a choice in any case of letters', () => {
  it.each(galleryNames)('leaves %s the same case, with all its defaults written out', (name) => {
    const spec = parseCase(galleryText(name), 'a.yaml');
    const text = stringify(shouted(spec));
    expect(parse(text).scheme.flux).toMatch(/^[A-Z]+$/);
    expect(parseCase(text, 'a.yaml')).toEqual(spec);
  });

  it('serves in overrides and for a mesh alone', () => {
    const sets = ['mesh={ generator: Airfoil, topology: c }', 'scheme.weights=Beta1.0'];
    expect(parseCase(caseText(), 'a.yaml', sets).scheme.weights).toBe('beta1.0');
    expect(parseMeshCase(caseText(), 'a.yaml', sets).mesh).toMatchObject({ topology: 'C' });
  });

  it('does not touch names, and a wrong word is quoted as it was typed', () => {
    const spec = parseCase(caseText({ title: 'EULER' }), 'a.yaml', ['boundaries.0.name=Slip-Wall']);
    expect([spec.title, spec.boundaries[0].name]).toEqual(['EULER', 'Slip-Wall']);
    expect(() => parseCase(caseText(), 'a.yaml', ['scheme.flux=HLLE'])).toThrow(/"HLLE" is not a choice/);
  });
});
