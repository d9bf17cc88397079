// How a new plan differs from the one that it went on from: for the planner, and for each driver.

import type { Notice } from "../../../formats/solution/solution.js";
import { finalBreakdowns } from "../../../model/events.js";
import { grouped } from "../../../model/grouped.js";
import type { Visit } from "../../../model/state.js";
import { strandedItemsOf } from "../../../model/stranded.js";
import type { Totals } from "../../../simulate/score.js";
import { workingDayAt } from "../../../simulate/working-days.js";
import { clock } from "../../../text/clock.js";
import { carriersOf, type PricedPlan } from "../priced-plan.js";

/** A driver is not told of less. */
const LEAST_TOLD_SECONDS = 300;

export interface OrderChange {
  readonly id: string;
  /** It has other vehicles; it had none; it has none now; it is gone from the tables. */
  readonly change: "moved" | "placed" | "left-out" | "dropped";
  /** Vehicle ids. Empty for the haulier too. */
  readonly from: readonly string[];
  readonly to: readonly string[];
  readonly wasHandedOver: boolean;
  readonly isHandedOver: boolean;
}

export interface PlanChanges {
  readonly orders: readonly OrderChange[];
  /** The ids of the vehicles whose drivers must be told something. */
  readonly vehicleIds: readonly string[];
  /** The given plan as it would now run, which leaves new orders out. */
  readonly before: Totals & { readonly breaches: number };
  /** In points. It is negative if new orders or mended breaches cost more than the search saved. */
  readonly gain: number;
}

/** `gone` holds, by id, the vehicles of the orders that the tables no longer have. */
export function orderChanges(
  before: PricedPlan,
  after: PricedPlan,
  gone: ReadonlyMap<string, readonly string[]>,
): OrderChange[] {
  const [old, now] = [carriersOf(before), carriersOf(after)];
  // A vehicle that broke down delivers nothing more, but its orders were its own.
  before.visits.forEach((route, index) => {
    for (const { order } of route.flatMap(({ load }) => load))
      if (!old.has(order.id)) old.set(order.id, [before.frame.instance.vehicles[index].id]);
  });
  const changes = after.frame.instance.orders.flatMap(({ id }): OrderChange[] => {
    const [from, to] = [old.get(id) ?? [], now.get(id) ?? []];
    const [wasHandedOver, isHandedOver] = [before.handedOver.has(id), after.handedOver.has(id)];
    if (gone.has(id) || (String(from) === String(to) && wasHandedOver === isHandedOver)) return [];
    const change =
      from.length === 0 && !wasHandedOver ? "placed" : to.length === 0 && !isHandedOver ? "left-out" : "moved";
    return [{ id, change, from, to, wasHandedOver, isHandedOver }];
  });
  const dropped = [...gone].flatMap(([id, from]): OrderChange[] => {
    const wasDelivered =
      before.frame.instance.orders.find((order) => order.id === id)?.delivery ===
        after.frame.instance.orders.find((order) => order.id === id)?.delivery && now.has(id);
    return wasDelivered
      ? []
      : [{ id, change: "dropped", from, to: [], wasHandedOver: from.length === 0, isHandedOver: false }];
  });
  return [...changes, ...dropped];
}

