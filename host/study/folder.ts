import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { decodeText } from '../../meshes/formats/text.ts';
import { InputError } from '../../common/input-error.ts';
import { makeFolder, writeAtomically } from '../disk/atomic.ts';
import { Refusal } from '../process/faults.ts';
import { readBytes } from '../disk/files.ts';
import { lockFolder } from '../runs/lock.ts';

/** The entries of a study folder. */
export const STUDY_LAYOUT = {
  plan: 'study.json',
  csv: 'table.csv',
  json: 'table.json',
  members: 'members',
  slurm: 'slurm',
} as const;

const memberSchema = z.object({
  /** Of its run folder. Confined to one plain name, since a study may come from anyone. */
  name: z.string().regex(/^\w[\w.,=-]*$/),
  /** One for each varied key, as typed. */
  values: z.array(z.string()),
  /** Cells in all, and along i and j summed over the blocks. Absent if the member's case is not valid. */
  grid: z.object({ cells: z.number(), along: z.array(z.number()) }).optional(),
  /** The digest of each mesh file and table as it was when the study was planned, by its path. */
  inputs: z.record(z.string(), z.string()).optional(),
  /** Where a member in time is to end: at this time, or else at this step. */
  until: z.object({ time: z.number().optional(), steps: z.number().optional() }).optional(),
  /** Why its case is not valid. */
  fault: z.string().optional(),
});

const planSchema = z.object({
  version: z.literal(1),
  title: z.string(),
  /** The case's name, which tells this study from another. */
  name: z.string(),
  casePath: z.string(),
  /** Kept here, so that an edit does not reach members that wait in a queue. */
  caseText: z.string(),
  /** Changes for every member. */
  set: z.array(z.string()),
  varied: z.array(z.string()),
  members: z.array(memberSchema),
});

export type Member = z.infer<typeof memberSchema>;
export type Plan = z.infer<typeof planSchema>;

export function memberFolder(folder: string, member: Member): string {
  return join(folder, STUDY_LAYOUT.members, member.name);
}

export async function readPlan(file: string): Promise<Plan> {
  const text = decodeText(await readBytes(file), file);
  try {
    return planSchema.parse(JSON.parse(text));
  } catch {
    throw new InputError('It is damaged, or was written by a later version of Shockline.', { file });
  }
}

export const planIn = (folder: string): Promise<Plan> => readPlan(join(folder, STUDY_LAYOUT.plan));

export function writeJson(file: string, content: object): void {
  writeAtomically(file, `${JSON.stringify(content, null, 2)}\n`);
}

async function checkFolderSuits(folder: string, plan: Plan): Promise<void> {
  const file = join(folder, STUDY_LAYOUT.plan);
  if (existsSync(file)) {
    const { name } = await readPlan(file);
    if (name !== plan.name)
      throw new Refusal('exists', `It holds a study of ${name}. Choose another folder.`, folder);
    return;
  }
  const ours: string[] = Object.values(STUDY_LAYOUT);
  const clash = readdirSync(folder).find((name) => ours.includes(name));
  if (clash) {
    throw new Refusal(
      'exists',
      `It is not a study folder, and a study would write over its ${clash}.`,
      folder,
    );
  }
}

/** Records the plan and does the work, while no other command may change the study. */
export async function inStudyFolder<Result>(
  folder: string,
  plan: Plan,
  work: () => Promise<Result>,
): Promise<Result> {
  makeFolder(folder);
  await checkFolderSuits(folder, plan);
  const unlock = lockFolder(folder);
  try {
    writeJson(join(folder, STUDY_LAYOUT.plan), plan);
    makeFolder(join(folder, STUDY_LAYOUT.members));
    return await work();
  } finally {
    unlock();
  }
}
