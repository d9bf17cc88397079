import { spawn } from "node:child_process";
import { InputError } from "../../model/errors.js";
import { SUCCESS } from "./files/records.js";
import { afterSeconds, killTree, OWN_GROUP } from "./kill-tree.js";

export interface ProgramOutcome {
  /** Absent if the program ended in time, with status 0, and printed the protocol's word. */
  readonly failure?: string;
  /** The ends of its two streams. */
  readonly output: string;
  readonly errorOutput: string;
}

export interface ProgramOptions {
  readonly timeLimitSeconds: number;
  /** Added to our own. */
  readonly environment: Readonly<Record<string, string>>;
  readonly signal?: AbortSignal;
}

const KEPT_CHARACTERS = 2000;
/** Once the program has ended, only something it left running can keep its pipes open. */
const PIPE_GRACE_MS = 500;

const running = new Set<() => void>();

/** Runs a shell command, reading all it prints. A time-out, an abort or our own exit ends it with all that it started. */
export function runProgram(command: string, options: ProgramOptions): Promise<ProgramOutcome> {
  const { timeLimitSeconds, environment, signal } = options;
  return new Promise((resolve) => {
    const env = { ...process.env, ...environment };
    const child = spawn(command, { ...OWN_GROUP, shell: true, env, stdio: ["ignore", "pipe", "pipe"] });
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

    const stop = (): void => killTree(child.pid);
    let timer = afterSeconds(timeLimitSeconds, () => {
      failure = `did not end within ${timeLimitSeconds} s`;
      stop();
    });
    signal?.addEventListener("abort", stop);
    if (running.size === 0) process.on("exit", stopAll);
    running.add(stop);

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
      signal?.removeEventListener("abort", stop);
      running.delete(stop);
      if (running.size === 0) process.off("exit", stopAll);
      if (!hasSucceeded) failure ??= `did not print ${SUCCESS}`;
      resolve({ failure, output, errorOutput });
    });
  });
}

/** One listener for all, as a suite runs more programs at once than Node likes listeners. */
function stopAll(): void {
  for (const stop of running) stop();
}

/** As long as the competition's simulator waits. */
const TIME_LIMIT_SECONDS = 600;

export function algorithmTimeLimit(seconds: number = TIME_LIMIT_SECONDS): number {
  if (seconds <= 0) throw new InputError(`time limit is ${seconds}; expected a number above 0`);
  return seconds;
}

export function expectCommand(command: string): void {
  if (command.trim() === "") throw new InputError("--algorithm is empty; expected a command");
}
