import { dirname } from 'node:path';
import { dialog, ipcMain, type BrowserWindow } from 'electron';
import type { DesktopBridge } from '../protocol/routes.ts';
import { CHANNEL } from './channels.ts';
import { isOurs } from './origin.ts';

type ArgumentOf<Name extends keyof DesktopBridge> = Parameters<DesktopBridge[Name]>[0];

interface Shell {
  /** Counts the path's folder as opened. */
  allow(path: string): Promise<void>;
  onUnsaved(unsaved: boolean): void;
  onAwaitingPaths(): void;
}

/** The main process's half of the bridge. Options are picked by name, so the page cannot pass others. */
export function answerBridge(window: BrowserWindow, shell: Shell): void {
  function answer<Argument>(channel: string, reply: (argument: Argument) => unknown): void {
    ipcMain.handle(channel, ({ sender, senderFrame }, argument: Argument) => {
      if (sender !== window.webContents || !isOurs(senderFrame?.url)) throw new Error('Unknown sender.');
      return reply(argument);
    });
  }

  let lastFolder: string | undefined;
  async function allowed(path: string | undefined): Promise<string | null> {
    if (!path) return null;
    await shell.allow(path);
    lastFolder = dirname(path);
    return path;
  }
  async function choose(options: Electron.OpenDialogOptions): Promise<string | null> {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      defaultPath: lastFolder,
      ...options,
    });
    return allowed(canceled ? undefined : filePaths[0]);
  }

  answer(CHANNEL.chooseFile, ({ title, filters }: ArgumentOf<'chooseFile'>) =>
    choose({ title, filters, properties: ['openFile'] }),
  );
  answer(CHANNEL.chooseFolder, ({ title }: ArgumentOf<'chooseFolder'>) =>
    choose({ title, properties: ['openDirectory', 'createDirectory'] }),
  );
  answer(CHANNEL.chooseSavePath, async ({ title, defaultPath, filters }: ArgumentOf<'chooseSavePath'>) => {
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title,
      defaultPath,
      filters,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return allowed(canceled ? undefined : filePath);
  });
  answer(CHANNEL.allowDropped, allowed);
  answer(CHANNEL.awaitingPaths, shell.onAwaitingPaths);
  answer(CHANNEL.setDocument, ({ title, unsaved }: ArgumentOf<'setDocument'>) => {
    window.setTitle(`${unsaved ? '• ' : ''}${title} – Shockline`);
    window.setDocumentEdited(unsaved);
    shell.onUnsaved(unsaved);
  });
}
