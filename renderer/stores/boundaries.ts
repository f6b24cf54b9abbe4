import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { layOutBoundaries } from '../boundaries/layout.ts';
import type { Stretch } from '../../figures/types.ts';
import { isMapping, type Mapping } from '../document/keys.ts';
import { useCaseStore } from './case.ts';
import { useMeshStore } from './mesh.ts';

/** Where the case's boundary entries fall on its mesh, and what is selected there. */
export const useBoundaries = defineStore('boundaries', () => {
  const document = useCaseStore();
  const meshes = useMeshStore();
  const entries = computed((): Mapping[] => {
    const written = document.data.boundaries;
    return Array.isArray(written) ? written.map((entry) => (isMapping(entry) ? entry : {})) : [];
  });
  const layout = computed(() => meshes.view && layOutBoundaries(document.data, entries.value, meshes.view));
  /** An entry being edited. */
  const selected = ref<number>();
  /** The stretch last picked. With no entry selected, it is waiting for a type. */
  const picked = shallowRef<Stretch>();

  function select(entry?: number, range?: Stretch): void {
    selected.value = entry;
    picked.value = range;
  }

  watch(
    () => document.opened,
    () => select(),
  );
  watch(
    () => meshes.view,
    () => (picked.value = undefined),
  );
  watch(entries, ({ length }) => (selected.value ?? -1) >= length && select());

  return { entries, layout, selected, picked, select };
});
