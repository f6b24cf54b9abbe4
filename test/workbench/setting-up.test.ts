import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { meshJoins } from '../../meshes/topology/joins.ts';
import { layOutBoundaries } from '../../renderer/boundaries/layout.ts';
import { proposedEntries } from '../../renderer/boundaries/proposals.ts';
import { editYaml } from '../../renderer/document/edit-yaml.ts';
import { JOBS, newCaseText } from '../../renderer/document/new-case.ts';
import { consequences } from '../../renderer/forms/consequences.ts';
import { unitOf } from '../../renderer/forms/units.ts';
import { firstVariation, rangeValues, sweepKeys } from '../../renderer/pages/study/sweep.ts';
import { resolveMesh } from '../../solver/case/mesh.ts';
import { checkCase, parseMeshCase } from '../../solver/case/parse.ts';

async function proposals(mesh, physics, rename = (boundaries) => boundaries) {
  const text = editYaml(newCaseText('', mesh), { physics });
  const made = await resolveMesh(parseMeshCase(text, 'case.yaml'), 'case.yaml', {});
  const view = { mesh: { ...made, boundaries: rename(made.boundaries) }, joins: meshJoins(made) };
  const entries = proposedEntries(parse(text), view.mesh, layOutBoundaries(parse(text), [], view));
  return entries.map(({ name, side, type }) => [name, side, type].filter(Boolean).join(' '));
}

const AIRFOIL = { generator: 'airfoil', topology: 'C', cells: [48, 8] };

describe('proposed conditions', () => {
  it('have walls that follow the equations, unless their name asks for slip', async () => {
    const viscous = { equations: 'navier-stokes' };
    const renamed = (name) => (boundaries) => boundaries.with(0, { ...boundaries[0], name });
    expect(await proposals(AIRFOIL, {})).toContain('wall slip-wall');
    expect(await proposals(AIRFOIL, viscous)).toContain('wall no-slip-wall');
    expect(await proposals(AIRFOIL, viscous, renamed('no-slip'))).toContain('no-slip no-slip-wall');
    expect(await proposals(AIRFOIL, viscous, renamed('slip wall'))).toContain('slip wall slip-wall');
  });

  it('have an axis in axisymmetric flow', async () => {
    expect(await proposals({ generator: 'nozzle' }, {})).toContain('axis symmetry');
    expect(await proposals({ generator: 'nozzle' }, { axisymmetric: true })).toContain('axis axis');
  });

  it('come from the shape of a mesh with no names, if it has a body', async () => {
    expect((await proposals(AIRFOIL, { equations: 'rans' }, () => undefined)).sort()).toEqual([
      'farfield imin,imax,jmax farfield',
      'wall jmin no-slip-wall',
    ]);
    expect(await proposals({ generator: 'box' }, {})).toEqual([]);
  });
});

describe.each(JOBS)('the job $title', ({ text: first }) => {
  it('stays valid through other equations, with walls to match', () => {
    let text = first;
    const isStream = !!parse(text).freestream;
    for (const equations of isStream ? ['euler', 'navier-stokes', 'rans', 'euler'] : ['euler']) {
      const { axisymmetric, gasConstant } = parse(text).physics;
      const physics = { equations, axisymmetric, gasConstant };
      text = editYaml(text, { physics, ...consequences('physics', physics, parse(text)) });
      expect(checkCase(text, 'case.yaml').issues).toEqual([]);
      expect(text).not.toContain(equations === 'euler' ? 'no-slip-wall' : ' slip-wall');
    }
    expect(unitOf('initial.p', parse(text))).toBe('Pa');
  });
});

it('the wanted y⁺ follows the turbulence model, unless the user chose it', () => {
  const airfoil = (yPlus, physics) => ({
    freestream: { mach: 0.2 },
    physics,
    mesh: { generator: 'airfoil', yPlus },
  });
  const after = (key, value, data) => consequences(key, value, data)['mesh.yPlus'];
  expect(after('physics', { equations: 'rans', turbulence: 'sst' }, airfoil())).toBe(0.3);
  expect(after('physics.turbulence', 'sst-v', airfoil(1, { equations: 'rans' }))).toBe(0.3);
  expect(after('physics.turbulence', undefined, airfoil(0.3, { turbulence: 'sst' }))).toBe(1);
  expect(after('physics.turbulence', 'sst', airfoil(0.1, { turbulence: 'sa' }))).toBeUndefined();
});

it('a case that is scaled shows no units but the degree', () => {
  const data = { initial: { rho: 1, p: 1 } };
  expect(['initial.p', 'time.end', 'mesh.angle'].map((key) => unitOf(key, data))).toEqual([
    undefined,
    undefined,
    '°',
  ]);
});

describe('a sweep', () => {
  const range = (from, to, step) => rangeValues({ ...firstVariation('a', {}), from, to, step });

  it('has both ends of a range, and no round-off', () => {
    expect(range(-0.3, 0.3, 0.1)).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]);
    expect(range(3e6, 1e6, 1e6)).toEqual([3e6, 2e6, 1e6]);
    expect(range(0, 5, 2)).toEqual([0, 2, 4]);
    expect(() => range(0, 1, 0)).toThrow('step');
    expect(() => range(0, 1, 1e-9)).toThrow('limit');
  });

  it("offers a nozzle's own numbers, and no angle of attack", () => {
    const keys = sweepKeys(parse(JOBS.find(({ title }) => title === 'Nozzle').text)).map(
      ({ value }) => value,
    );
    expect(keys).toEqual(
      expect.arrayContaining(['constants.chamberPressure', 'freestream.altitude', 'mesh.outletHeight']),
    );
    expect(keys).not.toContain('freestream.angle');
  });
});
