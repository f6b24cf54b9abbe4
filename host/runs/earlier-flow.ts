// Fits the result of an earlier run to the stream and the units of a case that starts from it.
import { join } from 'node:path';
import type { FileSource } from '../../meshes/formats/files.ts';
import { decodeText } from '../../meshes/formats/text.ts';
import { applyOperations } from '../../meshes/generators/operations.ts';
import type { Mesh } from '../../meshes/mesh.ts';
import { checkCase } from '../../solver/case/parse.ts';
import type { Case } from '../../solver/case/schema.ts';
import { statedStreamOf, type StatedStream } from '../../solver/case/stated-stream.ts';
import { rounded } from '../../solver/diagnosis/wording.ts';
import type { Physics, Warning } from '../../solver/problem.ts';
import { LAYOUT } from '../disk/run-layout.ts';
import { scaleToStream } from './stream-scaling.ts';

export interface EarlierFlow {
  mesh: Mesh;
  physics: Physics;
  conserved: Float64Array;
}

/** Two ways of writing one stream differ by no more than this share. */
const ROUND_OFF = 1e-12;
/** Two meshes round one body differ in size by no more than this factor, unless one is scaled. */
const SAME_SIZE = 1.1;

const apart = (a: number, b: number): number => Math.max(a / b, b / a);

/** The copy of a run among another's inputs may lack its case. It then starts that one as it always has. */
async function streamOfRun(folder: string, files: FileSource): Promise<StatedStream | undefined> {
  const file = join(folder, LAYOUT.case);
  if (!(await files.exists(file))) return undefined;
  const { case: spec } = checkCase(decodeText(await files.read(file), file), file);
  return spec && statedStreamOf(spec);
}

function sizeOf({ blocks }: Mesh): number[] {
  return (['x', 'y'] as const).map((axis) => {
    let [low, high] = [Infinity, -Infinity];
    for (const block of blocks)
      for (const at of block[axis]) [low, high] = [Math.min(low, at), Math.max(high, at)];
    return high - low;
  });
}

/**
 * The new mesh's size over the old one's, if it is the same shape in other lengths; else 1. A larger mesh may just
 * reach further, so the reference length must have grown with it, or the units have changed.
 */
function lengthRatio(meshes: [Mesh, Mesh], [from, to]: [StatedStream, StatedStream]): number {
  const [[oldWidth, oldHeight], [width, height]] = meshes.map(sizeOf);
  const [ofMesh, ofReference] = [width / oldWidth, to.length / from.length];
  if (height > 0 && apart(height / oldHeight, ofMesh) > SAME_SIZE) return 1;
  if (apart(ofReference, ofMesh) < Math.min(SAME_SIZE, apart(1, ofMesh))) return ofReference;
  const hasOtherUnits = apart(from.physics.gasConstant, to.physics.gasConstant) > SAME_SIZE;
  return hasOtherUnits && apart(1, ofMesh) > SAME_SIZE ? ofMesh : 1;
}

function isSame(from: StatedStream, to: StatedStream): boolean {
  const ratios = [apart(from.rho, to.rho), apart(from.p, to.p), apart(from.physics.gamma, to.physics.gamma)];
  const slip = Math.hypot(from.u - to.u, from.v - to.v) / Math.hypot(to.u, to.v);
  return ratios.every((ratio) => ratio - 1 <= ROUND_OFF) && slip <= ROUND_OFF;
}

/** How far apart two streams are in Mach number and direction, as a share of the second one's. */
function machChange(from: StatedStream, to: StatedStream): number {
  const [a, b] = [from, to].map(({ rho, u, v, p, physics }) =>
    [u, v].map((part) => part / Math.sqrt((physics.gamma * p) / rho)),
  );
  return Math.hypot(a[0] - b[0], a[1] - b[1]) / Math.hypot(...b);
}

function describe({ rho, u, v, p }: StatedStream): string {
  const angle = Number(((180 / Math.PI) * Math.atan2(v, u)).toFixed(2));
  return `density ${rounded(rho)}, pressure ${rounded(p)}, speed ${rounded(Math.hypot(u, v))} at ${angle}°`;
}

/** A steady answer does not depend on its start, so there only a change of units is worth a word. */
function remarks({ time, initial }: Case, [from, to]: [StatedStream, StatedStream]): Warning[] {
  const hasOtherUnits = apart(from.physics.gasConstant, to.physics.gasConstant) > SAME_SIZE;
  if (initial.rescale || (time.steady && !hasOtherUnits)) return [];
  const cause = hasOtherUnits ? 'is in other units, or of another gas' : 'had another stream';
  const reason = `The earlier run ${cause}, so its flow is scaled from (${describe(from)}) to (${describe(to)}). Set initial.rescale to true if that is meant, or to false to take it as it is.`;
  return [{ key: 'initial.from', reason }];
}

/** The very same flow, unless both cases have a stream and the two differ. */
export async function fittedFlow(
  earlier: EarlierFlow,
  folder: string,
  { spec, mesh }: { spec: Case; mesh: Mesh },
  files: FileSource,
): Promise<EarlierFlow & { warnings: Warning[]; machChange: number }> {
  const to = spec.initial.rescale === false ? undefined : statedStreamOf(spec);
  const from = to && (await streamOfRun(folder, files));
  if (!from || !to) return { ...earlier, warnings: [], machChange: 0 };
  const lengths = lengthRatio([earlier.mesh, mesh], [from, to]);
  if (lengths === 1 && isSame(from, to)) return { ...earlier, warnings: [], machChange: 0 };
  return {
    ...scaleToStream(earlier.conserved, [from, to], lengths),
    mesh: applyOperations(earlier.mesh, { scale: lengths }),
    warnings: remarks(spec, [from, to]),
    machChange: machChange(from, to),
  };
}
