import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import type { RunScene, RunStatus } from '../../../protocol/routes.ts';
import { host } from '../../api.ts';
import { useFeedback } from '../../stores/feedback.ts';

const KEPT = 3;
const scenes = new Map<string | undefined, Promise<RunScene>>();

/** Changes with the run, and when it is continued with other inputs. */
export const sceneKey = (run?: RunStatus): string | undefined => run && `${run.id} ${run.caseWritten}`;

/** The last few are kept, since a mesh can be large and pages come and go. */
export function loadScene(run: RunStatus): Promise<RunScene> {
  const key = sceneKey(run);
  const scene = scenes.get(key) ?? host('runs.scene', { id: run.id });
  scenes.delete(key);
  scenes.set(key, scene);
  scene.catch(() => scenes.delete(key));
  for (const old of [...scenes.keys()].slice(0, -KEPT)) scenes.delete(old);
  return scene;
}

/** Undefined until the scene of this very run has come. */
export function useRunScene(run: Ref<RunStatus | undefined>): ComputedRef<RunScene | undefined> {
  const feedback = useFeedback();
  const loaded = shallowRef<{ id: string; scene?: RunScene }>();
  watch(
    () => sceneKey(run.value),
    async (key) => {
      const status = run.value;
      if (!status) return;
      const scene = await feedback.attempt(() => loadScene(status));
      if (key === sceneKey(run.value)) loaded.value = { id: status.id, scene };
    },
    { immediate: true },
  );
  return computed(() => (loaded.value?.id === run.value?.id ? loaded.value?.scene : undefined));
}
