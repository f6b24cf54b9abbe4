import { describe, expect, it } from 'vitest';
import { Analysis } from '../../figures/fields/analysis.ts';
import { cellsCrossed, proposedCut, type Segment } from '../../figures/fields/line-cut.ts';
import { cellNumber, tileMesh } from '../../figures/fields/tiles.ts';
import { cellCount, type Mesh } from '../../meshes/mesh.ts';
import { cellPlace } from '../../meshes/quality/cells.ts';
import { meshJoins } from '../../meshes/topology/joins.ts';
import { galleryText, problemOf } from '../case/support.ts';
import { farFieldMesh, largest, mappedBlock, splitWavyMesh } from './samples.ts';

const segment = (x0: number, y0: number, x1: number, y1: number): Segment => [
  [x0, y0],
  [x1, y1],
];
const crossed = (mesh: Mesh, ends: Segment) => cellsCrossed(tileMesh(mesh), ends);
const shareInside = (mesh: Mesh, ends: Segment) =>
  crossed(mesh, ends).reduce((sum, { from, to }) => sum + to - from, 0);

describe('a line cut', () => {
  it('holds every cell of a turbulent boundary layer, down to the wall', async () => {
    const { mesh, joins, physics } = await problemOf(galleryText('turbulent-plate'));
    const speed = (y: number) => Math.tanh(y / 1e-3);
    const u = Float64Array.from({ length: cellCount(mesh) }, (_, cell) => speed(cellPlace(mesh, cell).y));
    const analysis = new Analysis({ mesh, joins, periodicJoins: [], physics });
    analysis.setFrame({ time: 0, steps: 0, fields: { u } });
    const { profile } = analysis.examine({ field: 'u', velocity: false, cut: segment(0.97, 0, 0.97, 1) });

    const { ni, nj, y } = mesh.blocks[1];
    const heights = Array.from({ length: nj - 1 }, (_, j) => (y[j * ni] + y[(j + 1) * ni]) / 2);
    expect(heights[0]).toBeCloseTo(1e-6, 9);
    expect([...(profile?.along ?? [])]).toEqual(heights.map((height) => expect.closeTo(height, 13)));
    expect([...(profile?.values ?? [])]).toEqual(heights.map((height) => expect.closeTo(speed(height), 9)));
  });

  // Cell numbers on four by three unit squares.
  it.each([
    ['along a grid line', segment(0, 1, 4, 1), [4, 5, 6, 7]],
    ['along the lower boundary, backward', segment(4, 0, 0, 0), [3, 2, 1, 0]],
    ['along the upper boundary', segment(-1, 3, 5, 3), [8, 9, 10, 11]],
    ['through nodes', segment(0, 0, 3, 3), [0, 5, 10]],
    ['that clips a corner', segment(0, 1e-9, 2, 2 + 1e-9), [0, 4, 5, 9]],
    ['within one cell', segment(1.2, 1.2, 1.4, 1.3), [5]],
    ['that only touches the mesh', segment(-1, 1, 1, -1), []],
    ['of no length', segment(1.5, 1.5, 1.5, 1.5), []],
  ])('%s crosses each cell once', (_, ends, cells) => {
    const mesh = { blocks: [mappedBlock(4, 3, (s, t) => [4 * s, 3 * t])] };
    expect(crossed(mesh, ends).map(({ tile, i, j }) => cellNumber(tile, i, j))).toEqual(cells);
  });

  it('is covered without gap or overlap across curved blocks of either hand, and along their join', () => {
    for (const ends of [segment(-1, -0.7, 1, 0.9), segment(0, -1, 0, 1)]) {
      const pieces = crossed(splitWavyMesh(40), ends);
      expect(largest(pieces.map(({ from }, k) => from - (pieces[k - 1]?.to ?? 0)))).toBeLessThan(1e-13);
      expect(pieces.at(-1)?.to).toBeCloseTo(1, 13);
    }
  });

  it('leaves out just the body of an O-grid, also along its seam', () => {
    const ends = segment(-2, 0, 2, 0);
    expect(shareInside(farFieldMesh(), ends)).toBeCloseTo(3 / 4, 12);
  });
});

describe('a proposed cut', () => {
  it('passes beside an airfoil along x, and through it along y', async () => {
    const { mesh, joins } = await problemOf(galleryText('naca0012'), ['mesh.cells=[64,16]']);
    const [alongX, alongY] = ([0, 1] as const).map((axis) => proposedCut(mesh, joins, axis));
    expect(shareInside(mesh, alongX)).toBeCloseTo(1, 12);
    expect(alongX[0][1]).toBeLessThan(0.15);
    // The section is 0.106 thick at half its chord.
    expect((1 - shareInside(mesh, alongY)) * (alongY[1][1] - alongY[0][1])).toBeCloseTo(0.106, 2);
  });

  it('follows the wake of a cylinder, and reaches a probe far behind it', () => {
    const mesh = farFieldMesh();
    const [start, end] = proposedCut(mesh, meshJoins(mesh), 0);
    expect([start[1], end[1]]).toEqual([0, 0]);
    expect(shareInside(mesh, [start, end])).toBeGreaterThan(0.85);
    const [, beyond] = proposedCut(mesh, meshJoins(mesh), 0, [20, 1]);
    expect(beyond[0]).toBeGreaterThan(20);
    expect(beyond[1]).toBe(1);
  });
});
