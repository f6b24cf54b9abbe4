import { join, resolve } from 'node:path';
import Papa from 'papaparse';
import { writeAtomically } from '../disk/atomic.ts';
import type { StudyTable, StudyValue } from '../../protocol/routes.ts';
import { memberFolder, planIn, STUDY_LAYOUT, writeJson, type Plan } from './folder.ts';
import { readMember, type MemberResult } from './member.ts';
import { gridLadders, refinementColumns, type Quantities } from './refinement.ts';
import { tableValue } from './vary.ts';

/** Numbers of a summary that are no results. */
const SETTINGS = /^(boundaries\..*\.area|statistics\.(from|to|fieldsFrom))$/s;

/** The numbers in a nested object, under their dotted paths. */
function flatten(tree: object, prefix = ''): [string, number][] {
  return Object.entries(tree).flatMap(([name, value]): [string, number][] => {
    if (typeof value === 'number') return [[prefix + name, value]];
    return value && typeof value === 'object' ? flatten(value, `${prefix}${name}.`) : [];
  });
}

/** Only of a finished member: the figures of one that stopped early answer another question. */
function quantitiesOf({ state, summary }: MemberResult): Quantities {
  if (state !== 'finished' || !summary) return {};
  const { errors, forces, probes, thrust, massImbalance, boundaries, statistics } = summary;
  const all = flatten({ errors, forces, probes, thrust, massImbalance, boundaries, statistics });
  return Object.fromEntries(all.filter(([name]) => !SETTINGS.test(name)));
}

/** Such a member's figures differ from the others' by more than its grid. */
const fellShort = ({ summary }: MemberResult): boolean =>
  summary?.converged === false || (summary?.outcome === 'max-steps' && summary.endTime !== undefined);

/** It holds no wall times, so a study gives the same table wherever it runs. */
export async function tabulate(folder: string, plan: Plan): Promise<StudyTable> {
  const { title, varied, members } = plan;
  const results: MemberResult[] = [];
  for (const member of members) results.push(await readMember(folder, member));
  const quantities = results.map(quantitiesOf);
  const ladders = gridLadders(members);
  const refinement = refinementColumns(
    ladders,
    quantities.map((own, index) => (fellShort(results[index]) ? {} : own)),
  );

  const isGridStudy = ladders.length > 0;
  const measured = [...new Set(quantities.flatMap(Object.keys))];
  const columns = [
    ...new Set([
      ...varied,
      ...['state', 'outcome', 'cells', 'steps', 'stages', 'time'],
      ...(results.some(({ summary }) => summary?.steady) ? ['converged'] : []),
      ...(isGridStudy ? ['spacing'] : []),
      ...measured.flatMap((name) => (isGridStudy ? [name, `${name}.order`, `${name}.extrapolated`] : [name])),
      ...(results.some(({ failure }) => failure) ? ['failure'] : []),
    ]),
  ];
  const rows = members.map(({ values, grid }, index) => {
    const { state, summary, failure } = results[index];
    const { outcome, converged, steps, stages, time } = summary ?? {};
    const known: Record<string, StudyValue | undefined> = {
      ...{ state, outcome, converged, cells: grid?.cells, steps, stages, time, failure },
      ...quantities[index],
      ...refinement[index],
      ...Object.fromEntries(varied.map((key, place) => [key, tableValue(values[place])])),
    };
    return Object.fromEntries(columns.map((column) => [column, known[column] ?? null]));
  });
  return {
    folder,
    title,
    varied,
    columns,
    rows,
    memberFolders: members.map((member) => memberFolder(folder, member)),
  };
}

/** The table as the members stand now, also while they run. */
export async function readStudy(folder: string): Promise<StudyTable> {
  return tabulate(resolve(folder), await planIn(folder));
}

/** Tabulates, and writes table.csv and table.json. They name no folder, so that the study can be moved. */
export async function writeTable(folder: string, plan: Plan): Promise<StudyTable> {
  const table = await tabulate(folder, plan);
  const { title, varied, columns, rows } = table;
  const members = plan.members.map(({ name }) => name);
  writeJson(join(folder, STUDY_LAYOUT.json), { version: 1, title, varied, columns, rows, members });
  const data = rows.map((row) => columns.map((column) => row[column]));
  // Text that a spreadsheet would take for a formula gets an apostrophe in front.
  const csv = Papa.unparse({ fields: columns, data }, { newline: '\n', escapeFormulae: /^[=+\-@\t\r]/ });
  writeAtomically(join(folder, STUDY_LAYOUT.csv), `${csv}\n`);
  return table;
}
