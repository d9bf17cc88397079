import type { ReadOptions } from "../../formats/tables/read/sheet.js";
import { InputError } from "../../model/errors.js";
import type { SuiteInstance } from "../suite/plan-suite.js";
import { describeOtherNetwork, readDistinctDays } from "../suite/read-days.js";

/** The distinct days in `paths`, all of one network. */
export async function readDays(paths: readonly string[], reading: ReadOptions): Promise<SuiteInstance[]> {
  const days = await readDistinctDays(paths, reading);
  if (days.length === 0) throw new InputError("no day has an order, so there is nothing to learn");
  const otherNetwork = describeOtherNetwork(days);
  if (otherNetwork) throw new InputError(otherNetwork);
  return days;
}
