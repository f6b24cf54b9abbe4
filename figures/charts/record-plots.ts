import type { RunScene } from '../../protocol/routes.ts';
import { isLineMesh } from '../../meshes/mesh.ts';
import { variablesOf } from '../../solver/equations/variables.ts';
import { spectrumOf } from '../../solver/results/signals.ts';
import {
  passingTime,
  recordedSignals,
  type NamedSignal,
  type Recorded,
} from '../../solver/results/statistics.ts';
import type { Sample, WallProfile } from '../../solver/solution.ts';
import type { LinePlot } from './line-option.ts';
import type { Curve } from '../types.ts';

export type TitledPlot = LinePlot & { title: string };

/**
 * The charts that a run's history can fill, the most telling first. The stages of a coarse start come before the
 * run's first step, and so end at step 0.
 */
export function historyPlots(
  samples: Sample[],
  scene: Pick<RunScene, 'physics' | 'mesh' | 'probes'>,
  steady: boolean,
  coarse: Sample[][] = [],
): TitledPlot[] {
  const coarseSteps = coarse.at(-1)?.at(-1)?.steps ?? 0;
  const stages = coarse.map((rows) => rows.map((row) => ({ ...row, steps: row.steps - coarseSteps })));
  const all = [...stages.flat(), ...samples];
  const placesOf = (rows: Sample[]): number[] => rows.map((row) => (steady ? row.steps : row.time));
  const x = placesOf(all);
  const curve = (name: string, read: (sample: Sample) => number | undefined, rows = all): Curve => ({
    name,
    x: rows === all ? x : placesOf(rows),
    y: rows.map((sample) => read(sample) ?? NaN),
  });
  const scalar = scene.physics.equations === 'advection';
  const present = variablesOf(scene.physics)
    .map((variable, k) => ({ ...variable, k }))
    .filter(({ planeOnly }) => !(planeOnly && isLineMesh(scene.mesh)));
  // Against the mass, so that a scalar that starts at 0 has a change too.
  const change = (name: string, k: number, unit = k): Curve =>
    curve(
      name,
      ({ totals }) => (totals[k] - samples[0].totals[k]) / (scalar ? 1 : samples[0].totals[unit]),
      samples,
    );

  const residuals = {
    title: 'Residuals',
    logY: true,
    curves: present.map(({ conservedSymbol, k }) => curve(conservedSymbol, (sample) => sample.residuals[k])),
  };
  const drop = (sample: Sample): number | undefined => sample.steady?.residualDrop;
  // Each stage begins anew, so a gap parts it from the one before.
  const parted = stages.flatMap((rows, k) => (k > 0 ? [{ ...rows[0], steady: undefined }, ...rows] : rows));
  const settling = {
    title: 'Residual over its start',
    logY: true,
    curves: [
      curve('residual', drop, samples),
      ...(parted.length > 0 ? [curve('coarse start', drop, parted)] : []),
    ],
  };
  // An explicit run keeps its CFL number, and an implicit one has no time step.
  const cfl = {
    title: 'CFL number',
    logY: true,
    curves: [curve('CFL', ({ dt, steady: figures }) => (dt ? undefined : figures?.cfl))],
  };
  const forces = {
    title: 'Forces',
    startsUp: true,
    curves: (['lift', 'drag', 'moment'] as const).map((name) =>
      curve(name, (sample) => sample.forces?.[name]),
    ),
  };
  const step = { title: 'Time step', curves: [curve('Δt', (sample) => sample.dt || undefined)] };
  const troubled = {
    title: 'Troubled cells, %',
    curves: [curve('troubled', (sample) => 100 * sample.troubledShare)],
  };
  const totals = {
    title: scalar ? 'Change of the total' : 'Change of totals',
    curves: scalar
      ? [change('u', 0)]
      : [
          change('mass', 0),
          change('energy', 3),
          ...present.flatMap(({ name, carried, k }) => (carried ? change(name, k, 0) : [])),
        ],
  };
  const probes = present.map(({ symbol, k }) => ({
    title: `Probes, ${symbol}`,
    legend: 'always' as const,
    curves: scene.probes.map(({ name }, probe) => curve(name, (sample) => sample.probes[probe]?.[k])),
  }));
  const loads = all.some((sample) => sample.forces) ? [forces] : [];
  const known = (plot: Omit<TitledPlot, 'xLabel'>): Omit<TitledPlot, 'xLabel'> => ({
    ...plot,
    curves: plot.curves.filter(({ y }) => Array.from(y).some(Number.isFinite)),
  });
  const [first, later] = all.some((sample) => sample.steady) ? [settling, [residuals]] : [residuals, []];
  const plots = steady
    ? [first, ...loads, known(cfl), ...later, troubled, totals, known(step)]
    : [...loads, step, totals, troubled, residuals];
  return [...plots, ...probes]
    .filter(({ curves }) => curves.length > 0)
    .map((plot) => ({ ...plot, xLabel: steady ? 'Step' : 'Time' }));
}

