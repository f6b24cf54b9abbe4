import { inject, onScopeDispose, provide, shallowReactive, type InjectionKey, type Ref } from 'vue';
import { curveLabel, type LinePlot } from '../../figures/charts/line-option.ts';
import type { ImageFormat, PlotField } from '../../figures/types.ts';
import type { Extent } from '../../figures/fields/colour-scale.ts';
import type { Size } from '../../figures/chart-look.ts';
import type { Tokens } from '../../figures/tokens.ts';
import { canvasBlob, EXPORT_DENSITY } from './use-chart.ts';

export interface FigureTexts {
  title?: string;
  xLabel?: string;
  yLabel?: string;
}

/** What a frame of a movie shows in place of the data on screen. */
export interface Substitute {
  field?: PlotField;
  velocity?: [Float64Array, Float64Array];
  extent?: Extent;
  plot?: Pick<LinePlot, 'curves' | 'yRange'>;
}

/** A figure that is not as the plot stands on screen. Its file has `density` times `size` pixels. */
export interface FigureLayout extends FigureTexts {
  size: Size;
  density: number;
  tokens: Tokens;
  substitute?: Substitute;
}

/** What the plots of a page show at one `moment`. */
export interface MovieFrame {
  moment: string;
  /** In the order of the page's pictures. */
  pictures: { caption: string; substitute: Substitute }[];
  chart?: Substitute['plot'];
}

export interface MovieSource {
  title: string;
  count: number;
  /** The frame of what is on screen. */
  still: MovieFrame;
  frames(): AsyncIterable<MovieFrame>;
}

/** One plot among those on a page. */
export interface FigurePart {
  element: Readonly<Ref<HTMLElement | null>>;
  exportImage(format: ImageFormat, layout?: FigureLayout): Promise<Blob>;
  texts(): FigureTexts;
  readonly plot?: LinePlot;
}

const FIGURE: InjectionKey<Set<FigurePart>> = Symbol('figure');

/** Gathers the plots below this component, so that they can be exported as they are laid out. */
export function provideFigure(): Set<FigurePart> {
  const parts = shallowReactive(new Set<FigurePart>());
  provide(FIGURE, parts);
  return parts;
}

/** The plots of the page, if it gathers them. */
export const useFigure = (): Set<FigurePart> => inject(FIGURE, undefined) ?? new Set();

export function joinFigure(part: FigurePart): void {
  const parts = useFigure();
  parts.add(part);
  onScopeDispose(() => parts.delete(part));
}

interface Arrangement {
  size: Size;
  boxes: (Size & { left: number; top: number })[];
}

/** Where the plots stand on screen, in whole pixels, stretched to fill `size` if that is given. */
export function layoutOf(parts: FigurePart[], size?: Size): Arrangement {
  const places = parts.map(({ element }) => element.value?.getBoundingClientRect() ?? new DOMRect());
  const left = Math.min(...places.map((place) => place.left));
  const top = Math.min(...places.map((place) => place.top));
  const width = Math.max(...places.map((place) => place.right)) - left;
  const height = Math.max(...places.map((place) => place.bottom)) - top;
  const whole = size ?? { width: Math.round(width), height: Math.round(height) };
  const [across, down] = [whole.width / width, whole.height / height];
  const boxes = places.map((place) => ({
    left: Math.round(across * (place.left - left)),
    top: Math.round(down * (place.top - top)),
    width: Math.ceil(across * place.width - 1e-6),
    height: Math.ceil(down * place.height - 1e-6),
  }));
  return { size: whole, boxes };
}

export async function joinPictures(
  images: Blob[],
  { size, boxes }: Arrangement,
  density: number,
  background: string,
): Promise<Blob> {
  const canvas = document.createElement('canvas');
  Object.assign(canvas, { width: size.width * density, height: size.height * density });
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The picture is too large to export.');
  context.fillStyle = background;
  context.fillRect(0, 0, canvas.width, canvas.height);
  for (const [k, { left, top }] of boxes.entries()) {
    const bitmap = await createImageBitmap(images[k]);
    context.drawImage(bitmap, left * density, top * density);
    bitmap.close();
  }
  return canvasBlob(canvas);
}

export async function figureImage(
  parts: FigurePart[],
  format: ImageFormat,
  background: string,
): Promise<Blob> {
  const { size, boxes } = layoutOf(parts);
  const images = await Promise.all(parts.map((part) => part.exportImage(format)));
  if (images.length === 1) return images[0];
  if (format === 'png') return joinPictures(images, { size, boxes }, EXPORT_DENSITY, background);
  const groups = boxes.flatMap(({ left, top }, k) => [
    `<g transform="translate(${left},${top})">`,
    images[k],
    '</g>',
  ]);
  const sides = `width="${size.width}" height="${size.height}"`;
  const start = `<svg xmlns="http://www.w3.org/2000/svg" ${sides} viewBox="0 0 ${size.width} ${size.height}">`;
  return new Blob([start, `<rect ${sides} fill="${background}"/>`, ...groups, '</svg>'], {
    type: images[0].type,
  });
}

/** Every point of every curve, a row each. */
export function curveTable(plots: LinePlot[]): Record<string, (string | number)[]> {
  const curves = plots.flatMap((plot) =>
    plot.curves.map((curve) => ({ ...curve, chart: plot.title ?? plot.yLabel ?? '' })),
  );
  return {
    chart: curves.flatMap(({ chart, x }) => Array<string>(x.length).fill(chart)),
    curve: curves.flatMap((curve) => Array<string>(curve.x.length).fill(curveLabel(curve))),
    x: curves.flatMap(({ x }) => Array.from(x)),
    y: curves.flatMap(({ y }) => Array.from(y)),
  };
}
