import { describe, expect, it } from 'vitest';
import type { RunStatus, StudyTable } from '../../protocol/routes.ts';
import { cellCount, type Mesh } from '../../meshes/mesh.ts';
import { cellPlace } from '../../meshes/quality/cells.ts';
import { meshJoins } from '../../meshes/topology/joins.ts';
import { thinCurve } from '../../figures/charts/line-option.ts';
import { rasterise } from '../../figures/fields/rasterise.ts';
import { tileMesh } from '../../figures/fields/tiles.ts';
import { Analysis } from '../../figures/fields/analysis.ts';
import { historyPlots, wallPlots } from '../../figures/charts/record-plots.ts';
import { companionSnapshot, nearestSnapshot, verdictOf } from '../../figures/run-notes.ts';
import { observedOrders, quantitiesOf, studyPlot } from '../../figures/charts/study-plots.ts';
import { fitted, largest, mappedBlock, splitWavyMesh, wavyMesh } from './samples.ts';

const physics = { equations: 'euler', gamma: 1.4, gasConstant: 1 } as const;
const density = (x: number, y: number) => 2 + Math.sin(2 * x) * Math.cos(y);

function analysed(mesh: Mesh) {
  const centres = Array.from({ length: cellCount(mesh) }, (_, cell) => cellPlace(mesh, cell));
  const sample = (formula: typeof density) => Float64Array.from(centres, ({ x, y }) => formula(x, y));
  const analysis = new Analysis({ mesh, joins: meshJoins(mesh), periodicJoins: [], physics });
  const fields = { rho: sample(density), u: sample(() => 3), v: sample(() => 4), p: sample(() => 5) };
  analysis.setFrame({ time: 0, steps: 0, fields });
  return analysis;
}

describe('a field', () => {
  it('looks the same whether or not the mesh is cut into blocks', () => {
    const view = { ...fitted(wavyMesh(16), 120, 120), scale: [64, 64] as [number, number] };
    const [whole, split] = [wavyMesh(16), splitWavyMesh(16)].map((mesh) => {
      const { atNodes = new Float64Array() } = analysed(mesh).examine({
        field: 'rho',
        velocity: false,
      }).field;
      return rasterise(tileMesh(mesh), view, { location: 'node', values: atNodes }).values;
    });
    expect(largest(Array.from(whole, (value, k) => value - split[k]))).toBeLessThan(1e-10);
  });

  it('is cut along a line, with a gap outside the mesh', () => {
    const { profile } = analysed(splitWavyMesh(64)).examine({
      field: 'rho',
      velocity: false,
      cut: [
        [-0.9, -0.6],
        [1.5, 1.2],
      ],
    });
    const samples = Array.from(profile?.along ?? [], (s, k) => ({
      x: -0.9 + 0.8 * s,
      y: -0.6 + 0.6 * s,
      value: profile?.values[k] ?? 0,
    }));
    expect(
      largest(samples.filter(({ x }) => x < 1).map(({ x, y, value }) => value - density(x, y))),
    ).toBeLessThan(5e-3);
    expect(samples.length).toBeGreaterThan(64);
    expect(samples.filter(({ x }) => x > 1).map(({ value }) => value)).toEqual([NaN]);
  });

  it('is cut through cell centres without smearing', () => {
    const mesh = { blocks: [mappedBlock(6, 3, (s, t) => [6 * s, 3 * t])] };
    const { profile } = analysed(mesh).examine({
      field: 'rho',
      velocity: false,
      cut: [
        [0, 1.5],
        [6, 1.5],
      ],
    });
    const centres = [0.5, 1.5, 2.5, 3.5, 4.5, 5.5];
    expect(profile?.label).toBe('x');
    expect([...(profile?.along ?? [])]).toEqual(centres.map((x) => expect.closeTo(x, 2)));
    expect([...(profile?.values ?? [])]).toEqual(centres.map((x) => expect.closeTo(density(x, 1.5), 3)));
  });

  it('is probed in the cell under a point', () => {
    const mesh = splitWavyMesh(16);
    const { x, y } = cellPlace(mesh, 200);
    const { probe } = analysed(mesh).examine({ field: 'speed', velocity: false, probe: [x, y] });
    expect(probe?.cell).toMatchObject({ block: 1, i: 0, j: 9 });
    expect(probe?.values).toMatchObject({ Density: density(x, y), Speed: 5 });
    expect(probe?.values['Mach number']).toBeCloseTo(5 / Math.sqrt(7 / density(x, y)), 12);
  });

  it('is derived from exact states', () => {
    const [rho, u, v, p] = [1.4, 3, 4, 1].map((value) => Float64Array.of(value));
    expect(analysed(wavyMesh(4)).derive('mach', { rho, u, v, p })[0]).toBeCloseTo(5, 12);
  });

  it('runs from left to right in 1D, whatever the order of the blocks', () => {
    const block = (...x: number[]) => ({
      name: '',
      ni: 3,
      nj: 1,
      x: Float64Array.from(x),
      y: new Float64Array(3),
    });
    const { profile } = analysed({ blocks: [block(4, 3, 2), block(0, 1, 2)] }).examine({
      field: 'rho',
      velocity: false,
    });
    expect([...(profile?.along ?? [])]).toEqual([0.5, 1.5, 2.5, 3.5]);
    expect([...(profile?.values ?? [])]).toEqual([0.5, 1.5, 2.5, 3.5].map((x) => density(x, 0)));
  });
});

