// What a run's CGNS export says of its problem, as the CGNS library sees it and as it comes back.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import h5wasm from 'h5wasm';
import { describe, expect, it } from 'vitest';
import { findOnPath } from '../../build/tools.js';
import { exportRun } from '../../host/runs/results.ts';
import { startRun } from '../../host/runs/run.ts';
import { SIDES } from '../../meshes/mesh.ts';
import { describeRange } from '../../meshes/topology/edges.ts';
import { packageRoot } from '../../solver/engine/installation.ts';
import { scratch } from '../host/support.ts';
import { read } from './support.ts';

const TEXT = { encoding: 'utf8' } as const;

/** The file as the library rewrites it in HDF5, so that none of our code reads it. */
async function inspect(path: string) {
  const complaints = execFileSync('cgnscheck', ['-w3', path], TEXT).match(
    /(ERROR|WARNING).*|checking complete/g,
  );
  execFileSync('cgnsconvert', ['-h', path, `${path}.h5`]);
  const { FS } = await h5wasm.ready;
  FS.writeFile('/result.cgns', readFileSync(`${path}.h5`));
  const file = new h5wasm.File('/result.cgns', 'r');
  const nodes: Record<string, string | number[] | null> = {};
  const walk = (group, at: string) => {
    for (const name of group.keys().filter((key: string) => !key.startsWith(' '))) {
      const values = group.get(name).get(' data')?.value;
      const isText = group.get(name).attrs.type.value === 'C1';
      nodes[at + name] = values ? (isText ? Buffer.from(values).toString() : [...values]) : null;
      walk(group.get(name), `${at}${name}/`);
    }
  };
  walk(file.get('Base'), '');
  file.close();
  const mesh = await read(readFileSync(path));
  const boundaries = mesh.boundaries?.map(
    ({ name, proposed, range }) => `${name}: ${proposed} on ${describeRange(range)}`,
  );
  const all = (pattern: RegExp) =>
    Object.keys(nodes).flatMap((key) => (pattern.test(key) ? [nodes[key]] : []));
  return { complaints, nodes, all, mesh, boundaries };
}

async function exported(folder: string, fields: string[] = []) {
  const path = join(scratch(), 'result.cgns');
  await exportRun(folder, { format: 'cgns', path, fields });
  return inspect(path);
}

async function solved(casePath: string, set: string[] = [], fields: string[] = []) {
  const run = await startRun({ casePath, set: ['time.maxSteps=1', ...set], folder: scratch(), threads: 1 });
  await run.done;
  return { folder: run.folder, ...(await exported(run.folder, fields)) };
}

const gallery = (name: string) => join(packageRoot(), 'cases', `${name}.yaml`);
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 6));
const FAULTLESS = ['checking complete'];

const DUCT = `freestream: { mach: 0.2, reynolds: 1e5, temperature: 300, pressure: 1e5 }
physics: { equations: rans, turbulence: sa }
tables: { heat: { file: heat.csv, argument: x, value: T } }
mesh:
  generator: blocks
  blocks:
    - { generator: box, cells: [4, 6], x: [-1, 0], y: [0, 0.01] }
    - { generator: box, cells: [4, 6], x: [0, 1], y: [0, 0.01] }
boundaries:
  - { side: imin, type: total-inlet, totalTemperature: 310, name: in }
  - { side: imax, type: pressure-outlet, p: 9e4, name: out }
  - { side: jmax, type: slip-wall, name: wall }
  - { side: jmin, type: symmetry, name: ahead }
  - { block: 2, side: jmin, where: heat(x) > 310, type: no-slip-wall, temperature: heat(x), name: wall }
  - { block: 1, side: imax, nodes: [5, 7], type: slip-wall, name: fence }
  - { block: 2, side: imin, nodes: [5, 7], type: slip-wall, name: fence }
time: { steady: {} }
output: { formats: [cgns], fields: [mach, eddyViscosity, wallDistance] }
`;
const duct = () => join(scratch({ 'duct.yaml': DUCT, 'heat.csv': 'x,T\n0,300\n1,340\n' }), 'duct.yaml');

