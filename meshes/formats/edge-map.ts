import { InputError, type InputPlace } from '../../common/input-error.ts';
import type { Block, EdgeRange, Join, Mesh, NamedBoundary } from '../mesh.ts';
import {
  allSides,
  describeRange,
  rangeFace,
  rangeFaceCount,
  rangeNode,
  rangeNodeCount,
  sidePoint,
  type Point,
} from '../topology/edges.ts';
import { meshJoins } from '../topology/joins.ts';
import { proposeCondition } from './boundary-names.ts';
import type { GridLink, GridMap, IndexBox } from './grid.ts';
import { thirdIndex, type Cut } from './index-planes.ts';
import { runsOf, subRange } from '../topology/face-runs.ts';

/** How far apart, as a share of the spacing along the edge, two nodes may be and still bear out a map. */
const JOIN_TOLERANCE = 0.1;

/** How often, on average, a map may list a face. It bounds the work that a small map can cause. */
const MOST_MENTIONS = 8;

/** Marks an edge that is neither joined nor named. */
export const UNNAMED = 'unnamed';

/** Undefined for a box on the plane of the mesh itself, such as the symmetry planes of a thin 3D mesh. */
function rangeOf(box: IndexBox, blocks: Block[], cuts: Cut[], place: InputPlace): EdgeRange | undefined {
  const { block } = box;
  const last = [blocks[block].ni - 1, blocks[block].nj - 1];
  const [from, to] = [box.from, box.to].map((corner) => cuts[block].kept.map((index) => corner[index] ?? 0));
  for (const axis of [0, 1]) {
    const outside = [from[axis], to[axis]].find(
      (node) => !(Number.isInteger(node) && node >= 0 && node <= last[axis]),
    );
    if (outside === undefined) continue;
    throw new InputError(
      `node ${outside + 1} is outside block ${block + 1}, which has ${last[axis] + 1} that way`,
      place,
    );
  }
  const fixed = from[0] === to[0] ? 0 : 1;
  const along = 1 - fixed;
  if (from[fixed] !== to[fixed] || last[fixed] === 0 || (from[along] === to[along] && last[along] > 0))
    return undefined;
  if (from[fixed] !== 0 && from[fixed] !== last[fixed]) {
    throw new InputError(`this range lies inside block ${block + 1}; split the block there`, place);
  }
  const side = `${fixed === 0 ? 'i' : 'j'}${from[fixed] === 0 ? 'min' : 'max'}` as const;
  return { block, side, from: from[along], to: to[along] };
}

/** The entries that reach the chosen layers, with the blocks numbered as in the 2D mesh. */
function withinCuts({ patches, links }: GridMap, cuts: Cut[]): GridMap {
  const numbers = new Map(cuts.map(({ block }, n) => [block, n]));
  const within = (box: IndexBox): IndexBox | undefined => {
    const block = numbers.get(box.block);
    if (block === undefined) return undefined;
    const { kept, layer } = cuts[block];
    const [from, to] = [box.from, box.to].map((corner) => corner[thirdIndex(kept)] ?? 0);
    return (layer - from) * (layer - to) > 0 ? undefined : { ...box, block };
  };
  return {
    patches: patches.flatMap((patch) => {
      const box = within(patch.box);
      return box ? [{ ...patch, box }] : [];
    }),
    links: links.flatMap((link) => {
      const [a, b] = [within(link.a), within(link.b)];
      return a && b ? [{ ...link, a, b }] : [];
    }),
  };
}

function pointsOf(blocks: Block[], range: EdgeRange): Point[] {
  return Array.from({ length: rangeNodeCount(range) }, (_, n) =>
    sidePoint(blocks[range.block], range.side, rangeNode(range, n)),
  );
}

const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Whether `miss(n)` is small beside the spacing at every node, rounding of single precision aside. */
function agrees(points: Point[], miss: (n: number) => number): boolean {
  return points.every((point, n) => {
    const spacing = distance(point, points[n === 0 ? 1 : n - 1] ?? point);
    return miss(n) <= JOIN_TOLERANCE * spacing + 1e-6 * Math.hypot(...point);
  });
}

function relate(
  blocks: Block[],
  { a, b }: Join,
  { place, isShifted }: GridLink,
): Join | 'translated' | 'rotated' {
  const [here, there] = [pointsOf(blocks, a), pointsOf(blocks, b)];
  const both = `${describeRange(a)} and ${describeRange(b)}`;
  if (here.length !== there.length)
    throw new InputError(`${both} differ in length and cannot be joined`, place);
  const backwards = there.toReversed();
  const meets = (other: Point[]): boolean => !isShifted && agrees(here, (n) => distance(here[n], other[n]));
  if (meets(there)) return { a, b };
  // Some writers give every range in rising order.
  if (meets(backwards)) return { a, b: { ...b, from: b.to, to: b.from } };
  const fromStart = (points: Point[], n: number): Point => [
    points[n][0] - points[0][0],
    points[n][1] - points[0][1],
  ];
  const matches = (miss: (own: Point, other: Point) => number): boolean =>
    [there, backwards].some((other) => agrees(here, (n) => miss(fromStart(here, n), fromStart(other, n))));
  if (matches(distance)) return 'translated';
  if (matches((own, other) => Math.abs(Math.hypot(...own) - Math.hypot(...other)))) return 'rotated';
  throw new InputError(`${both} are said to be joined, but their nodes do not meet`, place);
}

