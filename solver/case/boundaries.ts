import { SIDES, isLineMesh, type EdgeRange, type Join, type Mesh, type Side } from '../../meshes/mesh.ts';
import {
  faceMidpoint,
  rangeFace,
  rangeFaceCount,
  sideFaceCount,
  sidesOf,
  wholeSide,
} from '../../meshes/topology/edges.ts';
import { rangesWhere, runsOf, subRange } from '../../meshes/topology/face-runs.ts';
import { meshJoins } from '../../meshes/topology/joins.ts';
import { freeStretches, liesBetween, nodeShares } from '../../meshes/topology/shares.ts';
import { quote, suggest } from '../formula/suggest.ts';
import { CaseFault, atKey, type KeyPath } from './fault.ts';
import { compileIn, type Scope } from './names.ts';
import type { BoundaryEntry } from './schema-boundaries.ts';
import type { Case } from './schema.ts';

export const JOINED = -1;
export const UNASSIGNED = -2;

export interface BoundaryAssignment {
  /** Per block and side, each face's index into the case's `boundaries`, or JOINED or UNASSIGNED. */
  faceEntries: Record<Side, Int32Array>[];
  /** The mesh's joins, less what entries with `nodes` have cut. */
  joins: Join[];
  /** The stretches that are UNASSIGNED. */
  gaps: EdgeRange[];
}

interface Face {
  block: number;
  side: Side;
  k: number;
}

function facesOf(range: EdgeRange): Face[] {
  const { block, side } = range;
  return Array.from({ length: rangeFaceCount(range) }, (_, n) => ({ block, side, k: rangeFace(range, n) }));
}

function chosenBlocks({ block }: BoundaryEntry, { blocks }: Mesh, path: KeyPath): number[] {
  if (block === undefined) return blocks.map((_, index) => index);
  return [block].flat().flatMap((wanted) => {
    const found = blocks.flatMap(({ name }, index) => (wanted === name || wanted === index + 1 ? index : []));
    if (found.length > 0) return found;
    const advice =
      typeof wanted === 'number'
        ? `it has ${blocks.length}`
        : suggest(
            wanted,
            blocks.map(({ name }) => name),
          );
    throw new CaseFault(`the mesh has no block ${JSON.stringify(wanted)}; ${advice}`, [...path, 'block']);
  });
}

function chosenRanges(entry: BoundaryEntry, mesh: Mesh, path: KeyPath): EdgeRange[] {
  const { side, nodes, name = '' } = entry;
  const blocks = chosenBlocks(entry, mesh, path);
  if (side === undefined) {
    const named = (mesh.boundaries ?? []).filter(({ range }) => blocks.includes(range.block));
    const ranges = named.filter((boundary) => boundary.name === name).map(({ range }) => range);
    if (ranges.length > 0) return ranges;
    const advice =
      named.length > 0 ? suggest(name, new Set(named.map((b) => b.name))) : 'give a side instead';
    throw new CaseFault(`the mesh names no boundary ${quote(name)}; ${advice}`, [...path, 'name']);
  }
  const sides = [side].flat().filter((one) => sidesOf(mesh.blocks[0]).includes(one));
  if (sides.length === 0)
    throw new CaseFault('a 1D mesh has only the sides imin and imax', [...path, 'side']);
  const wholes = blocks.flatMap((block) => sides.map((one) => wholeSide(mesh, block, one)));
  if (!nodes) return wholes;
  return wholes.map((whole) => {
    const refuse = (reason: string): never => {
      throw new CaseFault(reason, [...path, 'nodes']);
    };
    if (Math.max(...nodes) > whole.to + 1) {
      refuse(`${whole.side} of block ${whole.block + 1} has only the nodes 1 to ${whole.to + 1}`);
    }
    if (nodes[0] === nodes[1] && !isLineMesh(mesh)) refuse('one node spans no face');
    return { ...whole, from: nodes[0] - 1, to: nodes[1] - 1 };
  });
}

function facesAlong(
  ranges: EdgeRange[],
  along: [number, number],
  mesh: Mesh,
  joins: Join[],
  path: KeyPath,
): Face[] {
  if (isLineMesh(mesh)) throw new CaseFault('the ends of a 1D mesh have no length', [...path, 'along']);
  const faces = ranges.flatMap(({ block, side }) => {
    const shares = nodeShares(mesh, joins, block, side);
    const free = freeStretches(mesh, joins, block, side).flatMap(facesOf);
    return free.filter(({ k }) => liesBetween(shares, k, along));
  });
  if (faces.length > 0) return faces;
  throw new CaseFault('no face has its middle there; widen the stretch, or refine the mesh', [
    ...path,
    'along',
  ]);
}

function chosenFaces(entry: BoundaryEntry, mesh: Mesh, joins: Join[], scope: Scope, path: KeyPath): Face[] {
  const { evaluate } = atKey([...path, 'where'], () => compileIn(scope, entry.where ?? 1, ['x', 'y']));
  const ranges = chosenRanges(entry, mesh, path);
  const faces = entry.along ? facesAlong(ranges, entry.along, mesh, joins, path) : ranges.flatMap(facesOf);
  return faces.filter(({ block, side, k }) => evaluate(...faceMidpoint(mesh.blocks[block], side, k), 0));
}

/** Gives each boundary face its entry. Faces that get none are listed, not refused. */
export function assignBoundaries(
  { boundaries }: Pick<Case, 'boundaries'>,
  mesh: Mesh,
  scope: Scope,
  allJoins: Join[] = meshJoins(mesh),
): BoundaryAssignment {
  const faceEntries = mesh.blocks.map((block) => {
    const count = (side: Side): number => (sidesOf(block).includes(side) ? sideFaceCount(block, side) : 0);
    const sides = SIDES.map((side) => [side, new Int32Array(count(side)).fill(UNASSIGNED)]);
    return Object.fromEntries(sides) as Record<Side, Int32Array>;
  });
  const entryAt = ({ block, side, k }: Face): number => faceEntries[block][side][k];
  const assign = (faces: Face[], entry: number): void =>
    faces.forEach(({ block, side, k }) => (faceEntries[block][side][k] = entry));
  const chosen = boundaries.map((entry, n) => chosenFaces(entry, mesh, allJoins, scope, ['boundaries', n]));

  // Entries with `nodes` go first: they cut joins, and the far side of a cut is then an ordinary boundary.
  boundaries.forEach(
    ({ nodes, type }, n) => nodes && assign(chosen[n], type === 'periodic' ? UNASSIGNED : n),
  );
  const cuts: [Face, number][] = [];
  const joins = allJoins.flatMap(({ a, b }) => {
    const [near, far] = [facesOf(a), facesOf(b)];
    for (const face of [...near, ...far]) if (entryAt(face) >= 0) cuts.push([face, entryAt(face)]);
    const intact = runsOf(near.map((face, n) => entryAt(face) < 0 && entryAt(far[n]) < 0));
    return intact.map((run) => ({ a: subRange(a, run), b: subRange(b, run) }));
  });

  chosen.forEach(assign);
  for (const [face, entry] of cuts) assign([face], entry);
  for (const { a, b } of joins) assign([...facesOf(a), ...facesOf(b)], JOINED);
  return { faceEntries, joins, gaps: rangesWhere(mesh, faceEntries, (entry) => entry === UNASSIGNED) };
}
