import { format, type EChartsCoreOption } from 'echarts/core';
import type { Tokens } from '../tokens.ts';
import { extentOf } from '../fields/colour-scale.ts';
import { formatNumber } from '../format.ts';
import { counted } from '../wording.ts';
import { axisEnds, lineAxis, partOf, type Interval } from './line-axis.ts';
import type { Curve, Point } from '../types.ts';
import { baseOption, tooltipLook, type Size } from '../chart-look.ts';
import type { ShownChart } from '../../protocol/routes.ts';

export interface LinePlot extends Omit<ShownChart, 'curves'> {
  curves: Curve[];
  /** By default there is one for two curves or more. `in-files` is for a page that has a legend of its own. */
  legend?: 'always' | 'in-files';
}

export const curveLabel = ({ name, moment }: Curve): string => (moment ? `${name}, ${moment}` : name);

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

const LINE_WIDTHS = { line: 1.5, bold: 2.8, dashed: 1.5, points: 0, 'line-points': 1.5, reference: 1.1 };

const CROSS = 'path://M0,2L2,0L5,3L8,0L10,2L7,5L10,8L8,10L5,7L2,10L0,8L3,5Z';
const MEASURED_SYMBOLS = ['emptyCircle', 'emptyRect', 'emptyTriangle', 'emptyDiamond'];
const isLoose = ({ style }: Curve): boolean => style === 'measured' || style === 'flagged';

/** Points with no line. `place` is among the curves of the same style. */
function looseSeries({ name, style }: Curve, data: Point[], place: number, tokens: Tokens): object {
  const look =
    style === 'flagged'
      ? { color: tokens.danger, symbol: CROSS, symbolSize: 11 }
      : {
          color: tokens.text,
          symbol: MEASURED_SYMBOLS[place % MEASURED_SYMBOLS.length],
          symbolSize: data.length > 60 ? 4 : 7,
        };
  return { type: 'line', name, data, z: 5, ...look, lineStyle: { opacity: 0 }, emphasis: { disabled: true } };
}

function seriesOf(curves: Curve[], k: number, data: Point[], tokens: Tokens): object {
  const { name, colour, style = 'line' } = curves[k];
  if (style === 'measured' || style === 'flagged')
    return looseSeries(
      curves[k],
      data,
      curves.slice(0, k).filter((other) => other.style === style).length,
      tokens,
    );
  const symbols = (style.endsWith('points') && data.length <= MOST_SYMBOLS) || data.length === 1;
  return {
    type: 'line',
    name,
    data,
    color: colour ?? (style === 'reference' ? tokens.text : tokens.series[k % tokens.series.length]),
    z: style === 'bold' ? 4 : 3,
    symbol: symbols ? 'circle' : 'none',
    symbolSize: data.length > 60 ? 3.5 : 7,
    lineStyle: {
      width: symbols ? LINE_WIDTHS[style] : LINE_WIDTHS[style] || 1.5,
      type: style === 'dashed' || style === 'reference' ? [5, 3] : 'solid',
    },
    emphasis: { disabled: true },
  };
}

const ROW = 17;
const MOST_LEGEND_ROWS = 3;

/** Beside the title if it fits there, and otherwise in rows below it. `bottom` is where the plot may start. */
function legendOf(
  plot: LinePlot,
  width: number,
  hidden: Set<string>,
  tokens: Tokens,
): { legend: object; bottom: number } {
  const labels = new Map(plot.curves.map((curve) => [curve.name, curveLabel(curve)]));
  const names = [...labels.keys()];
  const show = plot.legend ? plot.legend === 'always' : names.length > 1;
  const needed = [...labels.values()].reduce(
    (sum, text) => sum + 34 + format.getTextRect(text, `11px ${tokens.font}`).width,
    0,
  );
  const titleWidth = plot.title ? format.getTextRect(plot.title, `600 12px ${tokens.font}`).width + 14 : 0;
  const beside = !show || needed + titleWidth < width - 30;
  const rows = beside ? 1 : Math.ceil(needed / (needed < width - 30 ? width : width - 50));
  const top = beside || !plot.title ? 7 : 7 + ROW;
  const scroll = rows > MOST_LEGEND_ROWS;
  const legend = {
    show,
    type: scroll ? 'scroll' : 'plain',
    top,
    left: beside ? 'auto' : 9,
    right: 12,
    bottom: 'auto',
    data: names.map((name) => {
      const dotted = plot.curves.some(
        (curve) => curve.name === name && (isLoose(curve) || curve.style?.endsWith('points')),
      );
      return { name, itemStyle: { opacity: Number(dotted) } };
    }),
    formatter: (name: string) => labels.get(name),
    itemWidth: 20,
    itemHeight: 7,
    itemGap: 8,
    selected: Object.fromEntries(Array.from(hidden, (name) => [name, false])),
    textStyle: { color: tokens.text, fontSize: 11 },
    inactiveColor: tokens.faint,
    pageIconColor: tokens.text,
    pageIconInactiveColor: tokens.borderStrong,
    pageIconSize: 9,
    pageTextStyle: { color: tokens.muted, fontSize: 11 },
  };
  return { legend, bottom: show || plot.title ? top + 8 + (ROW + 2) * (scroll ? 1 : rows) : 14 };
}

