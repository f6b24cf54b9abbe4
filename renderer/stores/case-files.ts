import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { caseFiles } from '../../solver/case/files.ts';
import { host } from '../api.ts';
import { useCaseStore } from './case.ts';
import { usePoll } from './use-poll.ts';

const POLL_MS = 1500;

/** Follows the files that the case names, since another program may rewrite them at any time. */
export const useCaseFiles = defineStore('case-files', () => {
  const document = useCaseStore();
  const names = computed(() => JSON.stringify([document.path, caseFiles(document.data)]));
  /** Goes up when one of them has changed. */
  const changes = ref(0);
  let last = { names: '', stamps: '' };

  const refresh = usePoll(
    async () => {
      const asked = names.value;
      const hasFiles = caseFiles(document.data).length > 0 && document.wellFormed;
      return hasFiles
        ? { names: asked, stamps: String(await host('case.stamps', { source: document.source })) }
        : last;
    },
    (reply) => {
      if (reply.names === last.names && reply.stamps !== last.stamps) changes.value++;
      last = reply;
    },
    () => POLL_MS,
  );
  watch(names, refresh, { immediate: true });
  return { changes };
});
