const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** npm and shells pass a Ctrl-C on, so one key press can arrive twice. */
const ECHO_MS = 1000;

/** Calls `stop` at the first signal to end; a later Ctrl-C exits at once. Returns the function that stops listening. */
export function onInterrupt(stop: () => void): () => void {
  let firstAt: number | undefined;
  const listener = (signal: NodeJS.Signals): void => {
    // Node undoes what nohup sets up, so a run that writes to a log has to ignore the hang-up itself.
    if (signal === 'SIGHUP' && !process.stderr.isTTY) return;
    if (firstAt === undefined) {
      firstAt = Date.now();
      stop();
    } else if (signal === 'SIGINT' && Date.now() - firstAt > ECHO_MS) {
      process.exit(1);
    }
  };
  for (const signal of SIGNALS) process.on(signal, listener);
  return () => SIGNALS.forEach((signal) => process.off(signal, listener));
}
