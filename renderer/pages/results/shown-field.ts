// A run's field at one moment, and what it is called: the screen, the files and the movies all take that from here.
import type { Findings, Profile, Query } from '../../../figures/fields/analysis.ts';
import type { MirroredScene } from '../../../figures/fields/mirror.ts';
import { describeMoment, describeScheme, joinCaption } from '../../../figures/run-notes.ts';
import type { Curve } from '../../../figures/types.ts';
import type { RunStatus } from '../../../protocol/routes.ts';
import { isLineMesh } from '../../../meshes/mesh.ts';
import { baseName } from '../../document/paths.ts';

export interface ShownField extends Findings {
  runId: string;
  runName: string;
  scene: MirroredScene;
  /** What the findings answer. */
  query: Query;
  moment: string;
  /** The exact solution along the profile's line. */
  exact?: Profile;
}

export function shownField(
  run: RunStatus,
  scene: MirroredScene,
  query: Query,
  findings: Findings,
): ShownField {
  const moment = describeMoment(findings, run.steady);
  return { ...findings, runId: run.id, runName: baseName(run.folder), scene, query, moment };
}

/** With its letter, where two runs are compared. */
export const runLabels = (fields: ShownField[]): string[] =>
  fields.map(({ runName }, k) => (fields.length > 1 ? `${'AB'[k]}: ${runName}` : runName));

const withSchemes = (fields: ShownField[]): string[] =>
  runLabels(fields).map((label, k) => joinCaption(label, describeScheme(fields[k].scene.caseText)));

export const captionsOf = (fields: ShownField[]): string[] =>
  withSchemes(fields).map((label, k) => joinCaption(label, fields[k].moment));

/** The 1D solutions or the line cuts, against the first one's exact solution. A `name` replaces name and moment. */
export function profileCurves(fields: ShownField[], name?: string): Curve[] {
  const [{ scene, exact, moment }] = fields;
  const lineMesh = isLineMesh(scene.mesh);
  // A cut has its pictures' captions above it.
  const names = lineMesh ? withSchemes(fields) : runLabels(fields);
  const curves = fields.flatMap(({ profile, moment }, k): Curve[] => {
    const label = name ? { name } : { name: names[k], moment };
    return profile
      ? [{ ...label, x: profile.along, y: profile.values, style: lineMesh ? 'line-points' : 'line' }]
      : [];
  });
  if (!exact) return curves;
  const own = fields.every((field) => field.moment === moment) ? undefined : moment;
  return [...curves, { name: 'Exact', moment: own, x: exact.along, y: exact.values, style: 'reference' }];
}
