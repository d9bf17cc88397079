import { wantedBy } from "../model/deadlines.js";
import { InvalidPlanError, type Violation } from "../model/errors.js";
import { type Hours, longestWaitDays, openingHours, shiftOf } from "../model/hours.js";
import type { Instance, Order } from "../model/instance.js";
import { itemCount } from "../model/items.js";
import { DAY_SECONDS } from "../model/limits.js";
import { COMPETITION_RULES, type Rules } from "../model/rules.js";
import type { Plan, Policy, State, Visit } from "../model/state.js";
import { letEventsThrough } from "../runtime.js";
import { type Totals, totalsOf } from "./score.js";
import { World } from "./world.js";

export interface EpochRecord {
  readonly now: number;
  readonly plan: Plan;
  readonly decisionSeconds: number;
  readonly openItems: number;
  /** The paper's two measures of flexibility, taken before the decision. */
  readonly waitingVehicles: number;
  readonly meanCommittedSeconds: number;
}

export interface Day extends Totals {
  /** What each vehicle did, in fleet order. */
  readonly visits: readonly (readonly Visit[])[];
  readonly epochs: readonly EpochRecord[];
}

export interface Progress {
  readonly now: number;
  readonly openItems: number;
  /** When the instance's last order is created: a rough end for a progress bar. */
  readonly lastOrderAt: number;
}

export interface SimulateOptions {
  readonly rules?: Rules;
  /** Of the noise, if the rules have any. Default 1. */
  readonly seed?: number;
  /** Called after each epoch's decision. */
  readonly onProgress?: (progress: Progress) => void;
  /** Heeded between epochs. */
  readonly signal?: AbortSignal;
  /** If false, each epoch's record has an empty `plan`. That saves memory on a large day. Default true. */
  readonly keepsPlans?: boolean;
}

/** A policy can keep the rules and still put an overdue order off for ever. */
const STALL_DAYS = 30;

/** Plays a whole day. Throws `InvalidPlanError` at the first plan that breaks a rule. */
export async function simulate(instance: Instance, policy: Policy, options: SimulateOptions = {}): Promise<Day> {
  const { rules = COMPETITION_RULES, seed = 1, onProgress, signal, keepsPlans = true } = options;
  const world = new World(instance, rules, false, seed);
  const lastOrderAt = instance.orders.reduce((last, order) => Math.max(last, order.createdAt), 0);
  const epochs: EpochRecord[] = [];
  let activeUntil = instance.orders.reduce(
    (last, order) => Math.max(last, wantedBy(order)),
    Math.max(lastOrderAt, world.state.now),
  );
  const stallSeconds = (STALL_DAYS + closedDays(instance)) * DAY_SECONDS;
  for (;;) {
    signal?.throwIfAborted();
    const { state, isLastEpoch } = world;
    const { now } = state;
    const openItems = state.openItems.length;
    const startedAt = performance.now();
    const plan = await policy.decide(state);
    const decisionSeconds = (performance.now() - startedAt) / 1000;

    const violations = world.check(plan);
    if (now > activeUntil + stallSeconds) violations.push(stalled(state));
    if (violations.length > 0) throw new InvalidPlanError(now, violations);
    epochs.push({ now, plan: keepsPlans ? plan : [], decisionSeconds, openItems, ...flexibility(state, world.visits) });
    onProgress?.({ now, openItems, lastOrderAt });

    if (isLastEpoch) {
      world.finish(plan);
      const totals = totalsOf(instance, rules, world.visits, (order) => world.unassigned.get(order));
      const lost = lostOrders(instance, world.visits, totals);
      if (lost.length > 0) throw new InvalidPlanError(now, lost);
      return { ...totals, visits: world.visits, epochs };
    }
    world.advance(plan);
    if (world.state.openItems.length < openItems) activeUntil = Math.max(activeUntil, now);
    // The policy may never yield.
    await letEventsThrough();
  }
}

/** So many may pass before a load can be fetched, in waits for a shift and then for the gate. */
function closedDays({ network, vehicles }: Instance): number {
  const longest = (all: readonly Hours[]): number => Math.max(...all.map((hours) => longestWaitDays(hours, 0) - 1));
  return longest(network.factories.map(openingHours)) + longest(vehicles.map(shiftOf));
}

function stalled({ openItems }: State): Violation {
  return { rule: "stalled", message: `${openItems.length} overdue items, and none was loaded for ${STALL_DAYS} days` };
}

/** An order that is not delivered costs nothing, so a day that loses one must have no score. */
function lostOrders({ orders }: Instance, visits: Day["visits"], { unassigned, subcontracted }: Totals): Violation[] {
  const delivered = new Map<Order, number>();
  for (const { unload } of visits.flat()) {
    for (const { order } of unload) delivered.set(order, (delivered.get(order) ?? 0) + 1);
  }
  const excused = new Set([...unassigned, ...subcontracted].map(({ id }) => id));
  return orders
    .filter((order) => (delivered.get(order) ?? 0) < itemCount(order) && !excused.has(order.id))
    .map(({ id }) => ({ rule: "left-out", message: `the day ends with order ${id} neither delivered nor unassigned` }));
}

function flexibility(
  { now, vehicles }: State,
  visits: readonly (readonly Visit[])[],
): Pick<EpochRecord, "waitingVehicles" | "meanCommittedSeconds"> {
  const waitingVehicles = visits.filter((route) => (route.at(-1)?.startsAt ?? 0) > now).length;
  let committedSeconds = 0;
  for (const { at, leavesAt, destination } of vehicles) {
    committedSeconds += (at === null && destination ? destination.leavesAt : leavesAt) - now;
  }
  return { waitingVehicles, meanCommittedSeconds: committedSeconds / vehicles.length };
}
