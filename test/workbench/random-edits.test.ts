// Random edits as the forms make them, on one case as various editors would save it.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { typesFor, withType } from '../../renderer/boundaries/entries.ts';
import { Choosing } from '../../renderer/document/choosing.ts';
import { editYaml, insertItems } from '../../renderer/document/edit-yaml.ts';
import { valueAt } from '../../renderer/document/keys.ts';
import { JOBS } from '../../renderer/document/new-case.ts';
import { readCase } from '../../renderer/document/read-case.ts';
import { isAdvection, matters } from '../../renderer/forms/case-rules.ts';
import { consequences } from '../../renderer/forms/consequences.ts';
import { specAt, starter, tagOf, variantIndex, variantsOf } from '../../renderer/document/spec.ts';
import { judgeNumber, readValue, showValue } from '../../renderer/forms/typed-values.ts';
import { checkCase } from '../../solver/case/parse.ts';

const COMMENTED = readFileSync(new URL('../fixtures/inputs/commented.yaml', import.meta.url), 'utf8');
const deeper = (text) => text.replace(/^ {2}/gm, '    ');
const FORMS = {
  'two spaces': (text) => text,
  'four spaces': deeper,
  tabs: (text) => text.replace(/^( {2})+/gm, (indent) => '\t'.repeat(indent.length / 2)),
  'a byte-order mark and CRLF': (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
};
const NUMBERS = { 'freestream.mach': 'mach: ', 'constants.H': 'H: ', 'time.cfl': 'cfl: ' };

/** A control: its choices, the present one, and the changes that the form makes for another. */
const plain = (at, choices, fallback) => ({
  at,
  choices: () => choices,
  present: (data) => valueAt(data, at) ?? fallback,
  changes: (to, data) => ({ [at]: to, ...consequences(at, to, data) }),
});

function variant(at, tags) {
  const variants = variantsOf(specAt(at));
  const present = (data) => variantIndex(variants, valueAt(data, at));
  return {
    at,
    choices: () => tags.map((tag) => variants.findIndex((spec) => tagOf(spec)?.value === tag)),
    present,
    changes(to, data) {
      const value = starter(variants[to], { spec: variants[present(data)], value: valueAt(data, at) });
      return { [at]: value, ...consequences(at, value, data) };
    },
  };
}

const typeOf = (index) => ({
  at: `boundaries.${index}.type`,
  choices: (data) => typesFor(data).map(({ value }) => value),
  present: (data) => data.boundaries[index].type,
  changes: (to, data) => ({ [`boundaries.${index}`]: withType(data.boundaries[index], to, data) }),
});

const EQUATIONS = variant('physics', ['euler', 'navier-stokes', 'rans', 'advection']);
const CONTROLS = [
  EQUATIONS,
  variant('mesh', ['box', 'airfoil', 'annulus', 'bump']),
  plain('scheme.order', [3, 5], 5),
  plain('scheme.functional', ['interface', 'cell'], 'interface'),
  plain('physics.axisymmetric', [true, false], false),
  typeOf(0),
  typeOf(3),
];

function form(text) {
  const choosing = new Choosing();
  return {
    text,
    choosing,
    choose(control, to) {
      const data = readCase(this.text);
      const from = control.present(data);
      if (from !== to)
        this.text = choosing.choose(this.text, { at: control.at, from, to }, control.changes(to, data));
    },
    edit(changes) {
      this.text = editYaml(this.text, changes);
    },
  };
}

const [EULER, LAMINAR, RANS] = EQUATIONS.choices();
const WEIGHTED = COMMENTED.replace('  threshold', '  weights: [9.88982e-7] # from the lab\n  threshold');
const retyped = (text, key, value) =>
  text.replace(new RegExp(`${NUMBERS[key]}[\\d.]+`), NUMBERS[key] + value);
const numberEdit = fc.tuple(fc.constantFrom(...Object.keys(NUMBERS)), fc.integer({ min: 1, max: 9 }));

describe.each(Object.entries(FORMS))('a case with %s', (_, saved) => {
  it('is read as the same case', () => {
    expect(readCase(saved(COMMENTED))).toEqual(readCase(COMMENTED));
  });

  it('changes in the numbers that were edited, and in no other character', () => {
    fc.assert(
      fc.property(fc.array(numberEdit, { maxLength: 4 }), (edits) => {
        const edited = edits.reduce(
          (text, [key, value]) => editYaml(text, { [key]: value }),
          saved(WEIGHTED),
        );
        expect(edited).toBe(saved(edits.reduce((text, edit) => retyped(text, ...edit), WEIGHTED)));
      }),
      { numRuns: 6, seed: 1 },
    );
  });

  it('gains a key in its own indentation', () => {
    const wanted = COMMENTED.replace('# safe\n', '# safe\n  maxSteps: 7\n');
    expect(editYaml(saved(COMMENTED), { 'time.maxSteps': 7 })).toBe(saved(wanted));
  });

  it('is the same text after any tour of a control’s choices', () => {
    fc.assert(
      fc.property(fc.constantFrom(...CONTROLS), fc.array(fc.nat(), { maxLength: 3 }), (control, tour) => {
        const page = form(saved(WEIGHTED));
        const [home, choices] = [control.present, control.choices].map((of) => of(readCase(page.text)));
        for (const stop of tour) page.choose(control, choices[stop % choices.length]);
        page.choose(control, home);
        expect(page.text).toBe(saved(WEIGHTED));
      }),
      { numRuns: 8, seed: 1 },
    );
  });
});

describe('a choice that is taken back after other edits', () => {
  it('brings back all values and comments, and keeps those edits', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...CONTROLS),
        fc.nat(),
        fc.integer({ min: 1, max: 9 }),
        (control, stop, cfl) => {
          const page = form(WEIGHTED);
          const [home, choices] = [control.present, control.choices].map((of) => of(readCase(page.text)));
          page.choose(control, choices[stop % choices.length]);
          page.edit({ 'time.cfl': cfl });
          page.choose(control, home);
          expect(page.text).toBe(retyped(WEIGHTED, 'time.cfl', cfl));
        },
      ),
      { numRuns: 25, seed: 1 },
    );
  });

  it('finds a boundary that has moved in the list', () => {
    const page = form(COMMENTED);
    page.choose(EQUATIONS, EULER);
    page.text = insertItems(page.text, 'boundaries', 0, [{ side: 'jmax', type: 'symmetry' }]);
    page.choose(EQUATIONS, LAMINAR);
    expect(readCase(page.text).boundaries.slice(1)).toEqual(readCase(COMMENTED).boundaries);
  });

  it.each([{ 'boundaries.3.name': 'floor' }, { 'boundaries.3.nodes': [12, 41] }])(
    'finds a boundary after %j',
    (changes) => {
      for (const [control, away, home] of [
        [EQUATIONS, EULER, LAMINAR],
        [typeOf(3), 'symmetry', 'no-slip-wall'],
      ]) {
        const page = form(COMMENTED);
        page.choose(control, away);
        page.edit(changes);
        page.choose(control, home);
        expect(readCase(page.text)).toEqual(readCase(editYaml(COMMENTED, changes)));
      }
    },
  );

  it('brings back the comment of a value that the choice would have written too', () => {
    const first = 'physics:\n  equations: navier-stokes\n  viscosity: 1.0e-3 # measured\ntime: { end: 1 }\n';
    const page = form(first);
    page.choose(EQUATIONS, EULER);
    page.edit({ 'time.end': 2 });
    page.choose(EQUATIONS, LAMINAR);
    expect(page.text).toBe(first.replace('end: 1', 'end: 2'));
  });

  it('brings back an airfoil’s model and y⁺', () => {
    const first = editYaml(JOBS[0].text, { 'physics.turbulence': 'sst', 'mesh.yPlus': 0.1 });
    const page = form(first);
    page.choose(EQUATIONS, EULER);
    page.edit({ 'freestream.angle': 5 });
    page.choose(EQUATIONS, RANS);
    expect(page.text).toBe(first.replace('angle: 2', 'angle: 5'));
  });

  it('leaves a sound case sound', () => {
    const page = form(COMMENTED);
    page.choose(EQUATIONS, EULER);
    const state = { rho: 1, p: 1 };
    page.edit({ freestream: undefined, initial: state, 'boundaries.0.state': state, 'boundaries.1.p': 1 });
    page.choose(EQUATIONS, LAMINAR);
    expect(checkCase(page.text, 'case.yaml').issues).toEqual([]);
  });
});