/** The faces that a map has spoken for. */
class Coverage {
  private readonly faces = new Set<string>();

  private keys(range: EdgeRange): string[] {
    return Array.from(
      { length: rangeFaceCount(range) },
      (_, n) => `${range.block} ${range.side} ${rangeFace(range, n)}`,
    );
  }

  add(range: EdgeRange): void {
    for (const key of this.keys(range)) this.faces.add(key);
  }

  share(range: EdgeRange): number {
    return this.keys(range).filter((key) => this.faces.has(key)).length / rangeFaceCount(range);
  }

  /** The stretches of a join that are not spoken for on either side. */
  freeParts({ a, b }: Join): Join[] {
    const [here, there] = [this.keys(a), this.keys(b)];
    const free = here.map((key, n) => !this.faces.has(key) && !this.faces.has(there[n]));
    if (!free.includes(false)) return [{ a, b }];
    return runsOf(free).map((run) => ({ a: subRange(a, run), b: subRange(b, run) }));
  }
}

/** What is neither joined nor named. Writing it down keeps a thin wall from being joined by geometry when it is read back. */
export function unnamedRanges(mesh: Mesh, joins: Join[]): EdgeRange[] {
  const used = [...joins.flatMap(({ a, b }) => [a, b]), ...(mesh.boundaries ?? []).map(({ range }) => range)];
  const sides = new Map(
    allSides(mesh).map((side) => [
      `${side.block} ${side.side}`,
      { side, free: new Array<boolean>(rangeFaceCount(side)).fill(true) },
    ]),
  );
  for (const range of used) {
    const free = sides.get(`${range.block} ${range.side}`)?.free ?? [];
    for (let n = 0; n < rangeFaceCount(range); n++) free[rangeFace(range, n)] = false;
  }
  return [...sides.values()].flatMap(({ side, free }) =>
    runsOf(free).map(([from, to]) => ({ ...side, from, to: Math.min(to, side.to) })),
  );
}

/**
 * Turns what a file says about its edges into joins and named boundaries. It outranks geometry,
 * which only settles the edges that it leaves out.
 */
export function applyMap(blocks: Block[], cuts: Cut[], whole: GridMap, notes: string[]): Mesh {
  const map = withinCuts(whole, cuts);
  const boundaries: NamedBoundary[] = [];
  const declaredJoins: Join[] = [];
  const covered = new Coverage();
  const addBoundary = (name: string, range: EdgeRange, proposed: NamedBoundary['proposed']): void => {
    covered.add(range);
    if (name !== UNNAMED) boundaries.push({ name, range, ...(proposed && { proposed }) });
  };

  let allowance = MOST_MENTIONS * blocks.reduce((faces, { ni, nj }) => faces + 2 * (ni + nj), 0);
  const edgeOf = (box: IndexBox, place: InputPlace): EdgeRange | undefined => {
    const range = rangeOf(box, blocks, cuts, place);
    allowance -= range ? rangeFaceCount(range) : 0;
    if (allowance < 0) throw new InputError('the edges of the mesh are listed many times over', place);
    return range;
  };

  for (const link of map.links) {
    const { name, donorName = name, place } = link;
    const [a, b] = [link.a, link.b].map((box) => edgeOf(box, place));
    if (!a && !b) continue;
    if (!a || !b)
      throw new InputError('one side of this join is an edge of the mesh and the other is not', place);
    const relation = relate(blocks, { a, b }, link);
    const shares = covered.share(a) + covered.share(b);
    // A join may be listed from both of its sides.
    if (shares === 2) continue;
    if (shares > 0) throw new InputError(`${describeRange(a)} is in more than one join`, place);
    if (typeof relation === 'object') {
      declaredJoins.push(relation);
      covered.add(a);
      covered.add(b);
      continue;
    }
    const proposed = relation === 'translated' ? 'periodic' : undefined;
    addBoundary(name, a, proposed);
    addBoundary(donorName, b, proposed);
    if (relation === 'rotated') {
      notes.push(
        `${describeRange(a)} and ${describeRange(b)} are periodic by rotation, which Shockline cannot join.`,
      );
    }
  }

  for (const { name, type, box, place } of map.patches) {
    const range = edgeOf(box, place);
    if (range)
      addBoundary(
        name,
        range,
        proposeCondition(type) ?? (type === UNNAMED ? undefined : proposeCondition(name)),
      );
  }

  for (const join of meshJoins({ blocks }).flatMap((found) => covered.freeParts(found))) {
    declaredJoins.push(join);
    notes.push(
      `The file says nothing of ${describeRange(join.a)}; it meets ${describeRange(join.b)} and was joined to it.`,
    );
  }
  return { blocks, declaredJoins, boundaries };
}
