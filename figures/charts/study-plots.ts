import type { StudyTable } from '../../protocol/routes.ts';
import { cellText, isError, isGridStudy, isUnconverged, type Row } from '../study-table.ts';
import type { LinePlot } from './line-option.ts';
import type { Curve } from '../types.ts';

const BOOKKEEPING = ['state', 'outcome', 'failure', 'cells', 'spacing'];
const GRID_MEASURES = ['spacing', 'cells'];

/** The columns worth plotting, the results before the counts. */
export function quantitiesOf({ columns, varied, rows }: StudyTable): string[] {
  const numeric = columns.filter(
    (name) =>
      ![...varied, ...BOOKKEEPING].includes(name) &&
      !/\.(order|extrapolated)$/.test(name) &&
      rows.some((row) => row.state === 'finished' && typeof row[name] === 'number'),
  );
  const rank = (name: string): number =>
    name.endsWith('.l2') || name === 'thrust'
      ? 0
      : name.startsWith('boundaries.')
        ? 2
        : name.includes('.')
          ? 1
          : 3;
  // Such as the lift of a round body.
  const isNil = (name: string): number => Number(rows.every((row) => !row[name]));
  return numeric.sort((a, b) => isNil(a) - isNil(b) || rank(a) - rank(b));
}

export function abscissasOf(study: StudyTable): string[] {
  return [...(isGridStudy(study) ? GRID_MEASURES : []), ...study.varied];
}

function groupRows(rows: Row[], keys: string[]): [string, Row[]][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const name = keys.map((key) => `${key} ${cellText(row[key])}`).join(', ');
    groups.set(name, [...(groups.get(name) ?? []), row]);
  }
  return [...groups];
}

/** The varied key along which the grid is refined. */
function gridKey({ varied, rows }: StudyTable): string | undefined {
  return varied.find((key) =>
    groupRows(
      rows,
      varied.filter((other) => other !== key),
    ).some(([, group]) => new Set(group.map((row) => row.cells)).size > 1),
  );
}

/** The members that differ along the abscissa alone, named by what sets them apart from the others. */
export function seriesOf(study: StudyTable, abscissa: string): [string, Row[]][] {
  const along = GRID_MEASURES.includes(abscissa) ? gridKey(study) : abscissa;
  return groupRows(
    study.rows,
    study.varied.filter((key) => key !== along),
  );
}

/** From the finest finished grids of each series. If those give none, coarser ones would only mislead. */
export function observedOrders(
  study: StudyTable,
  quantity: string,
): { name: string; order?: number; limit?: number }[] {
  return seriesOf(study, 'spacing').map(([name, rows]) => {
    const finestFirst = rows.toSorted((a, b) => Number(a.spacing) - Number(b.spacing));
    const finished = finestFirst.find((row) => typeof row[quantity] === 'number');
    const finest = (column: string): number | undefined => {
      const value = finished?.[column];
      return typeof value === 'number' ? value : undefined;
    };
    return {
      name,
      order: finest(`${quantity}.order`),
      limit: isError(quantity) ? undefined : finest(`${quantity}.extrapolated`),
    };
  });
}

/** The members that have not converged, as crosses that no line passes through. */
function unconvergedCurves(rows: Row[], place: (row: Row) => number, quantity: string): Curve[] {
  const own = rows.filter((row) => isUnconverged(row) && typeof row[quantity] === 'number');
  const [x, y] = [own.map(place), own.map((row) => Number(row[quantity]))];
  return own.length > 0 ? [{ name: 'Not converged', x, y, style: 'flagged' }] : [];
}

export const POLAR_QUANTITIES = ['forces.lift', 'forces.drag', 'forces.moment'];

/** Lift against the angle and against the drag, and so on. None unless the study varies an angle of attack. */
export function polarPlots(study: StudyTable): (LinePlot & { title: string })[] {
  const angle = study.varied.find(
    (key) =>
      /^(freestream\.angle|constants\.(alpha|alfa|aoa|α))$/i.test(key) &&
      study.rows.every((row) => typeof row[key] === 'number'),
  );
  if (!angle || !study.columns.includes('forces.lift')) return [];
  const [lift, drag, moment] = POLAR_QUANTITIES;
  const labels = {
    [angle]: 'Angle of attack, °',
    [lift]: 'Lift coefficient',
    [drag]: 'Drag coefficient',
    [moment]: 'Moment coefficient',
  };
  const plot = (title: string, x: string, y: string): LinePlot & { title: string } => {
    const place = (row: Row): number => Number(row[x]);
    const curves = seriesOf(study, angle).map(([name, rows]): Curve => {
      const done = rows
        .filter((row) => typeof row[lift] === 'number' && !isUnconverged(row))
        .sort((a, b) => Number(a[angle]) - Number(b[angle]));
      return {
        name: name || 'Computed',
        x: done.map(place),
        y: done.map((row) => Number(row[y])),
        style: 'line-points',
      };
    });
    return {
      title,
      xLabel: labels[x],
      yLabel: labels[y],
      curves: [...curves, ...unconvergedCurves(study.rows, place, y)],
    };
  };
  return [
    plot('Lift against angle', angle, lift),
    plot('Lift against drag', drag, lift),
    plot('Drag against angle', angle, drag),
    plot('Moment against angle', angle, moment),
  ];
}

export function studyPlot(
  study: StudyTable,
  abscissa: string,
  quantity: string,
  logX: boolean,
  logY: boolean,
): LinePlot {
  const values = study.rows.map((row) => row[abscissa]).filter((value) => value !== null);
  const categories = values.every((value) => typeof value === 'number')
    ? undefined
    : [...new Set(values.map(cellText))];
  const place = (row: Row): number => categories?.indexOf(cellText(row[abscissa])) ?? Number(row[abscissa]);
  const orders = GRID_MEASURES.includes(abscissa) ? observedOrders(study, quantity) : [];
  const curves = seriesOf(study, abscissa).map(([name, rows], k): Curve => {
    const done = rows
      .filter((row) => typeof row[quantity] === 'number' && row[abscissa] !== null && !isUnconverged(row))
      .sort((a, b) => place(a) - place(b));
    const order = orders[k]?.order;
    return {
      name: (name || quantity) + (order === undefined ? '' : ` (observed order ${order.toFixed(2)})`),
      x: done.map(place),
      y: done.map((row) => Number(row[quantity])),
      style: 'line-points',
    };
  });
  curves.push(...unconvergedCurves(study.rows, place, quantity));
  const xLabel = abscissa === 'spacing' ? 'Cell size, relative to the finest grid' : abscissa;
  return { curves, xLabel, yLabel: quantity, logX: logX && !categories, logY, categories, legend: 'always' };
}
