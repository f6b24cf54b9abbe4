import { format, type EChartsCoreOption } from 'echarts/core';
import type { Tokens } from '../tokens.ts';
import { toPixel, visibleBox, type View } from './camera.ts';
import { colourBar, COLOUR_BAR_ROOM } from './colour-bar.ts';
import { strokePaths } from './edge-paths.ts';
import { formatWithin, roundTicks } from '../format.ts';
import { CAPTION_BREAK } from '../run-notes.ts';
import { svgPathData } from './strokes.ts';
import type { Marker, Point } from '../types.ts';
import { axisLook, baseOption, type Size } from '../chart-look.ts';
import type { Drawing } from './scene.ts';

/** The rectangle between the axes, in pixels of the whole chart. */
export interface PlotArea extends Size {
  left: number;
  top: number;
}

/** A line over the picture, in the mesh's coordinates. It follows a gesture at once. */
export interface Overlay {
  points: Point[];
  colour: string;
  width: number;
  dashed?: boolean;
  opacity?: number;
}

export interface AxisNames {
  xLabel?: string;
  yLabel?: string;
}

export interface CanvasContent {
  area: PlotArea;
  view: View;
  /** `view` is the one that it was painted for. */
  picture?: Omit<Drawing, 'fill'> & { view: View; image: HTMLCanvasElement | string };
  overlays: Overlay[];
  markers: Marker[];
  /** Plain text in the picture, such as block numbers. */
  labels: Marker[];
  caption?: string;
  axisNames?: AxisNames;
  lineMesh: boolean;
  tokens: Tokens;
}

export function plotArea(
  { width, height }: Size,
  hasColourBar: boolean,
  hasCaption: boolean,
  { xLabel, yLabel }: AxisNames = {},
): PlotArea {
  const [left, top, right, bottom] = [
    yLabel ? 72 : 54,
    hasCaption ? 30 : 14,
    hasColourBar ? COLOUR_BAR_ROOM : 16,
    xLabel ? 44 : 26,
  ];
  return { left, top, width: Math.max(width - left - right, 1), height: Math.max(height - top - bottom, 1) };
}

function axis(tokens: Tokens, min: number, max: number, pixels: number, upright: boolean): object {
  const fine = roundTicks(min, max, pixels / 80);
  const longest = Math.max(0, ...fine.values.map((value) => formatWithin(value, fine.step).length));
  const crowded = longest > (upright ? 7 : 6);
  const { values, step } = crowded ? roundTicks(min, max, pixels / 150) : fine;
  const turned = upright && crowded ? { rotate: 90, align: 'center', margin: 14 } : {};
  const formatter = (value: number): string => formatWithin(value, step);
  return {
    ...axisLook(tokens, { customValues: values, formatter, ...turned }),
    min,
    max,
    axisTick: { length: 4, customValues: values },
    splitLine: { show: false },
  };
}

/** The last picture, moved and scaled from the view that it was painted for to the present one. */
function pictureElements({ picture, view }: CanvasContent): object[] {
  if (!picture) return [];
  const box = visibleBox(picture.view);
  const [left, top] = toPixel(view, [box.xMin, box.yMax]);
  const [right, bottom] = toPixel(view, [box.xMax, box.yMin]);
  const [x, y, width, height] = [left, top, right - left, bottom - top].map((v) => Math.round(v * 16) / 16);
  if (Math.max(width, height) > 1e6) return [];
  return [
    { type: 'image', style: { image: picture.image, x, y, width, height } },
    ...picture.layers
      .filter(({ lines }) => lines.length > 0)
      .map(({ lines, colour, width: lineWidth }) => ({
        type: 'path',
        shape: { pathData: svgPathData(lines) },
        style: { fill: 'none', stroke: colour, lineWidth, lineJoin: 'round' },
      })),
  ];
}

