import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { GalleryEntry, Json, ReplyOf, Session } from '../../protocol/routes.ts';
import { host } from '../api.ts';
import { useTheme } from '../theme/use-theme.ts';
import { useFeedback } from './feedback.ts';
import { useRunStore } from './runs.ts';

/** The threads and the back end outlast the window, as the theme does. */
function keepRunOptions({ threads, backend }: Record<string, Json>): void {
  const { options } = useRunStore();
  if (typeof threads === 'number' && Number.isInteger(threads) && threads > 0) options.threads = threads;
  if (backend === 'wasm' || backend === 'native') options.backend = backend;
  watch(options, () =>
    useFeedback().attempt(() =>
      host('preferences.write', { threads: options.threads ?? null, backend: options.backend ?? null }),
    ),
  );
}

/** What the host tells once. It is loaded before any page is shown. */
export const useSession = defineStore('session', () => {
  const info = shallowRef<Session>();
  const gallery = shallowRef<GalleryEntry[]>([]);
  const formats = shallowRef<ReplyOf<'formats.list'>>({ mesh: [], result: [], fields: [] });
  const cores = computed(() => info.value?.cores ?? 1);
  const workspace = computed(() => info.value?.workspace ?? '');

  function join(folder: string, name: string): string {
    const separator = info.value?.separator ?? '/';
    return folder.endsWith(separator) ? folder + name : folder + separator + name;
  }

  async function load(): Promise<void> {
    const theme = useTheme();
    const preferences = await host('preferences.read', null);
    if (preferences.theme === 'light' || preferences.theme === 'dark') theme.choice = preferences.theme;
    watch(
      () => theme.choice,
      (choice) => useFeedback().attempt(() => host('preferences.write', { theme: choice })),
    );
    keepRunOptions(preferences);
    [info.value, gallery.value, formats.value] = await Promise.all([
      host('session.read', null),
      host('gallery.list', null),
      host('formats.list', null),
    ]);
  }

  return { info, gallery, formats, cores, workspace, join, load };
});
