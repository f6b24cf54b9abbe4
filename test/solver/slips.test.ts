import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { writeMesh } from '../../meshes/formats/write-mesh.ts';
import { warningsOf } from '../../solver/diagnosis/warnings.ts';
import { galleryNames, galleryText, problemOf } from '../case/support.ts';

const folder = (path) => {
  const url = new URL(path, import.meta.url);
  return Object.fromEntries(readdirSync(url).map((name) => [name, readFileSync(new URL(name, url), 'utf8')]));
};
const JOBS = folder('../../renderer/document/jobs/');
const FILES = { ...folder('../fixtures/flows/'), ...JOBS, ...folder('../fixtures/slips/') };
const textOf = (name) => (galleryNames.includes(name) ? galleryText(name) : FILES[`${name}.yaml`]);
const warnings = async (name, sets = [], files = {}) =>
  warningsOf(await problemOf(textOf(name), sets, { ...FILES, ...files }));

const SIZED = 'reference.length=0.3';
const RANKINE = ['freestream.temperature=518.67', 'freestream.pressure=2116', 'physics.gasConstant=1716'];
const KELVIN = ['freestream.temperature=220', 'physics.gasConstant=287.05'];
const NO_REYNOLDS = 'freestream.reynolds=null';
const law = (value, temperature, constant) => [
  NO_REYNOLDS,
  `physics.viscosity=${JSON.stringify({ value, temperature, constant })}`,
];
const TURBULENT_PLATE = ['physics.equations=rans', ...KELVIN];
const HYPERSONIC = [...TURBULENT_PLATE, 'freestream.reynolds=1e7'];

