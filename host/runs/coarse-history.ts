// The steps of a coarse start are none of a run's own, so they have files of their own and are counted apart.
import type { CoarseStage, Sample } from '../../solver/solution.ts';
import type { RunSummary } from '../../protocol/routes.ts';
import { HistoryReader } from './history-reader.ts';
import { HISTORY_TABLES } from './history-tables.ts';

export const COARSE_TABLES = HISTORY_TABLES.map((table) => ({ ...table, file: `coarse-${table.file}` }));

const stepsOf = (stages: CoarseStage[]): number => stages.reduce((sum, { steps }) => sum + steps, 0);

/** The row of the latest step. Residuals on different meshes do not compare, so each is over its stage's first. */
export function coarseSample(sample: Sample, stages: CoarseStage[]): Sample {
  const residualDrop = stages.findLast(({ steps }) => steps > 0)?.residualDrop ?? 1;
  return { ...sample, steps: stepsOf(stages), steady: sample.steady && { ...sample.steady, residualDrop } };
}

/** The rows of each stage. A folder of an earlier release has none. */
export async function readCoarseHistory(
  folder: string,
  { coarseStages = [], probes = {} }: RunSummary,
): Promise<Sample[][]> {
  if (coarseStages.length === 0) return [];
  const reader = new HistoryReader(folder, Object.keys(probes).length, COARSE_TABLES);
  const rows = await reader.upTo(stepsOf(coarseStages));
  return coarseStages
    .map((stage, k) => {
      const before = stepsOf(coarseStages.slice(0, k));
      return rows.filter(({ steps }) => steps > before && steps <= before + stage.steps);
    })
    .filter((own) => own.length > 0);
}
