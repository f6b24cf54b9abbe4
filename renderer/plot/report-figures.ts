import { thinCurve, type LinePlot } from '../../figures/charts/line-option.ts';
import { PRINT } from '../../figures/tokens.ts';
import type { OnScreen, ShownChart } from '../../protocol/routes.ts';
import type { FigurePart } from './use-figure.ts';

const PICTURE = { size: { width: 976, height: 520 }, density: 2, tokens: PRINT };
/** More than a chart of the report can tell apart. */
const MOST_POINTS = 4800;

function shownChart(plot: LinePlot): ShownChart {
  const curves = plot.curves.map((curve) => {
    const points = thinCurve(curve, MOST_POINTS);
    const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
    return { ...curve, x, y };
  });
  return { ...plot, curves };
}

/** The plots of a page, for its report: charts as their curves, and fields as pictures on white. */
export async function reportFigures(parts: FigurePart[]): Promise<Pick<OnScreen, 'charts' | 'pictures'>> {
  const pictures = parts
    .filter(({ plot }) => !plot)
    .map(async (part) => {
      const texts = part.texts();
      const image = await part.exportImage('png', { ...PICTURE, ...texts });
      return { name: texts.title ?? 'Field', png: new Uint8Array(await image.arrayBuffer()) };
    });
  return {
    charts: parts.flatMap(({ plot }) => (plot ? shownChart(plot) : [])),
    pictures: await Promise.all(pictures),
  };
}
