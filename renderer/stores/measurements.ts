import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Measured } from '../../protocol/routes.ts';
import { useNavigation } from './navigation.ts';
import { useRunStore } from './runs.ts';
import { useStudy } from './study.ts';

const STORAGE_KEY = 'shockline.measurements.2';

type BySubject = Record<string, Measured[] | undefined>;

/** What the page's charts are of: a study with its members, or the runs of one case. */
function subjectInView(): string {
  const { page } = useNavigation();
  const study = useStudy().current;
  const run = page === 'run' || page === 'results' ? useRunStore().current : undefined;
  if (page === 'study' || (run && study?.memberFolders.includes(run.folder))) return `study ${study?.folder}`;
  return run ? `run ${run.title}` : page;
}

/** What the user has laid over charts. It stays with what it was compared to, until another case is opened. */
export const useMeasurements = defineStore('measurements', () => {
  const all = shallowRef(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '{}') as BySubject);
  const subject = computed(subjectInView);
  /** Those of the subject in view. To set them is to start afresh, and forget all others. */
  const overlays = computed({
    get: () => all.value[subject.value] ?? [],
    set: (own) => (all.value = { [subject.value]: own }),
  });
  watch(all, () => {
    try {
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify(all.value));
    } catch {
      // They are too many to outlast a reload, and their files still hold them.
      sessionStorage.removeItem(STORAGE_KEY);
    }
  });

  const keep = (own: Measured[]): void => void (all.value = { ...all.value, [subject.value]: own });

  /** Each takes the place of one with its name on its chart. */
  function add(more: Measured[]): void {
    const isReplaced = (old: Measured): boolean =>
      more.some(({ chart, name }) => chart === old.chart && name === old.name);
    keep([...overlays.value.filter((old) => !isReplaced(old)), ...more]);
  }

  const remove = (one: Measured): void => keep(overlays.value.filter((other) => other !== one));
  return { overlays, add, remove };
});
