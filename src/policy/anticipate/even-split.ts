import { travelSeconds } from "../../model/instance.js";
import { type Item, totalQuarters } from "../../model/items.js";
import { dockingSecondsAt, handlingSeconds } from "../../model/rules.js";
import type { State } from "../../model/state.js";
import { firstFitDecreasing, MOST_PIECES, type Splitter } from "../splitting.js";

/**
 * A full piece takes long to load. Where that leaves it less than the share `spare` of its lead time, the order is cut
 * into equal and, if need be, more pieces.
 */
export function evenSplitter({ network, rules, vehicles }: State, spare: number): Splitter {
  return (items, capacityQuarters) => {
    const full = firstFitDecreasing(items, capacityQuarters);
    const { createdAt, readyTime = 0, dueAt, pickup, delivery } = items[0].order;
    const leadSeconds = dueAt - Math.max(createdAt, readyTime);
    const loadingAllowed =
      (1 - spare) * leadSeconds -
      dockingSecondsAt(rules, network.factories[pickup]) -
      travelSeconds(network, pickup, delivery);
    if (spare === 0 || handlingSeconds(rules, full[0], "pickupSeconds") <= loadingAllowed) return full;
    const wanted = Math.ceil(handlingSeconds(rules, items, "pickupSeconds") / Math.max(1, loadingAllowed));
    const most = Math.min(MOST_PIECES, vehicles.length, items.length);
    const even = equalParts(items, Math.max(full.length, Math.min(wanted, most)));
    return even.every((part) => totalQuarters(part) <= capacityQuarters) ? even : full;
  };
}

/** Each item, largest first, joins the lightest part. */
function equalParts(items: readonly Item[], count: number): Item[][] {
  const parts = Array.from({ length: count }, (): Item[] => []);
  const quarters = parts.map(() => 0);
  for (const item of items) {
    const lightest = quarters.indexOf(Math.min(...quarters));
    parts[lightest].push(item);
    quarters[lightest] += item.quarters;
  }
  return parts;
}