/** `told` is the plan on the drivers' sheets. Nothing is said of what is over at `now`. */
export function noticesOf(told: PricedPlan, after: PricedPlan, changes: readonly OrderChange[], now: number): Notice[] {
  const { vehicles, calendar, events, network, orders } = after.frame.instance;
  const lost = finalBreakdowns(events);
  const returnsTo = new Map(orders.map(({ id, delivery }) => [id, network.factories[delivery]?.id]));
  const siteName = (id?: string): string | undefined => network.factories.find((site) => site.id === id)?.name ?? id;
  const stranded = [...strandedItemsOf(after.frame.state, after.plan)];
  const takeOverOf = (orderId: string): string => {
    const { leftBy, factory = 0 } = stranded.find(([{ order }]) => order.id === orderId)?.[1].at(-1) ?? {};
    return leftBy
      ? ` Take it over from ${leftBy.id}, which has broken down, at ${siteName(network.factories[factory].id)}.`
      : "";
  };
  return vehicles.flatMap((vehicle, index): Notice[] => {
    const { id: vehicleId } = vehicle;
    if (finalBreakdowns(told.frame.instance.events).has(vehicleId)) return [];
    const dayOf = (time: number): number => workingDayAt(vehicle, time, calendar);
    const [old, fresh] = [told, after].map(({ visits }) => workOf(visits[index]));
    const noticeOf = (text: string, all: readonly number[], orderId?: string): Notice => {
      const ahead = all.filter((time) => time >= now).sort((a, b) => a - b);
      const times = ahead.length === 0 ? [now] : [...grouped(ahead, dayOf).values()].map(([first]) => first);
      return { vehicleId, ...(orderId !== undefined && { orderId }), text, times };
    };
    const breakdown = lost.get(vehicleId);
    if (breakdown) {
      const text = `The route ends with the breakdown at ${clock(breakdown.at, calendar)}. Any cargo is fetched from ${siteName(breakdown.factoryId)}.`;
      const undone = [...old.values()].flatMap(({ startsAt }) => (startsAt > breakdown.at ? startsAt : []));
      return [noticeOf(text, [Math.max(breakdown.at, now), ...undone])];
    }
    const texts = new Map<string, string>();
    for (const { id, change, from, to, isHandedOver } of changes) {
      if (to.includes(vehicleId) && !from.includes(vehicleId))
        texts.set(id, `Order ${id} is new on this route.${takeOverOf(id)}`);
      if (change !== "dropped" || !from.includes(vehicleId)) continue;
      const back = returnsTo.has(id) && !isHandedOver ? ` Set it down at ${siteName(returnsTo.get(id))}.` : "";
      texts.set(id, `Order ${id} is cancelled.${back}`);
    }
    for (const [key, { orderId }] of old)
      if (!fresh.has(key) && !texts.has(orderId)) texts.set(orderId, `Order ${orderId} is taken off this route.`);
    for (const [key, { orderId }] of fresh)
      if (!old.has(key) && !texts.has(orderId)) texts.set(orderId, `Order ${orderId} is new on this route.`);
    const byOrder = grouped([...old.values(), ...fresh.values()], ({ orderId }) => orderId);
    const notices = [...texts].map(([id, text]) =>
      noticeOf(text, byOrder.get(id)?.map(({ startsAt }) => startsAt) ?? [], id),
    );
    for (const [key, { orderId, side, startsAt }] of fresh) {
      const was = old.get(key)?.startsAt ?? startsAt;
      if (startsAt < now || Math.abs(startsAt - was) < LEAST_TOLD_SECONDS) continue;
      const text = `${side === "load" ? "Load" : "Unload"} order ${orderId} at ${clock(startsAt, calendar)}, not ${clock(was, calendar)}.`;
      const notice = noticeOf(text, [startsAt, was], orderId);
      // One word of an order is enough for a day.
      const toldDays = notices.flatMap((other) => (other.orderId === orderId && other.times?.map(dayOf)) || []);
      if (notice.times?.some((time) => !toldDays.includes(dayOf(time)))) notices.push(notice);
    }
    const reordered = reorderedTimes(old, fresh, dayOf);
    return reordered.length === 0 ? notices : [noticeOf("The order of the stops has changed.", reordered), ...notices];
  });
}

/** The times of the work on each day whose sites come in another order. Work that changes its day is told by its time. */
function reorderedTimes(old: Work, fresh: Work, dayOf: (time: number) => number): number[] {
  const staying = (work: Work, other: Work): Map<number, Task[]> =>
    grouped(
      [...work].flatMap(([key, task]) => {
        const twin = other.get(key);
        return twin && dayOf(twin.startsAt) === dayOf(task.startsAt) ? task : [];
      }),
      ({ startsAt }) => dayOf(startsAt),
    );
  const sequenceOf = (tasks: readonly Task[] = []): string =>
    tasks.flatMap(({ factory }, place) => (factory === tasks[place - 1]?.factory ? [] : factory)).join();
  const before = staying(old, fresh);
  return [...staying(fresh, old)].flatMap(([day, tasks]) =>
    sequenceOf(tasks) === sequenceOf(before.get(day)) ? [] : tasks.map(({ startsAt }) => startsAt),
  );
}

interface Task {
  readonly orderId: string;
  readonly side: "load" | "unload";
  readonly factory: number;
  readonly startsAt: number;
}

type Work = Map<string, Task>;

/** For each order, its last loading and its last unloading. */
function workOf(route: readonly Visit[]): Work {
  const work: Work = new Map();
  for (const { factory, startsAt, ...visit } of route) {
    for (const side of ["unload", "load"] as const)
      for (const { order } of visit[side])
        work.set(`${side} ${order.id}`, { orderId: order.id, side, factory, startsAt });
  }
  return work;
}
