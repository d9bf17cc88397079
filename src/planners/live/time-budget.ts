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
const SECONDS_TO_COPY_A_LEG = 1e-8;
/** There and back. */
const SECONDS_TO_ESTIMATE_LEGS = 1e-6;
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

function isAtCoordinates(vehicle: unknown): boolean {
  const { at, brokenAt } = (vehicle ?? {}) as Record<string, unknown>;
  return [at, brokenAt].some((place) => typeof place === "object" && place !== null);
}

/** How long after the start of the call the search must end. `snapshot` is not yet checked, and is planned `plans` times. */
export function secondsToSearch(
  snapshot: unknown,
  { factories }: Network,
  timeLimitSeconds: number,
  plans = 1,
): number {
  const [orders, vehicles] = [listIn(snapshot, "orders"), listIn(snapshot, "vehicles")];
  let items = 0;
  for (const order of orders) items += itemsIn(order);
  if (items > LIMITS.items) throw new InputError(`snapshot: the orders have over ${LIMITS.items} items`);
  for (const vehicle of vehicles) items += listIn(vehicle, "carrying").length;
  const added = listIn(snapshot, "factories").length + vehicles.filter(isAtCoordinates).length;
  const places = factories.length + added;
  const legs = Math.min(places, 2 * orders.length + vehicles.length) ** 2;
  const widening = added === 0 ? 0 : places * (places * SECONDS_TO_COPY_A_LEG + added * SECONDS_TO_ESTIMATE_LEGS);
  const secondsOfAPlan =
    orders.length * (SECONDS_FOR_AN_ORDER + SECONDS_FOR_AN_ORDER_AND_VEHICLE * vehicles.length) +
    items * SECONDS_FOR_AN_ITEM +
    legs * SECONDS_FOR_A_LEG;
  const seconds = widening + plans * secondsOfAPlan;
  if (seconds > Math.max(timeLimitSeconds, ALWAYS_ALLOWED_SECONDS)) {
    throw new InputError(
      `snapshot: ${orders.length} orders with ${items} items need a time limit of ${Math.ceil(10 * seconds) / 10} s, ` +
        `and it is ${timeLimitSeconds} s`,
    );
  }
  return (1 - SPARE_SHARE_OF_THE_LIMIT) * timeLimitSeconds - SHARE_AFTER_THE_SEARCH * secondsOfAPlan;
}
