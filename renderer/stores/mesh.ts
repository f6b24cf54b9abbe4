import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { isLineMesh } from '../../meshes/mesh.ts';
import type { QualityName } from '../../meshes/quality/measures.ts';
import { freestreamForMesh } from '../../solver/case/freestream.ts';
import { host } from '../api.ts';
import { isMapping, type Mapping } from '../document/keys.ts';
import type { Camera } from '../../figures/fields/camera.ts';
import { useCaseFiles } from './case-files.ts';
import { useCaseStore } from './case.ts';
import { useHostQuery } from './use-host-query.ts';

/** The mesh's keys, and the case's names if it mentions any: a new Mach number seldom means a new mesh. */
function meshRecipe(data: Mapping): string {
  const { mesh, constants, tables, spectra } = data;
  const words = new Set(JSON.stringify(mesh ?? null).match(/\p{L}[\p{L}\d_]*/gu));
  const names = [constants, tables, spectra];
  const mentioned = names.some(
    (section) => isMapping(section) && Object.keys(section).some((name) => words.has(name)),
  );
  return JSON.stringify([mesh, mentioned && names, freestreamForMesh(data)]);
}

/** The mesh of the case being edited, following its edits. Its arrays are not reactive. */
export const useMeshStore = defineStore('mesh', () => {
  const document = useCaseStore();
  const files = useCaseFiles();
  const {
    reply: view,
    issues,
    busy,
  } = useHostQuery(
    () => (document.text === '' ? undefined : `${files.changes} ${meshRecipe(document.data)}`),
    () => host('case.mesh', { source: document.source }),
  );
  const isLine = computed(() => !!view.value && isLineMesh(view.value.mesh));
  const needsPlane = computed(() => issues.value.some(({ place }) => place.key === 'mesh.plane'));
  const colourBy = ref<QualityName | 'none'>('none');
  const camera = shallowRef<Camera>();
  const equalAxes = ref(true);
  watch(
    () => document.opened,
    () => {
      camera.value = undefined;
      equalAxes.value = true;
    },
  );
  return { view, issues, busy, isLine, needsPlane, colourBy, camera, equalAxes };
});
