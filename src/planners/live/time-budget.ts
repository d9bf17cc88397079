// How long a call of `plan` takes besides its search. It is estimated from counts alone, so that a snapshot is refused
// at once, and on every machine alike.
import { InputError } from "../../model/errors.js";
import type { Network } from "../../model/instance.js";
import { LIMITS } from "../../model/limits.js";

/** Somewhat above what a slow core takes in a new process. */
const SECONDS_FOR_AN_ORDER = 1.6e-4;
const SECONDS_FOR_AN_ITEM = 1e-5;
const SECONDS_FOR_AN_ORDER_AND_VEHICLE = 2e-8;
const SECONDS_FOR_A_LEG = 1e-7;
/** No limit refuses a snapshot that needs less, or a limit of 0, which asks for no search, would refuse all. */
const ALWAYS_ALLOWED_SECONDS = 0.25;
/** The share of the estimate that comes after the search. */
const SHARE_AFTER_THE_SEARCH = 0.7;
/** What a search may run over before it next looks at the clock. */
const SPARE_SHARE_OF_THE_LIMIT = 0.05;

function listIn(record: unknown, key: string): readonly unknown[] {
  const list = (record as Record<string, unknown> | null | undefined)?.[key];
  return Array.isArray(list) ? list : [];
}

function itemsIn(order: unknown): number {
  const { pallets, smallPallets, boxes } = (order ?? {}) as Record<string, unknown>;
  const count = [pallets, smallPallets, boxes].reduce<number>(
    (sum, one) => sum + (typeof one === "number" && one > 0 ? one : 0),
    0,
  );
  return (count > LIMITS.itemsPerOrder ? 0 : count) + listIn(order, "delivered").length;
}

/** How long after the start of the call the search must end. `snapshot` is not yet checked. */
export function secondsToSearch(snapshot: unknown, { factories }: Network, timeLimitSeconds: number): number {
  const [orders, vehicles] = [listIn(snapshot, "orders"), listIn(snapshot, "vehicles")];
  let items = 0;
  for (const order of orders) items += itemsIn(order);
  if (items > LIMITS.items) throw new InputError(`snapshot: the orders have over ${LIMITS.items} items`);
  for (const vehicle of vehicles) items += listIn(vehicle, "carrying").length;
  const legs = Math.min(factories.length, 2 * orders.length + vehicles.length) ** 2;
  const seconds =
    orders.length * (SECONDS_FOR_AN_ORDER + SECONDS_FOR_AN_ORDER_AND_VEHICLE * vehicles.length) +
    items * SECONDS_FOR_AN_ITEM +
    legs * SECONDS_FOR_A_LEG;
  if (seconds > Math.max(timeLimitSeconds, ALWAYS_ALLOWED_SECONDS)) {
    throw new InputError(
      `snapshot: ${orders.length} orders with ${items} items need a time limit of ${Math.ceil(10 * seconds) / 10} s, ` +
        `and it is ${timeLimitSeconds} s`,
    );
  }
  return (1 - SPARE_SHARE_OF_THE_LIMIT) * timeLimitSeconds - SHARE_AFTER_THE_SEARCH * seconds;
}