/** A spectrum is shown as far as it reaches this share of its peak. */
const FAINTEST = 1e-4;

/** The spectra of the forces, and of each variable at the probes, from a time on. */
export function spectrumPlots(samples: Sample[], scene: Recorded, from: number): TitledPlot[] {
  const signals = recordedSignals(samples, scene, from);
  const unit = passingTime(scene.reference);
  const plot = (title: string, own: NamedSignal[]): TitledPlot => {
    const spectra = own.map(spectrumOf);
    const peak = Math.max(
      0,
      ...spectra.map(({ amplitude }) => amplitude.reduce((a, b) => Math.max(a, b), 0)),
    );
    const end =
      1 +
      Math.max(
        ...spectra.map(({ amplitude }) => amplitude.findLastIndex((value) => value > FAINTEST * peak)),
      );
    const curves = spectra.map(({ frequency, amplitude }, k) => ({
      name: own[k].probe ?? own[k].name,
      x: frequency.slice(1, end).map((value) => value * (unit ?? 1)),
      y: amplitude.slice(1, end),
    }));
    const yRange: [number, number] = [
      10 ** Math.floor(Math.log10(FAINTEST * peak)),
      10 ** Math.ceil(Math.log10(peak)),
    ];
    const xLabel = unit ? 'Strouhal number' : 'Frequency';
    return {
      title,
      xLabel,
      yLabel: 'Amplitude',
      yRange,
      logY: true,
      legend: 'always',
      curves: end > 2 ? curves : [],
    };
  };
  return [
    plot(
      'Spectrum of the forces',
      signals.filter(({ probe }) => probe === undefined),
    ),
    ...variablesOf(scene.physics).map(({ name, symbol }) =>
      plot(
        `Spectrum at the probes, ${symbol}`,
        signals.filter((signal) => signal.probe !== undefined && signal.name === name),
      ),
    ),
  ].filter(({ curves }) => curves.length > 0);
}

export type WallAbscissa = 'x' | 'y' | 'distance';

const WALL_QUANTITIES = [
  { column: 'cp', title: 'Pressure coefficient', invertY: true },
  { column: 'p', title: 'Pressure', unless: 'cp' },
  { column: 'cf', title: 'Skin friction coefficient' },
  { column: 'shear', title: 'Shear stress', unless: 'cf' },
  { column: 'heatFlux', title: 'Heat flux' },
  { column: 'yPlus', title: 'y+' },
];

function distanceAlong({ x, y }: WallProfile['columns']): number[] {
  let distance = 0;
  return x.map((_, k) => (k === 0 ? 0 : (distance += Math.hypot(x[k] - x[k - 1], y[k] - y[k - 1]))));
}

/** A wall with two sides gets a curve for each, broken where the other side's faces come between. */
function bySide({ name, x, y }: Curve, upper?: number[]): Curve[] {
  if (!upper) return [{ name, x, y }];
  return Object.entries({ upper: 1, lower: 0 }).map(([side, flag]) => {
    const faces = [...upper.keys()].filter((k) => upper[k] === flag);
    const broken = faces.flatMap((k, n) => (n > 0 && faces[n - 1] !== k - 1 ? [-1, k] : k));
    return { name: `${name}, ${side}`, x: broken.map((k) => x[k] ?? NaN), y: broken.map((k) => y[k] ?? NaN) };
  });
}

export function wallPlots(walls: WallProfile[], abscissa: WallAbscissa): TitledPlot[] {
  return WALL_QUANTITIES.map(({ column, title, invertY, unless = '' }) => ({
    title,
    invertY,
    legend: 'always' as const,
    xLabel: abscissa === 'distance' ? 'Distance along the wall' : abscissa,
    curves: walls
      .filter(
        ({ columns }) =>
          columns[column]?.some((value) => value !== 0 || column !== 'heatFlux') && !(unless in columns),
      )
      .flatMap(({ name, columns }) =>
        bySide(
          {
            name,
            x: abscissa === 'distance' ? distanceAlong(columns) : columns[abscissa],
            y: columns[column],
          },
          columns.upper,
        ),
      ),
  })).filter(({ curves }) => curves.length > 0);
}

/** Lays run B's curves, dashed, over those of run A. Where there are several, like curves share a colour. */
export function overlayPlots(a: TitledPlot[], b: TitledPlot[] | undefined, colours: string[]): TitledPlot[] {
  if (!b) return a;
  const tagged = (curves: Curve[], tag: string, style: Curve['style'], shift: number): Curve[] =>
    curves.map((curve, k) => ({
      ...curve,
      style,
      name: `${tag}: ${curve.name}`,
      colour: colours[(k + shift) % colours.length],
    }));
  return a.map((plot) => {
    const other = b.find(({ title, xLabel }) => title === plot.title && xLabel === plot.xLabel);
    return {
      ...plot,
      curves: [
        ...tagged(plot.curves, 'A', 'line', 0),
        ...tagged(other?.curves ?? [], 'B', 'dashed', Number(plot.curves.length === 1)),
      ],
    };
  });
}
