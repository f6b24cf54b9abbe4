import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { StudyPlace, StudyStatus } from '../../protocol/routes.ts';
import { host } from '../api.ts';
import { useCaseStore } from './case.ts';
import { messageOf, useFeedback } from './feedback.ts';
import { useNavigation } from './navigation.ts';
import { IDLE_POLL_MS, newsOr, usePoll } from './use-poll.ts';

const POLL_MS = 1000;

/** Another process may be running its members. */
const isMoving = ({ going, rows }: StudyStatus): boolean =>
  !!going || rows.some(({ state }) => state === 'running');

/** The studies that are going, and the one last opened or started, kept up to date. Actions show their own failures. */
export const useStudy = defineStore('study', () => {
  const feedback = useFeedback();
  const going = shallowRef<StudyStatus[]>([]);
  const current = shallowRef<StudyStatus>();
  const pending = ref<'start' | 'stop' | 'continue' | 'read'>();

  /** A study that has come to rest is not listed, and its folder may be gone. A member may be continued alone. */
  async function latest(last: StudyStatus, listed: StudyStatus[]): Promise<StudyStatus> {
    const own = listed.find(({ folder }) => folder === last.folder);
    if (own || !(isMoving(last) || useNavigation().page === 'study')) return own ?? last;
    return host('study.read', { path: last.folder }).catch((error: unknown) => ({
      ...last,
      going: undefined,
      trouble: messageOf(error),
    }));
  }

  const refresh = usePoll(
    async () => {
      const last = current.value;
      const listed = await host('study.list', null);
      return { listed, last, next: last && (await latest(last, listed)) };
    },
    ({ listed, last, next }) => {
      going.value = newsOr(going.value, listed);
      if (current.value === last) current.value = newsOr(last, next);
    },
    () => (going.value.length > 0 || (current.value && isMoving(current.value)) ? POLL_MS : IDLE_POLL_MS),
  );

  function adopt(study: StudyStatus): void {
    current.value = study;
    void refresh();
  }

  async function act(name: typeof pending.value, action: () => Promise<StudyStatus>): Promise<boolean> {
    if (pending.value) return false;
    pending.value = name;
    const study = await feedback.attempt(action);
    if (study && (name === 'start' || study.folder === current.value?.folder)) current.value = study;
    void refresh();
    pending.value = undefined;
    return !!study;
  }

  return {
    going,
    current,
    pending,
    refresh,
    adopt,
    /** Sweeps the case being edited. False if it did not start. */
    start: (vary: string[], place: StudyPlace) =>
      act('start', () => host('study.start', { source: useCaseStore().source, vary, ...place })),
    stop: (path: string) => act('stop', () => host('study.stop', { path })),
    goOn: (path: string, place: StudyPlace) =>
      act('continue', () => host('study.continue', { path, ...place })),
    read: (path: string) => act('read', () => host('study.read', { path })),
  };
});
