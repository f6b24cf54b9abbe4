import { Option, type Command } from 'commander';
import { InputError } from '../common/input-error.ts';
import type { Scheme } from '../solver/problem.ts';
import type { OptimizeRequest } from '../solver/spectral/optimize.ts';
import type { SchemeFigures } from '../solver/spectral/spectrum.ts';
import { choiceOption, commaList, jsonOption, realNumber, wholeNumber } from './options.ts';
import { figure, print, printJson, remark, table } from './output.ts';

interface Flags {
  order: '3' | '5';
  functional: Scheme['functional'];
  json?: boolean;
  weights?: string | number[];
  at?: number[];
  kappa?: number;
  beta?: number;
  seed?: number;
  maxRIndex?: number;
}

const HIGH_R_INDEX = 20;

const numberList = (text: string): number[] => commaList(text.replace(/^\[|\]$/g, '')).map(realNumber);

function describe({ order, functional, weights, ...figures }: SchemeFigures): string[] {
  const rows = [
    ['Weights', `[${weights.map((weight) => figure(weight, 6)).join(', ')}]`],
    ['Resolved wavenumber', figure(figures.resolvedWavenumber)],
    ['Overshoot', figure(figures.overshoot, 3)],
    ['Dissipation at π', figure(figures.dissipationAtPi)],
    ['Largest r-index', figure(figures.largestRIndex, 3)],
    ['Largest CFL number', figure(figures.largestCfl, 3)],
  ];
  return [`Order ${order}, ${functional} functional`, ...table(rows, '  ')];
}

async function showSpectrum({ order, functional, weights, at, json }: Flags): Promise<void> {
  const { spectrum } = await import('../solver/spectral/spectrum.ts');
  const result = spectrum({ order: order === '3' ? 3 : 5, functional, weights, at });
  if (json) return printJson(result);
  const header = [
    'κ',
    "Re κ'",
    "Im κ'",
    'r-index',
    'upwind Re',
    'upwind Im',
    'spline Re',
    'spline Im',
    'θ Li',
    'θ Ren',
  ];
  const rows = result.points.map(({ kappa, re, im, rIndex, upwind, spline, theta }) =>
    [kappa, re, im, rIndex, upwind.re, upwind.im, spline.re, spline.im, theta.li, theta.ren].map((value) =>
      figure(value, 6),
    ),
  );
  print(...describe(result), '', ...table([header, ...rows]));
}

function optimizeRequest({ order, functional, kappa, beta, seed, maxRIndex }: Flags): OptimizeRequest {
  if (order === '3' && kappa !== undefined && beta === undefined) return { order: 3, functional, kappa };
  if (order === '5' && beta !== undefined && kappa === undefined)
    return { order: 5, functional, beta, seed, maxRIndex };
  throw new InputError('Give --order 3 with --kappa, or --order 5 with --beta.');
}

async function optimize(flags: Flags): Promise<void> {
  const result = (await import('../solver/spectral/optimize.ts')).optimizeWeights(optimizeRequest(flags));
  if (flags.json) printJson(result);
  else print(...describe(result));
  if (result.order === 5 && flags.maxRIndex === undefined && result.largestRIndex > HIGH_R_INDEX) {
    remark(
      'Note: these weights hardly damp the waves that they misplace; --max-r-index 10 asks for more damping.',
    );
  }
}

function withSchemeOptions(command: Command): Command {
  return command
    .addOption(new Option('--order <n>', 'the order').choices(['3', '5']).default('5'))
    .addOption(
      choiceOption('--functional <name>', 'CLS-ID or CLS-CD', ['interface', 'cell']).default('interface'),
    )
    .addOption(jsonOption());
}

export function registerSpectral(program: Command): void {
  withSchemeOptions(program.command('spectrum').description("a scheme's dispersion and dissipation"))
    .option('--weights <name|w1,w2>', 'a named set, or a list from W1', (text) =>
      /^[a-z]/i.test(text) ? text : numberList(text),
    )
    .option('--at <k1,k2>', 'wavenumbers from 0 to π (default: 16 even steps)', numberList)
    .action(showSpectrum);

  withSchemeOptions(program.command('optimize').description("find a scheme's weights"))
    .option('--kappa <number>', 'order 3: the wavenumber to resolve', realNumber)
    .option('--beta <number>', 'order 5: the worth of dissipation against bandwidth', realNumber)
    .option('--seed <n>', 'order 5: the seed of the search (default: 1)', wholeNumber(0, 2 ** 32 - 1))
    .option('--max-r-index <number>', 'order 5: a bound on dispersion over dissipation', realNumber)
    .action(optimize);
}
