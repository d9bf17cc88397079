import { violationsOf } from "../model/check-routes.js";
import { isCompetitionDay } from "../model/competition-day.js";
import { hasLimits } from "../model/day-limits.js";
import type { Violation } from "../model/errors.js";
import type { EventfulInstance } from "../model/events.js";
import { Fleet } from "../model/fleet.js";
import { expectDispatchable } from "../model/foresight.js";
import { handedOverBy, hasPrice } from "../model/haulier.js";
import { isWithin, shiftOf } from "../model/hours.js";
import { aboardAfter, type Item, itemsOf } from "../model/items.js";
import type { Order } from "../model/order.js";
import type { Rules } from "../model/rules.js";
import { isNoisy } from "../model/rules.js";
import {
  handlesNothing,
  isService,
  type Plan,
  parkedAt,
  type State,
  type VehicleState,
  type Visit,
  type Way,
  wayTo,
} from "../model/state.js";
import { canBeTimed, overdueLeftOut, overdueViolations } from "./check-plan.js";
import { knownState, knownVisits } from "./known-state.js";
import { expectWaysHome, isLimited, Log, limitViolations, mayBreakLimits } from "./limits.js";
import { reachOfFleet, reasonOutOfReach } from "./reach.js";
import { goesOnWaiting, scheduleBeyond, scheduleLastPlan } from "./schedule.js";

/** With every vehicle parked at its start, and no order open yet. */
export function stateAtStart({ network, vehicles, startsAt: now = 0, events }: EventfulInstance, rules: Rules): State {
  const parked = vehicles.map((vehicle) => ({ ...parkedAt(vehicle, vehicle.startFactory), leavesAt: now }));
  return { now, network, rules, vehicles: parked, openItems: [], ...(events?.length && { events }) };
}

/** Tells why no vehicle could ever serve one of the orders, if so. */
export function refusalsOf(start: State, orders: readonly Order[]): (order: Order) => string | undefined {
  const fleet = new Fleet(start.vehicles.map(({ vehicle }) => vehicle));
  const reasonBeyondReach = isLimited(start, orders)
    ? reachOfFleet({ ...start, events: undefined }, orders)
    : undefined;
  return (order) => fleet.reasonToRefuse(order) ?? reasonBeyondReach?.(order);
}

/** A day in progress. It alone knows the future orders, and it trusts the plans it is given. */
export class World {
  /** As a policy may know it. */
  state: State;
  /** The stops that have happened, by vehicle. */
  visits: Visit[][];
  /** The orders that no vehicle can serve, with the reason. The totals count those with a price as handed over. */
  unassigned = new Map<Order, string>();
  /** The same as `state`, but that under noise it tells when the trips and services under way will really end. */
  private truth: State;
  /** The next order to be created is the last. */
  private futureOrders: Order[];
  private readonly isKnownInAdvance: boolean;
  private mayPark: boolean;
  private isLimited: boolean;
  private hasPrices: boolean;
  /** By vehicle, how it came to the gate at which it waits. A state does not tell, so later schedules cannot. */
  private waysToGates = new Map<number, Way>();
  /** Shared with forks, so that a plan made in one fits the others. */
  private readonly items = new WeakMap<Order, readonly Item[]>();

  /** A day that `isKnownInAdvance` has one epoch, at its start. Without a `seed`, a day has no noise. */
  constructor(instance: EventfulInstance, rules: Rules, isKnownInAdvance = false, seed?: number) {
    const { vehicles, orders, startsAt } = instance;
    if (!isKnownInAdvance) expectDispatchable(instance.name, instance);
    this.mayPark = isKnownInAdvance || !isCompetitionDay(instance, rules);
    this.isKnownInAdvance = isKnownInAdvance;
    this.hasPrices = orders.some(hasPrice);
    this.visits = vehicles.map(() => []);
    this.state = stateAtStart(instance, rules);
    const { now } = this.state;
    this.isLimited = isLimited(this.state, orders);
    if (this.isLimited) expectWaysHome(this.state);
    this.futureOrders = this.admit(this.state, orders);
    if (isKnownInAdvance || startsAt !== undefined)
      this.state = { ...this.state, openItems: this.itemsCreatedBy(isKnownInAdvance ? Infinity : now) };
    this.truth = seed !== undefined && isNoisy(rules) ? { ...this.state, luck: seed } : this.state;
    if (!isKnownInAdvance && startsAt === undefined) this.advance(vehicles.map(() => []));
  }

