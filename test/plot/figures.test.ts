import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { renderSvg } from '../../figures/chart-look.ts';
import { lineOption } from '../../figures/charts/line-option.ts';
import { matchColumns, readMeasurements } from '../../figures/charts/measurements.ts';
import { Analysis } from '../../figures/fields/analysis.ts';
import { crossingLine } from '../../figures/fields/edge-paths.ts';
import { mirroredScene } from '../../figures/fields/mirror.ts';
import { LIGHT } from '../../figures/tokens.ts';
import { blockLabels, describeCell } from '../../renderer/plot/fields/cell-notes.ts';
import { cellCentres } from '../../solver/results/mesh-links.ts';
import { mappedBlock } from './samples.ts';

describe('a mirror image', () => {
  const physics = { equations: 'euler', gamma: 1.4, gasConstant: 1 };
  const mesh = { blocks: [mappedBlock(8, 6, (s, t) => [2 + s, 1 + t])] };
  const sceneWith = (side) => ({
    ...{ mesh, physics, joins: [], periodicJoins: [] },
    caseText: JSON.stringify({ boundaries: [{ side, type: 'symmetry' }] }),
  });

  it('is no block of its own', () => {
    const whole = mirroredScene(sceneWith('jmin')).mesh;
    expect([0, 1].map((block) => describeCell(whole, { block, i: 2, j: 0 }))).toEqual([
      'i 3, j 1',
      'i 3, j 1, mirrored',
    ]);
    expect(blockLabels(whole)).toEqual([]);
  });

  it.each([
    [
      'jmin',
      (x, y) => [x * (y - 1) ** 2, x * (y - 1)],
      (x, y) => (y - 1) * (1 - 2 * x),
      [2.5625, 2 - 1.4167],
    ],
    [
      'imax',
      (x, y) => [y * (x - 3), y * (x - 3) ** 2],
      (x, y) => (x - 3) * (2 * y - 1),
      [6 - 2.5625, 1.4167],
    ],
  ])(
    'about %s continues the flow, with the right sign of its vorticity',
    (side, velocity, vorticity, probe) => {
      const { x, y } = cellCentres(mesh);
      const [u, v] = [0, 1].map((axis) => x.map((_, k) => velocity(x[k], y[k])[axis]));
      const analysis = new Analysis(mirroredScene(sceneWith(side)));
      analysis.setFrame({ time: 0, steps: 0, fields: { rho: x.map(() => 1), u, v, p: x.map(() => 1) } });
      const { values } = analysis.examine({ field: 'vorticity', velocity: false, probe }).probe;
      const [expectedU, expectedV, expected] = [...velocity(...probe), vorticity(...probe)].map((value) =>
        expect.closeTo(value, 3),
      );
      expect(values).toMatchObject({ 'Velocity u': expectedU, 'Velocity v': expectedV, Vorticity: expected });
    },
  );

  it('needs a symmetry line', () => {
    expect(mirroredScene({ ...sceneWith('jmin'), caseText: 'boundaries: []' }).mirror).toBeUndefined();
  });
});

it('a first cut passes through the middle of a throat', () => {
  const mesh = { blocks: [mappedBlock(20, 4, (s, t) => [s, t * (0.5 + 2 * (s - 0.5) ** 2)])] };
  expect(crossingLine(mesh, [], 0)).toEqual([0, 1].map((x) => [x, expect.closeTo(0.25, 1.7)]));
});

it('a start-up spike does not set the scale of the forces', () => {
  const x = Array.from({ length: 200 }, (_, k) => k);
  const curves = [{ name: 'lift', x, y: x.map((k) => Math.sin(k / 5) + 80 * Math.exp(-k)) }];
  const top = (startsUp) =>
    lineOption(
      { curves, startsUp },
      { width: 600, height: 400 },
      { hidden: new Set(), span: [0, 100] },
      LIGHT,
    ).yAxis.max;
  expect(top(false)).toBeGreaterThan(79);
  expect(top(true)).toBeLessThan(2.5);
});

it('a logarithmic axis says how many points it leaves out', () => {
  const curves = [
    { name: 'lift', x: [-2, 0, 2, 4, 6], y: [-0.2, 0, 0.2, 0.4, NaN] },
    { name: 'moment', x: [2], y: [-0.1] },
  ];
  const size = { width: 600, height: 400 };
  const noteOf = (axes, ...hidden) => {
    const option = lineOption({ curves, ...axes }, size, { hidden: new Set(hidden), span: [0, 100] }, LIGHT);
    return />([^<]*not shown)</.exec(renderSvg(option, size))?.[1];
  };
  expect(noteOf({ logY: true })).toBe('3 points ≤ 0 not shown');
  expect(noteOf({ logY: true }, 'lift')).toBe('1 point ≤ 0 not shown');
  expect(noteOf({ logX: true })).toBe('2 points ≤ 0 not shown');
  expect(noteOf({})).toBeUndefined();
});

describe('measurements', () => {
  const CP = { title: 'Pressure coefficient', xLabel: 'x', curves: [] };

  it('find their axes by their headings, and leave out rows with a gap', () => {
    const [table] = readMeasurements(
      '# tunnel\n"Cp (-)";tap;x/c\n-0.5;A1;0.1\nNaN;A2;0.2\n0.1;A3;0.9\n',
      'a.csv',
      'a',
    );
    expect(matchColumns(CP, table.headings)).toEqual([2, 0]);
    expect(table.points(2, 0)).toEqual({ x: [0.1, 0.9], y: [-0.5, 0.1] });
    expect(() => table.points(2, 1)).toThrow('a.csv: line 3: expected a number in column 2, found "A1"');
  });

  it('are refused with the file and the cause', () => {
    expect(() => readMeasurements('only words\n', 'a.csv', 'a')).toThrow(/^a.csv: .*no rows of numbers/);
    expect(() => readMeasurements('x cp\n0,1 0,5\n0,2 0,6', 'a.csv', 'a')[0].points(0, 1)).toThrow(
      /line 2: .*decimal comma/,
    );
  });

  it('may have decimal commas between semicolons', () => {
    const [table] = readMeasurements('x;cp\n0,1;0,5\n0,2;0,6', 'a.csv', 'a');
    expect(table.points(0, 1)).toEqual({ x: [0.1, 0.2], y: [0.5, 0.6] });
  });

  const NASA = new URL('../../../shared/turbulent/axibump/cp.exp.dat', import.meta.url);
  it.skipIf(!existsSync(NASA))("are read from NASA's file in the corpus", () => {
    const text = readFileSync(NASA, 'utf8');
    const rows = text
      .split('\n')
      .filter((line) => /^\s*[-.\d]/.test(line))
      .map((line) => line.trim().split(/\s+/).map(Number));
    const [table] = readMeasurements(text, 'cp.exp.dat', 'cp');
    expect(table.points(...matchColumns(CP, table.headings))).toEqual({
      x: rows.map((row) => row[0]),
      y: rows.map((row) => row[1]),
    });
  });
});

it('a polar as XFOIL writes it is one table, with its columns found', () => {
  const text = readFileSync(new URL('../fixtures/inputs/xfoil-polar.txt', import.meta.url), 'utf8');
  const tables = readMeasurements(text, 'polar.txt', 'polar');
  expect(tables.map(({ name }) => name)).toEqual(['polar']);
  const columns = matchColumns({ xLabel: 'Angle', yLabel: 'Lift', curves: [] }, tables[0].headings);
  expect(tables[0].points(...columns)).toEqual({ x: [0, 2, 4, 6], y: [0.4057, 0.6239, 0.8407, 1.0496] });
});
