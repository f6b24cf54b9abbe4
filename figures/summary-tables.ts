import { parse } from 'yaml';
import type { RunSummary } from '../protocol/routes.ts';
import type { BoundaryFigures, Place, SignalStatistics } from '../solver/answers.ts';
import { formatNumber } from './format.ts';
import { withUnit, type Units } from './units.ts';
import { formatCount } from './wording.ts';

export interface TextTable {
  title: string;
  rows: string[][];
}

type Group = Record<string, string | undefined>;

const shown = (value: number | undefined, digits = 6): string | undefined =>
  value === undefined ? undefined : formatNumber(value, digits);

function conditionsGroup({ freestream }: RunSummary, units: Units): Group {
  if (!freestream) return {};
  return {
    'Mach number': shown(freestream.mach),
    'Angle, °': shown(freestream.angle),
    'Altitude, m': shown(freestream.altitude),
    'Reynolds number': shown(freestream.reynolds, 4),
    [withUnit('Speed', units.length && 'm/s')]: shown(freestream.speed, 5),
    [withUnit('Temperature', units.temperature)]: shown(freestream.temperature, 5),
    [withUnit('Pressure', units.pressure)]: shown(freestream.pressure),
  };
}

function boundaryGroup(boundary: BoundaryFigures, units: Units): Group {
  const { type, force, separation, reattachment } = boundary;
  if (type === 'symmetry') return {};
  const places = (list?: Place[]): string | undefined =>
    list?.map(({ x, y }) => `(${formatNumber(x)}, ${formatNumber(y)})`).join('\n');
  const passing = {
    [withUnit('Mass flow out', units.massFlow)]: shown(boundary.massFlow),
    [withUnit('Mean total pressure', units.pressure)]: shown(boundary.totalPressure),
    [withUnit('Mean total temperature', units.temperature)]: shown(boundary.totalTemperature),
    'Mean Mach number': shown(boundary.mach, 4),
  };
  return {
    ...(!type.endsWith('-wall') && passing),
    [withUnit('Force along x', units.force)]: shown(force.x),
    [withUnit('Force along y', units.force)]: shown(force.y || undefined),
    [withUnit('Heat flow out', units.heatFlow)]: shown(
      (type === 'no-slip-wall' && boundary.heatFlow) || undefined,
    ),
    'Separates at x, y': separation && (places(separation) || 'nowhere'),
    'Reattaches at x, y': places(reattachment),
  };
}

function statisticsGroup({ statistics }: RunSummary, units: Units): Group {
  if (!statistics) return {};
  const { from, to, lift, drag, moment, strouhal, probes = {} } = statistics;
  const signals: [string, SignalStatistics | undefined][] = [
    ...Object.entries({ Lift: lift, Drag: drag, Moment: moment }),
    ...Object.entries(probes).flatMap(([probe, variables]) =>
      Object.entries(variables).map(([name, signal]): [string, SignalStatistics] => [
        `${probe}, ${name}`,
        signal,
      ]),
    ),
  ];
  return {
    [withUnit('Time', units.time)]: `${formatNumber(from)} to ${formatNumber(to)}`,
    'Strouhal number': shown(strouhal, 4),
    ...Object.fromEntries(
      signals.flatMap(([name, signal]) => [
        [`${name}, mean`, shown(signal?.mean, 5)],
        [`${name}, RMS`, shown(signal?.rms, 4)],
        [withUnit(`${name}, frequency`, units.frequency), shown(signal?.frequency, 4)],
      ]),
    ),
  };
}

