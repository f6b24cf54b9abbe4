import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import type { MeshView } from '../../../protocol/routes.ts';
import type { MeshInfo } from '../../../meshes/info.ts';
import type { QualityName } from '../../../meshes/quality/measures.ts';
import type { QualitySummary } from '../../../meshes/quality/summary.ts';
import { useLatest, useWorker } from '../../plot/use-worker.ts';
import { useMeshStore } from '../../stores/mesh.ts';
import type { QualityWorker } from './quality.worker.ts';

export interface Measured {
  view: MeshView;
  name: QualityName;
  values: Float64Array;
  summary: QualitySummary;
}

/** Facts about the case's mesh, and the measure that it is coloured by, worked out off the page's thread. */
export function useQuality(): {
  info: Ref<MeshInfo | undefined>;
  measured: ComputedRef<Measured | undefined>;
  failure: Ref<string | undefined>;
} {
  const meshes = useMeshStore();
  const { remote, failure } = useWorker<QualityWorker>(
    new Worker(new URL('./quality.worker.ts', import.meta.url), { type: 'module' }),
  );
  const info = shallowRef<MeshInfo>();
  const latest = shallowRef<Measured>();

  const describe = useLatest(async () => {
    info.value = meshes.view && (await remote.describe(meshes.view));
  }, failure);
  const measure = useLatest(async () => {
    const { view, colourBy: name } = meshes;
    latest.value =
      view && name !== 'none' ? { view, name, ...(await remote.measure(view, name)) } : undefined;
  }, failure);
  watch([() => meshes.view, () => meshes.colourBy], measure.request, { immediate: true });
  watch(() => meshes.view, describe.request, { immediate: true });

  return {
    info,
    failure,
    measured: computed(() => (latest.value?.view === meshes.view ? latest.value : undefined)),
  };
}