  /** Notes those that no vehicle could ever serve, and returns the others, the latest first. */
  private admit(start: State, orders: readonly Order[]): Order[] {
    const reasonToRefuse = refusalsOf(start, orders);
    for (const order of orders) {
      const reason = reasonToRefuse(order);
      if (reason !== undefined) this.unassigned.set(order, reason);
    }
    const takeable = orders.filter((order) => !this.unassigned.has(order));
    return takeable.sort((a, b) => a.createdAt - b.createdAt).reverse();
  }

  /** A copy that goes its own way. States, visits and orders never change, so it shares them. */
  fork(): World {
    const copy: World = Object.assign(Object.create(World.prototype), this);
    copy.visits = this.visits.map((route) => [...route]);
    copy.unassigned = new Map(this.unassigned);
    copy.futureOrders = [...this.futureOrders];
    copy.waysToGates = new Map(this.waysToGates);
    return copy;
  }

  /** The orders of `instance` that are created after now take the place of all that were to come. */
  replaceFuture(instance: EventfulInstance): void {
    const { now, rules } = this.state;
    const orders = instance.orders.filter(({ createdAt }) => createdAt > now);
    const start = stateAtStart(instance, rules);
    for (const order of this.unassigned.keys()) if (order.createdAt > now) this.unassigned.delete(order);
    this.mayPark ||= !isCompetitionDay(instance, rules);
    this.hasPrices ||= orders.some(hasPrice);
    this.isLimited ||= isLimited(start, orders);
    this.futureOrders = this.admit(start, orders);
  }

  /** Draws all later noise from another seed. What is under way ends as `state` expects, as its true end would tell a draw. */
  reseed(luck: number): void {
    if (this.truth.luck === undefined || this.truth.luck === luck) return;
    this.visits = this.knownVisits;
    this.truth = { ...this.state, luck };
  }

  /** As a policy may know them. */
  get knownVisits(): Visit[][] {
    return knownVisits(this.truth, this.visits);
  }

  /** Takes them from the future orders. */
  private itemsCreatedBy(now: number): Item[] {
    const stillToCome = this.futureOrders.findLastIndex(({ createdAt }) => createdAt > now) + 1;
    const created = this.futureOrders.splice(stillToCome).reverse();
    return created.flatMap((order) => {
      const items = this.items.get(order) ?? itemsOf(order);
      this.items.set(order, items);
      return items;
    });
  }

  get isLastEpoch(): boolean {
    return this.isKnownInAdvance || (this.futureOrders.length === 0 && this.state.openItems.length === 0);
  }

  /** Adopts `plan` and moves on to the next epoch. */
  advance(plan: Plan): void {
    const { state, truth } = this;
    const now = state.now + state.rules.epochSeconds;
    const loaded = new Set<Item>();
    this.recordEndedWaits(plan);
    const vehicles = scheduleBeyond(truth, plan, now).map((route, index) => {
      const reached = route.filter((visit) => (visit.queuesAt ?? visit.arrivesAt) <= now);
      for (const visit of reached) {
        this.record(index, visit);
        for (const item of visit.load) loaded.add(item);
      }
      const next = route[reached.length] ?? null;
      if (next && next.arrivesAt <= now && !this.waysToGates.has(index)) this.waysToGates.set(index, wayTo(next));
      return this.moved(truth.vehicles[index], reached, next, now);
    });
    let openItems = state.openItems.filter((item) => !loaded.has(item));
    if (this.hasPrices) {
      const handedOver = new Set(handedOverBy(state, plan));
      openItems = openItems.filter(({ order }) => !handedOver.has(order));
    }
    if (this.isLimited && this.giveUpOverdue(plan))
      openItems = openItems.filter(({ order }) => !this.unassigned.has(order));
    this.truth = { ...truth, now, vehicles, openItems: openItems.concat(this.itemsCreatedBy(now)) };
    this.state = knownState(this.truth, this.visits);
  }

  private moved(before: VehicleState, reached: Visit[], next: Visit | null, now: number): VehicleState {
    let status = placeVehicle(before, reached, next, now);
    if (this.isLimited) {
      const log = new Log(this.state, before).follow(reached);
      if (next && (status.at === null || status.isWaiting)) log.drive(next);
      if (hasLimits(before.vehicle)) status = { ...status, usedToday: log.logbook.usedAt(now) };
      if (log.driver) status = { ...status, driver: log.driver.clocks };
      if (log.loadedAt.size > 0) status = { ...status, loadedAt: log.loadedAt };
    }
    if (!before.vehicle.fixedCost) return status;
    const workedAt = reached.findLast(isService)?.startsAt ?? before.workedAt;
    return workedAt === undefined ? status : { ...status, workedAt };
  }

