import type { EChartsCoreOption } from 'echarts/core';
import type { Tokens } from '../theme/tokens.ts';
import { extentOf } from './colour-scale.ts';
import { formatNumber, formatWithin } from './format.ts';
import type { Curve, Point } from './types.ts';
import { axisLook, baseOption, tooltipLook } from './use-chart.ts';

export interface LinePlot {
  curves: Curve[];
  title?: string;
  xLabel?: string;
  yLabel?: string;
  logX?: boolean;
  logY?: boolean;
  xRange?: [number, number];
  yRange?: [number, number];
  /** Negative values upward, as is usual for a pressure coefficient. */
  invertY?: boolean;
}

const MOST_POINTS = 2400;
const MOST_SYMBOLS = 600;

/** A long curve keeps the lowest and the highest point of each stretch, so that no peak is lost. */
export function thinCurve({ x, y }: Pick<Curve, 'x' | 'y'>, most: number): Point[] {
  const stretch = x.length <= most ? 1 : Math.ceil((2 * x.length) / most);
  const kept = new Set<number>();
  for (let start = 0; start < x.length; start += stretch) {
    let [low, high] = [start, start];
    for (let k = start; k < Math.min(start + stretch, x.length); k++) {
      if (y[k] < y[low]) low = k;
      if (y[k] > y[high]) high = k;
    }
    kept.add(0).add(Math.min(low, high)).add(Math.max(low, high));
  }
  if (x.length > 0) kept.add(x.length - 1);
  return Array.from(kept, (k) => [x[k], y[k]]);
}

function axis(
  tokens: Tokens,
  values: number[],
  pixels: number,
  log = false,
  range?: [number, number],
): Record<string, unknown> {
  const { min, max } = range ? { min: range[0], max: range[1] } : extentOf(values);
  const formatter = (value: number): string =>
    log || !(max > min) ? formatNumber(value, 3) : formatWithin(value, (max - min) / 200);
  return {
    ...axisLook(tokens, { formatter }),
    type: log ? 'log' : 'value',
    scale: true,
    splitNumber: Math.min(Math.max(Math.round(pixels), 2), 8),
    min: range?.[0],
    max: range?.[1],
    axisPointer: { snap: true, lineStyle: { color: tokens.faint } },
  };
}

/** `hidden` names the curves switched off in the legend. */
export function lineOption(
  plot: LinePlot,
  width: number,
  height: number,
  hidden: Set<string>,
  tokens: Tokens,
): EChartsCoreOption {
  const { curves, logX, logY } = plot;
  const drawable = ([x, y]: Point): boolean =>
    Number.isFinite(x + y) && !(logX && x <= 0) && !(logY && y <= 0);
  const data = curves.map((curve) =>
    thinCurve(curve, MOST_POINTS).map((point) => (drawable(point) ? point : [NaN, NaN])),
  );
  const shown = data.filter((_, k) => !hidden.has(curves[k].name)).flat();
  const series = curves.map(({ name, colour, style = 'line' }, k) => {
    const color = colour ?? (style === 'reference' ? tokens.muted : tokens.series[k % tokens.series.length]);
    const symbols = (style.endsWith('points') && data[k].length <= MOST_SYMBOLS) || data[k].length === 1;
    const lineWidth = style === 'points' && symbols ? 0 : style === 'reference' ? 1.1 : 1.6;
    return {
      type: 'line',
      name,
      color,
      data: data[k],
      z: style === 'reference' ? 2 : 3,
      symbol: symbols ? 'circle' : 'none',
      symbolSize: data[k].length > 60 ? 3.5 : 7,
      lineStyle: { width: lineWidth, type: style === 'dashed' || style === 'reference' ? [5, 3] : 'solid' },
      emphasis: { disabled: true },
    };
  });
  const hasLegend = curves.length > 1;
  const rows = (
    points: { seriesName: string; color: string; value: Point }[],
  ): { text: string; colour?: string }[] => [
    { text: `${plot.xLabel ?? 'x'} ${formatNumber(points[0].value[0], 6)}` },
    ...points.slice(0, 12).map(({ seriesName, color, value }) => ({
      text: `${seriesName}: ${formatNumber(value[1], 6)}`,
      colour: color,
    })),
  ];
  const heading = { color: tokens.text, fontSize: 12, fontWeight: 600 };
  const top = hasLegend || plot.title ? 32 : 14;
  return {
    ...baseOption(tokens),
    title: { text: plot.title, left: 9, top: 4, textStyle: heading },
    grid: {
      left: 56,
      right: 18,
      top,
      bottom: plot.xLabel ? 40 : 26,
      outerBounds: { left: 8, right: 4, top: 0, bottom: 2 },
    },
    legend: {
      show: hasLegend,
      type: 'scroll',
      top: 5,
      right: 12,
      width: width - 40 - 7.5 * (plot.title?.length ?? 0),
      itemWidth: 16,
      itemHeight: 7,
      itemGap: 10,
      selected: Object.fromEntries(Array.from(hidden, (name) => [name, false])),
      textStyle: { color: tokens.text, fontSize: 11 },
      inactiveColor: tokens.faint,
      pageIconColor: tokens.text,
      pageIconInactiveColor: tokens.borderStrong,
      pageIconSize: 9,
      pageTextStyle: { color: tokens.muted, fontSize: 11 },
    },
    tooltip: { ...tooltipLook(tokens, rows), trigger: 'axis' },
    xAxis: {
      ...axis(
        tokens,
        shown.map(([x]) => x),
        width / 110,
        logX,
        plot.xRange,
      ),
      name: plot.xLabel,
      nameGap: 24,
    },
    yAxis: {
      ...axis(
        tokens,
        shown.map(([, y]) => y),
        height / 70,
        logY,
        plot.yRange,
      ),
      name: plot.yLabel,
      nameGap: 40,
      inverse: plot.invertY,
    },
    series,
  };
}
