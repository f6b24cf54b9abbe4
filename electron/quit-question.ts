import type { MessageBoxOptions } from 'electron';

/** The index of the button that goes ahead. */
export const QUIT = 0;

/** What to ask before closing, if anything is at stake. */
export function quitQuestion(activeRuns: number, unsaved: boolean): MessageBoxOptions | undefined {
  if (activeRuns === 0 && !unsaved) return undefined;
  const runs = activeRuns === 1 ? 'A run is' : `${activeRuns} runs are`;
  const stakes = [
    ...(unsaved ? ['The changes to the case will be lost.'] : []),
    ...(activeRuns > 0
      ? [`${runs} under way. Quitting writes a checkpoint, from which you can go on later.`]
      : []),
  ];
  return {
    type: 'question',
    message: 'Quit Shockline?',
    detail: stakes.join('\n\n'),
    buttons: [unsaved ? 'Quit Without Saving' : 'Stop and Quit', 'Cancel'],
    defaultId: 1,
    cancelId: 1,
  };
}
