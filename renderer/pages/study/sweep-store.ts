import { defineStore } from 'pinia';
import { computed, reactive, ref, watch } from 'vue';
import type { StudyPlace } from '../../../protocol/routes.ts';
import { useCaseStore } from '../../stores/case.ts';
import { useRunStore } from '../../stores/runs.ts';
import { firstVariation, sweepKeys, type Variation } from './sweep.ts';

/** The sweep that is being set up. It outlives its page. */
export const useSweep = defineStore('sweep', () => {
  const document = useCaseStore();
  const runs = useRunStore();
  const keys = computed(() => sweepKeys(document.data));
  const variations = ref<Variation[]>([]);
  const onSlurm = ref(false);
  const slurm = reactive({ partition: '', account: '', time: '', cpus: 1 });

  const place = computed((): StudyPlace => {
    if (!onSlurm.value) return { threads: runs.options.threads };
    const given = (text: string): string | undefined => text.trim() || undefined;
    return {
      slurm: {
        partition: given(slurm.partition),
        account: given(slurm.account),
        time: given(slurm.time),
        cpus: slurm.cpus,
      },
    };
  });

  function add(): void {
    const free = keys.value.find(({ value }) => !variations.value.some(({ key }) => key === value));
    variations.value.push(firstVariation(free?.value ?? '', document.data));
  }

  watch(
    () => document.opened,
    () => {
      variations.value = [];
      add();
    },
    { immediate: true },
  );

  return { keys, variations, onSlurm, slurm, place, add };
});