/** What is read off the last state. */
function instantGroups(run: RunSummary, units: Units): [string, Group][] {
  const norms = { l1: 'mean', l2: 'RMS', linf: 'largest' } as const;
  const { forces, errors = {}, probes = {}, boundaries = {} } = run;
  const groups: Record<string, Group> = {
    'Force coefficients': {
      Lift: shown(forces?.lift),
      Drag: shown(forces?.drag),
      'Pressure drag': shown(forces?.frictionDrag ? forces.pressureDrag : undefined),
      'Friction drag': shown(forces?.frictionDrag || undefined),
      Moment: shown(forces?.moment),
    },
    Balance: {
      [withUnit('Thrust', units.force)]: shown(run.thrust),
      'Imbalance of mass': run.massImbalance?.toExponential(1),
      [withUnit('Forces count pressure from', units.pressure)]: shown(run.ambientPressure || undefined),
    },
    'Error against the exact solution': Object.fromEntries(
      Object.entries(errors)
        .filter(([variable, { linf }]) => variable !== 'v' || linf > 0)
        .flatMap(([variable, error]) =>
          (['l1', 'l2', 'linf'] as const).map((norm) => [
            `${variable}, ${norms[norm]}`,
            error[norm].toExponential(3),
          ]),
        ),
    ),
    Probes: Object.fromEntries(
      Object.entries(probes).flatMap(([probe, state]) =>
        Object.entries(state).map(([variable, value]) => [`${probe}, ${variable}`, shown(value)]),
      ),
    ),
  };
  return [
    ...Object.entries(groups),
    ...Object.entries(boundaries).map(([name, boundary]): [string, Group] => [
      `Boundary “${name}”`,
      boundaryGroup(boundary, units),
    ]),
  ];
}

function effortGroup(run: RunSummary): Group {
  return {
    Cells: formatCount(run.cells),
    Steps: formatCount(run.steps),
    'Residual over its start': run.residualDrop?.toExponential(1),
    'Residual evaluations': run.work === undefined ? undefined : formatCount(Math.round(run.work)),
    'Steps done again': run.retries > 0 ? formatCount(run.retries) : undefined,
    'Solver time, s': formatNumber(run.solveSeconds, 3),
    'Per cell and stage, ns': formatNumber((1e9 * run.solveSeconds) / (run.cells * run.stages), 3),
    Threads: formatCount(run.threads),
    'Back end': run.backend === 'wasm' ? 'WebAssembly' : 'Native',
  };
}

/** Tables with a column for each run. What no run has is left out. `units` are by run. */
export function summaryTables(runs: RunSummary[], units: Units[] = []): TextTable[] {
  const instant = runs.every(({ steady }) => steady) ? '' : ', at the last instant';
  const groups = runs.map(
    (run, k) =>
      new Map([
        ['Over time', statisticsGroup(run, units[k] ?? {})],
        ...instantGroups(run, units[k] ?? {}).map(([title, group]): [string, Group] => [
          title + instant,
          group,
        ]),
        ['Free stream', conditionsGroup(run, units[k] ?? {})],
        ['Effort', effortGroup(run)],
      ]),
  );
  return [...new Set(groups.flatMap((own) => [...own.keys()]))]
    .map((title) => {
      const columns = groups.map((own) => own.get(title) ?? {});
      const names = columns.flatMap((group) => Object.keys(group).filter((name) => group[name]));
      return {
        title,
        rows: [...new Set(names)].map((name) => [name, ...columns.map((group) => group[name] || '–')]),
      };
    })
    .filter(({ rows }) => rows.length > 0);
}

/** Values by dotted key. A list of plain values is one value. */
function leavesOf(value: unknown, key: string): [string, string][] {
  const isPlain = (item: unknown): boolean => typeof item !== 'object' || item === null;
  if (Array.isArray(value) && value.every(isPlain)) return [[key, value.join(', ')]];
  if (isPlain(value)) return [[key, String(value)]];
  return Object.entries(value as object).flatMap(([name, item]) =>
    leavesOf(item, key ? `${key}.${name}` : name),
  );
}

/** A row for each key on which two resolved cases disagree: the key, and its value in each. */
export function differingInputs(caseTexts: [string, string]): string[][] {
  const [a, b] = caseTexts.map((text) => new Map(leavesOf(parse(text), '')));
  return [...new Set([...a.keys(), ...b.keys()])]
    .filter((key) => key !== 'description' && a.get(key) !== b.get(key))
    .map((key) => [key, a.get(key) || '–', b.get(key) || '–']);
}
