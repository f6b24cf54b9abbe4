export type MenuCommand =
  | 'new'
  | 'open'
  | 'open-folder'
  | 'save'
  | 'save-as'
  | 'export'
  | 'undo'
  | 'redo'
  | 'run'
  | 'pause'
  | 'step'
  | 'stop'
  | 'gallery'
  | 'scheme-lab'
  | 'toggle-theme';

export interface FileFilter {
  name: string;
  /** Without dots. */
  extensions: string[];
}

/**
 * What Electron's preload exposes as `window.shockline`; a browser has none. The host counts the folder of each path
 * that it gives as opened. Dialogs give null when cancelled; subscriptions give the function that ends them.
 */
export interface DesktopBridge {
  chooseFile(options: { title: string; filters?: FileFilter[] }): Promise<string | null>;
  chooseFolder(options: { title: string }): Promise<string | null>;
  /** The dialog has already asked about overwriting. */
  chooseSavePath(options: {
    title: string;
    defaultPath: string;
    filters?: FileFilter[];
  }): Promise<string | null>;
  pathOfDroppedFile(file: File): Promise<string | null>;
  onMenuCommand(listener: (command: MenuCommand) => void): () => void;
  /** A file that the system asks us to open. */
  onOpenPath(listener: (path: string) => void): () => void;
  /** For the window's title, and the question before closing. */
  setDocument(state: { title: string; unsaved: boolean }): void;
}

declare global {
  interface Window {
    shockline?: DesktopBridge;
  }
}
