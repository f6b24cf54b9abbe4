import { cellCount, cellShape, isLineMesh } from './mesh.ts';
import type { CellPlace, Block, EdgeRange, Join, Mesh, ProposedType, Side } from './mesh.ts';
import { signedArea } from './quality/cells.ts';
import { foldedCells } from './quality/folded.ts';
import { QUALITY_NAMES, cellQuality } from './quality/measures.ts';
import type { QualityName } from './quality/measures.ts';
import { summariseQuality } from './quality/summary.ts';
import type { QualitySummary, RatedCell } from './quality/summary.ts';
import { handedness } from './topology/edges.ts';
import { meshJoins } from './topology/joins.ts';

/** [[xmin, xmax], [ymin, ymax]] */
export type Bounds = [[number, number], [number, number]];

/** An edge range as a case file writes it, counted from 1. */
export interface EdgeInfo {
  block: number;
  side: Side;
  nodes: [number, number];
}

export interface BlockInfo {
  name: string;
  nodes: [number, number];
  cells: number;
  area: number;
  handedness: 'right' | 'left';
  /** O if opposite sides are joined, C if a side is joined to itself, else H. */
  topology: 'O' | 'C' | 'H';
}

/** The JSON of `shockline mesh info`. Every index in it counts from 1. */
export interface MeshInfo {
  dimensions: 1 | 2;
  cells: number;
  blocks: BlockInfo[];
  area: number;
  bounds: Bounds;
  foldedCells: number;
  /** The first hundred. */
  folded: CellPlace[];
  joins: { a: EdgeInfo; b: EdgeInfo }[];
  joinsFrom: 'file' | 'geometry';
  boundaries: (EdgeInfo & { name: string; proposed?: ProposedType })[];
  quality: Record<Exclude<QualityName, 'folding'>, QualitySummary>;
  /** The cell that limits the time step where the wave speed is uniform; `value` is its time-step length. */
  limitingCell: RatedCell;
}

export function meshBounds(mesh: Mesh): Bounds {
  const extent = (axis: 'x' | 'y'): [number, number] => {
    let low = Infinity;
    let high = -Infinity;
    for (const { [axis]: values } of mesh.blocks) {
      for (let n = 0; n < values.length; n++) {
        if (values[n] < low) low = values[n];
        if (values[n] > high) high = values[n];
      }
    }
    return [low, high];
  };
  return [extent('x'), extent('y')];
}

function edgeInfo({ block, side, from, to }: EdgeRange): EdgeInfo {
  return { block: block + 1, side, nodes: [from + 1, to + 1] };
}

function blockInfo(block: Block, selfJoins: Join[]): BlockInfo {
  const [alongI, alongJ] = cellShape(block);
  let area = 0;
  for (let j = 0; j < alongJ; j++) for (let i = 0; i < alongI; i++) area += signedArea(block, i, j);
  const closed = selfJoins.some(({ a, b }) => a.side !== b.side && a.side[0] === b.side[0]);
  const cut = selfJoins.some(({ a, b }) => a.side === b.side);
  return {
    name: block.name,
    nodes: [block.ni, block.nj],
    cells: alongI * alongJ,
    area: Math.abs(area),
    handedness: handedness(block) > 0 ? 'right' : 'left',
    topology: closed ? 'O' : cut ? 'C' : 'H',
  };
}

export function meshInfo(mesh: Mesh, joins: Join[] = meshJoins(mesh)): MeshInfo {
  const blocks = mesh.blocks.map((block, index) =>
    blockInfo(
      block,
      joins.filter(({ a, b }) => a.block === index && b.block === index),
    ),
  );
  const folded = foldedCells(mesh, 100);
  const quality = Object.fromEntries(
    QUALITY_NAMES.filter((name) => name !== 'folding').map((name) => [
      name,
      summariseQuality(mesh, name, cellQuality(mesh, joins, name)),
    ]),
  ) as MeshInfo['quality'];
  return {
    dimensions: isLineMesh(mesh) ? 1 : 2,
    cells: cellCount(mesh),
    blocks,
    area: blocks.reduce((sum, { area }) => sum + area, 0),
    bounds: meshBounds(mesh),
    foldedCells: folded.count,
    folded: folded.cells,
    joins: joins.map(({ a, b }) => ({ a: edgeInfo(a), b: edgeInfo(b) })),
    joinsFrom: mesh.declaredJoins ? 'file' : 'geometry',
    boundaries: (mesh.boundaries ?? []).map(({ name, range, proposed }) => ({
      name,
      ...edgeInfo(range),
      proposed,
    })),
    quality,
    limitingCell: quality.stepLength.worst[0],
  };
}