describe('a slip is warned of', () => {
  // prettier-ignore
  it.each([
    ['chord', [], 'reference.length', /"wall" is 0\.3 long.*force coefficients and in the Reynolds number/],
    ['chord', ['reference.momentCentre=[0.075, 0]'], 'reference.length', /0\.3 long/],
    ['chord', ['mesh.scale=1.05', 'mesh.rotate=-8'], 'reference.length', /1\.05 long/],
    ['blunt-body', ['constants.radius=0.01', 'reference=null'], 'reference.length', /0\.01 long and 0\.02 across/],
    ['hyp-viscous', ['reference=null'], 'reference.length', /force coefficients\. Set/],
    ['flap', ['mesh.cells=[112,32]'], 'mesh.file', /enlarged by 7\.5 %.*"chord: 1"/],
    ['scaled-sutherland', [], 'freestream.temperature', /110\.4 K, but a temperature of 1 .*value: 0\.000025/],
    ['scaled-sutherland', [...KELVIN, 'freestream.temperature=20'], 'freestream.temperature', /hardly in kelvin/],
    ['scaled-sutherland', RANKINE, 'freestream.temperature', /Rankine.*S is 198\.7/],
    ['scaled-sutherland', [...RANKINE, NO_REYNOLDS], 'freestream.temperature', /air in SI units.*Rankine/],
    ['scaled-sutherland', [...KELVIN, NO_REYNOLDS, 'physics.gasConstant=287.05e6'], 'freestream.temperature', /air in SI units/],
    ['scaled-sutherland', law(2.5e-5, 1, 110.4), 'physics.viscosity', /air's in kelvin, but a temperature of 1/],
    ['scaled-sutherland', [...RANKINE, ...law(3.58e-7, 491.67, 110.4)], 'physics.viscosity', /it is 198\.7/],
    ['scaled-sutherland', [...KELVIN, ...law(1.716e-5, 491.67, 198.72)], 'physics.viscosity', /given in degrees Rankine/],
    ['scaled-sutherland', [...KELVIN, ...law(1e-3, 1, 0.38)], 'physics.viscosity', /the gas is at 220/],
    ['scaled-sutherland', [...RANKINE, NO_REYNOLDS, 'physics.viscosity=1.8e-5'], 'physics.viscosity', /English units/],
    ['suction', [], 'boundaries.0.velocity', /normal, 0\.5 at .*dropped/],
    ['couette', ['boundaries.2.velocity=[M, -0.003*M]'], 'boundaries.2.velocity', /"sliding"/],
    ['couette', ['boundaries.1.velocity=[0, sin(2*pi*t)]'], 'boundaries.1.velocity', /"fixed"/],
    ['chord', [SIZED, 'boundaries.1.state.v=sin(t)'], 'boundaries.1.state', /t, which stays 0/],
    ['nozzle', ['definitions.ramp=1 - t', 'boundaries.3.p=0.75*ramp'], 'boundaries.3.p', /stays 0/],
    ['ramp', ['physics.scalars.dye.inflow=t'], 'physics.scalars.dye.inflow', /"dye"/],
    ['sod', ['output.every=1e-12'], 'output.every', /makes [\d.]+e11 of them/],
    ['sod', ['output.every=1e-12', 'time={ maxSteps: 100 }'], 'output.every', /cuts each step/],
    ['ramp', ['output.every=0.01'], 'output.every', /counts steps/],
    ['sod', ['time.step=1e-14'], 'time.step', /e13 steps away.*explicit steps could be/],
    ['sod', ['time={ step: 1e-14, maxSteps: 100 }'], 'time.step', /only 1e-14\. Even/],
    ['chord', [SIZED, 'freestream.reynolds=2e5'], 'physics.equations', /only 2\.0e5.*physics\.laminar/],
    ['scaled-sutherland', TURBULENT_PLATE, 'physics.equations', /only 2\.0e5/],
    ['chord', [SIZED, 'mesh.yPlus=30'], 'mesh.yPlus', /30 is too coarse for the sa model.*Use 1\./],
    ['chord', [SIZED, 'mesh.yPlus=3', 'physics.turbulence=sst'], 'mesh.yPlus', /Use 0\.3\./],
    ['cylinder', ['scheme.flux=hllc'], 'scheme.flux', /Mach 3 a bow shock stands ahead of "cylinder"/],
    ['blunt-body', ['scheme.flux=hllc'], 'scheme.flux', /carbuncle/],
    ['scaled-sutherland', [...HYPERSONIC, 'physics.turbulence=sst'], 'physics.turbulence', /Mach 5 .*sst-v/],
  ])('in %s with %j at %s', async (name, sets, key, reason) => {
    expect(await warnings(name, sets)).toEqual([{ key, reason: expect.stringMatching(reason) }]);
  });

  it('in an imported body, whose walls have several names', async () => {
    const { mesh } = await problemOf(textOf('chord'), ['mesh.scale=250', 'mesh.tail=blunt']);
    const [{ chunks }] = writeMesh({ blocks: mesh.blocks }, 'wing.dat');
    const sets = [
      'mesh={ file: wing.dat }',
      'boundaries=[{ side: jmax, type: farfield }, { side: jmin, type: no-slip-wall, name: skin }]',
      'boundaries.2={ side: jmin, where: x < 100, type: no-slip-wall, name: nose }',
    ];
    expect(await warnings('chord', sets, { 'wing.dat': Buffer.concat([...chunks]) })).toEqual([
      { key: 'reference.length', reason: expect.stringMatching(/is 250 long/) },
    ]);
  });
});

describe('no warning is given', () => {
  const jobs = Object.keys(JOBS).flatMap((file) => (file === 'blank.yaml' ? [] : file.replace('.yaml', '')));
  it.each([...galleryNames, ...jobs.map((job) => `${job}.yaml`)])('for %s', async (name) => {
    expect(warningsOf(await problemOf(JOBS[name] ?? galleryText(name)))).toEqual([]);
  });

  it.each([
    ['chord', [SIZED]],
    ['chord', ['reference.length=1']],
    ['chord', ['mesh.scale=1', 'mesh.rotate=-20']],
    ['blunt-body', ['reference=null']],
    ['blunt-body', ['constants.radius=2', 'reference={ area: 12.57 }']],
    ['channel', ['mesh.scale=3']],
    ['ramp', ['mesh.scale=3']],
    ['forward-step', []],
    ['closed-tail', []],
    ['flap', ['mesh.cells=[112,32]', 'mesh.chord=1']],
    ['scaled-sutherland', KELVIN],
    ['scaled-sutherland', [...KELVIN, 'freestream.temperature=50']],
    ['scaled-sutherland', [...KELVIN, 'physics.gasConstant=287.05e6']],
    ['scaled-sutherland', law(2.5e-5, 1, 0.5)],
    ['scaled-sutherland', [...RANKINE, ...law(3.58e-7, 491.67, 198.72)]],
    ['cyl-re100', ['boundaries.0.velocity=[-0.1*y, 0.1*x]']],
    ['ramp', ['initial.v=0.1*t']],
    ['ramp', ['output.every=10']],
    ['sod', ['output.every=1e-4', 'time.step=1e-4']],
    ['chord', [SIZED, 'freestream.reynolds=5e5', 'mesh.scale=0.3001']],
    ['chord', [SIZED, 'freestream.reynolds=2e5', 'physics.laminar=0']],
    [
      'channel',
      [
        'physics={ equations: rans, viscosity: 0.01 }',
        'boundaries.2.type=no-slip-wall',
        'boundaries.3.type=no-slip-wall',
      ],
    ],
    ['ramp', ['scheme.flux=hllc']],
    ['naca0012', ['scheme.flux=hllc']],
    ['scaled-sutherland', [...HYPERSONIC, 'physics.turbulence=sst-v']],
    ['scaled-sutherland', [...HYPERSONIC, 'physics.turbulence=sst', 'freestream.mach=3']],
  ])('for %s with %j', async (name, sets) => {
    expect(await warnings(name, sets)).toEqual([]);
  });

  it('for a belt that runs along a curved wall', async () => {
    const sets = [
      'mesh={ generator: channel, cells: [16, 4], x: [0, 1], lower: 0.1*sin(2*pi*x), upper: 1 }',
      'boundaries.1.velocity=[1, 0.2*pi*cos(2*pi*x)]',
    ];
    expect(await warnings('couette', sets)).toEqual([]);
  });
});
