import { parse } from 'yaml';
import { InputError } from '../../common/input-error.ts';
import type { LinePlot } from '../../figures/charts/line-option.ts';
import { historyPlots, spectrumPlots, wallPlots } from '../../figures/charts/record-plots.ts';
import { Analysis, sampleLine } from '../../figures/fields/analysis.ts';
import { extrasFor } from '../../figures/fields/field-choice.ts';
import { mirroredScene } from '../../figures/fields/mirror.ts';
import { outlineBounds } from '../../figures/fields/tiles.ts';
import { describeMoment, verdictOf } from '../../figures/run-notes.ts';
import { summaryTables } from '../../figures/summary-tables.ts';
import type { Curve } from '../../figures/types.ts';
import { unitsOf } from '../../figures/units.ts';
import { isLineMesh } from '../../meshes/mesh.ts';
import type { Case } from '../../solver/case/schema.ts';
import { stateFields } from '../../solver/results/fields.ts';
import type { Frame } from '../../solver/solution.ts';
import { filesWithin, type FileAccess } from '../disk/file-access.ts';
import type { RunScene } from '../../protocol/routes.ts';
import { readCoarseHistory } from '../runs/coarse-history.ts';
import { readSummary } from '../runs/folder.ts';
import { LAYOUT } from '../disk/run-layout.ts';
import { HistoryReader } from '../runs/history-reader.ts';
import { readLatest } from '../runs/results.ts';
import { exactSolution, readScene } from '../runs/viewing.ts';
import { fieldPicture } from './field-picture.ts';
import type { RunInstant } from './live-run.ts';
import type { Report } from './page.ts';

const HISTORIES = /^(Residual over its start|Forces|Probes, [pu])$/;
const AT_CHECKPOINT = 'This is the run as of its last checkpoint. It may have gone further since.';

/** The Mach number, the pressure, and whatever else the case writes. */
function picturesOf(half: RunScene, frame: Frame, steady: boolean, written: string[]): Report['pictures'] {
  const scene = mirroredScene(half);
  const analysis = new Analysis(scene);
  analysis.setFrame(frame);
  const extras = extrasFor(scene, { mean: frame.averagedFrom !== undefined });
  const main = scene.physics.equations === 'advection' ? ['u'] : ['mach', scene.reference ? 'cp' : 'p'];
  return [...new Set([...main, ...written])].map((name) => {
    const { field } = analysis.examine({ field: name, extras, velocity: false });
    const caption = [
      field.name,
      !steady && describeMoment(frame, steady),
      scene.mirror && 'with its mirror image',
    ]
      .filter(Boolean)
      .join(', ');
    return { name: caption, svg: fieldPicture(scene, field, caption, steady) };
  });
}

async function profilesOf(
  folder: string,
  scene: RunScene,
  frame: Frame,
  access?: FileAccess,
): Promise<LinePlot[]> {
  const analysis = new Analysis(scene);
  analysis.setFrame(frame);
  const { xMin, xMax } = outlineBounds(scene.mesh);
  const { x } = sampleLine([
    [xMin, 0],
    [xMax, 0],
  ]);
  const exact = scene.hasExact ? await exactSolution(folder, { time: frame.time, x }, access) : null;
  return stateFields(scene.physics, scene.mesh).map((name) => {
    const { field, profile } = analysis.examine({ field: name, velocity: false });
    const curves: Curve[] = [{ name: 'Computed', x: profile?.along ?? [], y: profile?.values ?? [] }];
    if (exact?.[name]) curves.push({ name: 'Exact', x, y: exact[name], style: 'reference' });
    return { xLabel: 'x', yLabel: field.name, curves };
  });
}

export interface RunSource {
  access?: FileAccess;
  /** Stands for the latest state, of a run that is going on. */
  present?: RunInstant;
}

async function storedInstant(folder: string, access?: FileAccess): Promise<RunInstant> {
  const summary = await readSummary(folder);
  if (!summary)
    throw new InputError(`Its ${LAYOUT.summary} cannot be read. \`shockline resume\` writes it anew.`, {
      file: folder,
    });
  const isAhead = summary.state === 'running' || summary.state === 'paused';
  const notes = isAhead ? [...summary.notes, AT_CHECKPOINT] : summary.notes;
  return { summary: { ...summary, notes }, ...(await readLatest(folder, filesWithin(access))) };
}

export async function runReport(folder: string, { access, present }: RunSource): Promise<Report> {
  const { summary, frame, walls, mean } = present ?? (await storedInstant(folder, access));
  const { title, steady, steps, statistics, notes } = summary;
  const scene = await readScene(folder, access);
  const { description, output } = parse(scene.caseText) as Case;
  const samples = await new HistoryReader(folder, scene.probes.length).upTo(steps);
  const isLine = isLineMesh(scene.mesh);
  const written = [...output.fields, ...Object.keys(output.formulas ?? {})];
  const instant = `The figures and tables are of one instant, ${describeMoment(summary, false)}, unless they say otherwise.`;
  const verdict = verdictOf(summary);
  return {
    title,
    description,
    verdict: steady ? verdict : { ...verdict, text: `${verdict.text} ${instant}` },
    notes,
    isRunning: summary.state === 'running',
    tables: summaryTables([summary], [unitsOf(scene)]).map((table) => ({
      header: [table.title, ''],
      rows: table.rows,
    })),
    pictures: isLine
      ? []
      : [...picturesOf(scene, frame, steady, written), ...(mean ? picturesOf(scene, mean, false, []) : [])],
    plots: [
      ...(isLine ? await profilesOf(folder, scene, frame, access) : wallPlots(walls, 'x')),
      ...historyPlots(samples, scene, steady, await readCoarseHistory(folder, summary)).filter((plot) =>
        HISTORIES.test(plot.title),
      ),
      ...(statistics ? spectrumPlots(samples, scene, statistics.from) : []),
    ],
    caseText: scene.caseText,
  };
}
