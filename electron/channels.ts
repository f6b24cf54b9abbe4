/** Every message between the preload and the main process. */
export const CHANNEL = {
  chooseFile: 'shockline:choose-file',
  chooseFolder: 'shockline:choose-folder',
  chooseSavePath: 'shockline:choose-save-path',
  allowDropped: 'shockline:allow-dropped',
  setDocument: 'shockline:set-document',
  awaitingPaths: 'shockline:awaiting-paths',
  menuCommand: 'shockline:menu-command',
  openPath: 'shockline:open-path',
} as const;
