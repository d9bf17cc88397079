// What stays of a planner's work when the day under it changes: by a newer export, other choices, or one order more or less.
import { type EarlierDay, earlierDayOf, timeMover, withEarlierEvents } from "../../../formats/plan/earlier-day.js";
import { readPlanRows } from "../../../formats/plan/read-plan.js";
import type { StoredInstance } from "../../../formats/solution/solution.js";
import { type FileInMemory, memoryFile } from "../../../formats/tables/read/memory-source.js";
import type { ReadOptions } from "../../../formats/tables/read/sheet.js";
import { instanceFaults } from "../../../model/check-instance.js";
import { InputError } from "../../../model/errors.js";
import { knownInAdvance } from "../../../model/foresight.js";
import type { Instance } from "../../../model/instance.js";
import { itemCount } from "../../../model/items.js";
import { DAY_SECONDS } from "../../../model/limits.js";
import type { Order } from "../../../model/order.js";
import type { PlanRow } from "../../../model/plan-rows.js";
import { untimed } from "../../../planners/given/edits.js";
import { matchRows } from "../../../planners/given/replan/gone-orders.js";
import { rulesOfSolve } from "../../../planners/solve/settings.js";
import { type BoardDocument, type BoardPlan, EMPTY_DOCUMENT } from "../document.js";
import { dayOf } from "./day.js";
import { withPricing } from "./pricing.js";

export type Work = Pick<BoardDocument, "plan" | "told" | "addedOrders" | "cancelledOrders">;

export interface Change {
  /** The day on which the document's work was done. */
  readonly former?: StoredInstance;
  /** By default it is kept if the two days share an order. */
  readonly keepsWork?: boolean;
  /** A plan's table, which takes the place of the plan's rows. */
  readonly planTable?: { readonly file: FileInMemory; readonly map: ReadOptions["map"] };
}

export interface Carried {
  readonly work: Work;
  readonly keepsWork: boolean;
  readonly counts: Readonly<Record<"orders" | "vehicles" | "sites" | "planned" | "fresh", number>>;
  /** The ids of planned orders that the day lacks, and of those that changed too much to keep their place. */
  readonly dropped: readonly string[];
  readonly takenOff: readonly string[];
  readonly warnings: readonly string[];
}

const { plan: NO_PLAN, addedOrders: NONE_ADDED, cancelledOrders: NONE_CANCELLED } = EMPTY_DOCUMENT;
const NO_WORK: Work = { plan: NO_PLAN, told: null, addedOrders: NONE_ADDED, cancelledOrders: NONE_CANCELLED };

/** Throws `InputError` if the files have problems, or if the work cannot be priced on their day. */
export async function carryOver(document: BoardDocument, change: Change): Promise<Carried> {
  const { instance: read } = await dayOf({ ...document, ...NO_WORK });
  const { former = storedOf(read), planTable } = change;
  const formerOrders = new Map(earlierDayOf({ instance: former }, read).orders.map((order) => [order.id, order]));
  const { keepsWork = read.orders.some((order) => isMuchLike(order, formerOrders.get(order.id))) } = change;
  const old = keepsWork ? document : NO_WORK;
  const orders = carriedOrders(old, read, former, formerOrders);
  const { instance, settings } = await dayOf({ ...document, ...orders });
  const [fault] = orders.addedOrders.length > 0 ? instanceFaults(instance, rulesOfSolve(settings)) : [];
  if (fault) throw new InputError(`An added order does not fit the day: ${fault.expected}`);

  const warnings: string[] = [];
  const options = { ...document.setup.tables, map: planTable?.map, onNote: () => {} };
  const rows = planTable && (await readPlanRows(memoryFile(planTable.file), instance, options));
  const { plan, dropped, takenOff } = carriedPlan(old.plan, { former, instance, rows, warnings });
  const told = old.told && carriedPlan(old.told, { former, instance, keepsGone: true, warnings: [] }).plan;
  const work = { ...orders, plan, told };
  const { unassigned } = await withPricing({ ...document, ...work }, ({ priced }) => priced.totals);
  const counts = {
    orders: instance.orders.length,
    vehicles: instance.vehicles.length,
    sites: instance.network.factories.length,
    planned: instance.orders.length - unassigned.length,
    fresh: instance.orders.filter(({ id }) => !formerOrders.has(id)).length,
  };
  return { work, keepsWork, counts, dropped, takenOff, warnings };
}

function storedOf({ network, ...instance }: Instance): StoredInstance {
  return { ...instance, factories: network.factories, fingerprint: "" };
}

/** Some systems number each day's orders from 1. */
function isMuchLike(order: Order, other: Order | undefined): boolean {
  return other !== undefined && hasSameSites(order, other) && Math.abs(order.dueAt - other.dueAt) < DAY_SECONDS / 2;
}

function hasSameSites(order: Order, other: Order): boolean {
  return order.pickup === other.pickup && order.delivery === other.delivery;
}

