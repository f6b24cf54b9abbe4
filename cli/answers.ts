import type { RunSummary } from '../protocol/routes.ts';
import type { BoundaryFigures, Place, SignalStatistics } from '../solver/answers.ts';
import { figure } from './output.ts';

const listed = (values: object): string =>
  Object.entries(values)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name} ${figure(value)}`))
    .join('  ');

const pointOf = ({ x, y }: Place): string => `(${figure(x)}, ${figure(y)})`;

function boundaryRows([name, boundary]: [string, BoundaryFigures]): string[][] {
  const { type, massFlow, force, heatFlow, totalPressure, separation = [], reattachment = [] } = boundary;
  if (type === 'symmetry') return [];
  const isWall = type.endsWith('-wall');
  const flows = listed({
    'mass flow': isWall ? undefined : massFlow,
    'total pressure': isWall ? undefined : totalPressure,
    'heat flow': (isWall && heatFlow) || undefined,
  });
  const places = Object.entries({ 'separates at': separation, 'reattaches at': reattachment });
  return [
    [`Boundary ${name}`, `force ${pointOf(force)}  ${flows}`],
    ...places
      .filter(([, list]) => list.length > 0)
      .map(([verb, list]) => ['', `${verb} ${list.map(pointOf).join(', ')}`]),
  ];
}

function instantRows({
  errors = {},
  forces,
  thrust,
  boundaries = {},
  massImbalance,
  probes = {},
}: RunSummary): string[][] {
  const { pressureDrag, frictionDrag, ...whole } = forces ?? {};
  return [
    ...Object.entries(errors).map(([name, norms]) => [`Error in ${name}`, listed(norms)]),
    ...(forces ? [['Forces', listed(whole)]] : []),
    ...(frictionDrag ? [['Drag', listed({ pressure: pressureDrag, friction: frictionDrag })]] : []),
    ...(thrust === undefined ? [] : [['Thrust', figure(thrust)]]),
    ...Object.entries(boundaries).flatMap(boundaryRows),
    ...(massImbalance !== undefined
      ? [['Mass imbalance', `${massImbalance.toExponential(1)} of the flow`]]
      : []),
    ...Object.entries(probes).map(([name, state]) => [`Probe ${name}`, listed(state)]),
  ];
}

function statisticsRows({ statistics }: RunSummary): string[][] {
  if (!statistics) return [];
  const { from, to, lift, drag, moment, strouhal, probes = {} } = statistics;
  const row = (name: string, signal?: SignalStatistics): string[][] =>
    signal
      ? [[`  ${name}`, listed({ mean: signal.mean, rms: signal.rms, frequency: signal.frequency })]]
      : [];
  return [
    ['Over time', `from t = ${figure(from)} to ${figure(to)}:`],
    ...Object.entries({ Lift: lift, Drag: drag, Moment: moment }).flatMap(([name, signal]) =>
      row(name, signal),
    ),
    ...(strouhal === undefined ? [] : [['  Strouhal number', figure(strouhal, 4)]]),
    ...Object.entries(probes).flatMap(([probe, variables]) =>
      Object.entries(variables).flatMap(([name, signal]) => row(`Probe ${probe}, ${name}`, signal)),
    ),
  ];
}

/** Names and values. In a run in time, those of its last instant stand under a line that says so. */
export function answerRows(summary: RunSummary): string[][] {
  const instant = instantRows(summary);
  if (summary.steady || instant.length === 0) return [...instant, ...statisticsRows(summary)];
  return [
    ['One instant', `at t = ${figure(summary.time, 8)}:`],
    ...instant.map(([name, text]) => [`  ${name}`, text]),
    ...statisticsRows(summary),
  ];
}
