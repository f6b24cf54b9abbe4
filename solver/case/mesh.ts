import type { FileSource } from '../../meshes/formats/files.ts';
import { concernsPlane, PLANE_KEY } from '../../meshes/formats/index-planes.ts';
import type { MeshSource } from '../../meshes/formats/read-mesh.ts';
import { rekeyed } from '../../meshes/generators/context.ts';
import { generateMesh } from '../../meshes/generators/generate.ts';
import { applyOperations } from '../../meshes/generators/operations.ts';
import { InputError } from '../../common/input-error.ts';
import type { Mesh } from '../../meshes/mesh.ts';
import type { Warning } from '../problem.ts';
import { caseFiles } from './files.ts';
import { freestreamOf } from './freestream.ts';
import { compileIn } from './names.ts';
import { locateError } from './parse.ts';
import type { MeshCase } from './schema.ts';
import { findFile, loadScope, type Scope } from './scope.ts';

/** `source` tells of a mesh that was read from a file; `notes`, of how the file or the spec was understood. */
export type CaseMesh = Mesh & { source?: MeshSource; notes?: string[]; warnings?: Warning[] };

async function build(spec: MeshCase, file: string, files: FileSource, scope: Scope): Promise<CaseMesh> {
  const { mesh } = spec;
  if ('generator' in mesh) {
    const notes: string[] = [];
    const warnings: Warning[] = [];
    const stream = freestreamOf(spec);
    const generated = await generateMesh(mesh, {
      compile(source, variables) {
        const { evaluate } = compileIn(scope, source, variables);
        return (first, second = 0) => evaluate(first, second, 0);
      },
      readFile: (path) => files.read(files.resolve(file, path)),
      note: (text) => notes.push(text),
      warn: (key, reason) => warnings.push({ key: `mesh.${key}`, reason }),
      unitReynolds: stream && stream.reynolds / stream.length,
    });
    return { ...generated, notes, warnings };
  }
  const { readMesh } = await import('../../meshes/formats/read-mesh.ts');
  const imported = await readMesh(files.resolve(file, mesh.file), files, mesh.plane);
  return { ...applyOperations(imported, mesh), source: imported.source, notes: imported.source.notes };
}

/** The case's mesh, read or generated. It may be folded. */
export async function resolveMesh(
  spec: MeshCase,
  file: string,
  files: FileSource,
  scope?: Scope,
): Promise<CaseMesh> {
  const names = scope ?? (await loadScope(spec, file, files));
  try {
    for (const { key, path } of caseFiles({ mesh: spec.mesh }))
      await findFile(path, key.split('.'), file, files);
    return await build(spec, file, files, names).catch((error: unknown) => {
      if (concernsPlane(error)) throw new InputError(error.reason, { key: `mesh.${PLANE_KEY}` });
      const isInOtherFile = error instanceof InputError && error.place.file !== undefined;
      throw isInOtherFile ? error : rekeyed(error, 'mesh');
    });
  } catch (error) {
    throw locateError(error, spec, file);
  }
}
