import { defineStore } from 'pinia';
import { computed, ref, watch, type WritableComputedRef } from 'vue';
import { abscissasOf, quantitiesOf } from '../../../figures/charts/study-plots.ts';
import { isError } from '../../../figures/study-table.ts';
import { useStudy } from '../../stores/study.ts';

/** The user's choice while it is on offer, and otherwise the first. */
function useChoice(offered: () => string[]): WritableComputedRef<string> {
  const chosen = ref('');
  return computed({
    get: () => (offered().includes(chosen.value) ? chosen.value : offered()[0]),
    set: (name) => (chosen.value = name),
  });
}

/** How the study is looked at. It outlives its page, which is left to see a member. */
export const useStudyView = defineStore('study-view', () => {
  const studies = useStudy();
  const quantities = computed(() => (studies.current ? quantitiesOf(studies.current) : []));
  const abscissas = computed(() => (studies.current ? abscissasOf(studies.current) : []));
  const quantity = useChoice(() => quantities.value);
  const abscissa = useChoice(() => abscissas.value);
  const logX = ref(false);
  const logY = ref(false);
  const wantsPolars = ref(true);
  /** Of the table of members, in pixels. */
  const scrolled = ref(0);

  watch(abscissa, (name) => (logX.value = name === 'spacing' || name === 'cells'), { immediate: true });
  watch(quantity, (name = '') => (logY.value = isError(name)), { immediate: true });
  watch(
    () => studies.current?.folder,
    () => ([wantsPolars.value, scrolled.value] = [true, 0]),
  );

  return { quantities, abscissas, quantity, abscissa, logX, logY, wantsPolars, scrolled };
});
