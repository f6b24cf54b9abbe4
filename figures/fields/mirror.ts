// A half model made whole. The state is mirrored, so that every field that follows from it gets its right sign.
import { parse } from 'yaml';
import type { RunScene } from '../../protocol/routes.ts';
import { isLineMesh, type EdgeRange, type Join, type Mesh } from '../../meshes/mesh.ts';
import { assignBoundaries } from '../../solver/case/boundaries.ts';
import { rangesWhere } from '../../meshes/topology/face-runs.ts';
import { attempt } from '../../solver/case/fault.ts';
import { buildScope, constantNames } from '../../solver/case/names.ts';
import type { Case } from '../../solver/case/schema.ts';
import { isAxisymmetric } from '../../solver/equations/variables.ts';
import type { Frame } from '../../solver/solution.ts';
import { diagonal, edgePoints } from './edge-paths.ts';
import { outlineBounds } from './tiles.ts';

/** The line on which the coordinate `across` equals `at`. */
export interface Mirror {
  across: 'x' | 'y';
  at: number;
}

/** With `ownBlocks`, the blocks after that many are their images, in the same order. */
export type MirroredMesh = Mesh & { ownBlocks?: number };

export interface MirroredScene extends RunScene {
  mesh: MirroredMesh;
  mirror?: Mirror;
}

/** The axis, or a symmetry boundary that lies along x or y and has the whole mesh on one side. */
function findMirror({ caseText, mesh, physics }: RunScene): (Mirror & { ranges: EdgeRange[] }) | undefined {
  if (isLineMesh(mesh)) return undefined;
  const spec = parse(caseText) as Case;
  const isMirror = (entry: number): boolean => ['axis', 'symmetry'].includes(spec.boundaries[entry]?.type);
  if (!isAxisymmetric(physics) && !spec.boundaries.some((_, entry) => isMirror(entry))) return undefined;
  const scope = buildScope(spec, constantNames(spec, []), () => undefined, []);
  const edges =
    attempt([], [], () => rangesWhere(mesh, assignBoundaries(spec, mesh, scope).faceEntries, isMirror)) ?? [];
  const box = outlineBounds(mesh);
  const on = (across: Mirror['across'], at: number): Mirror & { ranges: EdgeRange[] } => ({
    across,
    at,
    ranges: edges.filter((range) =>
      edgePoints(mesh, range).every(
        ([x, y]) => Math.abs((across === 'x' ? x : y) - at) <= 1e-9 * diagonal(box),
      ),
    ),
  });
  if (isAxisymmetric(physics)) return on('y', 0);
  return [on('y', box.yMin), on('y', box.yMax), on('x', box.xMin), on('x', box.xMax)].find(
    ({ ranges }) => ranges.length > 0,
  );
}

function withImage(scene: RunScene): MirroredScene {
  const found = findMirror(scene);
  if (!found) return scene;
  const { across, at, ranges } = found;
  const { blocks } = scene.mesh;
  const image = (range: EdgeRange): EdgeRange => ({ ...range, block: range.block + blocks.length });
  const doubled = (joins: Join[]): Join[] => [
    ...joins,
    ...joins.map(({ a, b }) => ({ a: image(a), b: image(b) })),
  ];
  const images = blocks.map((block) => ({
    ...block,
    [across]: block[across].map((value) => 2 * at - value),
  }));
  return {
    ...scene,
    mesh: { blocks: [...blocks, ...images], ownBlocks: blocks.length },
    joins: [...doubled(scene.joins), ...ranges.map((range) => ({ a: range, b: image(range) }))],
    periodicJoins: doubled(scene.periodicJoins),
    mirror: { across, at },
  };
}

const made = new WeakMap<RunScene, MirroredScene>();

/** The scene itself, with no `mirror`, if it has no line to mirror about. Always the same object for one scene. */
export function mirroredScene(scene: RunScene): MirroredScene {
  const mirrored = made.get(scene) ?? withImage(scene);
  made.set(scene, mirrored);
  return mirrored;
}

export function mirroredFrame(frame: Frame, { across }: Mirror): Frame {
  const fields = Object.entries(frame.fields).map(([name, values]) => {
    const both = new Float64Array(2 * values.length);
    both.set(values);
    both.set(name === (across === 'x' ? 'u' : 'v') ? values.map((value) => -value) : values, values.length);
    return [name, both];
  });
  return { ...frame, fields: Object.fromEntries(fields) };
}