describe.skipIf(findOnPath('cgnscheck').length === 0)('a CGNS result', () => {
  it('of a laminar airfoil has a viscous wall, the equations and the reference state', async () => {
    const { complaints, nodes, mesh } = await solved(gallery('naca0012-laminar'), ['mesh.cells=[32,8]']);
    expect(complaints).toEqual(FAULTLESS);
    expect(nodes).toMatchObject({
      DataClass: 'NormalizedByUnknownDimensional',
      SimulationType: 'NonTimeAccurate',
      'wall/FamilyBC': 'BCWallViscousHeatFlux',
      'farfield/FamilyBC': 'BCFarfield',
      'airfoil/ZoneBC/boundary 2/BCDataSet/DirichletData/Density': [1.4],
      'FlowEquationSet/GoverningEquations': 'NSLaminar',
      'FlowEquationSet/ViscosityModel': 'SutherlandLaw',
      'FlowEquationSet/ThermalConductivityModel/Prandtl': [0.72],
      'ReferenceState/Mach': near(0.5),
      'ReferenceState/Reynolds': near(5000),
    });
    expect(new Set(mesh.boundaries?.map(({ name, proposed }) => `${name} ${proposed}`))).toEqual(
      new Set(['wall no-slip-wall', 'farfield farfield']),
    );
    expect(mesh.declaredJoins).toHaveLength(1);
  });

  it('of a cone is axisymmetric, in SI units, with its axis on a part of an edge', async () => {
    const fields = ['cp', 'totalPressure', 'totalTemperature'];
    const { complaints, nodes, mesh, boundaries } = await solved(
      gallery('cone'),
      ['mesh.cells=[12,6]'],
      fields,
    );
    expect(complaints).toEqual(FAULTLESS);
    expect(nodes).toMatchObject({
      DataClass: 'Dimensional',
      DimensionalUnits: expect.stringMatching(/^Kilogram\W+Meter\W+Second\W+Kelvin\W+Radian/),
      'Axisymmetry/AxisymmetryAxisVector': [1, 0],
      'axis-2/FamilyBC': 'BCDegenerateLine',
      'neumann-4/FamilyBC': 'BCExtrapolate',
      'ReferenceState/Pressure': [101325],
    });
    expect(boundaries).toEqual([
      'cone: slip-wall on block 1 jmin nodes 3 to 13',
      'axis-2: axis on block 1 jmin nodes 1 to 3',
      'farfield-3: farfield on block 1 imin nodes 1 to 7',
      'farfield-3: farfield on block 1 jmax nodes 1 to 13',
      'neumann-4: neumann on block 1 imax nodes 1 to 7',
    ]);
    expect(mesh.axisymmetric).toBe(true);
    expect(mesh.source.notes).toEqual([expect.stringContaining('physics.axisymmetric: true')]);
  });

  it('of a vortex has periodic joins, each with the way to its donor', async () => {
    const { complaints, nodes, all, mesh, boundaries } = await solved(gallery('vortex'), [
      'mesh.cells=[8,8]',
    ]);
    expect(complaints).toEqual(FAULTLESS);
    expect(nodes.SimulationType).toBe('TimeAccurate');
    expect(all(/ZoneBC/)).toEqual([]);
    const shifts = all(/Periodic\/Translation$/);
    expect(Object.fromEntries(all(/join ..\/PointRange$/).map((range, n) => [range, shifts[n]]))).toEqual({
      '1,1,1,9': near(16, 0),
      '9,1,9,9': near(-16, 0),
      '1,1,9,1': near(0, 16),
      '1,9,9,9': near(0, -16),
    });
    expect(boundaries).toEqual(SIDES.map((side) => `periodic: periodic on block 1 ${side} nodes 1 to 9`));
    expect(mesh.axisymmetric).toBeUndefined();
  });

  it.each([
    ['sa', 'OneEquation_SpalartAllmaras', ['TurbulentSANuTilde']],
    ['sst', 'TwoEquation_MenterSST', ['TurbulentEnergyKinetic', 'TurbulentDissipationRate']],
  ])(
    'of two blocks with %s has its variables, the values imposed and a thin wall',
    async (model, type, names) => {
      const { complaints, nodes, all, mesh, boundaries } = await solved(duct(), [
        `physics.turbulence=${model}`,
      ]);
      expect(complaints).toEqual(FAULTLESS);
      expect(nodes['FlowEquationSet/TurbulenceModel']).toBe(type);
      for (const name of [...names, 'ViscosityEddy', 'TurbulentDistance'])
        expect(all(new RegExp(`FlowSolution/${name}$`)).flat()).toHaveLength(48);
      expect(all(/^wall.*FamilyBC$/)).toEqual(['BCWallInviscid', 'BCWallViscousIsothermal']);
      expect(all(/DirichletData\/Temperature$/)).toEqual([near(310, 320, 330, 340)]);
      expect(all(/DirichletData\/(TemperatureStagnation|Pressure)$/)).toEqual([[310], [9e4]]);
      expect(boundaries?.toSorted()).toEqual([
        'ahead: symmetry on block 1 jmin nodes 1 to 5',
        'ahead: symmetry on block 2 jmin nodes 1 to 2',
        'fence: slip-wall on block 1 imax nodes 5 to 7',
        'fence: slip-wall on block 2 imin nodes 5 to 7',
        'in: total-inlet on block 1 imin nodes 1 to 7',
        'out: pressure-outlet on block 2 imax nodes 1 to 7',
        'wall: no-slip-wall on block 2 jmin nodes 2 to 5',
        'wall: slip-wall on block 1 jmax nodes 1 to 5',
        'wall: slip-wall on block 2 jmax nodes 1 to 5',
      ]);
      expect(mesh.declaredJoins?.map(({ a }) => describeRange(a))).toEqual(['block 1 imax nodes 1 to 5']);
    },
  );

  it('is the same from the run itself as from an export', async () => {
    const { folder, nodes } = await solved(duct());
    expect((await inspect(join(folder, 'final.cgns'))).nodes).toEqual(nodes);
  });

  it('on a line has fixed states and gradients', async () => {
    const tube = `mesh: { generator: line, cells: [12], x: [0, 1] }
initial: &rest { rho: 1, u: 0, p: 1 }
boundaries: [{ side: imin, type: dirichlet, state: *rest }, { side: imax, type: neumann, gradient: { p: 0.5 } }]
time: { end: 1 }
`;
    const { all, mesh } = await solved(join(scratch({ 'tube.yaml': tube }), 'tube.yaml'));
    expect(all(/FamilyBC$/)).toEqual(['BCDirichlet', 'BCNeumann']);
    expect(all(/NeumannData\/Pressure$/)).toEqual([[0.5]]);
    expect(mesh.boundaries?.map(({ proposed }) => proposed)).toEqual(['dirichlet', 'neumann']);
  });

  it.each([
    ['version-1/run', 'wedge: slip-wall on block 1 jmin nodes 1 to 7'],
    ['version-1-steady', 'neumann-2: neumann on block 1 imax nodes 1 to 9'],
  ])('of the earlier release in %s has its conditions', async (name, boundary) => {
    const { complaints, boundaries } = await exported(join(packageRoot(), 'test/fixtures/host', name));
    expect(complaints).toEqual(FAULTLESS);
    expect(boundaries).toContain(boundary);
  });
});
