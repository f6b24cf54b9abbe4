import type { MenuCommand } from '../../protocol/routes.ts';
import { desktop } from '../api.ts';
import { browse, importMesh } from './opening.ts';
import { saveCase, saveCaseAs } from './saving.ts';
import { useCaseStore } from '../stores/case.ts';
import { useChecks } from '../stores/checks.ts';
import { useFeedback } from '../stores/feedback.ts';
import { useNavigation } from '../stores/navigation.ts';
import { isLive, useRunStore } from '../stores/runs.ts';
import { useTheme } from '../theme/use-theme.ts';
import { workInView } from './work.ts';

export type CommandName = MenuCommand | 'import-mesh' | 'toggle-yaml' | 'shortcuts';

export interface Command {
  label: string;
  /** `Mod` is Ctrl, or ⌘ on a Mac. The first is the one shown. */
  keys?: string[];
  enabled?(): boolean;
  run(): unknown;
}

/** Goes on with the current run, or else starts the case; where it cannot, the Run page says why. */
async function advance(how: 'resume' | 'step'): Promise<void> {
  const runs = useRunStore();
  const navigation = useNavigation();
  if (!isLive(runs.current) || navigation.page !== 'results') navigation.go('run');
  if (isLive(runs.current)) return runs.control(how);
  if (useChecks().problems.length > 0) runs.currentId = undefined;
  else await runs.start(how === 'step');
}

function requestExport(): void {
  useNavigation().go('results');
  useNavigation().exportRequests++;
}

const canStep = (): boolean => (useRunStore().current?.state ?? 'paused') === 'paused';
const isRunning = (): boolean => useRunStore().current?.state === 'running';

export const COMMANDS: Record<CommandName, Command> = {
  new: {
    label: 'New case',
    keys: [desktop ? 'Mod+N' : 'Alt+N'],
    run: () => (useNavigation().newCaseOpen = true),
  },
  open: { label: 'Open…', keys: ['Mod+O'], run: () => browse('open') },
  'open-folder': { label: 'Open run or study…', keys: ['Mod+Shift+O'], run: () => browse('folder') },
  'import-mesh': { label: 'Import mesh…', run: () => importMesh('present') },
  save: { label: 'Save', keys: ['Mod+S'], run: saveCase },
  'save-as': { label: 'Save as…', keys: ['Mod+Shift+S'], run: saveCaseAs },
  export: {
    label: 'Export results…',
    keys: ['Mod+E'],
    enabled: () => !!useRunStore().current,
    run: requestExport,
  },
  undo: {
    label: 'Undo',
    keys: ['Mod+Z'],
    enabled: () => useCaseStore().canUndo,
    run: () => useCaseStore().undo(),
  },
  redo: {
    label: 'Redo',
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    enabled: () => useCaseStore().canRedo,
    run: () => useCaseStore().redo(),
  },
  run: { label: 'Run', keys: ['Mod+Enter'], enabled: () => !isRunning(), run: () => advance('resume') },
  pause: { label: 'Pause', keys: ['F8'], enabled: isRunning, run: () => useRunStore().control('pause') },
  step: { label: 'Single step', keys: ['F9'], enabled: canStep, run: () => advance('step') },
  stop: {
    label: 'Stop',
    keys: ['Mod+.'],
    enabled: () => !!workInView(),
    run: () => workInView()?.stop(),
  },
  gallery: { label: 'Gallery', run: () => useNavigation().go('start') },
  'scheme-lab': { label: 'Scheme lab', run: () => useNavigation().go('lab') },
  'toggle-yaml': {
    label: 'YAML view',
    keys: ['Alt+Y'],
    run: () => (useNavigation().yamlOpen = !useNavigation().yamlOpen),
  },
  'toggle-theme': { label: 'Light or dark', keys: ['Alt+T'], run: () => useTheme().toggle() },
  shortcuts: { label: 'Keyboard shortcuts', keys: ['F1'], run: () => (useNavigation().shortcutsOpen = true) },
};

export function isEnabled(name: CommandName): boolean {
  return COMMANDS[name].enabled?.() ?? true;
}

export function execute(name: CommandName): void {
  if (isEnabled(name)) void useFeedback().attempt(COMMANDS[name].run);
}
