import { describe, expect, it } from 'vitest';
import { caseText, problemOf, stateAt } from './support.ts';

const ALL = ['imin', 'imax', 'jmin', 'jmax'];
const WALLS = { side: ALL, type: 'slip-wall' };
const BOX = { generator: 'box', cells: [4, 3] };
const TWO_BOXES = { generator: 'blocks', blocks: [BOX, { ...BOX, x: [1, 2] }] };

const resolve = (mesh, ...boundaries) => problemOf(caseText({ mesh, boundaries }));

/** One character a face: the number of its entry, or = where it is joined. */
function faces({ faceConditions, conditions }, block = 0) {
  const mark = (index) => (index === -1 ? '=' : conditions[index].key.split('.')[1]);
  return ALL.map((side) => Array.from(faceConditions[block][side], mark).join('')).join(' ');
}

describe('boundary entries', () => {
  it('select by side, nodes and place, and later ones win', async () => {
    const problem = await resolve(
      BOX,
      { side: 'imin', type: 'symmetry' },
      WALLS,
      { side: 'jmin', nodes: [4, 2], type: 'neumann', gradient: { p: 'x' } },
      { side: ['jmin', 'jmax'], where: 'x > 0.5', type: 'symmetry', name: 'rear' },
    );
    expect(faces(problem)).toBe('111 111 1233 1133');
    expect(problem.conditions.map(({ name }) => name)).toEqual(['slip-wall-2', 'neumann-3', 'rear']);
    expect(stateAt(problem.conditions[1].gradient, -7)).toEqual([0, 0, 0, -7]);
  });

  it('leave joins alone', async () => {
    const problem = await resolve(TWO_BOXES, WALLS, { block: 2, side: ALL, type: 'symmetry' });
    expect([faces(problem), faces(problem, 1)]).toEqual(['000 === 0000 0000', '=== 111 1111 1111']);
    expect(problem.joins).toHaveLength(1);
  });

  it('cut a join where they give nodes, and open its far side', async () => {
    const baffle = { block: 'box 1', side: 'imax', nodes: [2, 3], type: 'symmetry' };
    const problem = await resolve(TWO_BOXES, baffle, WALLS);
    expect([faces(problem), faces(problem, 1)]).toEqual(['111 =0= 1111 1111', '=1= 111 1111 1111']);
    expect(problem.joins.map(({ a, b }) => [a.from, a.to, b.from, b.to])).toEqual([
      [0, 1, 0, 1],
      [2, 3, 2, 3],
    ]);
  });

  it('cut part of a wake, whose two sides run against each other', async () => {
    const mesh = { generator: 'airfoil', topology: 'C', cells: [24, 6], wakeCells: 4, farfield: 3 };
    const problem = await resolve(mesh, WALLS, { side: 'jmin', nodes: [3, 23], type: 'symmetry' });
    expect(faces(problem).split(' ')[2]).toBe(`==${'1'.repeat(20)}==`);
    expect(problem.joins.map(({ a, b }) => [a.from, a.to, b.from, b.to])).toEqual([[0, 2, 24, 22]]);
  });

  it("select a mesh's boundary by name", async () => {
    const ring = { generator: 'annulus', cells: [6, 2] };
    const problem = await resolve(
      ring,
      { name: 'wall', type: 'slip-wall' },
      { name: 'farfield', type: 'neumann' },
    );
    expect(faces(problem)).toBe('== == 000000 111111');
    await expect(resolve(ring, { name: 'Wall', type: 'slip-wall' })).rejects.toThrow('did you mean "wall"');
    await expect(resolve(ring, { name: 'wall', type: 'slip-wall' })).rejects.toThrow(
      /jmax nodes 1 to 7 .* calls "farfield"/,
    );
  });

  it('pair periodic edges, across blocks and in 1D', async () => {
    const plane = await resolve(TWO_BOXES, { side: ALL, type: 'periodic' });
    expect([faces(plane), plane.conditions, plane.joins.length]).toEqual(['=== === ==== ====', [], 1]);
    const pairs = plane.periodicJoins.map(({ a, b }) => `${a.block}${a.side} ${b.block}${b.side}`);
    expect(pairs.toSorted()).toEqual(['0imin 1imax', '0jmin 0jmax', '1jmin 1jmax']);
    const line = await resolve({ generator: 'line' }, { side: ['imin', 'imax'], type: 'periodic' });
    expect([faces(line), line.periodicJoins.length]).toEqual(['= =  ', 1]);
  });

  it.each([
    [
      [
        { side: ['imin', 'imax', 'jmax'], type: 'symmetry' },
        { side: 'jmin', nodes: [1, 3], type: 'symmetry' },
      ],
      'boundaries: no boundary condition covers block 1 jmin nodes 3 to 5 from (0.5, 0) to (1, 0)',
    ],
    [[WALLS, { side: 'imin', type: 'periodic' }], 'block 1 imin nodes 1 to 4 has no partner'],
    [[{ ...WALLS, block: 2 }], 'boundaries.0.block: the mesh has no block 2; it has 1'],
    [[{ ...WALLS, nodes: [1, 5] }], 'boundaries.0.nodes: imin of block 1 has only the nodes 1 to 4'],
    [[{ ...WALLS, nodes: [2, 2] }], 'one node spans no face'],
    [[{ type: 'symmetry' }], 'boundaries.0.side: is missing'],
  ])('are refused: %j', async (boundaries, message) => {
    await expect(resolve(BOX, ...boundaries)).rejects.toThrow(message);
  });
});
