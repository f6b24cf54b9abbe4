import { watch, watchEffect } from 'vue';
import { desktop } from '../api.ts';
import { newCaseText } from '../document/new-case.ts';
import { openPath } from '../actions/opening.ts';
import { useCaseStore, type CaseFile } from '../stores/case.ts';
import { useFeedback } from '../stores/feedback.ts';
import { useNavigation, type PageName } from '../stores/navigation.ts';
import { useRunStore } from '../stores/runs.ts';
import { useSession } from '../stores/session.ts';
import { useStudy } from '../stores/study.ts';
import { workInProgress } from '../actions/work.ts';

const FIRST_CASE = 'vortex';
const STORAGE_KEY = 'shockline.window.1';
/** The list of sweeps may hang on a cluster's controller, and the window does not wait longer for it. */
const SLURM_PATIENCE_MS = 3000;

/** What a reload of the window brings back. */
interface WindowState {
  file: CaseFile;
  page: PageName;
  yamlOpen: boolean;
  /** A later launch has other ids for its runs. */
  runFolder?: string;
  studyFolder?: string;
}

function windowState(): WindowState {
  const { text, savedText, path, readOnly } = useCaseStore();
  const { page, yamlOpen } = useNavigation();
  return {
    file: { text, savedText, path, readOnly },
    page,
    yamlOpen,
    runFolder: useRunStore().current?.folder,
    studyFolder: useStudy().current?.folder,
  };
}

async function restore({ file, page, yamlOpen, runFolder, studyFolder }: WindowState): Promise<void> {
  const runs = useRunStore();
  useCaseStore().load(file);
  runs.currentId = runs.all.find(({ folder }) => folder === runFolder)?.id;
  for (const folder of [!runs.current && runFolder, studyFolder])
    if (folder) await useFeedback().attempt(() => openPath(folder));
  useNavigation().$patch({ page, yamlOpen });
}

async function openAfresh(): Promise<void> {
  const { gallery, info } = useSession();
  const first = gallery.find(({ name }) => name === FIRST_CASE);
  useCaseStore().load(first ? { ...first, readOnly: true } : { text: newCaseText() });
  const path = info?.initialPath;
  if (path !== undefined) await useFeedback().attempt(() => openPath(path));
  // A job may wait in the queue for days, and should not greet every launch.
  workInProgress()
    .find(({ onSlurm }) => !onSlurm)
    ?.show();
}

function guardUnsavedWork(): void {
  const edited = useCaseStore();
  watchEffect(() => {
    document.title = `${edited.unsaved ? '• ' : ''}${edited.title} – Shockline`;
    desktop?.setDocument({ title: edited.title, unsaved: edited.unsaved });
  });
  // The desktop shell asks this question itself.
  if (!desktop) window.addEventListener('beforeunload', (event) => edited.unsaved && event.preventDefault());
}

export async function startUp(): Promise<void> {
  const { attempt } = useFeedback();
  const sweeps = Promise.race([useStudy().refresh(), new Promise((go) => setTimeout(go, SLURM_PATIENCE_MS))]);
  await Promise.all([useSession().load(), useRunStore().refresh(), sweeps]);
  const stored = sessionStorage.getItem(STORAGE_KEY);
  await (stored ? restore(JSON.parse(stored) as WindowState) : openAfresh());
  watch(windowState, (state) => attempt(() => sessionStorage.setItem(STORAGE_KEY, JSON.stringify(state))), {
    immediate: true,
  });
  guardUnsavedWork();
  desktop?.onOpenPath((path) => attempt(() => openPath(path)));
}
