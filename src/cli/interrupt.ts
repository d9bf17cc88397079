import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;
/** One Ctrl-C can come twice: from the terminal, and again from a parent such as npm that passes it on. */
const ECHO_MS = 500;

/** Runs `work` with a signal that Ctrl-C or SIGTERM aborts, and sets the exit code if so. A later one kills. */
export async function untilInterrupted(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const release = (): void => {
    for (const name of SIGNALS) process.off(name, interrupt);
  };
  function interrupt(name: NodeJS.Signals): void {
    if (controller.signal.aborted) return;
    setTimeout(release, ECHO_MS).unref();
    process.exitCode = 128 + constants.signals[name];
    controller.abort();
  }
  for (const name of SIGNALS) process.on(name, interrupt);
  try {
    await work(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted || (error as Error).name !== "AbortError") throw error;
  } finally {
    // The echo may come after the work has stopped.
    if (!controller.signal.aborted) release();
  }
}
