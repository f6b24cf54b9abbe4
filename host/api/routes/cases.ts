import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { InputError } from '../../../common/input-error.ts';
import { makeFolder, writeAtomically } from '../../disk/atomic.ts';
import { Refusal } from '../../process/faults.ts';
import { holdsText, inFormatOf, withLineEndsOf } from '../../cases/case-text.ts';
import { CASE_FILE } from '../../cases/gallery.ts';
import { realPath } from '../../disk/file-access.ts';
import { LAYOUT } from '../../disk/run-layout.ts';
import type { HandlersOf, HostContext } from './context.ts';

export function caseRoutes({ workspace, settings, caseTasks }: HostContext): HandlersOf<'case' | 'mesh'> {
  const { access } = workspace;
  return {
    async 'case.save'({ source, path: asked, overwrite, lastSaved }) {
      const path = workspace.writable(asked);
      if (!CASE_FILE.test(path))
        throw new InputError('A case file must end in .yaml, .yml or .json.', { file: path });
      if (basename(path) === LAYOUT.case) {
        throw new InputError('That name is kept for the record of a run. Choose another.', { file: path });
      }
      const from = workspace.place(source);
      if (existsSync(path) && !overwrite) {
        if (path !== source.path) throw new Refusal('exists', 'There is already such a file.', path);
        if (lastSaved !== undefined && !(await holdsText(path, lastSaved)))
          throw new Refusal('exists', 'Another program has changed it since it was opened or saved.', path);
      }
      const isMoving = dirname(from.path) !== dirname(path);
      const moved = isMoving ? await caseTasks.run((tasks) => tasks.moveCase(from, path)) : from.text;
      const text = inFormatOf(path, moved);
      workspace.noteWritten(path);
      makeFolder(dirname(path));
      writeAtomically(realPath(path), await withLineEndsOf(path, text));
      settings.remember(path, true);
      return { text, path };
    },
    'case.check': ({ source }, signal) =>
      caseTasks.run((tasks) => tasks.checkCase(workspace.place(source), access), signal),
    'case.stamps': ({ source }, signal) =>
      caseTasks.run((tasks) => tasks.fileStamps(workspace.place(source), access), signal),
    'case.mesh': ({ source }, signal) =>
      caseTasks.run((tasks) => tasks.caseMesh(workspace.place(source), access), signal),
    'case.blocks': ({ source }, signal) =>
      caseTasks.run((tasks) => tasks.storedBlocks(workspace.place(source), access), signal),
    'case.initial': ({ source }, signal) =>
      caseTasks.run((tasks) => tasks.initialFrame(workspace.place(source), access), signal),
    'mesh.export': ({ source, format, ...destination }) =>
      caseTasks.run((tasks) => tasks.exportMesh(workspace.place(source), format, destination, access)),
  };
}
