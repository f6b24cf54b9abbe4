import { basename, join, parse, resolve } from 'node:path';
import { InputError } from '../../common/input-error.ts';
import type { LinePlot } from '../../figures/charts/line-option.ts';
import { chartKey, matchingMeasurements, readMeasurements } from '../../figures/charts/measurements.ts';
import { utf8 } from '../../meshes/formats/chunks.ts';
import { decodeText } from '../../meshes/formats/text.ts';
import type { FileAccess } from '../disk/file-access.ts';
import type { Destination, Exported, Measured, OnScreen } from '../../protocol/routes.ts';
import { isFolder } from '../disk/atomic.ts';
import { readBytes } from '../disk/files.ts';
import { folderKind } from '../workspace/listing.ts';
import { Refusal } from '../process/faults.ts';
import { deliver } from '../disk/delivery.ts';
import { reportHtml, type Report } from './page.ts';
import { runReport, type RunSource } from './run-report.ts';
import { studyReport } from './study-report.ts';

function reportOn(folder: string, source: RunSource = {}, charts: LinePlot[] = []): Promise<Report> {
  const kind = folderKind(folder);
  if (kind !== 'folder') return kind === 'run' ? runReport(folder, source) : studyReport(folder, charts);
  throw new Refusal(
    'not-found',
    isFolder(folder) ? 'It holds neither a run nor a study.' : 'There is no such folder.',
    folder,
  );
}

function write(
  folder: string,
  report: Report,
  onScreen: OnScreen,
  destination: Destination,
  access?: FileAccess,
): Promise<Exported> {
  const html = reportHtml(report, onScreen);
  const asked = basename(destination.path ?? folder);
  const name = /\.html?$/i.test(asked) ? asked : `${asked}.html`;
  return deliver([[{ name, chunks: [utf8(html)] }]], destination, access);
}

/** For the window, whose user has put the measurements on their charts already. */
export async function exportReport(
  folder: string,
  { measurements, charts, pictures, ...destination }: Destination & OnScreen,
  source: RunSource,
): Promise<Exported> {
  const report = await reportOn(folder, source, charts);
  return write(folder, report, { measurements, charts, pictures }, destination, source.access);
}

async function measurementsIn(file: string, plots: LinePlot[]): Promise<Measured[]> {
  const tables = readMeasurements(decodeText(await readBytes(file), file), file, parse(file).name);
  const found = tables.flatMap((table) => matchingMeasurements(plots, table));
  if (found.length > 0) return found;
  const charts = plots.map((plot) => `"${chartKey(plot)}"`).join(', ');
  const reason = `its headings (${tables[0].headings.join(', ')}) name the two axes of no chart; the charts are ${charts}`;
  throw new InputError(`${reason}. Headings such as alpha, CL, CD, x and Cp are known.`, { file });
}

/** Gives the path written. The report in the folder itself is replaced, and any other only with `overwrite`. */
export async function writeReport(
  path: string,
  { out, overwrite, measurements = [] }: { out?: string; overwrite?: boolean; measurements?: string[] } = {},
): Promise<string> {
  const folder = resolve(path);
  const report = await reportOn(folder);
  const measured = await Promise.all(measurements.map((file) => measurementsIn(file, report.plots)));
  const file = out === undefined || isFolder(out) ? join(out ?? folder, 'report.html') : out;
  const destination = { path: file, overwrite: overwrite || out === undefined };
  return (await write(folder, report, { measurements: measured.flat() }, destination)).written[0];
}
