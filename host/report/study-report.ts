import type { LinePlot } from '../../figures/charts/line-option.ts';
import {
  abscissasOf,
  POLAR_QUANTITIES,
  polarPlots,
  quantitiesOf,
  studyPlot,
} from '../../figures/charts/study-plots.ts';
import {
  countMembers,
  failuresOf,
  isError,
  isGridStudy,
  isUnconverged,
  memberTable,
} from '../../figures/study-table.ts';
import { CaseDocument, overrideCaseText } from '../../solver/case/document.ts';
import type { StudyTable } from '../../protocol/routes.ts';
import { planIn } from '../study/folder.ts';
import { tabulate } from '../study/table.ts';
import type { Report, ReportTable } from './page.ts';

/** What a page has room for, in order. The study's own table has the rest. */
const HEADLINES = [
  /^statistics\.(strouhal|(lift|drag)\.mean)$/,
  /^(forces\.(lift|drag)|thrust)$/,
  /^errors\.(rho|u)\.l2$/,
  /^probes\..*\.(p|u)$/,
  /\.massFlow$/,
];
const MOST_HEADLINES = 4;

/** As many as it takes to keep each within the page. In a grid study a quantity has three columns. */
function memberTables(study: StudyTable, quantities: string[]): ReportTable[] {
  const each = isGridStudy(study) ? 1 : MOST_HEADLINES;
  return Array.from({ length: Math.max(Math.ceil(quantities.length / each), 1) }, (_, k) =>
    memberTable(study, quantities.slice(k * each, (k + 1) * each)),
  );
}

/** The quantities of the charts that are `shown` in the window are tabulated too. */
export async function studyReport(folder: string, shown: LinePlot[]): Promise<Report> {
  const plan = await planIn(folder);
  const study = await tabulate(folder, plan);
  const polars = polarPlots(study);
  const varying = quantitiesOf(study).filter((name) => study.rows.some((row) => row[name]));
  const headlines = HEADLINES.flatMap((pattern) => varying.filter((name) => pattern.test(name)));
  const quantities = polars.length > 0 ? POLAR_QUANTITIES : headlines.slice(0, MOST_HEADLINES);
  const [abscissa] = abscissasOf(study);
  const chosen = quantitiesOf(study).filter((name) => shown.some(({ yLabel }) => yLabel === name));
  const isSound = study.rows.every((row) => row.state === 'finished' && !isUnconverged(row));
  const caseText = overrideCaseText(plan.caseText, plan.casePath, plan.set);
  const { description } = CaseDocument.read(caseText, plan.casePath).data();
  return {
    title: study.title,
    description: typeof description === 'string' ? description : undefined,
    verdict: {
      tone: isSound ? 'success' : 'warning',
      text: `A study of ${study.varied.join(' and ')}: ${countMembers(study)}.`,
    },
    notes: failuresOf(study),
    tables: [],
    members: memberTables(study, [...new Set([...chosen, ...quantities])]),
    pictures: [],
    plots:
      polars.length > 0
        ? polars
        : quantities.map((name) => studyPlot(study, abscissa, name, isGridStudy(study), isError(name))),
    caseText,
  };
}