function overlayElements({ overlays, view }: CanvasContent): object[] {
  return overlays.flatMap(({ points, colour, width, dashed, opacity }) =>
    strokePaths(view, [points]).map((line) => ({
      type: 'polyline',
      shape: { points: Array.from({ length: line.length / 2 }, (_, k) => line.slice(2 * k, 2 * k + 2)) },
      style: {
        fill: 'none',
        stroke: colour,
        lineWidth: width,
        lineJoin: 'round',
        lineDash: dashed ? [7, 4] : 'solid',
        opacity: opacity ?? 1,
      },
    })),
  );
}

function markerElements({ markers, labels, view, tokens }: CanvasContent): object[] {
  const tag = (text: string, x: number, y: number, align: string, fill: string): object => ({
    type: 'text',
    x,
    y,
    style: {
      text,
      align,
      fill,
      verticalAlign: 'middle',
      font: `11px ${tokens.font}`,
      backgroundColor: `${tokens.raised}e8`,
      borderRadius: 3,
      padding: [3, 5],
    },
  });
  const rings = markers.flatMap(({ x, y, label, colour = tokens.text }) => {
    const [cx, cy] = toPixel(view, [x, y]);
    const ring = (stroke: string, lineWidth: number): object => ({
      type: 'circle',
      shape: { cx, cy, r: 5 },
      style: { fill: 'none', stroke, lineWidth },
    });
    const [offset, align] = cx > view.width * 0.7 ? [-11, 'right'] : [11, 'left'];
    return [
      ring(tokens.canvas, 4.5),
      ring(colour, 2),
      ...(label ? [tag(label, cx + offset, cy, align, colour)] : []),
    ];
  });
  return [
    ...labels.map(({ x, y, label = '' }) => tag(label, ...toPixel(view, [x, y]), 'center', tokens.muted)),
    ...rings,
  ];
}

/** A caption ends with its moment, so what does not fit is taken from before that. */
function fitCaption(caption: string, width: number, font: string): string {
  const widthOf = (text: string): number => format.getTextRect(text, font).width;
  if (widthOf(caption) <= width) return caption;
  const start = caption.lastIndexOf(CAPTION_BREAK);
  const end = start > 0 && widthOf(caption.slice(start)) < 0.7 * width ? caption.slice(start) : '';
  return (
    format.truncateText(caption.slice(0, caption.length - end.length), width - widthOf(end), font, '…') + end
  );
}

export function canvasOption(content: CanvasContent): EChartsCoreOption {
  const { area, view, picture, caption, axisNames, tokens } = content;
  const box = visibleBox(view);
  const series = (id: string, clip: boolean, children: object[]): object => ({
    id,
    type: 'custom',
    clip,
    silent: true,
    data: [view.centre],
    // Merged with the last frame's children, shapes would inherit their places.
    renderItem: () => ({ type: 'group', x: area.left, y: area.top, children, $mergeChildren: false }),
  });
  const frame = {
    type: 'rect',
    shape: { x: 0.5, y: 0.5, width: area.width, height: area.height },
    style: { fill: 'none', stroke: tokens.border },
  };
  const font = `12px ${tokens.font}`;
  const room = area.width + (picture?.legend ? COLOUR_BAR_ROOM - 8 : 0);
  const title = {
    type: 'text',
    y: -20,
    style: { text: fitCaption(caption ?? '', room, font), font, fill: tokens.text },
  };
  return {
    ...baseOption(tokens),
    grid: { ...area, outerBoundsMode: 'none' },
    xAxis: { ...axis(tokens, box.xMin, box.xMax, area.width, false), name: axisNames?.xLabel, nameGap: 25 },
    yAxis: {
      ...axis(tokens, box.yMin, box.yMax, area.height, true),
      show: !content.lineMesh,
      name: axisNames?.yLabel,
      nameGap: 52,
    },
    series: [
      series('picture', true, pictureElements(content)),
      series('overlays', true, [...overlayElements(content), ...markerElements(content)]),
      series('margins', false, [
        frame,
        ...(caption ? [title] : []),
        ...(picture?.legend ? colourBar(picture.legend, area, tokens) : []),
      ]),
    ],
  };
}
