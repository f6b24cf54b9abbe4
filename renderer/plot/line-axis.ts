import type { Tokens } from '../theme/tokens.ts';
import { extentOf } from './colour-scale.ts';
import { formatNumber, formatWithin, roundTicks } from './format.ts';
import { axisLook } from './use-chart.ts';

interface AxisWishes {
  /** About how many labels there is room for. */
  ticks: number;
  log?: boolean;
  range?: [number, number];
  categories?: string[];
  /** End at the data instead of at round values. */
  tight?: boolean;
}

/** Across less than two decades, whole powers of ten would leave the axis bare. */
function narrowLogAxis(min: number, max: number, tokens: Tokens): object {
  const [low, high] = [min / 1.2, max * 1.2];
  const decade = Math.floor(Math.log10(low));
  const factors = high / low < 6 ? [1, 1.5, 2, 3, 4, 5, 6, 8] : [1, 2, 5];
  const customValues = [0, 1, 2, 3]
    .flatMap((power) => factors.map((factor) => factor * 10 ** (decade + power)))
    .filter((value) => value >= low && value <= high);
  const look = axisLook(tokens, { formatter: (value: number) => formatNumber(value, 3), customValues });
  return { ...look, type: 'log', min: low, max: high, axisTick: { show: true, length: 4, customValues } };
}

/** The data's own ends, moved out to a tick where one is close. */
function snugEnds(min: number, max: number, ticks: number): number[] {
  const slack = (max - min) / 40;
  const { values } = roundTicks(min - slack, max + slack, ticks);
  return [Math.min(min, ...values), Math.max(max, ...values)].map((end) => Number(end.toPrecision(15)));
}

export function lineAxis(
  values: number[],
  { ticks, log, range, categories, tight }: AxisWishes,
  tokens: Tokens,
): object {
  if (categories) {
    const customValues = [...categories.keys()];
    const look = axisLook(tokens, { formatter: (value: number) => categories[value], customValues });
    return {
      ...look,
      type: 'value',
      min: -0.5,
      max: categories.length - 0.5,
      axisTick: { show: true, customValues },
    };
  }
  const { min, max } = range ? { min: range[0], max: range[1] } : extentOf(values);
  if (log && max / min < 100) return narrowLogAxis(min, max, tokens);
  const formatter = (value: number): string =>
    log || !(max > min) ? formatNumber(value, 3) : formatWithin(value, (max - min) / 1000);
  // A constant with round-off on it would get labels that cannot be told apart.
  const flat = !log && max - min <= 1e-9 * Math.abs(max) && max !== 0;
  const ends = flat
    ? [max - Math.abs(max) / 10, max + Math.abs(max) / 10]
    : (range ?? (tight && max > min ? snugEnds(min, max, ticks) : undefined));
  const round = (end?: number): boolean | undefined =>
    end === undefined ? undefined : end === Number(end.toPrecision(2));
  return {
    ...axisLook(tokens, { formatter, showMinLabel: round(ends?.[0]), showMaxLabel: round(ends?.[1]) }),
    type: log && max > 0 ? 'log' : 'value',
    scale: true,
    splitNumber: Math.min(Math.max(Math.round(ticks), 2), 8),
    min: ends?.[0],
    max: ends?.[1],
    axisPointer: { snap: true, lineStyle: { color: tokens.faint } },
  };
}
