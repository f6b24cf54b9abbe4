import type { Opened } from '../../host/api/protocol.ts';
import { proposedYPlus } from '../../solver/case/wall-spacing.ts';
import { desktop, host } from '../api.ts';
import { useCaseStore, type CaseFile } from '../stores/case.ts';
import { useFileDialog } from '../stores/file-dialog.ts';
import { useMeasurements } from '../stores/measurements.ts';
import { useMeshStore } from '../stores/mesh.ts';
import { useNavigation } from '../stores/navigation.ts';
import { useRunStore } from '../stores/runs.ts';
import { useSession } from '../stores/session.ts';
import { useStudy } from '../stores/study.ts';
import { airfoilCaseText, newCaseText } from './new-case.ts';
import type { Changes } from './edit-yaml.ts';
import { baseName, nameFrom, stem } from './paths.ts';
import { caseFolder, mayReplaceCase, proposeFile } from './saving.ts';

export async function openCase(file: CaseFile): Promise<void> {
  if (!(await mayReplaceCase())) return;
  const document = useCaseStore();
  const navigation = useNavigation();
  document.load(file);
  useRunStore().currentId = undefined;
  useMeasurements().overlays = [];
  navigation.yamlOpen ||= !document.wellFormed;
  navigation.go('mesh');
}

async function show(opened: Opened): Promise<void> {
  const runs = useRunStore();
  switch (opened.kind) {
    case 'case':
      return openCase(opened);
    case 'mesh':
    case '3d-mesh':
      return openCase({
        text: newCaseText(stem(opened.path), { file: nameFrom(useSession().workspace, opened.path) }),
      });
    case 'airfoil':
      return openCase({
        text: airfoilCaseText(
          opened.title || stem(opened.path),
          nameFrom(useSession().workspace, opened.path),
        ),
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

/** An airfoil takes the place of the case's section, or else of its whole mesh. */
function airfoilChanges(file: string): Changes {
  const { valueAt } = useCaseStore();
  if (valueAt('mesh.generator') === 'airfoil') return { 'mesh.naca': undefined, 'mesh.file': file };
  const isTurbulent = valueAt('physics.equations') === 'rans';
  const yPlus = isTurbulent ? proposedYPlus(valueAt('physics.turbulence')) : undefined;
  return { mesh: { generator: 'airfoil', file, yPlus } };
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
  document.change(opened.kind === 'airfoil' ? airfoilChanges(file) : { mesh: { file } });
  useMeshStore().imports++;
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
