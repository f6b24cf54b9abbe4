import type { FileSource } from '../../meshes/formats/files.ts';
import type { Mesh } from '../../meshes/mesh.ts';
import { freestreamForMesh } from '../../solver/case/freestream.ts';
import { resolveMesh } from '../../solver/case/mesh.ts';
import type { MeshCase } from '../../solver/case/schema.ts';
import { stampOf } from '../disk/stamp.ts';

let last: { key: string; stamps: Map<string, string>; mesh: Mesh } | undefined;

/** The editor asks about a case after every change, and most changes leave its mesh as it was. */
export async function cachedMesh(spec: MeshCase, file: string, files: FileSource): Promise<Mesh> {
  const { mesh: wanted, constants, tables, spectra, physics } = spec;
  const gas = physics.equations === 'advection' ? [] : [physics.gamma, physics.gasConstant];
  const key = JSON.stringify([file, wanted, constants, tables, spectra, gas, freestreamForMesh(spec)]);
  if (last?.key === key && [...last.stamps].every(([path, stamp]) => stampOf(path) === stamp))
    return last.mesh;
  last = undefined;
  const stamps = new Map<string, string>();
  const stamped = (path: string): string => {
    stamps.set(path, stampOf(path));
    return path;
  };
  const mesh = await resolveMesh(spec, file, {
    ...files,
    read: (path) => files.read(stamped(path)),
    exists: (path) => files.exists(stamped(path)),
  });
  last = { key, stamps, mesh };
  return mesh;
}
