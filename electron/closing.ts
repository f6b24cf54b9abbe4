import { app, dialog, powerMonitor, type BrowserWindow } from 'electron';
import { LEAVE, type Host } from '../host/shell.entry.ts';
import { QUIT, quitQuestion } from './quit-question.ts';

interface Work {
  host: Host;
  isUnsaved(): boolean;
  report(error: unknown): void;
}

/** However the end is asked for, runs get their checkpoints, and unsaved edits go only if the user says so. */
export function guardClosing(window: BrowserWindow, { host, isUnsaved, report }: Work): void {
  async function askAndQuit(): Promise<void> {
    const question = quitQuestion(host.activeRuns(), isUnsaved());
    if (question && (await dialog.showMessageBox(window, question)).response !== QUIT) return;
    await host.close().catch(report);
    // Unlike close(), this does not ask the page, which would put the same question again.
    window.destroy();
    app.quit();
  }

  let closing: Promise<void> | undefined;
  const close = (): void => void (closing ??= askAndQuit().finally(() => (closing = undefined)));
  /** Nobody may be there to answer, so the checkpoints come before any question. */
  const leave = (): void => void host.stopRuns().catch(report).then(close);

  function delayShutdown(event?: { preventDefault(): void }): void {
    if (!isUnsaved() && host.activeRuns() === 0) return;
    event?.preventDefault();
    leave();
  }

  window.on('close', (event) => {
    event.preventDefault();
    close();
  });
  window.on('query-session-end', delayShutdown);
  // On Linux the first listener only starts the monitor. Were it for `shutdown`, no lock would hold that back.
  powerMonitor.on('resume', () => undefined);
  powerMonitor.on('shutdown', delayShutdown);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, leave);
  // From the command that opened the window: it was interrupted, or it is gone.
  process.on('message', (message) => message === LEAVE && leave());
  process.on('disconnect', leave);
}
