import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { writeFiles } from '../host/disk/atomic.ts';
import { readCaseText } from '../host/cases/case-text.ts';
import { diskFiles, recordingFiles } from '../host/disk/files.ts';
import { CASE_FILE } from '../host/cases/gallery.ts';
import { setAside } from '../host/disk/set-aside.ts';
import type { FileSource } from '../meshes/formats/files.ts';
import { readMesh } from '../meshes/formats/read-mesh.ts';
import { writeMesh } from '../meshes/formats/write-mesh.ts';
import { meshInfo } from '../meshes/info.ts';
import type { IndexPlane } from '../meshes/mesh.ts';
import { foldedCells } from '../meshes/quality/folded.ts';
import { resolveMesh, type CaseMesh } from '../solver/case/mesh.ts';
import { parseMeshCase } from '../solver/case/parse.ts';
import { describeMesh } from './mesh-report.ts';
import { counted, print, printJson, remark } from './output.ts';

async function meshOfCase(file: string, files: FileSource, set?: string[]): Promise<CaseMesh> {
  return resolveMesh(parseMeshCase(await readCaseText(file), file, set), file, files);
}

async function meshOfFile(file: string, files: FileSource, plane?: IndexPlane[]): Promise<CaseMesh> {
  const mesh = await readMesh(file, files, plane);
  return { ...mesh, notes: mesh.source.notes };
}

function remarkOn({ notes = [], warnings = [] }: CaseMesh): void {
  for (const { reason } of warnings) remark(`Warning: ${reason}`);
  for (const note of notes) remark(`Note: ${note}`);
}

async function write(to: string, make: (files: FileSource) => Promise<CaseMesh>): Promise<void> {
  const files = recordingFiles(diskFiles);
  const mesh = await make(files);
  remarkOn(mesh);
  const [main, ...companions] = writeMesh(mesh, basename(to));
  // Converting wing.p3d to wing.x must not replace the user's own wing.nmf.
  const kept = companions.filter(
    ({ name }) => files.record.has(resolve(dirname(to), name)) && name.endsWith('.nmf'),
  );
  for (const { name } of kept) remark(`Note: ${name} was read, so it is left as it is.`);
  const { count } = foldedCells(mesh, 0);
  if (count > 0)
    remark(`Note: the mesh has ${counted(count, 'folded cell')}; \`shockline mesh info\` shows where.`);
  const written = companions
    .filter((file) => !kept.includes(file))
    .map((file) => ({ ...file, chunks: [...file.chunks] }));
  // Beside no mesh of this name, such a file is another mesh's.
  for (const { name, chunks } of existsSync(to) ? [] : written) {
    const path = resolve(dirname(to), name);
    if (existsSync(path) && !readFileSync(path).equals(Buffer.concat(chunks)))
      remark(`Note: there was a ${name} already. It is now ${setAside(path)}.`);
  }
  print(...writeFiles(dirname(to), [main, ...written]));
}

export async function info(
  file: string,
  { json, plane }: { json?: boolean; plane?: IndexPlane[] },
): Promise<void> {
  const mesh = await (CASE_FILE.test(file)
    ? meshOfCase(resolve(file), diskFiles, plane && [`mesh.plane=${JSON.stringify(plane)}`])
    : meshOfFile(file, diskFiles, plane));
  remarkOn(mesh);
  const facts = meshInfo(mesh);
  if (json) printJson({ ...mesh.source, notes: mesh.notes, ...facts });
  else print(...describeMesh(`${file}${mesh.source ? ` (${mesh.source.format})` : ''}`, facts));
}

export function convert(from: string, to: string, { plane }: { plane?: IndexPlane[] }): Promise<void> {
  return write(to, (files) => meshOfFile(from, files, plane));
}

export function generate(file: string, to: string, { set }: { set?: string[] }): Promise<void> {
  return write(to, (files) => meshOfCase(file, files, set));
}
