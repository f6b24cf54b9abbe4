import { InputError } from '../../common/input-error.ts';
import { adfTree } from './cgns/adf.ts';
import { readCgns } from './cgns/read.ts';
import { NOT_A_MESH, unstructured, type Grid, type PieceReader } from './grid.ts';
import { gunzip } from './inflate.ts';
import { checkFileBytes } from './limits.ts';
import { NumberScanner } from './number-scanner.ts';
import { readPlot3dBinary } from './plot3d/read-binary.ts';
import { readPlot3dText } from './plot3d/read-text.ts';
import { readEilmerGrid } from './point-list.ts';
import { readGmsh } from './quads/gmsh.ts';
import { readSu2 } from './quads/su2.ts';
import { readTecplotAscii } from './tecplot/read-ascii.ts';
import { readTecplotBinary } from './tecplot/read-binary.ts';
import { isRecordName } from './tecplot/words.ts';
import { readCheckedText, withDecimalPoints } from './text-faults.ts';
import { decodeNarrow, looksBinary, narrowText, startsWith } from './text.ts';
import { readVtkLegacy } from './vtk/read-legacy.ts';

const HEAD_BYTES = 4096;

const MOST_TITLE_LINES = 50;
const COUNTS = /^\d+([\s,]+\d+){0,2}\s*(#|$)/;
/** Tells a title that begins with a digit, such as "2D nozzle", from numbers with a fault. */
const TITLE_WORD = /[a-z]{4}/i;

const UNREADABLE: [signature: string, reason: string][] = [
  ['#!SZPLT', 'Tecplot .szplt is an unpublished format; save the mesh from Tecplot as .plt or .dat'],
  ['PK\x03\x04', 'this is a zip archive; unpack it first'],
  ['BZh', 'this file is compressed with bzip2; unpack it first (only gzip is read directly)'],
  ['\xfd7zXZ', 'this file is compressed with xz; unpack it first (only gzip is read directly)'],
  ['\x1f\x9d', 'this file is compressed with Unix compress; unpack it first (only gzip is read directly)'],
  ['\x1f\x8b', 'this file is gzipped twice; unpack it first'],
  [
    'version https://git-lfs',
    'this is a Git LFS pointer, not the mesh itself; fetch that with "git lfs pull"',
  ],
];

const UNSTRUCTURED: [RegExp, string][] = [
  [/^\(\s*[012] /, 'a Fluent file'],
  [/^FoamFile\b/m, 'an OpenFOAM file'],
  [/^solid\b[^]*\bfacet\b/, 'an STL file'],
  [/^CDF[^\s\w]/, 'an Exodus or other NetCDF file'],
];

export async function unpacked(stored: Uint8Array): Promise<Uint8Array> {
  checkFileBytes(stored.length);
  return startsWith(stored, '\x1f\x8b\x08') ? gunzip(stored) : stored;
}

/** HDF5 allows a block of the user's own before its signature. */
function isHdf5(bytes: Uint8Array): boolean {
  return [0, 512, 1024, 2048].some((at) => startsWith(bytes, '\x89HDF\r\n', at));
}

/** Reads one file by its content, whatever its name. The XML and HDF5 libraries load only when they are needed. */
export async function readGrid(stored: Uint8Array, readPiece: PieceReader): Promise<Grid> {
  const bytes = await unpacked(stored);
  const refusal = UNREADABLE.find(([signature]) => startsWith(bytes, signature));
  if (refusal) throw new InputError(refusal[1], { byte: 0 });
  if (startsWith(bytes, 'ADF Database', 4)) return readCgns(adfTree(bytes), 'ADF');
  if (isHdf5(bytes)) {
    return (await import('./cgns/hdf5.ts')).withHdf5Tree(bytes, (root) => readCgns(root, 'HDF5'));
  }
  if (startsWith(bytes, '#!TDV')) return readTecplotBinary(bytes);

  const text = narrowText(bytes);
  const opening = decodeNarrow(text.subarray(0, HEAD_BYTES)).trimStart();
  if (/^#\s*vtk\s+DataFile/i.test(opening)) return readVtkLegacy(text);
  if (/^<(\?xml|VTKFile|!)/i.test(opening)) {
    return (await import('./vtk/read-xml.ts')).readVtkXml(text, readPiece);
  }
  if (/^\$(MeshFormat|Comments|NOD)/.test(opening)) return readGmsh(text);
  if (/^[ \t]*(NDIME|NZONE)\s*=/m.test(opening)) return readCheckedText(text, () => readSu2(text));
  if (/^structured_grid\s/.test(opening)) return readCheckedText(text, () => readEilmerGrid(text));
  const known = UNSTRUCTURED.find(([pattern]) => pattern.test(opening));
  if (known) throw unstructured(known[1], { line: 1 });
  if (looksBinary(text)) return readPlot3dBinary(bytes);
  try {
    return readCheckedText(text, () => readPlainText(text));
  } catch (error) {
    // Only now, since a file that makes sense with commas as separators has always been read so.
    const pointed = error instanceof InputError && withDecimalPoints(text);
    if (!pointed) throw error;
    return readCheckedText(pointed, () => readPlainText(pointed));
  }
}

/** Text with no signature: Tecplot, or node counts and numbers, perhaps under a title. */
function readPlainText(text: Uint8Array): Grid {
  const scanner = new NumberScanner(text);
  const lineHere = (): string => scanner.rehearse(() => scanner.nextLine());
  const firstLine = lineHere();
  scanner.peek();
  const place = scanner.place(scanner.at);
  if (isRecordName(firstLine.split(/[^a-z]/i)[0])) return readTecplotAscii(text);
  if (scanner.atNumber() && !TITLE_WORD.test(firstLine.split('#')[0]))
    return readPlot3dText(text, scanner.at);

  for (let line = 0; line < MOST_TITLE_LINES && !COUNTS.test(lineHere()); line++) scanner.nextLine();
  if (COUNTS.test(lineHere())) {
    const grid = readPlot3dText(text, scanner.at);
    const title = `The text above the node counts was taken for a title: ${JSON.stringify(firstLine.slice(0, 60))}.`;
    return { ...grid, notes: /^[!%;/]/.test(firstLine) ? [] : [title] };
  }
  throw new InputError(
    firstLine
      ? `${NOT_A_MESH}: it starts with ${JSON.stringify(firstLine.slice(0, 60))}`
      : 'the file is empty',
    place,
  );
}
