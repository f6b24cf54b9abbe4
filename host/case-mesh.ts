import type { FileSource } from '../meshes/formats/files.ts';
import type { Mesh } from '../meshes/mesh.ts';
import { resolveMesh } from '../solver/case/mesh.ts';
import { parseCase } from '../solver/case/parse.ts';
import type { Case } from '../solver/case/schema.ts';

const WITHOUT_SOLVER = ['boundaries', 'exact', 'scheme', 'reference', 'output']
  .map((key) => `${key}=null`)
  .concat('time={end: 1}');
const WITHOUT_FLOW = ['physics=null', 'initial={rho: 1, u: 0, p: 1}'];

/** A case of which only the first part needs to be right: its mesh, or also its physics and initial state. */
export function parseUpTo(part: 'mesh' | 'initial', text: string, file: string, set: string[] = []): Case {
  return parseCase(text, file, [...set, ...WITHOUT_SOLVER, ...(part === 'mesh' ? WITHOUT_FLOW : [])]);
}

export function meshOfText(text: string, file: string, files: FileSource, set?: string[]): Promise<Mesh> {
  return resolveMesh(parseUpTo('mesh', text, file, set), file, files);
}
