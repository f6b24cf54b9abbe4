import { transfer } from 'comlink';
import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import type { RunScene, RunStatus } from '../../../protocol/routes.ts';
import { stateFields } from '../../../solver/results/fields.ts';
import type { Frame } from '../../../solver/solution.ts';
import { host } from '../../api.ts';
import { extrasFor, fieldIn, type FieldChoice } from '../../../figures/fields/field-choice.ts';
import { mirroredScene, type MirroredScene } from '../../../figures/fields/mirror.ts';
import { useLatest, useWorker } from '../../plot/use-worker.ts';
import type { Query, Setting } from '../../../figures/fields/analysis.ts';
import type { Analyst } from './analysis.worker.ts';
import { exactProfile } from './exact-profile.ts';
import { shownField, type ShownField } from './shown-field.ts';
import { useThrottledRedraw } from './use-throttled-redraw.ts';
import { loadScene, sceneKey } from './use-run-scene.ts';

export interface FieldQuery extends Omit<Query, 'extras'>, FieldChoice {
  /** With its mirror image, if it has one. */
  mirrored?: boolean;
  /** The latest state by default. */
  snapshot?: number;
}

export interface RunField {
  shown: ComputedRef<ShownField | undefined>;
  busy: Ref<boolean>;
  failure: Ref<string | undefined>;
  /** Call it when `shown` is on screen: live redraws are throttled by the time taken until then. */
  drawn(): void;
}

export const startAnalyst = (): Worker =>
  new Worker(new URL('./analysis.worker.ts', import.meta.url), { type: 'module' });

/** No more of a scene than the analyst needs, since it is copied to its thread. */
export function settingOf({ mesh, joins, periodicJoins, physics, mirror }: MirroredScene): Setting {
  return { mesh, joins, periodicJoins, physics, mirror };
}

/** Follows one field of a run: at once when the query changes, and at a throttled pace while the run goes on. */
export function useRunField(run: Ref<RunStatus | undefined>, query: Ref<FieldQuery>): RunField {
  const { remote, failure } = useWorker<Analyst>(startAnalyst());
  const latest = shallowRef<ShownField>();
  let opened: RunScene | undefined;
  /** What the worker holds, and the query last put to it. */
  let held: { source: string; steps: number; query?: string } | undefined;
  let workStart: number | undefined;

  async function fetchFrame({ id, state, steps, stages }: RunStatus, asked: FieldQuery): Promise<void> {
    const { field, snapshot: index } = asked;
    const isStored = opened !== undefined && stateFields(opened.physics, opened.mesh).includes(field);
    const lean = state === 'running' && isStored && !asked.velocity && !asked.probe;
    const fields = lean ? [field] : undefined;
    // The states of a coarse start all count as step 0.
    const coarse = steps === 0 && index === undefined && stages;
    const source = JSON.stringify([id, index, fields, asked.mean, coarse]);
    const after = held?.source === source ? held.steps : undefined;
    // While the user waits for an answer, the frame in hand will do.
    const urgent = state === 'running' && held?.query !== JSON.stringify(asked);
    if (after !== undefined && (index !== undefined || after === steps || urgent)) return;
    const frame: Frame | null = await (asked.mean
      ? host('runs.mean', { id })
      : index === undefined
        ? host('runs.frame', { id, after, fields })
        : host('runs.snapshot', { id, index, fields }));
    if (!frame && asked.mean) throw new Error('One of the runs has no average over time.');
    if (!frame) return;
    workStart = performance.now();
    const buffers = new Set(Object.values(frame.fields).map(({ buffer }) => buffer));
    await remote.setFrame(transfer(frame, [...buffers]));
    held = { source, steps: frame.steps };
  }

  const { request, busy } = useLatest(async () => {
    const status = run.value;
    if (!status) return;
    const stored = await loadScene(status);
    const scene = query.value.mirrored ? mirroredScene(stored) : stored;
    if (scene !== opened) {
      await remote.open(settingOf(scene));
      [opened, held] = [scene, undefined];
    }
    const asked = {
      ...query.value,
      field: fieldIn(scene, query.value),
      extras: extrasFor(scene, query.value),
    };
    await fetchFrame(status, asked);
    if (!held || held.query === JSON.stringify(asked)) return;
    const found = shownField(status, scene, asked, await remote.examine(asked));
    // The host can take a moment over its first exact solution, and the first picture need not wait for it.
    if (!shown.value) latest.value = found;
    const exact = await exactProfile(remote, found);
    held.query = JSON.stringify(asked);
    latest.value = exact ? { ...found, exact } : found;
    // In case another frame is due before this one is drawn.
    if (workStart !== undefined) reportDrawTime(2 * (performance.now() - workStart));
  }, failure);

  const reportDrawTime = useThrottledRedraw(run, () =>
    busy.value && run.value?.state === 'running' ? undefined : request(),
  );
  watch(() => JSON.stringify([sceneKey(run.value), query.value]), request, { immediate: true });

  function drawn(): void {
    if (workStart !== undefined) reportDrawTime(performance.now() - workStart);
    workStart = undefined;
  }

  const shown = computed(() => (latest.value?.runId === run.value?.id ? latest.value : undefined));
  return { shown, busy, failure, drawn };
}
