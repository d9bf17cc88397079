// What `solve` and `check` take: tables, or a file of Li and Lim.

import { isLiLimFile } from "../formats/li-lim/li-lim-file.js";
import { type LiLimInstance, readLiLim } from "../formats/li-lim/li-lim-instance.js";
import { InputError } from "../model/errors.js";
import type { Instance } from "../model/instance.js";
import { withLoading } from "../model/loads.js";
import type { Rules } from "../model/rules.js";
import { type InputFlags, readOptionsFrom } from "./input-flags.js";

export interface DayInput {
  readonly instance: Instance;
  /** Present for a file of Li and Lim. */
  readonly units?: Omit<LiLimInstance, "instance">;
}

export async function readDay(path: string, flags: InputFlags, rules: Rules): Promise<DayInput> {
  if (isLiLimFile(path)) {
    const { instance, ...units } = readLiLim(path);
    if (flags.drivingRules ?? flags.traffic ?? flags.start) {
      throw new InputError("--driving-rules, --traffic and --start need tables, as a file of Li and Lim has no clock");
    }
    return { instance: { ...instance, vehicles: withLoading(instance.vehicles, flags.loading) }, units };
  }
  const { readInstanceToSimulate } = await import("../formats/tables/read/read-instance.js");
  return { instance: await readInstanceToSimulate(path, readOptionsFrom(flags, rules)) };
}