describe('charts', () => {
  it('keep the ends and a lone spike of a long curve', () => {
    const x = Array.from({ length: 100_000 }, (_, k) => k);
    const points = thinCurve({ x, y: x.map((k) => (k === 54_321 ? 9 : Math.sin(k))) }, 1000);
    expect(points.length).toBeLessThanOrEqual(1002);
    expect(points).toContainEqual([54_321, 9]);
    expect([points[0][0], points.at(-1)?.[0]]).toEqual([0, 99_999]);
  });

  it('show a steady run by step, with drift relative to the start', () => {
    const samples = [0, 10].map((steps) => ({
      ...{ steps, time: 0, dt: 0, troubledShare: 0.25, residuals: [1, 2, 3, 4], probes: [] },
      totals: [2 + steps / 10, 0, 0, 8 - steps / 5],
      forces: { lift: 0.35, drag: 0.02, moment: 0 },
    }));
    const plots = historyPlots(samples, { physics, mesh: wavyMesh(2), probes: [] }, true);
    expect(plots.slice(0, 2).map(({ title }) => title)).toEqual(['Residuals', 'Forces']);
    expect(plots.find(({ title }) => title === 'Change of totals')?.curves).toEqual([
      { name: 'mass', x: [0, 10], y: [0, 0.5] },
      { name: 'energy', x: [0, 10], y: [-0, -0.25].map((value) => expect.closeTo(value)) },
    ]);
  });

  it('prefer coefficients on walls, and measure distance along them', () => {
    const columns = { x: [0, 3, 3], y: [0, 4, 6], p: [1, 2, 3], cp: [0, 1, 2], shear: [1, 1, 1] };
    const plots = wallPlots([{ name: 'plate', columns }], 'distance');
    expect(plots.map(({ title }) => title)).toEqual(['Pressure coefficient', 'Shear stress']);
    expect(plots[0].curves).toEqual([{ name: 'plate', x: [0, 5, 7], y: [0, 1, 2] }]);
  });
});

describe('a run', () => {
  it.each([
    ['finished', 'converged', true],
    ['finished', 'forces-settled', true],
    ['finished', 'stalled', false],
    ['finished', 'max-steps', false],
    ['stopped', undefined, false],
  ])('that is %s as %s is called converged: %s', (state, outcome, converged) => {
    const { text } = verdictOf({ state, outcome, steady: true, steps: 9, time: 0 } as RunStatus);
    expect(text).toMatch(converged ? /^Converged/ : /^Not converged/);
  });

  it('is compared at its nearest moment', () => {
    const run = {
      time: 1,
      steps: 9,
      snapshots: [0, 0.4, 0.8].map((time) => ({ time, steps: 0 })),
    } as RunStatus;
    expect([0.1, 0.5, 0.95].map((time) => nearestSnapshot(run, { time, steps: 0 }))).toEqual([
      0,
      1,
      undefined,
    ]);
  });

  it('is set beside another at the same time, and a steady one beside its answer', () => {
    const upTo = (end: number, steady = false) => {
      const snapshots = Array.from({ length: end + 1 }, (_, k) => ({ time: steady ? 0 : k, steps: 10 * k }));
      return { ...snapshots[end], steady, snapshots } as RunStatus;
    };
    expect([undefined, 1].map((snapshot) => companionSnapshot(upTo(2), upTo(4), snapshot))).toEqual([2, 1]);
    expect(companionSnapshot(upTo(4), upTo(2))).toBeUndefined();
    expect(
      [undefined, 2, 1].map((snapshot) => companionSnapshot(upTo(2, true), upTo(4, true), snapshot)),
    ).toEqual([undefined, undefined, 1]);
    expect(companionSnapshot(upTo(2, true), upTo(4), 1)).toBeUndefined();
  });
});

describe('a study', () => {
  const rows = [3, 5].flatMap((order) =>
    [16, 32, 64].map((n) => ({
      ...{ 'scheme.order': order, 'mesh.cells': `[${n},${n}]`, state: 'finished', cells: n * n, steps: n },
      spacing: 64 / n,
      'errors.rho.l2': order === 5 && n === 64 ? null : n ** -order,
      'errors.rho.l2.order': n === 16 || (order === 5 && n === 64) ? null : order + n / 100,
    })),
  );
  const study = {
    varied: ['scheme.order', 'mesh.cells'],
    columns: Object.keys(rows[0]),
    rows,
  } as unknown as StudyTable;

  it('has a series for each scheme, with the order of its finest finished grids', () => {
    expect(quantitiesOf(study)).toEqual(['errors.rho.l2', 'steps']);
    expect(observedOrders(study, 'errors.rho.l2').map(({ order }) => order)).toEqual([3.64, 5.32]);
    expect(studyPlot(study, 'spacing', 'errors.rho.l2', true, true).curves).toMatchObject([
      { name: 'scheme.order 3 (observed order 3.64)', x: [1, 2, 4], y: [64 ** -3, 32 ** -3, 16 ** -3] },
      { x: [2, 4] },
    ]);
  });

  it('has no order where its finest grids have none, whatever the coarser ones gave', () => {
    const finest = (row) => (row.spacing === 1 ? { ...row, 'errors.rho.l2.order': null } : row);
    const orders = observedOrders({ ...study, rows: study.rows.map(finest) }, 'errors.rho.l2');
    expect(orders.map(({ order }) => order)).toEqual([undefined, 5.32]);
  });

  it('has nothing to plot until a member has finished', () => {
    expect(quantitiesOf({ ...study, rows: study.rows.map((row) => ({ ...row, state: 'running' })) })).toEqual(
      [],
    );
  });

  it('is plotted against a key whose values are text', () => {
    const { categories, curves, logX } = studyPlot(study, 'mesh.cells', 'steps', true, false);
    expect([categories, logX]).toEqual([['[16,16]', '[32,32]', '[64,64]'], false]);
    expect(curves[1]).toMatchObject({ name: 'scheme.order 5', x: [0, 1, 2], y: [16, 32, 64] });
  });
});
