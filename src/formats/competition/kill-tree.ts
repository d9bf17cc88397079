import { spawnSync } from "node:child_process";

/** For `spawn`, so that `killTree` finds all that the process starts. Ctrl-C then does not reach it. */
export const OWN_GROUP = { detached: process.platform !== "win32" };

const LONGEST_TIMER_MS = 2 ** 31 - 1;

export function killTree(pid: number | undefined): void {
  if (pid === undefined) return;
  try {
    if (process.platform === "win32") spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    else process.kill(-pid, "SIGKILL");
  } catch {
    // It has ended by itself meanwhile.
  }
}

/** `setTimeout` for a time limit, which may be longer than a timer can be. */
export function afterSeconds(seconds: number, act: () => void): NodeJS.Timeout {
  return setTimeout(act, Math.min(seconds * 1000, LONGEST_TIMER_MS));
}
