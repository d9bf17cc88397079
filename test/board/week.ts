// Two days of a week with every kind of rule, and what `dockroute check` says of a plan for them.

import { dockroute } from "../support/cli.js";
import { sharedPath } from "../support/shared.js";

export const WEEK = [
  sharedPath("cases", "plant-week"),
  ...["--where", "Delivery Date=11.01.2027,12.01.2027"],
  ...["--date-order", "dmy", "--set", "dockingSeconds=900", "--set", "palletSeconds=90", "--set", "emptyStopsDock=0"],
];

export async function checkedWeek(plan: string) {
  const [folder, ...flags] = WEEK;
  return JSON.parse((await dockroute("check", folder, plan, ...flags, "--json")).stdout);
}
