// What `solve` and `check` take: tables, a benchmark file, or VROOM's JSON.

import { isFolder } from "../files/path-kinds.js";
import { type BenchmarkFile, readBenchmarkFile } from "../formats/benchmark-files/read.js";
import { InputError } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import type { Rules } from "../model/rules.js";
import { type DayInputFlags, readOptionsFrom } from "./input-flags.js";

export interface DayInput {
  readonly instance: Instance;
  /** Present for a benchmark file. */
  readonly file?: Omit<BenchmarkFile, "instance">;
}

export const OSRM_FLAG = ["--osrm <url>", "an OSRM server, for the matrices that VROOM's JSON lacks"] as const;

export function isVroomFile(path: string): boolean {
  return /\.json$/i.test(path) && !isFolder(path);
}

export async function readDay(path: string, flags: DayInputFlags, rules: Rules): Promise<DayInput> {
  if (isVroomFile(path)) return (await import("./vroom-input.js")).readVroomFile(path, flags);
  if (flags.osrm !== undefined) throw new InputError("--osrm needs VROOM's JSON; for tables, use dockroute routes");
  const read = readBenchmarkFile(path, flags.loading);
  if (read) {
    if (flags.drivingRules ?? flags.traffic ?? flags.start) {
      throw new InputError("--driving-rules, --traffic and --start need tables, as a benchmark file has no clock");
    }
    const { instance, ...file } = read;
    return { instance, file };
  }
  const { readInstanceToSimulate } = await import("../formats/tables/read/read-instance.js");
  return { instance: await readInstanceToSimulate(path, readOptionsFrom(flags, rules)) };
}
