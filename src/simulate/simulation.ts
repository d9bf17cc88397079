import { wantedBy } from "../model/deadlines.js";
import { InvalidPlanError, type Violation } from "../model/errors.js";
import { type Hours, longestWaitDays, openingHours, shiftOf } from "../model/hours.js";
import type { Instance, Order } from "../model/instance.js";
import { itemCount } from "../model/items.js";
import { DAY_SECONDS } from "../model/limits.js";
import { COMPETITION_RULES, type Rules } from "../model/rules.js";
import type { Plan, State, Visit } from "../model/state.js";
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

export interface SimulationOptions {
  readonly rules?: Rules;
  /** Of the noise, if the rules have any. Default 1. */
  readonly seed?: number;
  /** If false, each epoch's record has an empty `plan`. That saves memory on a large day. Default true. */
  readonly keepsPlans?: boolean;
}

export interface ForkOptions {
  /** In place of all that are created after now. */
  readonly futureOrders?: readonly Order[];
  /** Of the noise from now on. By default the fork meets the same luck. */
  readonly seed?: number;
}

/** A policy can keep the rules and still put an overdue order off for ever. */
const STALL_DAYS = 30;

/** A day that is played one epoch at a time. It checks each plan, and keeps the record. */
export class Simulation {
  instance: Instance;
  /** Present once the last plan has been played. */
  day?: Day;
  private world: World;
  private epochs: EpochRecord[] = [];
  private readonly keepsPlans: boolean;
  private readonly stallSeconds: number;
  /** The latest time by which an order is created or wanted, and the last epoch in which any was loaded. */
  private wantedUntil: number;
  private loadedAt: number;

  constructor(instance: Instance, { rules = COMPETITION_RULES, seed = 1, keepsPlans = true }: SimulationOptions) {
    this.instance = instance;
    this.world = new World(instance, rules, false, seed);
    this.keepsPlans = keepsPlans;
    this.stallSeconds = (STALL_DAYS + closedDays(instance)) * DAY_SECONDS;
    this.wantedUntil = lastWantedAt(instance);
    this.loadedAt = this.state.now;
  }

  /** After the last plan, it stays that of the last epoch. */
  get state(): State {
    return this.world.state;
  }

  /** Of the stops reached and the orders handed over so far. It tells nothing that `state` keeps hidden. */
  get score(): number {
    if (this.day) return this.day.score;
    const { now, rules, openItems } = this.state;
    const open = new Set(openItems.map(({ order }) => order));
    const isSettled = (order: Order): boolean => order.createdAt <= now && !open.has(order);
    return totalsOf(this.instance, rules, this.world.knownVisits, undefined, isSettled).score;
  }

  /** Throws `InvalidPlanError` for a plan that breaks a rule, and is then as before. */
  step(plan: Plan, decisionSeconds: number): void {
    const { world, state } = this;
    const { now } = state;
    const violations = world.check(plan);
    if (now > Math.max(this.wantedUntil, this.loadedAt) + this.stallSeconds) violations.push(stalled(state));
    if (violations.length > 0) throw new InvalidPlanError(now, violations);
    const openItems = state.openItems.length;
    const epoch = {
      now,
      plan: this.keepsPlans ? plan : [],
      decisionSeconds,
      openItems,
      ...flexibility(state, world.visits),
    };
    if (world.isLastEpoch) this.day = { ...this.endedBy(plan), epochs: [...this.epochs, epoch] };
    else {
      this.epochs.push(epoch);
      world.advance(plan);
      if (world.state.openItems.length < openItems) this.loadedAt = now;
    }
  }

  fork({ futureOrders, seed }: ForkOptions = {}): Simulation {
    const copy: Simulation = Object.assign(Object.create(Simulation.prototype), this);
    copy.world = this.world.fork();
    copy.epochs = [...this.epochs];
    if (seed !== undefined) copy.world.reseed(seed);
    if (futureOrders) {
      copy.instance = { ...this.instance, orders: this.ordersSoFar.concat(futureOrders) };
      copy.wantedUntil = lastWantedAt(copy.instance);
      copy.world.replaceFuture(copy.instance);
    }
    return copy;
  }

  get ordersSoFar(): Order[] {
    const { now } = this.state;
    return this.instance.orders.filter(({ createdAt }) => createdAt <= now);
  }

  private endedBy(plan: Plan): Omit<Day, "epochs"> {
    const { instance, state } = this;
    const ended = this.world.fork();
    ended.finish(plan);
    const totals = totalsOf(instance, state.rules, ended.visits, (order) => ended.unassigned.get(order));
    const lost = lostOrders(instance, ended.visits, totals);
    if (lost.length > 0) throw new InvalidPlanError(state.now, lost);
    return { ...totals, visits: ended.visits };
  }
}

function lastWantedAt({ orders }: Instance): number {
  return orders.reduce((last, order) => Math.max(last, order.createdAt, wantedBy(order)), 0);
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
