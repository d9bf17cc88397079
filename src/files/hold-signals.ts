const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let holds = 0;

/**
 * Runs `work` to its end even if Ctrl-C or SIGTERM comes; the process then ends at the event loop's next turn.
 * At all other times there is no handler, as only a signal's default action can stop a synchronous search promptly.
 * A signal that the program handles itself is left alone.
 */
export function holdSignals(work: () => void): void {
  for (const signal of SIGNALS) if (process.listenerCount(signal) === 0) process.on(signal, passOn);
  holds++;
  try {
    work();
  } finally {
    // A caught signal is lost if its handler goes before the next poll, and the first callback may run that early.
    setImmediate(() => setImmediate(endHold));
  }
}

function endHold(): void {
  if (--holds === 0) release();
}

function release(): void {
  for (const signal of SIGNALS) process.off(signal, passOn);
}

function passOn(signal: NodeJS.Signals): void {
  release();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}
