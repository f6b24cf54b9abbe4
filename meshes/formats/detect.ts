import { InputError } from '../input-error.ts';
import { unstructured, type Grid } from './grid.ts';
import { gunzip } from './inflate.ts';
import { checkFileBytes } from './limits.ts';
import { NumberScanner } from './number-scanner.ts';
import { readPlot3dBinary } from './plot3d/read-binary.ts';
import { readPlot3dText } from './plot3d/read-text.ts';
import { readCheckedText } from './text-faults.ts';
import { decodeNarrow, looksBinary, narrowText, startsWith } from './text.ts';

const HEAD_BYTES = 4096;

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
  [/^\$(MeshFormat|NOD)/, 'a Gmsh file'],
  [/^(%.*\s+)*(NDIME|NZONE)\s*=/, 'an SU2 file'],
  [/^\(\s*[012] /, 'a Fluent file'],
  [/\bFoamFile\b/, 'an OpenFOAM file'],
  [/^solid\b[^]*\bfacet\b/, 'an STL file'],
  [/^CDF[^\s\w]/, 'an Exodus or other NetCDF file'],
];

export async function unpacked(stored: Uint8Array): Promise<Uint8Array> {
  checkFileBytes(stored.length);
  return startsWith(stored, '\x1f\x8b\x08') ? gunzip(stored) : stored;
}

function refuseOtherText(content: string, opening: string): never {
  const known = UNSTRUCTURED.find(([pattern]) => pattern.test(opening));
  if (known) throw unstructured(known[1], { line: 1 });
  const first = content
    .split(/[\r\n]/)[0]
    .trim()
    .slice(0, 60);
  throw new InputError(
    first
      ? `this is not a mesh in any format that Shockline reads (Plot3D, Tecplot, VTK, CGNS): it starts with ${JSON.stringify(first)}`
      : 'the file is empty',
    { line: 1 },
  );
}

/** Reads one file by its content, whatever its name. */
export async function readGrid(stored: Uint8Array): Promise<Grid> {
  const bytes = await unpacked(stored);
  const refusal = UNREADABLE.find(([signature]) => startsWith(bytes, signature));
  if (refusal) throw new InputError(refusal[1], { byte: 0 });

  const text = narrowText(bytes);
  const headAt = (at: number): string => decodeNarrow(text.subarray(at, at + HEAD_BYTES));
  const opening = headAt(0).trimStart();
  if (looksBinary(text) && !UNSTRUCTURED.some(([pattern]) => pattern.test(opening)))
    return readPlot3dBinary(bytes);

  const scanner = new NumberScanner(text);
  if (scanner.atNumber()) return readCheckedText(text, readPlot3dText);
  return refuseOtherText(headAt(scanner.at), opening);
}
