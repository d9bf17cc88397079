import { writeFileSync } from "node:fs";
import { removeTemporary, sweepTemporaries, temporaryIn } from "./temporaries.js";

/** Far longer than a lock is held. After that, its holder is taken for dead. */
const LONGEST_WAIT_MS = 5000;
const LONGEST_PAUSE_MS = 20;

/** Runs `work` while no other dockroute does such work in any of these folders. */
export function withFoldersLocked(folders: Iterable<string>, work: () => void): void {
  const locks = [...new Set(folders)].sort().map(lock);
  try {
    work();
  } finally {
    locks.forEach(removeTemporary);
  }
}

/** Each process makes a lock of its own and gives way to any other, so none ever has to take over a dead one's. */
function lock(folder: string): string {
  const own = temporaryIn(folder, "lock");
  const givesUpAt = performance.now() + LONGEST_WAIT_MS;
  for (;;) {
    try {
      writeFileSync(own, "");
    } catch {
      // The write that follows names the fault.
      return own;
    }
    const isTaken = sweepTemporaries(folder).some(
      ({ path, ageMs }) => path !== own && path.endsWith(".lock") && ageMs < LONGEST_WAIT_MS,
    );
    if (!isTaken || performance.now() > givesUpAt) return own;
    removeTemporary(own);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * LONGEST_PAUSE_MS);
  }
}
