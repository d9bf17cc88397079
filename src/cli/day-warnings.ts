// What a dispatcher should know of a finished day, and its score does not show.

import type { FinishedRun } from "../formats/finished-run.js";
import { SPLIT_RULE } from "../model/fleet.js";
import type { Order } from "../model/instance.js";
import { rulesOf } from "../settings/settings.js";
import { lateWholeOrders } from "../simulate/late-whole-orders.js";
import { shutOutOrders } from "../simulate/shut-out-orders.js";
import { figure } from "../text/cells.js";
import { printable } from "../text/render.js";

const MOST_NAMED = 3;

export function warnOfDay({ instance, settings, day, goals }: FinishedRun): void {
  const rules = rulesOf(settings);
  const whole = lateWholeOrders(instance, rules, day.visits, goals !== undefined);
  if (whole.length > 0) {
    const it = whole.length === 1 ? "it" : "each";
    const fact = `${ordersWere(whole)} late, and smaller vehicles could probably have delivered ${it} sooner in parts`;
    console.error(`warning: ${fact}, but ${SPLIT_RULE}; put yes under may_split to allow that`);
  }
  const shutOut = shutOutOrders(instance.network.factories, rules, day.visits);
  if (shutOut.length > 0) {
    const fact = `${ordersWere(shutOut)} unloaded after the due time, as the site closed while the vehicle queued`;
    console.error(`warning: ${fact}; that counts as on time unless you add --set lateUntilUnloaded=1`);
  }
}

function ordersWere(orders: readonly Order[]): string {
  const ids = orders.slice(0, MOST_NAMED).map(({ id }) => id);
  const more = orders.length > MOST_NAMED ? ` and ${figure(orders.length - MOST_NAMED, 0)} more` : "";
  const named = printable(ids.join(", ")) + more;
  return orders.length === 1 ? `order ${named} was` : `orders ${named} were`;
}
