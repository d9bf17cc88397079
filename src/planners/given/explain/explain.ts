// Why an order is late, unassigned or on its vehicle, and what else could be done with it.

import type { Engine } from "../../../engine/engine.js";
import type { Violation } from "../../../model/errors.js";
import { finalBreakdowns } from "../../../model/events.js";
import { Fleet } from "../../../model/fleet.js";
import { hasPrice } from "../../../model/haulier.js";
import type { Order } from "../../../model/order.js";
import type { PlanRow } from "../../../model/plan-rows.js";
import type { Visit } from "../../../model/state.js";
import { moneyOfDay } from "../../../simulate/money/money.js";
import { figure } from "../../../text/cells.js";
import { clock } from "../../../text/clock.js";
import { afterChange } from "../after-change.js";
import { vehiclesTouched, withOrderHandedOver, withOrderOn } from "../edits.js";
import type { Circumstances } from "../price-rows.js";
import { carriersOf, isLockedItem, lockOf, type PricedPlan, servicesOf } from "../priced-plan.js";
import { Alone, type Earliest } from "./alone.js";
import { type Reason, whyLate, whyUnassigned } from "./causes.js";
import { optionsFor, type VehicleOption } from "./options.js";

/** So many of the cheapest other vehicles are simulated. */
const MOST_CHOICES = 3;
/** In points. Less is no saving to speak of. */
const LEAST_SAVING = 0.005;
const LEAST_DELAY_SECONDS = 60;

export interface Delay {
  readonly orderId: string;
  /** How much later it is delivered, and how late it then is. */
  readonly seconds: number;
  readonly lateSeconds: number;
}

/** The order moved, with all other orders on their vehicles. Its figures are the simulator's. */
export interface Choice {
  /** Absent for the haulier. */
  readonly vehicleId?: string;
  /** In points of score, which count the penalties too. */
  readonly extraCost: number;
  /** Absent on a day without costs. */
  readonly extraMoney?: number;
  readonly deliveredAt?: number;
  readonly lateSeconds: number;
  /** The latest first. */
  readonly delays: readonly Delay[];
  /** Those that the plan does not have yet. */
  readonly breaches: readonly Violation[];
}

export interface Explanation {
  readonly orderId: string;
  readonly status: "on-time" | "late" | "handed-over" | "unassigned" | "not-delivered";
  readonly vehicleIds: readonly string[];
  readonly deliveredAt?: number;
  readonly lateSeconds: number;
  /** Absent if no vehicle can take it. */
  readonly earliestAlone?: Earliest;
  readonly reason: string;
  readonly isProven: boolean;
  /** For each vehicle that does not have it. */
  readonly vehicles: readonly VehicleOption[];
  /** The cheapest first. */
  readonly choices: readonly Choice[];
}

/** `priced` is the plan of the rows. */
export function explainOrder(
  engine: Engine,
  priced: PricedPlan,
  rows: readonly PlanRow[],
  order: Order,
  circumstances: Circumstances = {},
): Explanation {
  const { frame, handedOver, totals } = priced;
  const { id: orderId } = order;
  const service = servicesOf(priced).get(orderId);
  const vehicleIds = carriersOf(priced).get(orderId) ?? [];
  const settled = whySettled(priced, order, circumstances.start);
  const options = settled ? [] : optionsFor(engine, priced, rows, [order], circumstances);
  const vehicles = options.filter(({ vehicleId }) => String(vehicleIds) !== vehicleId);
  const cheapest = vehicles
    .filter(({ rule }) => !rule)
    .sort((a, b) => (a.extraCost ?? 0) - (b.extraCost ?? 0))
    .slice(0, MOST_CHOICES);
  const { start } = circumstances;
  /** Without a vehicle, to the haulier. */
  const giving = (vehicleId?: string): Choice => {
    const after = afterChange(
      { engine, priced, plan: { rows, start } },
      vehiclesTouched(rows, [orderId], vehicleId),
      (old) =>
        vehicleId === undefined
          ? withOrderHandedOver(old, orderId, start)
          : withOrderOn(old, orderId, vehicleId, start),
    );
    return choiceOf(priced, after.priced, orderId);
  };
  const choices = cheapest.map(({ vehicleId }): Choice => ({ vehicleId, ...giving(vehicleId) }));
  if (hasPrice(order) && !settled && !handedOver.has(orderId) && !loadingBefore(priced.visits, order, start))
    choices.push(giving());
  choices.sort((a, b) => a.breaches.length - b.breaches.length || a.extraCost - b.extraCost);

  const alone = new Alone(frame);
  const isUnassigned = totals.unassigned.some(({ id }) => id === orderId);
  const served = service?.lateSeconds ? "late" : service ? "on-time" : "not-delivered";
  const status = isUnassigned ? "unassigned" : handedOver.has(orderId) ? "handed-over" : served;
  const reasons: Record<Explanation["status"], () => Reason> = {
    unassigned: () => whyUnassigned(priced, alone, order),
    late: () => whyLate(priced, alone, order),
    "not-delivered": () => ({
      text: "It is aboard a vehicle that broke down, and no other fetches it.",
      isProven: true,
    }),
    "on-time": () => whyThere(priced, alone, order, vehicleIds, choices),
    "handed-over": () => whyThere(priced, alone, order, vehicleIds, choices),
  };
  const { text: reason, isProven } = settled && status === "on-time" ? { text: "", isProven: true } : reasons[status]();
  const exact = new Map(choices.map(({ vehicleId, extraCost }) => [vehicleId, extraCost]));
  return {
    orderId,
    status,
    vehicleIds,
    deliveredAt: service?.at,
    lateSeconds: service?.lateSeconds ?? 0,
    earliestAlone: isGone(priced, order) ? undefined : alone.earliest(order),
    reason: [reason, settled].filter(Boolean).join(" "),
    isProven,
    vehicles: vehicles.map((option) =>
      exact.has(option.vehicleId) ? { ...option, extraCost: exact.get(option.vehicleId) } : option,
    ),
    choices,
  };
}