/** The share of a history that may be start-up. */
const START_UP = 0.2;

/** Leaves out the early points that lie further from the later ones than half of what those span. */
export function withoutSpike(points: Point[], [from, to]: Interval): Point[] {
  const { min, max } = extentOf(points.flatMap(([x, y]) => (x >= from + START_UP * (to - from) ? y : [])));
  const room = (max - min) / 2;
  return room > 0 ? points.filter(([, y]) => y >= min - room && y <= max + room) : points;
}

/** Says how many points a logarithmic axis has no place for. */
function omissionNote({ curves, logX, logY }: LinePlot, hidden: Set<string>): string {
  if (!logX && !logY) return '';
  let count = 0;
  for (const { x, y } of curves.filter(({ name }) => !hidden.has(name))) {
    for (let k = 0; k < x.length; k++)
      if (Number.isFinite(x[k] + y[k]) && ((logX && x[k] <= 0) || (logY && y[k] <= 0))) count++;
  }
  return count === 0 ? '' : `${counted(count, 'point')} ≤ 0 not shown`;
}

/** What the user has done to a chart. */
export interface ChartState {
  /** The curves that are switched off in the legend. */
  hidden: Set<string>;
  /** The visible part of the x axis, in per cent. */
  span: Interval;
}

export function lineOption(
  plot: LinePlot,
  { width, height }: Size,
  { hidden, span }: ChartState,
  tokens: Tokens,
): EChartsCoreOption {
  const { curves, logX, logY, categories } = plot;
  const drawable = ([x, y]: Point): boolean =>
    Number.isFinite(x + y) && !(logX && x <= 0) && !(logY && y <= 0);
  const data = curves.map((curve) =>
    thinCurve(curve, MOST_POINTS * Math.min(100 / (span[1] - span[0]), 8)).map((point): Point =>
      drawable(point) ? point : [NaN, NaN],
    ),
  );
  const shown = data.filter((_, k) => !hidden.has(curves[k].name)).flat();
  const [xTicks, yTicks] = [Math.max(width / 100, 3), Math.min(Math.max(height / 60, 3.5), 8)];
  const xEnds: Interval = categories
    ? [-0.5, categories.length - 0.5]
    : (plot.xRange ??
      axisEnds(
        shown.map(([x]) => x),
        xTicks,
        logX,
        shown.length > 40,
      ));
  const [from, to] = partOf(xEnds, span);
  // y follows what is in sight, so that zooming past a spike opens up the rest.
  const inSight = shown.filter(([x]) => x >= from && x <= to);
  const counted = plot.startsUp && span[1] - span[0] === 100 ? withoutSpike(inSight, xEnds) : inSight;
  const yEnds =
    plot.yRange ??
    axisEnds(
      (counted.length > 1 ? counted : shown).map(([, y]) => y),
      yTicks,
      logY,
    );
  const xAxis = lineAxis({ ends: xEnds, ticks: xTicks, log: logX, categories }, [from, to], tokens);
  const yAxis = lineAxis({ ends: yEnds, ticks: yTicks, log: logY }, yEnds, tokens);
  const rows = (
    points: { seriesName: string; color: string; value: Point }[],
  ): { text: string; colour?: string }[] => [
    {
      text: `${plot.xLabel ?? 'x'} ${categories?.[points[0].value[0]] ?? formatNumber(points[0].value[0], 6)}`,
    },
    ...points.slice(0, 12).map(({ seriesName, color, value }) => ({
      text: `${seriesName}: ${formatNumber(value[1], 6)}`,
      colour: color,
    })),
  ];
  const { legend, bottom } = legendOf(plot, width, hidden, tokens);
  const note = omissionNote(plot, hidden);
  const top = note ? bottom + ROW - 4 : bottom;
  const outerBounds = { left: 8, right: 4, top: 0, bottom: 2 };
  return {
    ...baseOption(tokens),
    title: [
      {
        text: plot.title ?? '',
        left: 9,
        top: 6,
        textStyle: { color: tokens.text, fontSize: 12, fontWeight: 600 },
      },
      {
        text: note,
        right: 12,
        top: bottom - 8,
        textStyle: { color: tokens.warning, fontSize: 11, fontWeight: 400 },
      },
    ],
    grid: { left: plot.yLabel ? 68 : 48, right: 18, top, bottom: plot.xLabel ? 42 : 26, outerBounds },
    legend,
    tooltip: { ...tooltipLook(tokens, rows), trigger: 'axis' },
    xAxis: { ...xAxis, name: plot.xLabel, nameGap: 24 },
    yAxis: { ...yAxis, name: plot.yLabel, nameGap: 46, inverse: plot.invertY },
    series: curves.map((_, k) => seriesOf(curves, k, data[k], tokens)),
  };
}
