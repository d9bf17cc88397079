// A week with every kind of rule, its plan, and what `dockroute check` says of a plan for it.

import { dockroute } from "../support/cli.js";
import { sharedPath } from "../support/shared.js";

export const WEEK = [
  sharedPath("cases", "plant-week"),
  ...["--date-order", "dmy", "--set", "dockingSeconds=900", "--set", "palletSeconds=90", "--set", "emptyStopsDock=0"],
];

export async function checkedWeek(plan: string) {
  const [folder, ...flags] = WEEK;
  return JSON.parse((await dockroute("check", folder, plan, ...flags, "--json")).stdout);
}