function isGone({ frame }: PricedPlan, { id }: Order): boolean {
  return frame.instance.goneOrders?.includes(id) === true;
}

/** Why no other vehicle can have it any more, if so. */
function whySettled(priced: PricedPlan, order: Order, start?: number): string | undefined {
  const { network, calendar, events, vehicles } = priced.frame.instance;
  if (isGone(priced, order))
    return `It was loaded, and is no longer among the orders; it comes off at ${network.factories[order.delivery].id}.`;
  const lost = finalBreakdowns(events);
  const working = priced.visits.filter((_, index) => !lost.has(vehicles[index].id));
  const loading = loadingBefore(working, order, start);
  return loading && `It was loaded at ${clock(loading.startsAt, calendar)}, so it is too late to move it.`;
}

function loadingBefore(visits: PricedPlan["visits"], order: Order, start = -Infinity): Visit | undefined {
  return visits
    .flat()
    .find(({ load, arrivesAt, queuesAt = arrivesAt }) => queuesAt < start && load.some((item) => item.order === order));
}

function moneyOf({ frame, totals, visits }: PricedPlan): number | undefined {
  return moneyOfDay(frame.instance, frame.state.rules, totals, visits)?.cost;
}

function choiceOf(before: PricedPlan, after: PricedPlan, orderId: string): Choice {
  const [old, services] = [servicesOf(before), servicesOf(after)];
  const delays = [...services].flatMap(([id, { at, lateSeconds }]) => {
    const seconds = at - (old.get(id)?.at ?? at);
    return id !== orderId && seconds >= LEAST_DELAY_SECONDS ? { orderId: id, seconds, lateSeconds } : [];
  });
  const known = new Set(before.breaches.map(({ rule, vehicleId }) => `${rule} ${vehicleId}`));
  const [money, moneyAfter] = [before, after].map(moneyOf);
  return {
    extraCost: after.totals.score - before.totals.score,
    extraMoney: (money ?? moneyAfter) === undefined ? undefined : (moneyAfter ?? 0) - (money ?? 0),
    deliveredAt: services.get(orderId)?.at,
    lateSeconds: services.get(orderId)?.lateSeconds ?? 0,
    delays: delays.sort((a, b) => b.lateSeconds - a.lateSeconds || b.seconds - a.seconds),
    breaches: after.breaches.filter(({ rule, vehicleId }) => !known.has(`${rule} ${vehicleId}`)),
  };
}

function whyThere(
  priced: PricedPlan,
  alone: Alone,
  order: Order,
  vehicleIds: readonly string[],
  choices: readonly Choice[],
): Reason {
  const { frame, locks } = priced;
  const proven = (text: string): Reason => ({ text, isProven: true });
  if (order.pinnedTo !== undefined && vehicleIds.includes(order.pinnedTo))
    return proven(`It is pinned to vehicle ${order.pinnedTo}.`);
  if (locks.has(lockOf("hand_over", order.id)) || frame.items.get(order)?.some((item) => isLockedItem(priced, item)))
    return proven("It is locked there.");
  const able = frame.instance.vehicles.filter((vehicle) => !alone.ruleAgainst(vehicle, order));
  if (able.length === 0) {
    const refusal = new Fleet(frame.instance.vehicles).reasonToRefuse(order);
    if (refusal) return proven(`No own vehicle can take it: ${refusal}.`);
    if (vehicleIds.length > 0)
      return {
        text: "No vehicle holds it whole, so it travels in parts. Other vehicles might suit those better.",
        isProven: false,
      };
  }
  if (able.length === 1 && String(vehicleIds) === able[0].id && !hasPrice(order))
    return proven("No other vehicle can take it whole.");
  const [best] = choices.filter(({ breaches }) => breaches.length === 0);
  if (best && best.extraCost < -LEAST_SAVING) {
    const other = best.vehicleId === undefined ? "with the haulier" : `on ${best.vehicleId}`;
    return proven(`It need not be there: ${other}, the plan would score ${figure(-best.extraCost, 2)} less.`);
  }
  return { text: "No other place that was tried is better, but not every plan was tried.", isProven: false };
}
