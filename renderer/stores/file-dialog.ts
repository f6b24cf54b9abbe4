import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { Destination, Exported } from '../../protocol/routes.ts';
import { desktop, isFault } from '../api.ts';
import { baseName, folderOf } from '../document/paths.ts';
import { useFeedback } from './feedback.ts';
import { useSession } from './session.ts';

export interface FileRequest {
  /** `open` takes a file, or a run or study folder. `export` is `save` with the choice of a download. */
  mode: 'open' | 'folder' | 'save' | 'export';
  title: string;
  folder?: string;
  /** The name to propose when saving. */
  name?: string;
}

/** Hands a file to the browser's downloads; the desktop asks where to put it. */
export function saveBlob(blob: Blob, name: string): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(blob),
    download: name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Asks for paths: through the system's dialogs on the desktop, and through our own in a browser. */
export const useFileDialog = defineStore('file-dialog', () => {
  const feedback = useFeedback();
  const session = useSession();
  /** What the in-page dialog is asking. An answer without a folder means a download. */
  const request = shallowRef<FileRequest & { answer(choice?: Destination): void }>();

  async function choose(asked: FileRequest): Promise<Destination | undefined> {
    if (desktop) {
      const { mode, title, folder = session.workspace, name = '' } = asked;
      const path = await (mode === 'open'
        ? desktop.chooseFile({ title })
        : mode === 'folder'
          ? desktop.chooseFolder({ title })
          : desktop.chooseSavePath({ title, defaultPath: session.join(folder, name) }));
      return path === null ? undefined : { path, confirmed: true };
    }
    request.value?.answer();
    return new Promise((resolve) => {
      const answer = (choice?: Destination): void => {
        request.value = undefined;
        resolve(choice);
      };
      request.value = { ...asked, answer };
    });
  }

  /** Undefined when cancelled. */
  async function choosePath(asked: FileRequest): Promise<string | undefined> {
    return (await choose(asked))?.path;
  }

  /** Asks where, and calls `write`; again with `overwrite` if files are in the way and the user agrees. */
  async function writeTo<Reply>(
    asked: FileRequest,
    write: (destination: Destination) => Promise<Reply>,
  ): Promise<Reply | undefined> {
    const destination = await choose(asked);
    if (!destination) return undefined;
    try {
      return await write(destination);
    } catch (error) {
      if (!isFault(error, 'exists')) throw error;
      const agreed = await feedback.ask({
        title: 'Replace the file?',
        text: error.message,
        answers: ['Replace'],
      });
      return agreed ? write({ ...destination, overwrite: true }) : undefined;
    }
  }

  /** A whole export: the dialog, the host's call, the download if that was chosen, and a word on how it went. */
  async function exportFile(
    asked: Omit<FileRequest, 'mode'>,
    write: (destination: Destination) => Promise<Exported>,
  ): Promise<void> {
    const exported = await feedback.attempt(() => writeTo({ ...asked, mode: 'export' }, write));
    if (!exported) return;
    const { download, written, notes = [] } = exported;
    if (download && notes.length > 0) feedback.tell(notes.join(' '));
    if (download) return saveBlob(new Blob([download.bytes.slice()]), download.name);
    const what = written.length === 1 ? baseName(written[0]) : `${written.length} files`;
    feedback.tell(
      [`Wrote ${what} in ${folderOf(written[0])}${notes.length > 0 ? '.' : ''}`, ...notes].join(' '),
    );
  }

  return { request, choosePath, writeTo, exportFile };
});
