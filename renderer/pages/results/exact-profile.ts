import type { Remote } from 'comlink';
import { isPointwise, sampleLine, type Profile } from '../../../figures/fields/analysis.ts';
import type { Segment } from '../../../figures/fields/line-cut.ts';
import { outlineBounds } from '../../../figures/fields/tiles.ts';
import { isLineMesh } from '../../../meshes/mesh.ts';
import { host } from '../../api.ts';
import type { Analyst } from './analysis.worker.ts';
import type { ShownField } from './shown-field.ts';

/** The exact solution along a field's profile and at its time, if the case has one. */
export async function exactProfile(
  analyst: Remote<Analyst>,
  { runId: id, scene, query, time, averagedFrom, profile }: ShownField,
): Promise<Profile | undefined> {
  if (!profile || !scene.hasExact || !isPointwise(query.field) || averagedFrom !== undefined)
    return undefined;
  const { xMin, xMax } = outlineBounds(scene.mesh);
  const whole: Segment = [
    [xMin, 0],
    [xMax, 0],
  ];
  // A cut's own points resolve a layer that is thinner than the even ones are apart.
  const { x, y, along, label } =
    query.cut && !isLineMesh(scene.mesh) ? sampleLine(query.cut, profile) : sampleLine(whole);
  const states = await host('runs.exact', { id, time, x, y });
  return states ? { label, along, values: await analyst.derive(query.field, states) } : undefined;
}
