import { statSync } from 'node:fs';
import type { FileSource } from '../../meshes/formats/files.ts';
import type { Mesh } from '../../meshes/mesh.ts';
import { resolveMesh } from '../../solver/case/mesh.ts';
import type { Case } from '../../solver/case/schema.ts';

function stampOf(path: string): string {
  try {
    const { size, mtimeMs, ino } = statSync(path);
    return `${ino} ${size} ${mtimeMs}`;
  } catch {
    return 'absent';
  }
}

let last: { key: string; stamps: Map<string, string>; mesh: Mesh } | undefined;

/** The editor asks about a case after every change, and most changes leave its mesh as it was. */
export async function cachedMesh(spec: Case, file: string, files: FileSource): Promise<Mesh> {
  const key = JSON.stringify([file, spec.mesh, spec.constants, spec.definitions, spec.tables, spec.spectra]);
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
