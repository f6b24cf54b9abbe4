import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import h5wasm from 'h5wasm';
import { describe, expect, it } from 'vitest';
import { findOnPath } from '../../build/tools.js';
import { writeMesh } from '../../meshes/formats/write-mesh.ts';
import { cellField } from '../../solver/results/fields.ts';
import { writeResult } from '../../solver/results/write-result.ts';
import { generate, piece } from '../meshes/support.ts';
import { flowOn } from './flows.ts';
import { blockOf, curved, periodicBox, read, save, shapes, splitter } from './support.ts';

const run = (tool: string, ...args: string[]) => execFileSync(tool, args, { encoding: 'utf8' });
const complaints = (path: string) =>
  run('cgnscheck', '-w3', path).match(/(ERROR|WARNING).*|checking complete/g);
const converted = (path: string, flag: string) => {
  run('cgnsconvert', flag, path, `${path}${flag}.cgns`);
  return `${path}${flag}.cgns`;
};

const whole = curved(17, 4);
const MESHES = {
  'a thin wall': splitter,
  'a line in two blocks': { blocks: [0, 1].map((n) => blockOf(4, 1, (i) => [3 * n + i, 0])) },
  'blocks turned every way': {
    blocks: [0, 3, 5, 1, 7, 2, 6, 4].map((turn, n) => piece(whole, [2 * n, 2 * n + 2], [0, 3], turn)),
  },
  'a C-grid': await generate({ generator: 'airfoil', topology: 'C', cells: [32, 8] }),
  'a box that is periodic along i': periodicBox,
  'an O-grid': await generate({ generator: 'annulus', cells: [12, 4] }),
};

describe.skipIf(findOnPath('cgnscheck').length === 0)('to the CGNS library', () => {
  it.each(Object.entries(MESHES))(
    '%s is faultless, and comes back from its HDF5 and its ADF',
    async (_, mesh) => {
      const path = save(writeMesh(mesh, 'mesh.cgns'));
      expect(complaints(path)).toEqual(['checking complete']);
      const own = await read(readFileSync(path));
      expect(shapes(own)).toEqual(shapes(mesh));
      const hdf5 = converted(path, '-h');
      for (const copy of [hdf5, converted(hdf5, '-a')])
        expect({ ...(await read(readFileSync(copy))), source: own.source }).toEqual(own);
    },
  );

  const flow = flowOn(splitter, (x, y) => ({ rho: 1 + x, u: y, v: x * y, p: 2 - y }));

  it.each(['cell', 'node'] as const)('a solution at each %s is faultless', (location) => {
    const files = writeResult('cgns', 'flow', flow, { location, fields: ['mach', 'temperature', 'speed'] });
    expect(complaints(save(files))).toEqual(['checking complete']);
  });

  it('a solution has its values under the standard names', async () => {
    const { FS } = await h5wasm.ready;
    FS.writeFile('/flow.cgns', readFileSync(converted(save(writeResult('cgns', 'flow', flow)), '-h')));
    const file = new h5wasm.File('/flow.cgns', 'r');
    const values = (path: string) => [...file.get(`Base/${path}/ data`).value];
    for (const [name, own] of Object.entries({
      Density: 'rho',
      VelocityX: 'u',
      VelocityY: 'v',
      Pressure: 'p',
    }))
      expect(values(`2 lower/FlowSolution/${name}`)).toEqual([...cellField(own, flow).subarray(8)]);
    expect(values('BaseIterativeData/TimeValues')).toEqual([0.25]);
    file.close();
  });
});