it('a boundary keeps the options that its new type has too', () => {
  const old = { side: 'imax', type: 'neumann', gradient: 1, penalty: 4, sponge: { width: 1 } };
  const entry = withType(old, 'dirichlet', { initial: { rho: 1, p: 1 } });
  expect([entry.penalty, entry.sponge, entry.gradient]).toEqual([4, { width: 1 }, undefined]);
});

it('any number survives being shown', () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (number) => {
      const shown = showValue(number);
      expect([readValue(shown, { type: 'number' }), judgeNumber(shown, {}).value]).toEqual([
        number + 0,
        number + 0,
      ]);
    }),
  );
  expect(['5e-7', '0,002', '-1', 'x'].map((text) => judgeNumber(text, { min: 0 }))).toEqual([
    { value: 5e-7 },
    ...['Write a decimal point.', 'At least 0.', 'Not a number.'].map((fault) => ({ fault })),
  ]);
});

describe('several choices', () => {
  const STREAM = {
    at: 'freestream',
    choices: () => [true, false],
    present: (data) => !!data.freestream,
    changes(on, data) {
      const value = on ? starter(specAt('freestream')) : undefined;
      return { freestream: value, ...consequences('freestream', value, data) };
    },
  };

  it('that end where they began, in any order, leave only what was typed', () => {
    const controls = [...CONTROLS, STREAM];
    const steps = fc.array(fc.tuple(fc.constantFrom(...controls), fc.nat()), { minLength: 2, maxLength: 4 });
    fc.assert(
      fc.property(steps, (tour) => {
        const page = form(WEIGHTED);
        const first = readCase(WEIGHTED);
        const chooseIfOffered = (control, to) => {
          const data = readCase(page.text);
          const isShown =
            matters(control.at, data) && !(isAdvection(data) && control.at === 'physics.axisymmetric');
          if (isShown && control.choices(data).includes(to)) page.choose(control, to);
        };
        for (const [control, stop] of tour)
          chooseIfOffered(control, control.choices(first)[stop % control.choices(first).length]);
        page.edit({ 'time.cfl': 2 });
        // A choice may be on offer only once another has been taken back.
        for (const [control] of [...tour, ...tour]) chooseIfOffered(control, control.present(first));
        expect(readCase(page.text)).toEqual(readCase(retyped(WEIGHTED, 'time.cfl', 2)));
      }),
      { numRuns: 25, seed: 1 },
    );
  });

  const viscous = (page) => [
    valueAt(readCase(page.text), 'freestream.reynolds'),
    valueAt(readCase(page.text), 'boundaries.3.temperature'),
  ];

  it('carry the viscous inputs through Euler, the newest first', () => {
    const page = form(COMMENTED);
    for (const stop of [EULER, RANS]) page.choose(EQUATIONS, stop);
    expect(viscous(page)).toEqual([1e4, 350]);
    for (const stop of [EULER, LAMINAR]) page.choose(EQUATIONS, stop);
    page.edit({ 'freestream.reynolds': 5e5, 'boundaries.3.temperature': 400 });
    for (const stop of [EULER, RANS]) page.choose(EQUATIONS, stop);
    expect(viscous(page)).toEqual([5e5, 400]);
  });

  it('are forgotten when they are undone', () => {
    const [page, fresh] = [form(COMMENTED), form(COMMENTED)];
    const texts = [EULER, EQUATIONS.choices()[3], RANS].map(
      (stop) => [page.text, page.choose(EQUATIONS, stop)][0],
    );
    for (const text of texts.reverse()) {
      page.choosing.travel(page.text, text);
      page.text = text;
    }
    for (const one of [page, fresh]) for (const stop of [EULER, RANS]) one.choose(EQUATIONS, stop);
    expect(page.text).toBe(fresh.text);
  });
});

it('a block takes its conditions along, and those of later blocks stay on theirs', () => {
  const boundaries = [1, 2, [1, 2, 3], 'box 3', undefined].map((block) => ({ block, side: 'jmin' }));
  const text = JSON.stringify({ boundaries });
  const edited = readCase(editYaml(text, consequences('mesh.blocks.1', undefined, { boundaries })));
  expect(edited.boundaries.map(({ block }) => block)).toEqual([1, [1, 2], 'box 2', undefined]);
});
