// The boundary of a case as a shape: its faces, and the bodies that its walls make.
import { SIDES } from '../../meshes/mesh.ts';
import { distance } from '../../meshes/generators/build.ts';
import { faceMidpoint, sidePoint, type Point } from '../../meshes/topology/edges.ts';
import type { BoundaryCondition, Problem } from '../problem.ts';

export interface OutlineFace {
  condition: BoundaryCondition;
  ends: [Point, Point];
  middle: Point;
  /** Of unit length, into the gas. */
  normal: Point;
}

export interface Body {
  /** Of one of its walls. */
  name: string;
  nodes: Point[];
  /** Its other half is an image in a plane of symmetry, or round the axis. */
  isHalf: boolean;
}

/** A wall that runs off the mesh is a body only if it is this thick for its length. Else it is an endless plate. */
const LEAST_THICKNESS = 0.05;

export const isWall = ({ condition }: OutlineFace): boolean => condition.type.endsWith('-wall');
const isMirror = ({ condition: { type } }: OutlineFace): boolean => type === 'symmetry' || type === 'axis';
export const along = ([x, y]: Point, direction: Point): number => x * direction[0] + y * direction[1];

/** The least and the largest distance along a direction. */
export function spanOf(points: Point[], direction: Point): [number, number] {
  return points.reduce<[number, number]>(
    ([low, high], point) => [Math.min(low, along(point, direction)), Math.max(high, along(point, direction))],
    [Infinity, -Infinity],
  );
}

export function extentOf(points: Point[], direction: Point): number {
  const [low, high] = spanOf(points, direction);
  return high - low;
}

/** In order along each side. A face of no length is left out. */
export function outlineOf({ mesh, conditions, faceConditions }: Problem): OutlineFace[] {
  return mesh.blocks.flatMap((block, index) =>
    SIDES.flatMap((side) =>
      [...faceConditions[index][side]].flatMap((condition, face): OutlineFace[] => {
        if (condition < 0) return [];
        const nodes = [face, block.nj === 1 ? face : face + 1];
        const [from, to] = nodes.map((node) => sidePoint(block, side, node));
        const [left, right] = nodes.map((node) => sidePoint(block, side, node, 1));
        const across: Point = block.nj === 1 ? [1, 0] : [from[1] - to[1], to[0] - from[0]];
        const inward = along(left, across) - along(from, across) + along(right, across) - along(to, across);
        const scale = Math.sign(inward) / Math.hypot(...across);
        if (!Number.isFinite(scale)) return [];
        const normal: Point = [scale * across[0], scale * across[1]];
        return [
          {
            condition: conditions[condition],
            ends: [from, to],
            middle: faceMidpoint(block, side, face),
            normal,
          },
        ];
      }),
    ),
  );
}

/** The faces that meet at a node. Joins are welded, so a shared node is the same to the last bit. */
export function facesByNode(faces: OutlineFace[]): (node: Point) => OutlineFace[] {
  const found = new Map<string, OutlineFace[]>();
  for (const face of faces)
    for (const key of face.ends.map(String)) found.set(key, [...(found.get(key) ?? []), face]);
  return (node) => found.get(String(node)) ?? [];
}

function connectedWalls(outline: OutlineFace[], facesAt: (node: Point) => OutlineFace[]): OutlineFace[][] {
  const left = new Set(outline.filter(isWall));
  const groups: OutlineFace[][] = [];
  for (const first of left) {
    left.delete(first);
    const group = [first];
    for (const { ends } of group) group.push(...ends.flatMap(facesAt).filter((face) => left.delete(face)));
    groups.push(group);
  }
  return groups;
}

/** The walls that have a nose in a stream of this direction. Those of a duct begin at its inlet, and have none. */
export function bodiesIn(outline: OutlineFace[], stream: Point): Body[] {
  const isOpen = (face: OutlineFace): boolean => !isWall(face) && !isMirror(face);
  if (!outline.some(isOpen)) return [];
  const facesAt = facesByNode(outline);
  const [front] = spanOf(
    outline.flatMap(({ ends }) => ends),
    stream,
  );
  return connectedWalls(outline, facesAt).flatMap((walls) => {
    const nodes = walls.flatMap(({ ends }) => ends);
    const [nose, tail] = spanOf(nodes, stream);
    const cuts = nodes.filter((node) => facesAt(node).some(isOpen));
    const margin = LEAST_THICKNESS * (tail - nose);
    const hasNose = nose > front && spanOf(cuts, stream)[0] > nose + margin;
    const thickness = Math.min(extentOf(nodes, [1, 0]), extentOf(nodes, [0, 1]));
    if (!hasNose || (cuts.length > 0 && thickness < margin)) return [];
    return {
      name: walls[0].condition.name,
      nodes,
      isHalf: nodes.some((node) => facesAt(node).some(isMirror)),
    };
  });
}

/** From tip to tip, however the shape is turned. */
export function lengthOf(nodes: Point[]): number {
  const farthestFrom = (from: Point): Point =>
    nodes.reduce((best, node) => (distance(node, from) > distance(best, from) ? node : best));
  const tip = farthestFrom(nodes[0]);
  return distance(tip, farthestFrom(tip));
}
