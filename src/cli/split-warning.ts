import { SPLIT_RULE } from "../model/fleet.js";
import { rulesOf } from "../policy/settings.js";
import { lateWholeOrders } from "../simulation/late-whole-orders.js";
import type { FinishedRun } from "../solution/solution-pack.js";
import { figure } from "../text/cells.js";
import { printable } from "../text/render.js";

const MOST_NAMED = 3;

export function warnOfLateWholeOrders({ instance, settings, day, goals }: FinishedRun): void {
  const ids = lateWholeOrders(instance, rulesOf(settings), day.visits, goals !== undefined).map(({ id }) => id);
  if (ids.length === 0) return;
  const more = ids.length > MOST_NAMED ? ` and ${figure(ids.length - MOST_NAMED, 0)} more` : "";
  const named = printable(ids.slice(0, MOST_NAMED).join(", ")) + more;
  const [subject, it] = ids.length === 1 ? [`order ${named} was`, "it"] : [`orders ${named} were`, "each"];
  const fact = `${subject} late, and smaller vehicles could probably have delivered ${it} sooner in parts`;
  console.error(`warning: ${fact}, but ${SPLIT_RULE}; put yes under may_split to allow that`);
}
