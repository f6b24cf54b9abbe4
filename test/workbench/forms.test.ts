import { describe, expect, it } from 'vitest';
import { BOUNDARY_TYPES, withType } from '../../renderer/boundaries/entries.ts';
import { editYaml } from '../../renderer/document/edit-yaml.ts';
import { consequences } from '../../renderer/forms/consequences.ts';
import { specAt, starter, tagOf, variantIndex, variantsOf } from '../../renderer/document/spec.ts';
import { readPoints, readValue } from '../../renderer/forms/typed-values.ts';
import { streamAsStated } from '../../renderer/document/supplied-values.ts';
import { checkCase } from '../../solver/case/parse.ts';
import { parse } from 'yaml';

/** With no free stream, so that every value must be stated. */
const SCALED = `mesh: { generator: box }
initial: { rho: gamma, u: 0.5, v: 0, p: 1 }
boundaries: []
time: { end: 1 }
`;

const faultsAfter = (changes) => checkCase(editYaml(SCALED, changes), 'case.yaml').issues.map(String);
const sources = variantsOf(specAt('mesh'));
const generator = (name) => sources.find((spec) => tagOf(spec)?.value === name);

describe('first values', () => {
  it.each(sources.filter(tagOf))('of the mesh $title are valid, and known again', (spec) => {
    const mesh = starter(spec);
    expect(faultsAfter({ mesh })).toEqual([]);
    expect(sources[variantIndex(sources, mesh)]).toBe(spec);
  });

  it.each(BOUNDARY_TYPES)('of a $label boundary are valid', ({ value }) => {
    const entry = withType({ side: 'imin' }, value, parse(SCALED));
    const physics = { equations: 'navier-stokes', viscosity: 1, axisymmetric: true };
    expect(faultsAfter({ physics, 'boundaries.0': entry })).toEqual([]);
  });

  it('of an inlet are the totals of the initial stream', () => {
    const { totalPressure, totalTemperature } = withType({}, 'total-inlet', parse(SCALED));
    // Isentropic tables give p/p0 = 0.8430 and T/T0 = 0.9524 at Mach 0.5.
    expect(1 / totalPressure).toBeCloseTo(0.843, 4);
    expect(1 / 1.4 / totalTemperature).toBeCloseTo(0.9524, 4);
  });

  it('of other equations leave the case valid, there and back', () => {
    let text = editYaml(SCALED, {
      'boundaries.0': withType({ side: 'imin' }, 'dirichlet', parse(SCALED)),
    });
    for (const equations of ['advection', 'navier-stokes', 'euler']) {
      const physics = { equations };
      text = editYaml(text, { physics, ...consequences('physics', physics, parse(text)) });
      expect(checkCase(text, 'case.yaml').issues).toEqual([]);
    }
  });

  it('keep what means the same in the next generator', () => {
    const old = { spec: generator('box'), value: { generator: 'box', cells: [8, 4], refine: 2 } };
    expect(starter(generator('wavy'), old)).toEqual({ generator: 'wavy', cells: [8, 4], refine: 2 });
    expect(starter(generator('line'), old)).toEqual({ generator: 'line', refine: 2 });
  });
});

describe('typed text', () => {
  it('is a number, a formula, a list or a name as the key requires', () => {
    const { scale, naca } = generator('airfoil').properties;
    expect(['1e-3', ' 2*L', ''].map((text) => readValue(text, specAt('time.end')))).toEqual([
      0.001,
      '2*L',
      undefined,
    ]);
    expect(['2', '2, max(a, b)', '1,5'].map((text) => readValue(text, scale))).toEqual([
      2,
      [2, 'max(a, b)'],
      '1,5',
    ]);
    expect(readValue('0012', naca)).toBe('0012');
    expect(readValue('2024', specAt('title'))).toBe('2024');
  });

  it('gives points from pasted columns', () => {
    expect(readPoints('0\t1\n\n 2, L / 2\n')).toEqual([
      [0, 1],
      [2, 'L / 2'],
    ]);
  });
});

it('a free stream starts with the Mach number and the direction of the far field that it replaces', () => {
  const state = { rho: 'gamma', u: 'M', v: 'M', p: 1 };
  const stream = streamAsStated({ constants: { M: 3 }, boundaries: [{ type: 'farfield', state }] });
  expect(stream).toEqual({ mach: expect.closeTo(3 * Math.SQRT2, 4), angle: 45 });
});
