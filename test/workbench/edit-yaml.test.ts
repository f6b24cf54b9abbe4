import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { editYaml, moveItem } from '../../renderer/document/edit-yaml.ts';
import { History } from '../../renderer/document/history.ts';

const TEXT = `# A cylinder
title: Bow shock   # as in the report
constants: {M: 3}

mesh: { generator: box, cells: [4, 8] } # coarse
boundaries:
  # the body
  - { side: jmin, type: slip-wall }
  - { side: jmax, type: neumann } # outflow
scheme:
  order: 5 # the paper's
  flux: roe
`;

describe('editing a case by key', () => {
  it('changes only the line of the key', () => {
    expect(editYaml(TEXT, { 'scheme.order': 3 })).toBe(TEXT.replace('order: 5', 'order: 3'));
    expect(editYaml(TEXT, { 'mesh.cells': [6, 8] })).toBe(TEXT.replace('[4, 8]', '[6, 8]'));
  });

  it('keeps the comments inside a mapping that is replaced whole', () => {
    expect(editYaml(TEXT, { scheme: { order: 3 } })).toBe(
      TEXT.replace('order: 5', 'order: 3').replace('  flux: roe\n', ''),
    );
  });

  it('makes missing parents, and removes keys and items', () => {
    const changes = { 'output.probes.0': { x: 1 }, 'boundaries.0': undefined, 'time.cfl': undefined };
    const edited = parse(editYaml(TEXT, changes));
    expect(edited.output).toEqual({ probes: [{ x: 1 }] });
    expect(edited.boundaries).toEqual([{ side: 'jmax', type: 'neumann' }]);
    expect(edited).not.toHaveProperty('time');
  });

  it.each(['x < 1 ? 2 : 3', 'max(a, b)', '!wall', '"a" <b> # c', 'true', '0012', 'two\nlines', 'a  b '])(
    'keeps %j as text, in braces and out',
    (text) => {
      const edited = parse(editYaml(TEXT, { title: text, 'constants.M': text }));
      expect([edited.title, edited.constants.M]).toEqual([text, text]);
    },
  );

  it('takes a change that is only of spaces', () => {
    expect(parse(editYaml(TEXT, { title: 'Bow  shock' })).title).toBe('Bow  shock');
  });

  it('edits one of two places that share an anchor', () => {
    const shared = 'initial: &free { rho: 1, p: 1 }\nexact: *free\n';
    expect(parse(editYaml(shared, { 'exact.p': 2 }))).toEqual({
      initial: { rho: 1, p: 1 },
      exact: { rho: 1, p: 2 },
    });
    expect(parse(editYaml(shared, { initial: undefined }))).toEqual({ exact: { rho: 1, p: 1 } });
  });

  it('keeps JSON as JSON', () => {
    expect(JSON.parse(editYaml('{"time": {"end": 1}}', { 'time.cfl': 0.3 }))).toEqual({
      time: { end: 1, cfl: 0.3 },
    });
  });

  it('moves an item with its comment', () => {
    const moved = moveItem(TEXT, 'boundaries', 1, 0);
    expect(parse(moved).boundaries.map(({ side }) => side)).toEqual(['jmax', 'jmin']);
    expect(moved).toContain('type: neumann } # outflow');
  });

  it.each(readdirSync('cases'))('leaves the rest of %s as it is', (name) => {
    const text = readFileSync(`cases/${name}`, 'utf8');
    expect(editYaml(text, { title: 'New' })).toBe(text.replace(/^title:.*$/m, 'title: New'));
  });
});

describe('history', () => {
  it('undoes a burst of typing at once, and forgets the future on a new edit', () => {
    const history = new History();
    history.record('', 'title', 0);
    history.record('a', 'title', 100);
    history.record('ab', 'title', 9000);
    expect(history.undo('abc')).toBe('ab');
    expect(history.undo('ab')).toBe('');
    expect(history.redo('')).toBe('ab');
    history.record('ab');
    expect(history.redo('x')).toBe('x');
  });
});
