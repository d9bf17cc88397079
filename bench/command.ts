// The `dockroute` command in a process of its own. Its flags and JSON keys outlast any change to the modules behind them.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { packageFile } from "../dist/package-files.js";

export const CLI = packageFile("dist/cli/main.js");

/** A flag's name is written as on the command line, without the dashes. A list repeats the flag. */
export type Flags = Readonly<Record<string, string | number | boolean | readonly string[] | undefined>>;

export interface Finished {
  readonly stdout: string;
  /** From the start of the process to its end. */
  readonly seconds: number;
  readonly peakMegabytes: number;
}

const TELL_PEAK = new URL("tell-peak-memory.js", import.meta.url).href;

function wordsOf(flags: Flags): string[] {
  return Object.entries(flags).flatMap(([name, value]) => {
    if (value === undefined || value === false) return [];
    return value === true ? `--${name}` : [value].flat().flatMap((one) => [`--${name}`, String(one)]);
  });
}

/** Rejects, with what the command printed, unless it exits 0. */
export async function dockroute(words: readonly string[], flags: Flags = {}): Promise<Finished> {
  const command = ["--import", TELL_PEAK, CLI, ...words, ...wordsOf(flags)];
  const startedAt = performance.now();
  const { stdout, stderr } = await promisify(execFile)(process.execPath, command, { maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - startedAt) / 1000;
  return { stdout, seconds, peakMegabytes: (1024 * Number(/peak kB (\d+)\s*$/.exec(stderr)?.[1])) / 1e6 };
}

export interface DaySize {
  readonly orders: number;
  readonly vehicles: number;
  readonly factories: number;
  readonly seed?: number;
  readonly plant?: boolean;
}

/** Returns the day's folder, which is named for its size. */
export async function generate(parent: string, size: DaySize): Promise<string> {
  const { orders, vehicles, seed, plant } = size;
  const out = join(parent, `${plant ? "plant" : "day"}-${orders}x${vehicles}${seed ? `-${seed}` : ""}`);
  await dockroute(["generate"], { ...size, out });
  return out;
}
