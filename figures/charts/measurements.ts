// Tables of measured values, and how they find their place on a chart.
import { InputError } from '../../common/input-error.ts';
import type { Measured } from '../../protocol/routes.ts';
import { Columns } from '../../solver/case/tables/columns.ts';
import type { Zone } from '../../solver/case/tables/rows.ts';
import { findZones } from '../../solver/case/tables/zones.ts';
import type { Curve } from '../types.ts';
import type { LinePlot } from './line-option.ts';

const MOST_CHARACTERS = 5e6;
const MISSING = /^(|nan|n\/?a|#N\/A|-+|\*+)$/i;

/** What people head a column with, by a word in the name of the axis. The first that fits counts. */
const HEADINGS: [RegExp, RegExp][] = [
  [/^angle|\.(angle|alpha)$/i, /^(alpha|alfa|α|aoa|angle(ofattack)?)(deg(rees)?)?$/],
  [/\blift\b/i, /^(cl|lift(coefficient)?)$/],
  [/\bdrag\b/i, /^(cd|drag(coefficient)?)$/],
  [/\bmoment\b/i, /^(cm|moment(coefficient)?)$/],
  [/^pressure coefficient/i, /^(cp|pressurecoefficient)$/],
  [/^skin friction/i, /^(cf|skinfriction(coefficient)?)$/],
  [/^mach|\.mach$/i, /^(m|ma|mach(number)?)$/],
  [/^pressure$/i, /^(p|pressure)$/],
  [/^density$/i, /^(rho|ρ|density)$/],
  [/^time$/i, /^(t|time)$/],
  [/^x$/, /^xc?$/],
];

/** One run of rows in a file. Columns count from 0. */
export interface MeasuredTable {
  name: string;
  headings: string[];
  /** Rows that lack one of the two values are left out. */
  points(x: number, y: number): Pick<Measured, 'x' | 'y'>;
}

function inFile<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? error.within({ file }) : error;
  }
}

function tableOf(zone: Zone, first: Zone, name: string, file: string): MeasuredTable {
  // Headings that stand once at the top serve every zone.
  const above = [...new Set([zone, first])].flatMap((each) => each.above.slice(0, 100));
  const { names, rows } = new Columns(zone.rows, above);
  return {
    name,
    headings: names.map((heading, k) => heading || `Column ${k + 1}`),
    points: (...wanted) =>
      inFile(file, () => {
        const whole = rows.filter(({ cells }) => wanted.every((k) => !MISSING.test(cells[k] ?? '')));
        if (whole.length === 0) throw new InputError('no row has a number in both of these columns');
        const [x, y] = wanted.map((k) => {
          const alone = whole.map(({ cells, line }) => ({
            cells: names.map((_, n) => (n === k ? cells[k] : '0')),
            line,
          }));
          return [...new Columns(alone, []).read(k + 1)];
        });
        return { x, y };
      }),
  };
}

/** CSV, or any table that a case can read. `file` names it in messages, and `name` in legends. */
export function readMeasurements(text: string, file: string, name: string): MeasuredTable[] {
  return inFile(file, () => {
    if (text.length > MOST_CHARACTERS)
      throw new InputError(`measurements may have at most ${MOST_CHARACTERS} characters`);
    const zones = findZones(text).filter(({ rows }) => rows.length > 0);
    const tables = zones
      .map((zone, k) =>
        tableOf(zone, zones[0], zones.length > 1 ? zone.name || `${name} ${k + 1}` : name, file),
      )
      .filter(({ headings }) => headings.length > 1);
    if (tables.length === 0) throw new InputError('it has no rows of numbers in two columns or more');
    return tables;
  });
}

export const chartName = ({ title, yLabel }: LinePlot): string => title ?? yLabel ?? 'Chart';
export const chartKey = (plot: LinePlot): string => `${chartName(plot)} | ${plot.xLabel ?? ''}`;

/** The columns whose headings name the chart's x and y; −1 where none does. */
export function matchColumns(
  { title = '', xLabel = '', yLabel = title }: LinePlot,
  headings: string[],
): [number, number] {
  const bare = (text: string): string =>
    text
      .replace(/[([].*[)\]]/, '')
      .replace(/[^\p{L}\d]/gu, '')
      .toLowerCase();
  const find = (label: string): number => {
    const pattern = HEADINGS.find(([axis]) => axis.test(label))?.[1];
    return headings.findIndex((heading) => bare(heading) === bare(label) || pattern?.test(bare(heading)));
  };
  return [find(xLabel), find(yLabel)];
}

/** The table on each of the charts whose two axes its headings name. */
export function matchingMeasurements(plots: LinePlot[], table: MeasuredTable): Measured[] {
  return plots.flatMap((plot) => {
    const [x, y] = matchColumns(plot, table.headings);
    return x < 0 || y < 0 ? [] : { chart: chartKey(plot), name: table.name, ...table.points(x, y) };
  });
}

export function withMeasurements<Plot extends LinePlot>(plot: Plot, all: Measured[]): Plot {
  const own = all.filter(({ chart }) => chart === chartKey(plot));
  return {
    ...plot,
    curves: [...plot.curves, ...own.map(({ name, x, y }): Curve => ({ name, x, y, style: 'measured' }))],
  };
}
