// What one more order would add to the plan for a snapshot.
import type { OptionalDue } from "../../formats/json/instance-data.js";
import { checkShape, jsonFaultsError } from "../../json/json-shape.js";
import { readyByWindows } from "../../model/deadlines.js";
import type { Past } from "./dispatcher-memory.js";
import { orderInSeconds, quoteInIso } from "./iso-times.js";
import type { LiveSettings } from "./live-settings.js";
import type { Delay, LivePlan, PlanOrder, Quote } from "./plan-data.js";
import { type Planning, planInSeconds } from "./plan-in-seconds.js";
import { type Posed, poseSnapshot } from "./plan-snapshot.js";
import { ORDER_IN_ISO, ORDER_IN_SECONDS } from "./snapshot-schema.js";
import { secondsToSearch } from "./time-budget.js";

/** Without the order, with it inserted, and with a search for it. */
const MOST_PLANS = 3;
/** So that a quote is the same whatever seed its caller has. */
const SEED = 1;

/**
 * The order is only inserted, because a search would find other gains and set them against its cost. Only if that
 * makes something late may the search rearrange the plan for it.
 */
export function quoteOrder(
  planning: Planning,
  givenSnapshot: unknown,
  givenOrder: unknown,
  past: Past,
  startedAt = performance.now(),
): Quote | Quote<string> {
  const { engine, network, settings } = planning;
  const { timeLimitSeconds } = settings.policy;
  const seconds = secondsToSearch(givenSnapshot, network, timeLimitSeconds, MOST_PLANS);
  const searching = { ...settings, policy: { ...settings.policy, seed: SEED } };
  const posed = poseSnapshot({ ...planning, settings: searching }, givenSnapshot, past);
  const order = orderFor(posed, givenOrder);

  engine.setDeadline(startedAt + 500 * seconds);
  const before = planInSeconds(posed);
  const snapshot = { ...posed.snapshot, orders: [...posed.snapshot.orders, order] };
  const planWith = (own: LiveSettings): LivePlan =>
    planInSeconds({ ...posed, settings: own, snapshot, past: before.past }).plan;
  engine.setDeadline(startedAt + 1000 * seconds);
  let after = planWith(withoutSearch(searching));
  if (after.costParts.lateness > before.plan.costParts.lateness || after.orders.some(hasNewPromise)) {
    const searched = planWith(searching);
    if (isBetter(searched, after)) after = searched;
  }
  const quote = quoteOf(order.id, before.plan, after);
  return posed.clock ? quoteInIso(quote, posed.clock) : quote;
}

function orderFor({ snapshot, clock }: Posed, given: unknown): OptionalDue<PlanOrder> {
  const order = clock
    ? orderInSeconds(checkShape("order", given, ORDER_IN_ISO), clock)
    : checkShape("order", given, ORDER_IN_SECONDS);
  if (snapshot.orders.some(({ id }) => id === order.id))
    throw jsonFaultsError("order", given, [{ path: ["id"], expected: "expected an id that the snapshot lacks" }]);
  const hasStart = (order.createdAt ?? order.readyTime ?? readyByWindows(order as object)) !== undefined;
  return hasStart ? order : { ...order, createdAt: snapshot.now };
}

function withoutSearch({ policy, ...others }: LiveSettings): LiveSettings {
  return { ...others, policy: { ...policy, effort: 0, parameters: { ...policy.parameters, iterations: 0 } } };
}

function hasNewPromise({ changed }: LivePlan["orders"][number]): boolean {
  return changed?.includes("promise") ?? false;
}

function isBetter(one: LivePlan, other: LivePlan): boolean {
  const broken = ({ orders }: LivePlan): number => orders.filter(hasNewPromise).length;
  return (one.unassigned.length - other.unassigned.length || broken(one) - broken(other) || one.cost - other.cost) < 0;
}

function quoteOf(id: string, before: LivePlan, after: LivePlan): Quote {
  const earlier = new Map(before.orders.map((order) => [order.id, order]));
  const delays = after.orders.flatMap((order): Delay[] => {
    const seconds = order.deliveryAt - (earlier.get(order.id)?.deliveryAt ?? Infinity);
    const { lateSeconds } = order;
    return seconds > 0 ? [{ id: order.id, seconds, lateSeconds, breaksPromise: hasNewPromise(order) }] : [];
  });
  const extras = {
    extraDistanceKm: Math.round(1000 * (after.distanceKm - before.distanceKm)) / 1000,
    extraCost: after.cost - before.cost,
    delays,
    warnings: after.warnings,
  };
  const promise = after.orders.find((order) => order.id === id);
  if (promise) {
    const { firm: _firm, changed: _changed, was: _was, ...terms } = promise;
    return { ...terms, servedBy: "fleet", ...extras };
  }
  if (after.subcontracted.some((order) => order.id === id)) return { id, servedBy: "haulier", ...extras };
  const reason = after.unassigned.find((order) => order.id === id)?.reason ?? "it has nothing left to deliver";
  return { id, servedBy: null, reason, ...extras, extraDistanceKm: 0, extraCost: 0, delays: [] };
}
