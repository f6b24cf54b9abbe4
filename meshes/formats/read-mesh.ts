import { InputError } from '../../common/input-error.ts';
import type { IndexPlane, Mesh } from '../mesh.ts';
import { readGrid, unpacked } from './detect.ts';
import { applyMap } from './edge-map.ts';
import { baseName, splitExtension, type FileSource } from './files.ts';
import { flatten, type FlatGrid, type Plane } from './flatten.ts';
import type { Grid } from './grid.ts';
import type { StoredBlock } from './index-planes.ts';
import { grouped, LIMITS } from './limits.ts';
import { describeOverlap } from './overlap.ts';
import { readIblank } from './plot3d/iblank.ts';
import { OWN_MAP_TITLE, readMap } from './plot3d/read-map.ts';
import { decodeText, narrowText } from './text.ts';

export interface MeshSource {
  /** The format and variant that were found, in words. */
  format: string;
  /** Which of the file's coordinates became x and y. */
  plane: Plane;
  /** Each block's node counts along the file's i, j and k. */
  fileDimensions: number[][];
  /** The mesh file, then the map or the pieces that were read with it. */
  files: string[];
  /** What the user should know about how the file was understood. */
  notes: string[];
}

export interface ImportedMesh extends Mesh {
  source: MeshSource;
}

async function inFile<T>(file: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    throw error instanceof InputError ? error.within({ file }) : error;
  }
}

/** For `wing.p3d` or `wing.p3d.gz`: `wing.p3d.nmf`, else `wing.nmf`. */
async function findMap(path: string, files: FileSource): Promise<string | undefined> {
  const name = baseName(path).replace(/\.gz$/i, '');
  for (const stem of [name, splitExtension(name)[0]]) {
    for (const extension of ['.nmf', '.NMF', '.nmf.gz']) {
      const candidate = files.resolve(path, stem + extension);
      if (await files.exists(candidate)) return candidate;
    }
  }
  return undefined;
}

/** A map of our own making may have outlived its mesh: another program changed the blocks, or replaced the file. */
function readOwnMap(text: string, flat: FlatGrid, notes: string[]): Mesh | undefined {
  try {
    return readMap(text, flat, notes);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    notes.push(
      `The joins and boundary names saved with this mesh no longer fit it and were left out (${error.reason}).`,
    );
    return undefined;
  }
}

async function readMapFile(stored: Uint8Array, flat: FlatGrid, notes: string[]): Promise<Mesh | undefined> {
  const bytes = await unpacked(stored);
  if (bytes.length > LIMITS.markupBytes) {
    throw new InputError(`the map is larger than the limit of ${grouped(LIMITS.markupBytes)} bytes`);
  }
  const text = decodeText(bytes);
  return (text.startsWith(OWN_MAP_TITLE) ? readOwnMap : readMap)(text, flat, notes);
}

/** Adds the pieces that an index names to `filesRead`. */
async function readStored(path: string, files: FileSource, filesRead: string[] = []): Promise<Grid> {
  if (/\.nmf$/i.test(path)) throw new InputError('this is a map; open the Plot3D grid beside it instead');
  return readGrid(await files.read(path), (relative, read) => {
    const piece = files.resolve(path, relative);
    filesRead.push(piece);
    return inFile(piece, async () => read(narrowText(await unpacked(await files.read(piece)))));
  });
}

/** The blocks of a file as it stores them, for choosing a plane of a 3D mesh. */
export async function readStoredBlocks(path: string, files: FileSource): Promise<StoredBlock[]> {
  const { blocks } = await inFile(path, () => readStored(path, files));
  return blocks.map(({ name, size }) => ({ name, size }));
}

/** Reads a mesh in any supported format, found from its content. Every fault is an InputError with its place. */
export function readMesh(
  path: string,
  files: FileSource,
  plane: IndexPlane | IndexPlane[] = [],
): Promise<ImportedMesh> {
  return inFile(path, async () => {
    const filesRead = [path];
    const grid = await readStored(path, files, filesRead);
    const flat = flatten(grid.blocks, [plane].flat());
    const walls = readIblank(grid.blocks, flat);
    const notes = [...(grid.notes ?? []), ...flat.notes];

    let mesh = grid.map && applyMap(flat.blocks, flat.cuts, grid.map, notes);
    if (grid.embeddedMap !== undefined) mesh = readOwnMap(grid.embeddedMap, flat, notes);
    const mapFile = grid.format.startsWith('Plot3D') ? await findMap(path, files) : undefined;
    if (mapFile !== undefined) {
      filesRead.push(mapFile);
      mesh = await inFile(mapFile, async () => readMapFile(await files.read(mapFile), flat, notes));
    }
    mesh ??= { blocks: flat.blocks, ...(walls.length > 0 && { boundaries: walls }) };

    const overlap = describeOverlap(mesh);
    if (overlap) notes.push(`It cannot be solved on: ${overlap}.`);
    return {
      ...mesh,
      ...((grid.axisymmetric || flat.plane === 'meridian') && { axisymmetric: true }),
      source: {
        format: grid.format,
        plane: flat.plane,
        fileDimensions: flat.storedSizes,
        files: filesRead,
        notes,
      },
    };
  });
}
