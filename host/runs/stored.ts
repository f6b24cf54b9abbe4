// What a run folder holds for viewing and export, which then need neither the solver nor the mesh's source.
import { join } from 'node:path';
import { isInSiUnits } from '../../figures/units.ts';
import type { FileSource } from '../../meshes/formats/files.ts';
import { fieldExtras } from '../../solver/case/output-fields.ts';
import type { Case } from '../../solver/case/schema.ts';
import type { Problem } from '../../solver/problem.ts';
import type { FlowResult } from '../../solver/results/write-result.ts';
import type { Frame, WallProfile } from '../../solver/solution.ts';
import type { RunScene } from '../../protocol/routes.ts';
import { LAYOUT } from '../disk/run-layout.ts';
import { unseal, writeSealed } from './sealed-file.ts';

export type StoredScene = Omit<RunScene, 'caseText' | 'casePath'>;

export interface StoredFrame {
  frame: Frame;
  walls: WallProfile[];
  /** The average over time, beside a run's latest state. */
  mean?: Frame;
}

/** What the result writers take, but for the frame. They cache by the identity of its parts, so keep it. */
export function resultSetting(
  { mesh, joins, periodicJoins, physics, reference }: StoredScene,
  title: string,
  spec: Case,
  problem?: Problem,
): Omit<FlowResult, 'frame'> {
  return {
    title,
    mesh,
    joins: [...joins, ...periodicJoins],
    physics,
    problem,
    inSiUnits: physics.equations !== 'advection' && isInSiUnits(physics.gasConstant),
    ...fieldExtras(spec, { physics, reference }),
  };
}

export function writeScene(folder: string, scene: StoredScene): void {
  writeSealed(join(folder, LAYOUT.scene), 'scene', scene);
}

export async function readStoredScene(folder: string, files: FileSource): Promise<StoredScene> {
  const path = join(folder, LAYOUT.scene);
  return unseal(await files.read(path), 'scene', path) as StoredScene;
}

export function writeFrame(path: string, stored: StoredFrame): void {
  writeSealed(path, 'frame', stored);
}

export async function readFrame(path: string, files: FileSource): Promise<StoredFrame> {
  return unseal(await files.read(path), 'frame', path) as StoredFrame;
}

export function numbered(stem: string, index: number): string {
  return `${stem}-${String(index).padStart(4, '0')}`;
}

export function snapshotFramePath(folder: string, index: number): string {
  return join(folder, LAYOUT.snapshots, `${numbered('snapshot', index)}.frame`);
}

/** Copies, since a view would take its whole buffer along to another thread. */
export function withFields(frame: Frame, names?: string[]): Frame {
  if (!names) return frame;
  const kept = Object.entries(frame.fields).filter(([name]) => names.includes(name));
  return { ...frame, fields: Object.fromEntries(kept.map(([name, values]) => [name, values.slice()])) };
}