  /** Every rule that `plan` breaks in this epoch. Which orders a plan in advance may leave out is a matter of its goals. */
  check(plan: Plan): Violation[] {
    const { state, isLastEpoch } = this;
    const violations = violationsOf(state, plan, this.mayPark);
    const heedsLimits = (this.isLimited || mayBreakLimits(state)) && canBeTimed(violations);
    if (!this.isKnownInAdvance) violations.push(...overdueViolations(state, plan, heedsLimits));
    if (isLastEpoch) violations.push(...this.checkLastPlan(plan));
    // Bad luck can leave a driver no way home within the limits.
    if (!heedsLimits || this.truth.luck !== undefined) return violations;
    // A plan need not go beyond the next epoch, so only the legs up to then are held against it.
    const until = isLastEpoch ? Infinity : state.now + state.rules.epochSeconds;
    const visits = isLastEpoch ? scheduleLastPlan(state, plan) : scheduleBeyond(state, plan, until);
    return violations.concat(limitViolations(state, visits, until));
  }

  /** Those that no vehicle can reach from where its route ends. Returns whether there were any. */
  private giveUpOverdue(plan: Plan): boolean {
    const before = this.unassigned.size;
    for (const order of overdueLeftOut(this.state, plan)) {
      const reason = reasonOutOfReach(this.state, plan, order);
      if (reason !== undefined) this.unassigned.set(order, reason);
    }
    return this.unassigned.size > before;
  }

  /** The one rule that only the last plan must keep: no vehicle stays parked with a load. */
  private checkLastPlan(plan: Plan): Violation[] {
    return this.state.vehicles
      .filter(({ carrying }, index) => carrying.length > 0 && plan[index]?.length === 0)
      .map(({ vehicle, carrying }) => ({
        rule: "left-aboard",
        vehicleId: vehicle.id,
        message: `the day ends with ${carrying[0].id} aboard and no stop planned`,
      }));
  }

  /** Plays the last plan to its end. */
  finish(plan: Plan): void {
    this.recordEndedWaits(plan);
    scheduleLastPlan(this.truth, plan).forEach((route, index) => {
      for (const visit of route) this.record(index, visit);
    });
  }

  /** A vehicle that is called away from a gate has made a stop there, with nothing handled. */
  private recordEndedWaits(plan: Plan): void {
    const { vehicles, now } = this.state;
    vehicles.forEach((status, index) => {
      if (!status.isWaiting || status.at === null || goesOnWaiting(status, plan[index])) return;
      const times = { arrivesAt: status.arrivedAt, queuesAt: now, startsAt: now, leavesAt: now };
      this.record(index, { factory: status.at, unload: [], load: [], ...times });
    });
  }

  private record(vehicle: number, visit: Visit): void {
    this.visits[vehicle].push({ ...asRecorded(visit), ...this.waysToGates.get(vehicle) });
    this.waysToGates.delete(vehicle);
  }
}

/** A plan tells of parking only until the vehicle sets out, so whether a visit has `setsOutAt` depends on the epochs. */
function asRecorded(visit: Visit): Visit {
  if (visit.setsOutAt === undefined && !visit.usually) return visit;
  const { setsOutAt: _setsOutAt, usually: _usually, ...recorded } = visit;
  return recorded;
}

function placeVehicle(before: VehicleState, reached: Visit[], next: Visit | null, now: number): VehicleState {
  let { at, arrivedAt, leavesAt, carrying } = before;
  for (const visit of reached) {
    ({ factory: at, arrivesAt: arrivedAt, leavesAt } = visit);
    carrying = aboardAfter(carrying, visit);
  }
  const { vehicle } = before;
  if (next && next.arrivesAt <= now) {
    const outside = { at: next.factory, arrivedAt: next.arrivesAt, leavesAt: now, isWaiting: true };
    return { vehicle, ...outside, carrying, destination: null };
  }
  const setsOutAt = next?.setsOutAt ?? leavesAt;
  // Outside its shift, a vehicle that stood still for a moment would count as parked for the night.
  if (next && (setsOutAt < now || (setsOutAt === now && !isWithin(shiftOf(vehicle), now)))) {
    return { vehicle, at: null, arrivedAt: 0, leavesAt: 0, carrying, destination: next };
  }
  const isFree =
    next && (next.setsOutAt !== undefined || (handlesNothing(next) && next.factory === vehicle.endFactoryId));
  return { vehicle, at, arrivedAt, leavesAt: Math.max(leavesAt, now), carrying, destination: isFree ? null : next };
}
