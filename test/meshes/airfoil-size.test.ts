import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { faceDepth } from '../../meshes/topology/edges.ts';
import { generate, node, refusal } from './support.ts';

const pointsOf = (name) =>
  readFileSync(new URL(`../fixtures/slips/${name}`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.trim().split(/\s+/).map(Number));
const [FLAP, CLEAN] = ['flap40.dat', 'kt.dat'].map(pointsOf);
const times = (points, factor) => points.map((point) => point.map((value) => factor * value));

async function meshOf(points, keys = {}) {
  const said = [];
  const spec = { generator: 'airfoil', file: 'a.dat', cells: [64, 16], ...keys };
  const { blocks } = await generate(
    spec,
    { 'a.dat': points.map((point) => point.join(' ')).join('\n') + '\n' },
    said,
  );
  return { block: blocks[0], said };
}

describe('a section from a file', () => {
  it.each([
    [FLAP, 1, /0\.9298 long in x, so it was enlarged by 7\.5 %.*"chord: 1"/],
    [FLAP, 100, /92\.98 long in x, so it was enlarged by 7\.5 %.*"chord: 100"/],
    [FLAP, 250, /232\.5 long in x.*not level with its nose/],
    [CLEAN, 1.2, /shrunk by 17 %/],
  ])('says how it was resized (%#)', async (points, factor, words) => {
    const { block, said } = await meshOf(times(points, factor));
    expect(said).toContainEqual(expect.stringMatching(words));
    expect(node(block, 0, 0)[0]).toBeCloseTo(1, 12);
  });

  it.each([1, 1.002, 0.3, 120, 1000])('says nothing of a clean one that is drawn %d long', async (factor) => {
    expect((await meshOf(times(CLEAN, factor))).said).toEqual([]);
  });

  it.each([1, 250])('keeps its size and place on a chord of %d, and cells their height', async (chord) => {
    const moved = FLAP.map(([x, y]) => [x + 0.05, y]);
    const { block, said } = await meshOf(times(moved, chord), { chord, firstCell: 1e-4 });
    expect(said.join()).not.toMatch(/long in x/);
    const tail = [0, 1].map((axis) => expect.closeTo((moved[0][axis] + moved.at(-1)[axis]) / 2, 9));
    expect(node(block, 0, 0)).toEqual(tail);
    expect(faceDepth(block, 'jmin', 16) / 1e-4).toBeCloseTo(1, 1);
  });

  it('takes a chord only in its own units', async () => {
    expect((await refusal(() => meshOf(times(FLAP, 100), { chord: 1 }))).message).toMatch(
      /^chord: .*92\.98 long/,
    );
    expect((await refusal(() => generate({ generator: 'airfoil', chord: 2 }))).message).toMatch(
      /^chord: .*scale/,
    );
  });

  it('is closed if its tail is open only by round-off', async () => {
    const open = (gap) => CLEAN.map(([x, y], n) => [x, 2 * n < CLEAN.length ? y + gap * x : y]);
    for (const tail of [undefined, 'blunt']) {
      const { block, said } = await meshOf(open(1e-17), { tail });
      expect(said).toEqual([]);
      expect(node(block, 1, 0)).toEqual(
        node((await meshOf(open(0))).block, 1, 0).map((at) => expect.closeTo(at, 6)),
      );
    }
    expect((await meshOf(open(1e-3))).said).toEqual([expect.stringMatching(/open by 0\.1 %/)]);
  });
});
