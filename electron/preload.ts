import { contextBridge, ipcRenderer, webUtils, type IpcRendererEvent } from 'electron';
import type { DesktopBridge } from '../protocol/routes.ts';
import { CHANNEL } from './channels.ts';

/** The listener gets the value alone: the event would hand the page all of IPC. */
function subscribe<Value>(channel: string, listener: (value: Value) => void): () => void {
  const relay = (_event: IpcRendererEvent, value: Value): void => listener(value);
  ipcRenderer.on(channel, relay);
  return () => void ipcRenderer.off(channel, relay);
}

const bridge: DesktopBridge = {
  chooseFile: (options) => ipcRenderer.invoke(CHANNEL.chooseFile, options),
  chooseFolder: (options) => ipcRenderer.invoke(CHANNEL.chooseFolder, options),
  chooseSavePath: (options) => ipcRenderer.invoke(CHANNEL.chooseSavePath, options),
  async pathOfDroppedFile(file) {
    // A File that the page made up has no path, so the page cannot open a folder of its own choosing.
    const path = webUtils.getPathForFile(file);
    return path ? ipcRenderer.invoke(CHANNEL.allowDropped, path) : null;
  },
  onMenuCommand: (listener) => subscribe(CHANNEL.menuCommand, listener),
  onOpenPath(listener) {
    const unsubscribe = subscribe(CHANNEL.openPath, listener);
    void ipcRenderer.invoke(CHANNEL.awaitingPaths);
    return unsubscribe;
  },
  setDocument: (state) => void ipcRenderer.invoke(CHANNEL.setDocument, state),
};

contextBridge.exposeInMainWorld('shockline', bridge);
