import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { SUCCESS } from "./files/records.js";

export interface ProgramOutcome {
  /** Absent if the program ended in time, with status 0, and printed the protocol's word. */
  readonly failure?: string;
  /** The ends of its two streams. */
  readonly output: string;
  readonly errorOutput: string;
}

const KEPT_CHARACTERS = 2000;
/** Once the program has ended, only something it left running can keep its pipes open. */
const PIPE_GRACE_MS = 500;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Runs a shell command, reading all it prints. A time-out, or our own exit, ends it with all that it started. */
export function runProgram(command: string, timeLimitSeconds: number): Promise<ProgramOutcome> {
  return new Promise((resolve) => {
    const detached = process.platform !== "win32";
    const child = spawn(command, { shell: true, detached, stdio: ["ignore", "pipe", "pipe"] });
    let output = "";
    let errorOutput = "";
    let hasSucceeded = false;
    let failure: string | undefined;
    child.stdout.setEncoding("utf8").on("data", (chunk: string) => {
      const joined = output + chunk;
      hasSucceeded ||= joined.includes(SUCCESS);
      output = joined.slice(-KEPT_CHARACTERS);
    });
    child.stderr.setEncoding("utf8").on("data", (chunk: string) => {
      errorOutput = (errorOutput + chunk).slice(-KEPT_CHARACTERS);
    });

    const stop = (): void => killTree(child);
    let timer = setTimeout(
      () => {
        failure = `did not end within ${timeLimitSeconds} s`;
        stop();
      },
      Math.min(timeLimitSeconds * 1000, LONGEST_TIMER_MS),
    );
    process.on("exit", stop);

    child.on("error", (error) => {
      failure ??= `could not be started: ${error.message}`;
    });
    child.on("exit", (status, killedBy) => {
      if (status !== 0) failure ??= killedBy ? `was ended by ${killedBy}` : `exited with status ${status}`;
      clearTimeout(timer);
      timer = setTimeout(() => {
        child.stdout.destroy();
        child.stderr.destroy();
      }, PIPE_GRACE_MS);
    });
    child.on("close", () => {
      clearTimeout(timer);
      process.off("exit", stop);
      if (!hasSucceeded) failure ??= `did not print ${SUCCESS}`;
      resolve({ failure, output, errorOutput });
    });
  });
}

function killTree({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (process.platform === "win32") spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"]);
    else process.kill(-pid, "SIGKILL");
  } catch {
    // It has ended by itself meanwhile.
  }
}
