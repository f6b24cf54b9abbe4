import { cellOffsets, cellShape } from '../mesh.ts';
import type { Block, EdgeRange, Join, Mesh } from '../mesh.ts';
import { handedness, rangeFace, rangeFaceCount, runsAlongJ, sideCell } from '../topology/edges.ts';
import { cellAreas, measureCells, signedArea } from './cells.ts';

const DEGREES = 180 / Math.PI;

/** A component of the line that joins the midpoints of a cell's two i faces. `n` is the cell's first node. */
function spanI({ ni, nj }: Block, v: Float64Array, n: number): number {
  return nj === 1 ? v[n + 1] - v[n] : (v[n + 1] - v[n] + v[n + ni + 1] - v[n + ni]) / 2;
}

function spanJ({ ni }: Block, v: Float64Array, n: number): number {
  return (v[n + ni] - v[n] + v[n + ni + 1] - v[n + 1]) / 2;
}

function width(block: Block, span: typeof spanI, i: number, j: number): number {
  const dx = span(block, block.x, j * block.ni + i);
  const dy = span(block, block.y, j * block.ni + i);
  return Math.sqrt(dx * dx + dy * dy);
}

/** The larger over the smaller. */
function ratio(p: number, q: number): number {
  return p === q ? 1 : Math.max(p, q) / Math.min(p, q);
}

function skewness(mesh: Mesh): Float64Array {
  return measureCells(mesh, (block) => {
    const { ni, nj, x, y } = block;
    const sign = handedness(block);
    /** The sine of the interior angle at `at`; 0 where the corner is flat, reflex or collapsed. */
    const sine = (at: number, next: number, previous: number): number => {
      const px = x[next] - x[at];
      const py = y[next] - y[at];
      const qx = x[previous] - x[at];
      const qy = y[previous] - y[at];
      const cross = sign * (px * qy - py * qx);
      return cross > 0 ? cross / Math.sqrt((px * px + py * py) * (qx * qx + qy * qy)) : 0;
    };
    return (i, j) => {
      if (nj === 1) return 0;
      const a = j * ni + i;
      const d = a + ni;
      const least = Math.min(
        sine(a, a + 1, d),
        sine(a + 1, d + 1, a),
        sine(d + 1, d, a + 1),
        sine(d, a, d + 1),
        1,
      );
      return (Math.acos(least) * DEGREES) / 90;
    };
  });
}

function orthogonality(mesh: Mesh): Float64Array {
  return measureCells(mesh, (block) => {
    const sign = handedness(block);
    return (i, j) => {
      if (block.nj === 1) return 90;
      const sine = (sign * signedArea(block, i, j)) / (width(block, spanI, i, j) * width(block, spanJ, i, j));
      return sine > 0 ? Math.asin(Math.min(sine, 1)) * DEGREES : 0;
    };
  });
}

function aspectRatio(mesh: Mesh): Float64Array {
  return measureCells(
    mesh,
    (block) => (i, j) => (block.nj === 1 ? 1 : ratio(width(block, spanI, i, j), width(block, spanJ, i, j))),
  );
}

function growthRatio(mesh: Mesh, joins: Join[]): Float64Array {
  const growth = measureCells(mesh, (block) => {
    const [alongI, alongJ] = cellShape(block);
    return (i, j) => {
      const own = width(block, spanI, i, j);
      const inI = Math.max(
        i > 0 ? ratio(own, width(block, spanI, i - 1, j)) : 1,
        i + 1 < alongI ? ratio(own, width(block, spanI, i + 1, j)) : 1,
      );
      if (alongJ === 1) return inI;
      const height = width(block, spanJ, i, j);
      return Math.max(
        inI,
        j > 0 ? ratio(height, width(block, spanJ, i, j - 1)) : 1,
        j + 1 < alongJ ? ratio(height, width(block, spanJ, i, j + 1)) : 1,
      );
    };
  });
  const offsets = cellOffsets(mesh);
  const behind = (range: EdgeRange, n: number): { cell: number; depth: number } => {
    const block = mesh.blocks[range.block];
    const cell = sideCell(block, range.side, rangeFace(range, n));
    const span = runsAlongJ(range.side) ? spanI : spanJ;
    const depth = width(block, span, cell % (block.ni - 1), Math.floor(cell / (block.ni - 1)));
    return { cell: offsets[range.block] + cell, depth };
  };
  for (const { a, b } of joins) {
    for (let n = 0; n < rangeFaceCount(a); n++) {
      const pair = [behind(a, n), behind(b, n)];
      for (const { cell } of pair) growth[cell] = Math.max(growth[cell], ratio(pair[0].depth, pair[1].depth));
    }
  }
  return growth;
}

/** V / Σ S over the two directions: the solver's step is CFL times this over the wave speed. */
function stepLength(mesh: Mesh): Float64Array {
  return measureCells(mesh, (block) => (i, j) => {
    const faces = block.nj === 1 ? 1 : width(block, spanI, i, j) + width(block, spanJ, i, j);
    return Math.abs(signedArea(block, i, j)) / faces || 0;
  });
}

export interface QualityMeasure {
  label: string;
  help: string;
  worse: 'low' | 'high';
  /** Spans decades, so is best binned and coloured by its logarithm. */
  logarithmic: boolean;
  /** One value per cell, block after block with i fastest. */
  values(mesh: Mesh, joins: Join[]): Float64Array;
}

export const QUALITY_MEASURES = {
  area: {
    label: 'Area',
    help: 'The area of the straight-sided cell (in 1D its width); zero or negative where folded.',
    worse: 'low',
    logarithmic: true,
    values: cellAreas,
  },
  skewness: {
    label: 'Skewness',
    help: 'How far the worst corner is from 90°: 0 for a rectangle, 1 for a flat or reflex corner.',
    worse: 'high',
    logarithmic: false,
    values: skewness,
  },
  orthogonality: {
    label: 'Orthogonality',
    help: 'The angle in degrees between the two mesh lines through the cell centre; 90 is best.',
    worse: 'low',
    logarithmic: false,
    values: orthogonality,
  },
  aspectRatio: {
    label: 'Aspect ratio',
    help: 'The longer width of the cell over the shorter.',
    worse: 'high',
    logarithmic: true,
    values: aspectRatio,
  },
  growthRatio: {
    label: 'Growth ratio',
    help: 'The largest ratio of widths between the cell and a neighbour, also across joins.',
    worse: 'high',
    logarithmic: false,
    values: growthRatio,
  },
  stepLength: {
    label: 'Time-step length',
    help: 'Area over the sum of the two widths. At one wave speed, the smallest value sets the time step.',
    worse: 'low',
    logarithmic: true,
    values: stepLength,
  },
  folding: {
    label: 'Folding',
    help: '1 where the cell is inside out or has no area, else 0.',
    worse: 'high',
    logarithmic: false,
    values: (mesh) => cellAreas(mesh).map((area) => (area > 0 && area < Infinity ? 0 : 1)),
  },
} satisfies Record<string, QualityMeasure>;

export type QualityName = keyof typeof QUALITY_MEASURES;
export const QUALITY_NAMES = Object.keys(QUALITY_MEASURES) as QualityName[];

/** One value per cell, block after block with i fastest. */
export function cellQuality(mesh: Mesh, joins: Join[], name: QualityName): Float64Array {
  return QUALITY_MEASURES[name].values(mesh, joins);
}
