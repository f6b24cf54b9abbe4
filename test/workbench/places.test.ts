import { describe, expect, it } from 'vitest';
import { faceMidpoint, rangeFace, rangeFaceCount } from '../../meshes/topology/edges.ts';
import { meshJoins } from '../../meshes/topology/joins.ts';
import { layOutBoundaries } from '../../renderer/boundaries/layout.ts';
import { placeFor } from '../../renderer/boundaries/places.ts';
import { importChanges } from '../../renderer/document/importing.ts';
import { EdgeDrag, trackOf } from '../../renderer/plot/fields/edge-drag.ts';
import { resolveMesh } from '../../solver/case/mesh.ts';
import { parseMeshCase } from '../../solver/case/parse.ts';
import { caseText, problemOf } from '../case/support.ts';

async function viewOf(spec) {
  const mesh = await resolveMesh(parseMeshCase(JSON.stringify({ mesh: spec }), 'case.yaml'), 'case.yaml', {});
  return { mesh, joins: meshJoins(mesh) };
}

const placeOn = (view, stretch) => placeFor(stretch, view.mesh, layOutBoundaries({}, [], view));
const rangesOn = (view, place) => layOutBoundaries({}, [{ ...place, type: 'slip-wall' }], view).ranges[0];
const middlesOn = (view, place) =>
  rangesOn(view, place).flatMap((range) =>
    Array.from({ length: rangeFaceCount(range) }, (_, n) =>
      faceMidpoint(view.mesh.blocks[range.block], range.side, rangeFace(range, n)),
    ),
  );

const C_GRID = { generator: 'airfoil', naca: '0012', topology: 'C', cells: [128, 8] };
const jmin = (from, to) => ({ block: 0, side: 'jmin', from, to });

describe('a stretch that is picked', () => {
  it('is that stretch exactly, however short, and its halves on a mesh twice as fine', async () => {
    const [view, finer] = await Promise.all([C_GRID, { ...C_GRID, refine: 2 }].map(viewOf));
    const [body] = rangesOn(view, { side: 'jmin' });
    for (let from = body.from; from < body.to; from++) {
      const place = placeOn(view, jmin(from, from + 1));
      expect(rangesOn(view, place)).toEqual([jmin(from, from + 1)]);
      expect(rangesOn(finer, place)).toEqual([jmin(2 * from, 2 * from + 2)]);
    }
  });

  it.each([{ cells: [256, 8] }, { cells: [200, 12] }, { topology: 'O' }])(
    'stays on the upper surface with %o',
    async (change) => {
      const view = await viewOf(C_GRID);
      const { x, y, ni } = view.mesh.blocks[0];
      const nodes = [...Array(ni).keys()].filter((i) => y[i] > 0 && x[i] > 0.3 && x[i] < 0.6);
      const ends = [nodes[0], nodes.at(-1)];
      const middles = middlesOn(await viewOf({ ...C_GRID, ...change }), placeOn(view, jmin(...ends)));
      expect(middles.every(([, height]) => height > 0)).toBe(true);
      const xs = middles.map(([at]) => at);
      const wanted = ends.map((i) => x[i]).sort();
      // Within a face, which is at most 0.04 long there.
      expect(Math.abs(Math.min(...xs) - wanted[0])).toBeLessThan(0.04);
      expect(Math.abs(Math.max(...xs) - wanted[1])).toBeLessThan(0.04);
    },
  );

  it('on a join is named by its nodes, and a whole side by nothing more', async () => {
    const view = await viewOf(C_GRID);
    expect(placeOn(view, jmin(0, 3))).toEqual({ side: 'jmin', nodes: [1, 4] });
    expect(placeOn(view, rangesOn(view, { side: 'jmin' })[0])).toEqual({ side: 'jmin' });
  });
});

describe('a drag', () => {
  const ring = jmin(0, 40);
  const dragged = (isClosed, start, ...places) => {
    const drag = new EdgeDrag(ring, isClosed, start);
    return places.map((place) => drag.moveTo(place)).at(-1);
  };

  it('goes the way that the pointer went round a closed side', () => {
    expect(dragged(true, 3, 1, 39, 37)).toEqual({ ...jmin(37, 40), beyond: jmin(0, 3) });
    expect(dragged(true, 37, 39, 3)).toEqual({ ...jmin(37, 40), beyond: jmin(0, 3) });
    expect(dragged(true, 3, 15, 28, 37)).toEqual(jmin(3, 37));
    expect(dragged(true, 3, 38, 9)).toEqual(jmin(3, 9));
    expect(dragged(true, 40, 2)).toEqual(jmin(0, 2));
    expect(dragged(false, 3, 37)).toEqual(jmin(3, 37));
  });

  it('passes from one condition to the next, but not over a join', () => {
    const marks = [jmin(9, 12), jmin(2, 5), jmin(14, 20), jmin(5, 9), { ...jmin(12, 14), side: 'jmax' }];
    expect(trackOf(marks[3], marks)).toEqual(jmin(2, 12));
  });
});

describe('along, in a case', () => {
  const withAlong = (entry) =>
    problemOf(
      caseText({
        mesh: { generator: 'box', cells: [10, 2] },
        boundaries: [
          { side: ['imin', 'imax', 'jmin', 'jmax'], type: 'slip-wall' },
          { side: 'jmin', type: 'symmetry', ...entry },
        ],
      }),
    );

  it.each([
    [[0.2, 0.5], '0011100000'],
    [[0.8, 0.1], '1000000011'],
  ])('%j takes the faces %s', async (along, faces) => {
    expect((await withAlong({ along })).faceConditions[0].jmin.join('')).toBe(faces);
  });

  it.each([
    [{ along: [0.21, 0.22] }, /no face has its middle there/],
    [{ along: [0.2, 0.2] }, /span no face/],
    [{ along: [20, 50] }, /along\.0.*at most 1/],
    [{ along: [0, 1], nodes: [1, 2] }, /either along or nodes/],
  ])('%j is refused', (entry, reason) => expect(async () => withAlong(entry)).rejects.toThrow(reason));
});

it('an import changes a title that came from the old shape, and no other', () => {
  const titleAfter = (title, mesh) =>
    importChanges({ isAirfoil: true, file: 'b.dat', title: 'B' }, { title, mesh }, ['A']).title;
  const naca = { generator: 'airfoil', naca: '2412' };
  expect(
    ['A', 'Airfoil', 'NACA 2412, cruise', 'Tunnel run 7'].map((title) => titleAfter(title, naca)),
  ).toEqual([...['B', 'B', 'B'], undefined]);
});
