import { basename, dirname, join, resolve } from 'node:path';
import { splitExtension, typedStem } from '../../meshes/formats/files.ts';
import { concernsPlane, type StoredBlock } from '../../meshes/formats/index-planes.ts';
import { readMesh, readStoredBlocks } from '../../meshes/formats/read-mesh.ts';
import { decodeNarrow } from '../../meshes/formats/text.ts';
import { readAirfoil } from '../../meshes/generators/airfoil/read-airfoil.ts';
import { MESH_FORMATS, writeMesh } from '../../meshes/formats/write-mesh.ts';
import { InputError } from '../../common/input-error.ts';
import { cellCount, type Mesh } from '../../meshes/mesh.ts';
import { meshJoins } from '../../meshes/topology/joins.ts';
import { checkCase as checkText, locateError, parseCase, parseMeshCase } from '../../solver/case/parse.ts';
import { loadScope } from '../../solver/case/scope.ts';
import { resolvePhysics } from '../../solver/case/settings.ts';
import { initialState } from '../../solver/case/states.ts';
import { cellCentres } from '../../solver/results/mesh-links.ts';
import { layoutOf, primitiveFields } from '../../solver/equations/variables.ts';
import type { Frame } from '../../solver/solution.ts';
import { caseWarnings } from '../cases/case-loading.ts';
import { loadChecked } from '../runs/checking.ts';
import { caseName } from '../cases/gallery.ts';
import { refuseHopelessSize } from '../cases/hopeless-size.ts';
import type {
  CaseCheck,
  CaseSource,
  Destination,
  Exported,
  MeshView,
  Opened,
} from '../../protocol/routes.ts';
import { filesWithin, realPath, type FileAccess } from '../disk/file-access.ts';
import { startingState } from '../runs/starting-state.ts';
import { deliver } from '../disk/delivery.ts';
import { cachedMesh } from './mesh-cache.ts';
import { sampleState } from '../cases/state-fields.ts';

type Source = Required<CaseSource>;

/** Overrides that leave of a case only what its initial state depends on. */
const WITHOUT_SOLVER = ['boundaries', 'exact', 'scheme', 'reference.state', 'output']
  .map((key) => `${key}=null`)
  .concat('time={end: 1}');

const viewOf = (mesh: Mesh): MeshView => ({ mesh, joins: meshJoins(mesh) });

function meshOf({ text, path }: Source, access: FileAccess): Promise<Mesh> {
  return cachedMesh(parseMeshCase(text, path), path, filesWithin(access));
}

/** Lines of x and y that make no outline are a faulty airfoil, and its fault says more than any mesh reader's. */
function isMeantAsAirfoil(bytes: Uint8Array): boolean {
  const lines = decodeNarrow(bytes.subarray(0, 4096)).split('\n').slice(0, 12);
  const isPoint = (line: string): boolean => /^\s*[-+]?\d*\.\d\S*[\s,;]+[-+]?[\d.]\S*\s*$/.test(line);
  return (
    lines.filter(isPoint).length >= 8 &&
    !lines.some((line) => /^\s*(\d+\s+\d+(\s+\d+)?\s*$|zone\b)/i.test(line))
  );
}

/** A mesh, or failing that the coordinates of an airfoil. */
export async function openMesh(path: string, access: FileAccess): Promise<Opened> {
  const files = filesWithin(access);
  try {
    return { kind: 'mesh', path, view: viewOf(await readMesh(path, files)) };
  } catch (error) {
    if (concernsPlane(error)) return { kind: '3d-mesh', path };
    if (!(error instanceof InputError)) throw error;
    const bytes = await files.read(path);
    try {
      return { kind: 'airfoil', path, title: readAirfoil(bytes, path).title.slice(0, 80) };
    } catch (other) {
      throw isMeantAsAirfoil(bytes) ? other : error;
    }
  }
}

export async function storedBlocks({ text, path }: Source, access: FileAccess): Promise<StoredBlock[]> {
  const { mesh } = parseMeshCase(text, path, ['mesh.plane=null']);
  const files = filesWithin(access);
  return 'generator' in mesh ? [] : readStoredBlocks(files.resolve(path, mesh.file), files);
}

export async function caseMesh(source: Source, access: FileAccess): Promise<MeshView> {
  const spec = checkText(source.text, source.path).case;
  if (spec) await refuseHopelessSize(spec, source.path, filesWithin(access));
  return viewOf(await meshOf(source, access));
}

export async function checkCase({ text, path }: Source, access: FileAccess): Promise<CaseCheck> {
  const { loaded, issues } = await loadChecked(text, path, filesWithin(access), { meshOf: cachedMesh });
  return {
    issues: issues.map(({ reason, place }) => ({ reason, place })),
    warnings: loaded && caseWarnings(loaded).map(({ reason, place }) => ({ reason, place })),
    cells: loaded && cellCount(loaded.mesh),
    memoryBytes: loaded?.memoryBytes,
  };
}

export async function initialFrame({ text, path }: Source, access: FileAccess): Promise<Frame> {
  const files = filesWithin(access);
  const spec = parseCase(text, path, WITHOUT_SOLVER);
  const [mesh, physics] = [await cachedMesh(spec, path, files), resolvePhysics(spec)];
  // The boundaries may hold the stream that an earlier run is scaled to.
  const whole = spec.initial.from === undefined ? undefined : checkText(text, path).case;
  const start = await startingState({ spec: whole ?? spec, file: path, mesh }, files);
  if (start) return { time: 0, steps: 0, fields: primitiveFields(layoutOf(physics), start.state.conserved) };
  try {
    const field = initialState(spec, await loadScope(spec, path, files));
    return { time: 0, steps: 0, fields: sampleState(field, physics, { ...cellCentres(mesh), time: 0 }) };
  } catch (error) {
    throw locateError(error, spec, path);
  }
}

/** The export holds the mesh after the case's operations, and the case would apply them once more. */
function refuseOwnSource({ text, path }: Source, target: string): void {
  const { mesh } = parseMeshCase(text, path);
  const applied = Object.keys(mesh).filter(
    (key) => key !== 'file' && mesh[key as keyof typeof mesh] !== undefined,
  );
  const file = 'file' in mesh ? mesh.file : undefined;
  if (
    file === undefined ||
    applied.length === 0 ||
    realPath(resolve(dirname(path), file)) !== realPath(target)
  )
    return;
  throw new InputError(
    `The case makes its mesh from this file, with mesh.${applied[0]}. Choose another name.`,
    { file: target },
  );
}

/** `format` is the usual extension of a mesh format, without its dot. */
export async function exportMesh(
  source: Source,
  format: string,
  destination: Destination,
  access: FileAccess,
): Promise<Exported> {
  const extensions = MESH_FORMATS.find((choice) => choice.extensions[0] === `.${format}`)?.extensions;
  if (!extensions) throw new InputError(`There is no mesh format ${JSON.stringify(format)}.`);
  const asked =
    destination.path === undefined ? caseName(source.path) + extensions[0] : basename(destination.path);
  const [, extension] = splitExtension(asked);
  const name = extensions.includes(extension) ? asked : typedStem(asked) + extensions[0];
  if (destination.path !== undefined) refuseOwnSource(source, join(dirname(destination.path), name));
  return deliver([writeMesh(await meshOf(source, access), name)], destination, access);
}
