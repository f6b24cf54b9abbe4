import type { Opened } from '../../protocol/routes.ts';
import { desktop, host } from '../api.ts';
import { useCaseStore, type CaseFile } from '../stores/case.ts';
import { useFeedback } from '../stores/feedback.ts';
import { useFileDialog } from '../stores/file-dialog.ts';
import { useMeasurements } from '../stores/measurements.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useRunStore } from '../stores/runs.ts';
import { useSession } from '../stores/session.ts';
import { useStudy } from '../stores/study.ts';
import { airfoilCaseText, newCaseText } from '../document/new-case.ts';
import { importChanges, operationsOf } from '../document/importing.ts';
import { baseName, folderOf, isAbsolute, nameFrom, stem } from '../document/paths.ts';
import { caseFolder, mayReplaceCase, proposeFile } from './saving.ts';

export async function openCase(file: CaseFile): Promise<void> {
  if (!(await mayReplaceCase())) return;
  const document = useCaseStore();
  const navigation = useNavigation();
  document.load(file);
  const runs = useRunStore();
  const isOfRun = file.path !== undefined && folderOf(file.path) === runs.current?.folder;
  runs.currentId = undefined;
  if (!isOfRun) useMeasurements().overlays = [];
  navigation.yamlOpen ||= !document.wellFormed;
  navigation.go('mesh');
}

async function show(opened: Opened): Promise<void> {
  const runs = useRunStore();
  switch (opened.kind) {
    case 'case':
      return openCase(opened);
    case 'mesh':
    case '3d-mesh': {
      const file = nameFrom(useSession().workspace, opened.path);
      const isRound = opened.kind === 'mesh' && opened.view.mesh.axisymmetric;
      return openCase({ text: newCaseText(stem(opened.path), { file }, isRound) });
    }
    case 'airfoil':
      return openCase({
        text: airfoilCaseText(titleOf(opened), nameFrom(useSession().workspace, opened.path)),
      });
    case 'run':
      await runs.select(opened.run.id);
      return useNavigation().go(opened.run.state === 'finished' ? 'results' : 'run');
    case 'study':
      useStudy().adopt(opened.study);
      return useNavigation().go('study');
    case 'folder':
      return browse('open', opened.path);
  }
}

/** Opens a case, a mesh or an airfoil (in a new case), a run or a study, and turns to its page. */
export async function openPath(path: string): Promise<void> {
  await show(await host('files.open', { path }));
}

export async function browse(mode: 'open' | 'folder', folder?: string): Promise<void> {
  const title = mode === 'open' ? 'Open a case or a mesh' : 'Open a run or a study';
  const path = await useFileDialog().choosePath({ mode, title, folder });
  if (path !== undefined) await openPath(path);
}

const titleOf = (opened: Opened): string => (opened.kind === 'airfoil' && opened.title) || stem(opened.path);

/** The titles that the case may have taken from the file of its present mesh. */
async function borrowedTitles(): Promise<string[]> {
  const { valueAt } = useCaseStore();
  const file = valueAt('mesh.file');
  if (typeof file !== 'string') return [];
  if (valueAt('mesh.generator') !== 'airfoil') return [stem(file)];
  const path = isAbsolute(file) ? file : useSession().join(caseFolder(), file);
  // A file that has gone or is faulty is a good reason to import another.
  const old = await host('files.open', { path }).catch(() => undefined);
  return [stem(file), ...(old ? [titleOf(old)] : [])];
}

/** Puts a mesh file into a case. An untouched gallery case has nothing to keep, so a new case starts instead. */
export async function importMesh(into: 'new' | 'present'): Promise<void> {
  const { folder } = proposeFile('');
  const path = await useFileDialog().choosePath({ mode: 'open', title: 'Import a mesh', folder });
  if (path === undefined) return;
  const opened = await host('files.open', { path });
  if (!['mesh', '3d-mesh', 'airfoil'].includes(opened.kind))
    throw new Error(`${baseName(path)} is a ${opened.kind}, not a mesh.`);
  const document = useCaseStore();
  if (into === 'new' || (document.readOnly && !document.unsaved)) return show(opened);
  const file = nameFrom(caseFolder(), opened.path);
  const imported = { isAirfoil: opened.kind === 'airfoil', file, title: titleOf(opened) };
  const oldTitles = await borrowedTitles();
  const kept = Object.keys(operationsOf(document.data));
  document.change(importChanges(imported, document.data, oldTitles));
  if (kept.length > 0 && document.wellFormed)
    useFeedback().tell(
      `The new mesh keeps the case’s ${kept.map((key) => `mesh.${key}`).join(', ')}.`,
      'info',
    );
  useNavigation().go('mesh');
}

/** Copies files from the browser's machine to the host's, and gives the path of the one to open. */
export async function upload(files: File[]): Promise<string> {
  const named = await Promise.all(
    files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
  return (await host('files.upload', { files: named })).main;
}

export async function openDropped(files: File[]): Promise<void> {
  if (!desktop) return openPath(await upload(files));
  const main =
    files.find(({ name }) => /\.(ya?ml|json)$/i.test(name)) ??
    files.find(({ name }) => !/\.nmf$/i.test(name));
  const path = await desktop.pathOfDroppedFile(main ?? files[0]);
  if (path !== null) await openPath(path);
}