/** An order that was added by hand gives way to the export's order of that number. */
function carriedOrders(
  { addedOrders, cancelledOrders }: Work,
  { orders, network: { factories } }: Instance,
  former: StoredInstance,
  formerOrders: ReadonlyMap<string, Order>,
): Pick<Work, "addedOrders" | "cancelledOrders"> {
  const [listed, known] = [orders, former.orders].map((all) => new Set(all.map(({ id }) => id)));
  const added = addedOrders.flatMap((order) => {
    if (listed.has(order.id)) return [];
    const moved = formerOrders.get(order.id);
    if (!moved) return known.has(order.id) ? [] : order;
    const { pickup, delivery, ...rest } = moved;
    return { ...rest, pickupId: factories[pickup].id, deliveryId: factories[delivery].id };
  });
  return {
    addedOrders: added.filter(({ id }) => !cancelledOrders.includes(id)),
    cancelledOrders: cancelledOrders.filter((id) => listed.has(id)),
  };
}

interface Carrying {
  readonly former: StoredInstance;
  readonly instance: Instance;
  /** In place of the plan's own, and already on the new day's clock. */
  readonly rows?: readonly PlanRow[];
  /** Otherwise an order that is gone stays only if a truck has set out for it. */
  readonly keepsGone?: boolean;
  readonly warnings: string[];
}

function carriedPlan(
  plan: BoardPlan,
  { former, instance, rows: fresh, keepsGone, warnings }: Carrying,
): Pick<Carried, "dropped" | "takenOff"> & { plan: BoardPlan } {
  const moved = timeMover(former.calendar, instance.calendar);
  const start = plan.start === undefined ? undefined : Math.max(0, moved(plan.start));
  const known = knownOf(plan, former, instance);
  const [before, now] = [known, knownInAdvance(instance)].map(
    ({ orders }) => new Map(orders.map((one) => [one.id, one])),
  );
  const given =
    fresh ??
    usableRows(plan.rows, instance).map((row) => ({
      ...row,
      ...(row.setsOutAt !== undefined && { setsOutAt: moved(row.setsOutAt) }),
      ...(row.day !== undefined && { day: moved(row.day) }),
    }));

  const begun = new Set(
    given.flatMap((row) => ((row.setsOutAt ?? Infinity) < (start ?? -Infinity) ? row.orderId : [])),
  );
  const [dropped, takenOff, retimed] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const { orderId: id, items, vehicleId = "" } of given) {
    if (id === undefined) continue;
    const [was, is] = [fresh ? undefined : before.get(id), now.get(id)];
    if (!is && !keepsGone && !begun.has(id)) dropped.add(id);
    if (is && was && (!hasSameSites(is, was) || (items && itemCount(is) !== itemCount(was)))) takenOff.add(id);
    if (dropped.has(id) || takenOff.has(id) || (is && was && timesOf(is) !== timesOf(was))) retimed.add(vehicleId);
  }
  const kept = given.filter(({ orderId = "" }) => !dropped.has(orderId) && !takenOff.has(orderId));
  const { rows, standIns, ...matched } = matchRows(instance, untimed(kept, [...retimed], start), known.orders, true);
  warnings.push(...matched.warnings);
  const earlier = { ...known, orders: standIns, goneOrders: standIns.map(({ id }) => id) };
  const isKnown = standIns.length + known.events.length > 0 || known.startsAt !== undefined;
  const lockedRoutes = fresh ? [] : plan.lockedRoutes?.filter((id) => instance.vehicles.some((one) => one.id === id));
  return {
    plan: {
      rows,
      ...(start !== undefined && { start }),
      ...(lockedRoutes?.length && { lockedRoutes }),
      ...(isKnown && { earlier }),
    },
    dropped: [...dropped],
    takenOff: [...takenOff],
  };
}

/** With the plan's news among its events, and every order that it may name. */
function knownOf(
  { earlier, events: news = [], start = 0 }: BoardPlan,
  former: StoredInstance,
  instance: Instance,
): EarlierDay {
  const events = withEarlierEvents(earlier, news).map(({ source: _source, at = start, ...event }) => ({
    ...event,
    at,
  }));
  const orders = [...former.orders, ...(earlier?.orders ?? [])];
  return earlierDayOf({ instance: { ...former, events, orders, startsAt: earlier?.startsAt } }, instance);
}

/** A lock cannot hold an order on a truck that is gone, nor a call be made at a site that is. */
function usableRows(rows: readonly PlanRow[], { vehicles, network }: Instance): PlanRow[] {
  const [fleet, sites] = [vehicles, network.factories].map((all) => new Set(all.map(({ id }) => id)));
  return rows.flatMap((row) => {
    if (row.orderId === undefined && !sites.has(row.factoryId ?? "")) return [];
    return row.vehicleId === undefined || fleet.has(row.vehicleId) ? row : { ...row, locked: undefined };
  });
}

function timesOf({ readyTime, earliestDeliveryTime, dueAt, pickupWindows, deliveryWindows }: Order): string {
  return [readyTime, earliestDeliveryTime, dueAt, pickupWindows, deliveryWindows].join("/");
}
