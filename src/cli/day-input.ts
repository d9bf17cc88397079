// What `solve` and `check` take: tables, or a benchmark file.

import { type BenchmarkFile, readBenchmarkFile } from "../formats/benchmark-files/read.js";
import { InputError } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import type { Rules } from "../model/rules.js";
import { type InputFlags, readOptionsFrom } from "./input-flags.js";

export interface DayInput {
  readonly instance: Instance;
  /** Present for a benchmark file. */
  readonly file?: Omit<BenchmarkFile, "instance">;
}

export async function readDay(path: string, flags: InputFlags, rules: Rules): Promise<DayInput> {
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
