import { transfer, wrap, type Remote } from 'comlink';
import { axisEnds, type Interval } from '../../../figures/charts/line-axis.ts';
import { extentOf, uniteExtents, type Extent } from '../../../figures/fields/colour-scale.ts';
import { companionSnapshot, joinCaption } from '../../../figures/run-notes.ts';
import type { RunStatus } from '../../../protocol/routes.ts';
import { host } from '../../api.ts';
import type { MovieFrame, MovieSource } from '../../plot/use-figure.ts';
import type { Analyst } from './analysis.worker.ts';
import { exactProfile } from './exact-profile.ts';
import { profileCurves, runLabels, shownField, type ShownField } from './shown-field.ts';
import { settingOf, startAnalyst } from './use-run-field.ts';

/** What is on screen of a run, in another of its snapshots or else in its latest state. */
async function examine(
  analyst: Remote<Analyst>,
  run: RunStatus,
  { scene, query }: ShownField,
  index?: number,
): Promise<ShownField> {
  const { id } = run;
  const frame = await (index === undefined
    ? host('runs.frame', { id })
    : host('runs.snapshot', { id, index }));
  if (!frame) throw new Error('The state of a run could not be read.');
  await analyst.setFrame(
    transfer(frame, [...new Set(Object.values(frame.fields).map(({ buffer }) => buffer))]),
  );
  return shownField(run, scene, query, await analyst.examine(query));
}

/** At each of run A's snapshots, with run B as the screen would set it beside that. */
async function* fieldsOverTime(runs: RunStatus[], shown: ShownField[]): AsyncGenerator<ShownField[]> {
  const workers = shown.map(startAnalyst);
  const analysts = workers.map((worker) => wrap<Analyst>(worker));
  try {
    await Promise.all(analysts.map((analyst, k) => analyst.open(settingOf(shown[k].scene))));
    for (const index of runs[0].snapshots.keys()) {
      const [a, ...others] = await Promise.all(
        analysts.map((analyst, k) =>
          examine(analyst, runs[k], shown[k], k === 0 ? index : companionSnapshot(runs[0], runs[k], index)),
        ),
      );
      yield [{ ...a, exact: await exactProfile(analysts[0], a) }, ...others];
    }
  } finally {
    for (const worker of workers) worker.terminate();
  }
}

function frameOf(fields: ShownField[], extent: Extent, yRange?: Interval): MovieFrame {
  const [{ moment, profile }] = fields;
  const labels = runLabels(fields);
  // The title has A's moment, and a legend that changed with it would twitch.
  const curves = profileCurves(fields).map((curve) =>
    curve.moment === moment ? { ...curve, moment: undefined } : curve,
  );
  return {
    moment,
    pictures: fields.map(({ field, velocity, moment }, k) => ({
      caption: joinCaption(fields.length > 1 ? labels[k] : undefined, moment),
      substitute: { field, velocity, extent },
    })),
    chart: profile && { curves, yRange },
  };
}

/** The fields that are on screen, one for each of the `runs`, in each snapshot of the first. */
export function snapshotMovie(runs: RunStatus[], shown: ShownField[]): MovieSource {
  const extent = uniteExtents(shown.map((field) => field.extent));
  return {
    title: runs[0].title,
    count: runs[0].snapshots.length,
    still: frameOf(shown, extent),
    async *frames() {
      // A chart's axis follows its data, so it is fixed to hold every frame.
      const extents: Extent[] = [];
      if (shown[0].profile) {
        for await (const fields of fieldsOverTime(runs, shown))
          extents.push(...profileCurves(fields).map(({ y }) => extentOf(y)));
      }
      const { min, max } = uniteExtents(extents);
      for await (const fields of fieldsOverTime(runs, shown))
        yield frameOf(fields, extent, axisEnds([min, max], 6));
    },
  };
}
