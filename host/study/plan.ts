import { createHash } from 'node:crypto';
import { InputError } from '../../common/input-error.ts';
import { cellCount, cellShape } from '../../meshes/mesh.ts';
import { CaseDocument, overrideCaseText } from '../../solver/case/document.ts';
import { caseFiles } from '../../solver/case/files.ts';
import { resolveMesh } from '../../solver/case/mesh.ts';
import { parseCase, parseMeshCase } from '../../solver/case/parse.ts';
import type { Case } from '../../solver/case/schema.ts';
import { readCaseText } from '../cases/case-text.ts';
import { allowedPath, filesWithin, type FileAccess } from '../disk/file-access.ts';
import { diskFiles, recordingFiles } from '../disk/files.ts';
import { caseName } from '../cases/gallery.ts';
import type { Member, Plan } from './folder.ts';
import { combinations, parseVariations } from './vary.ts';

const LONGEST_LABEL = 80;

/** The changes that make a member of the case, each as `key=value`. */
export function memberChanges({ set, varied }: Pick<Plan, 'set' | 'varied'>, values: string[]): string[] {
  return [...set, ...varied.map((key, index) => `${key}=${values[index]}`)];
}

export function digest(...parts: (string | Uint8Array)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part), createHash('sha256'))
    .digest('hex')
    .slice(0, 10);
}

/** Text as a part of a file's name, on any system. */
export function slug(text: string): string {
  return (text.match(/[\w.-]+/g) ?? []).join('x');
}

/** Such as `cells=64x64,order=3`. */
function label(varied: string[], values: string[]): string {
  const pairs = varied.map((key, index) => `${/(\w+)\W*$/.exec(key)?.[1] ?? 'key'}=${slug(values[index])}`);
  return pairs.join(',').slice(0, LONGEST_LABEL);
}

interface MeshFacts {
  grid: Member['grid'];
  /** Of the mesh's files and the case's tables. */
  identity: string;
  inputs: Member['inputs'];
}

async function meshFacts(spec: Case, casePath: string, access?: FileAccess): Promise<MeshFacts> {
  const files = recordingFiles(filesWithin(access));
  const mesh = await resolveMesh(spec, casePath, files);
  const shapes = mesh.blocks.map(cellShape);
  const along = [0, 1].map((direction) => shapes.reduce((sum, shape) => sum + shape[direction], 0));
  const inputs = [...files.record].map(([path, bytes]) => [path, digest(bytes)]);
  return {
    grid: { cells: cellCount(mesh), along },
    identity: digest(...files.record.values()),
    inputs: inputs.length > 0 ? Object.fromEntries(inputs) : undefined,
  };
}

/** What the case says, without its comments and layout. */
function content(text: string, file: string, changes: string[]): string {
  return JSON.stringify(CaseDocument.read(overrideCaseText(text, file, changes), file).data());
}

/**
 * Lists the members. A member's name ends in a digest of its case and mesh files, so that a result is reused
 * exactly when it still answers the question. One bad member does not stop a study, but all being bad does.
 */
export async function planStudy(
  casePath: string,
  vary: string[],
  set: string[] = [],
  { text, access }: { text?: string; access?: FileAccess } = {},
): Promise<Plan> {
  const variations = parseVariations(vary);
  const varied = variations.map(({ key }) => key);
  const caseText = text ?? (await readCaseText(casePath));
  const meshes = new Map<string, MeshFacts>();
  const faults: InputError[] = [];
  const members: Member[] = [];
  let title: string | undefined;

  for (const values of combinations(variations)) {
    const changes = memberChanges({ set, varied }, values);
    try {
      const spec = parseCase(caseText, casePath, changes);
      // A sweep of the Mach number reads its mesh once. A generator's formulas may mention any constant.
      const source = JSON.stringify(
        'generator' in spec.mesh ? parseMeshCase(caseText, casePath, changes) : [spec.mesh, spec.tables],
      );
      const facts = meshes.get(source) ?? (await meshFacts(spec, casePath, access));
      meshes.set(source, facts);
      const identity = digest(content(caseText, casePath, changes), facts.identity);
      const { steady, end, maxSteps } = spec.time;
      const until = steady ? undefined : end === undefined ? { steps: maxSteps } : { time: end };
      members.push({
        name: `${label(varied, values)}-${identity}`,
        values,
        grid: facts.grid,
        inputs: facts.inputs,
        until,
      });
      title ??= spec.title;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(error);
      members.push({ name: `${label(varied, values)}-invalid`, values, fault: error.message });
    }
  }
  if (faults.length === members.length) throw faults[0];
  const name = caseName(casePath);
  return { version: 1, title: title || name, name, casePath, caseText, set, varied, members };
}

/** A member that starts from other files would be filed as the answer for the old ones. */
export async function refuseChangedInputs({ inputs = {} }: Member, access?: FileAccess): Promise<void> {
  for (const [file, planned] of Object.entries(inputs)) {
    if (digest(await filesWithin(access).read(file)) !== planned)
      throw new InputError('It has changed since the study began. Put it back, or start the study anew.', {
        file,
      });
  }
}

/** Throws if a member names a file that may not be read. A cluster's jobs are not confined, so this comes first. */
export function checkAccess(plan: Plan, access: FileAccess): void {
  for (const { values } of plan.members.filter(({ fault }) => !fault)) {
    const spec = parseCase(plan.caseText, plan.casePath, memberChanges(plan, values));
    for (const { path } of caseFiles(spec))
      allowedPath(access, diskFiles.resolve(plan.casePath, path), 'read');
  }
}
