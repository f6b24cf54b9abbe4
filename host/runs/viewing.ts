import { join } from 'node:path';
import { decodeText } from '../../meshes/formats/text.ts';
import { parseCase } from '../../solver/case/parse.ts';
import { loadScope } from '../../solver/case/scope.ts';
import { exactState } from '../../solver/case/states.ts';
import type { Frame, WallProfile } from '../../solver/solution.ts';
import type { RunScene } from '../../protocol/routes.ts';
import { filesWithin, type FileAccess } from '../disk/file-access.ts';
import { LAYOUT } from '../disk/run-layout.ts';
import { readLatest, readSnapshot } from './results.ts';
import { readStoredScene, withFields } from './stored.ts';
import { sampleState, type Places } from '../cases/state-fields.ts';

type Fields = string[] | undefined;

export async function readScene(folder: string, access?: FileAccess): Promise<RunScene> {
  const files = filesWithin(access);
  const casePath = join(folder, LAYOUT.case);
  const caseText = decodeText(await files.read(casePath), casePath);
  return { ...(await readStoredScene(folder, files)), casePath, caseText };
}

export async function latestFrame(folder: string, fields: Fields, access: FileAccess): Promise<Frame> {
  return withFields((await readLatest(folder, filesWithin(access))).frame, fields);
}

export async function meanFrame(folder: string, access: FileAccess): Promise<Frame | null> {
  return (await readLatest(folder, filesWithin(access))).mean ?? null;
}

export async function latestWalls(folder: string, access: FileAccess): Promise<WallProfile[]> {
  return (await readLatest(folder, filesWithin(access))).walls;
}

export async function snapshot(
  folder: string,
  index: number,
  fields: Fields,
  access: FileAccess,
): Promise<Frame> {
  return withFields(await readSnapshot(folder, index, filesWithin(access)), fields);
}

export async function exactSolution(
  folder: string,
  places: Places,
  access?: FileAccess,
): Promise<Frame['fields'] | null> {
  const { caseText, casePath, mesh, physics } = await readScene(folder, access);
  const spec = parseCase(caseText, casePath);
  const exact = exactState(spec, await loadScope(spec, casePath, filesWithin(access)), mesh);
  return exact ? sampleState(exact, physics, places) : null;
}
