import { type ChildProcess, fork } from "node:child_process";
import type { Outcome, Play } from "./play.js";

/** Plays one day at a time, in a process of its own. A build that brings that process down has a fault. */
export class Player {
  private child?: ChildProcess;

  play(root: string, given: Play): Promise<Outcome> {
    this.child ??= fork(new URL("player-process.ts", import.meta.url));
    const { child } = this;
    return new Promise((resolve) => {
      const onExit = (code: number | null, signal: string | null): void => {
        this.child = undefined;
        resolve({ fault: `its process ended with ${signal ?? `exit code ${code}`}` });
      };
      child.once("exit", onExit).once("message", (outcome: Outcome) => {
        child.off("exit", onExit);
        resolve(outcome);
      });
      child.send([root, given]);
    });
  }

  close(): void {
    this.child?.kill();
  }
}
