// A report's one file. Every text of the user's goes in through the template, which escapes it; the page may load
// nothing and run nothing.
import Mustache from 'mustache';
import { renderSvg } from '../../figures/chart-look.ts';
import { lineOption, type LinePlot } from '../../figures/charts/line-option.ts';
import { chartKey, chartName, withMeasurements } from '../../figures/charts/measurements.ts';
import { PRINT } from '../../figures/tokens.ts';
import type { OnScreen } from '../../protocol/routes.ts';
import { packageVersion } from '../process/version.ts';
import { CHARTS, PAGE, TABLE } from './template.ts';

export interface ReportTable {
  header: string[];
  rows: string[][];
  /** The rows that are not to be trusted. */
  flagged?: number[];
}

/** What a report says, before the window adds to it. */
export interface Report {
  title: string;
  description?: string;
  verdict: { tone: string; text: string };
  notes: string[];
  /** Then the window's plots lag behind the rest. */
  isRunning?: boolean;
  tables: ReportTable[];
  /** Tables as wide as the page. */
  members?: ReportTable[];
  /** Pictures of fields, as SVG. */
  pictures: { name: string; svg: string }[];
  plots: LinePlot[];
  caseText: string;
}

const CHART = { width: 480, height: 320 };

function chartSvg(plot: LinePlot): string {
  return renderSvg(
    { ...lineOption(plot, CHART, { hidden: new Set(), span: [0, 100] }, PRINT), tooltip: undefined },
    CHART,
  );
}

const tableView = ({ header, rows, flagged = [] }: ReportTable): object => ({
  header,
  rows: rows.map(([name, ...cells], k) => ({ name, cells, flagged: flagged.includes(k) })),
});

const chartView = (plot: LinePlot): object => ({ name: chartName(plot), svg: chartSvg(plot) });

/** A chart of another instant, or of two runs, has other names for its curves. */
const isSameChart = (a: LinePlot, b: LinePlot): boolean =>
  chartKey(a) === chartKey(b) && a.curves[0]?.name === b.curves[0]?.name;

export function reportHtml(
  { tables, members = [], plots, ...report }: Report,
  { measurements = [], charts = [], pictures = [] }: OnScreen,
): string {
  const others = plots.filter((plot) => !charts.some((chart) => isSameChart(chart, plot)));
  const shown = {
    // Without a title, only its legend says what a chart is of.
    charts: charts.map((chart) => chartView({ ...chart, legend: chart.title ? undefined : 'always' })),
    pictures: pictures.map(({ name, png }) => ({ name, png: Buffer.from(png).toString('base64') })),
  };
  const view = {
    ...report,
    colours: PRINT,
    version: packageVersion(),
    tables: tables.map(tableView),
    members: members.map(tableView),
    shown: charts.length + pictures.length > 0 && shown,
    hasFigures: others.length + report.pictures.length > 0,
    charts: others.map((plot) => chartView(withMeasurements(plot, measurements))),
  };
  return Mustache.render(PAGE, view, { table: TABLE, charts: CHARTS });
}
