import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { splitExtension } from '../../../meshes/formats/files.ts';
import { isFolder, makeFolder, writeAtomically } from '../../disk/atomic.ts';
import { readCaseText } from '../../cases/case-text.ts';
import { Refusal } from '../../process/faults.ts';
import { diskFiles } from '../../disk/files.ts';
import { fileKind, folderKind, isStudyMember, listFolder } from '../../workspace/listing.ts';
import type { FolderListing, NamedBytes, Opened } from '../../../protocol/routes.ts';
import { makeNumberedFolder } from '../../runs/folder.ts';
import { LAYOUT } from '../../disk/run-layout.ts';
import type { HandlersOf, HostContext } from './context.ts';

/** Files that stand for their folder, since a file dialog cannot choose one. */
const FOLDER_MARKS: string[] = [LAYOUT.summary, 'study.json'];

/** The case, else the index of several blocks, else a mesh, else anything but a map file. */
function mainFile(files: NamedBytes[]): string {
  const rank = (name: string): number =>
    [
      fileKind(name) === 'case',
      /\.vtm$/i.test(name),
      fileKind(name) === 'mesh',
      !/\.nmf$/i.test(name),
      true,
    ].indexOf(true);
  return files.map(({ name }) => name).sort((a, b) => rank(a) - rank(b))[0];
}

export function fileRoutes(context: HostContext): HandlersOf<'folders' | 'files'> {
  const { options, workspace, settings, runs, sweeps, caseTasks } = context;
  const { access } = workspace;

  async function list(path: string): Promise<FolderListing> {
    const folder = workspace.readable(path);
    const parent = dirname(folder);
    const isUnmade = folder === workspace.home && !existsSync(folder);
    return {
      path: folder,
      parent: parent !== folder && workspace.canRead(parent) ? parent : undefined,
      roots: access.folders,
      entries: isUnmade ? [] : await listFolder(folder, (entry) => workspace.canRead(entry)),
    };
  }

  async function openFolder(path: string): Promise<Opened> {
    const kind = folderKind(path);
    if (kind === 'run') return { kind, path, run: await runs.open(workspace.runFolder(path)) };
    return kind === 'study' ? { kind, path, study: await sweeps.status(path) } : { kind: 'folder', path };
  }

  async function open(path: string, signal: AbortSignal): Promise<Opened> {
    if (isFolder(path)) return openFolder(path);
    if (FOLDER_MARKS.includes(basename(path)) && folderKind(dirname(path)) !== 'folder') {
      return openFolder(workspace.readable(dirname(path)));
    }
    if (fileKind(path) !== 'case')
      return caseTasks.run<Opened>((tasks) => tasks.openMesh(path, access), signal);
    const text = await readCaseText(path);
    workspace.allowNamedBy(path, await caseTasks.run((tasks) => tasks.namedFiles({ text, path })));
    const readOnly =
      workspace.isInGallery(path) || basename(path) === LAYOUT.case || !workspace.canWrite(path);
    return { kind: 'case', path, text, readOnly };
  }

  return {
    'folders.list': ({ path = workspace.home }) => list(path),
    'folders.create'({ path }) {
      makeFolder(workspace.writable(path));
      return list(path);
    },
    async 'folders.request'({ path }) {
      if (isAbsolute(path) && !workspace.canRead(path)) {
        const folder = isFolder(path) || !existsSync(path) ? path : dirname(path);
        if (!(await options.confirmFolder?.(folder))) {
          throw new Refusal(
            'forbidden',
            'It was not opened. Start Shockline with `shockline open FOLDER`, or drop the files on this window.',
            folder,
          );
        }
        if (existsSync(path)) workspace.allow(folder);
        else throw new Refusal('not-found', 'There is no such folder.', folder);
      }
      return list(isFolder(path) ? path : dirname(path));
    },
    async 'files.open'({ path }, signal) {
      // The user opened it in an earlier launch.
      if (settings.read().recent.some((entry) => entry.path === path && entry.inOpenedFolder))
        workspace.allow(path);
      const opened = await open(workspace.readable(path), signal);
      if (!workspace.isInGallery(path) && !isStudyMember(opened.path))
        settings.remember(opened.path, workspace.canWrite(opened.path));
      return opened;
    },
    'files.read': ({ path }) => diskFiles.read(workspace.readable(path)),
    'files.exists': ({ path }) => workspace.canRead(path) && diskFiles.exists(path),
    'files.upload'({ files }) {
      const main = mainFile(files);
      const folder = makeNumberedFolder(
        workspace.writable(join(workspace.home, 'uploads', splitExtension(main)[0])),
      );
      const paths = files.map(({ name, bytes }) => {
        const path = join(folder, name);
        workspace.noteWritten(path);
        writeAtomically(path, [bytes]);
        return path;
      });
      return { paths, main: join(folder, main) };
    },
  };
}
