import { describeViolation, InputError, type Violation } from "../../model/errors.js";
import { knownInAdvance } from "../../model/foresight.js";
import { type Instance, travelSeconds } from "../../model/instance.js";
import type { Item } from "../../model/items.js";
import { NO_FACTORY, type Order } from "../../model/order.js";
import { isNoisy } from "../../model/rules.js";
import { isService, mayStartAt, parkedAt, type Stop, type Visit } from "../../model/state.js";
import { canBeTimed } from "../../simulate/check-plan.js";
import { breachesOf, totalsInAdvance } from "../../simulate/goals.js";
import { limitViolations, mayBreakLimits } from "../../simulate/limits.js";
import { type Totals, totalsOf } from "../../simulate/score.js";
import { World } from "../../simulate/world.js";
import { instanceFingerprint } from "../json/fingerprint.js";
import { earlierDayOf, withGoneOrders } from "../plan/earlier-day.js";
import { GIVEN_PLAN, type Solution, type StoredStop, stopUnpacker } from "./solution.js";

/** A broken rule, or under the rule "record" a stored figure that the replay does not give. */
export interface Finding extends Omit<Violation, "rule"> {
  readonly rule: Violation["rule"] | "record";
  /** The first epoch whose plan has it. */
  readonly now?: number;
}

export interface Verdict {
  readonly findings: readonly Finding[];
  /** Absent if the plans cannot be played to the end of the day. */
  readonly totals?: Totals;
  /** False if the instance has the solution's ids but other figures, or rows in another order. */
  readonly isSameInstance: boolean;
}

/** Plays a solution's plans on `instance`, trusting nothing else in it but the rules and, if that has none, the start. */
export function checkSolution(given: Instance, solution: Solution): Verdict {
  const { goals, rules } = solution;
  const { startsAt, events, goneOrders } = solution.instance;
  const earlier = events || goneOrders ? earlierDayOf(solution, given) : undefined;
  const whole = withGoneOrders(given, earlier);
  const instance = { startsAt, events: earlier?.events, ...(goals ? knownInAdvance(whole) : whole) };
  // A planner may leave out any order, also one that has a price.
  const isGiven = solution.settings.policy === GIVEN_PLAN;
  const replay = new Replay(instance, solution);
  const isSameInstance = instanceFingerprint(instance) === solution.instance.fingerprint;
  const isOver = replay.play();
  const breaches = [...replay.earlyServices(), ...replay.storedBreaches(), ...replay.findings.values()];
  if (!isOver) return { findings: breaches, isSameInstance };
  const { visits, state, unassigned } = replay.world;
  const reasons = new Map(solution.totals.unassigned.map(({ id, reason }) => [id, reason]));
  const reasonFor = (order: Order): string =>
    unassigned.get(order) ?? reasons.get(order.id) ?? "the plan leaves it out";
  const totals = goals
    ? totalsInAdvance(instance, rules, visits, reasonFor, ({ id }) => !isGiven || !reasons.has(id))
    : totalsOf(instance, rules, visits, (order) => unassigned.get(order));
  if (goals) {
    const orders = new Set(state.openItems.flatMap(({ order }) => (isGiven && reasons.has(order.id) ? [] : order)));
    for (const { order: _order, ...breach } of breachesOf(instance, orders, rules, goals, visits))
      breaches.push(breach);
  }
  const findings = [
    ...breaches,
    ...replay.visitFindings(),
    ...totalFindings(solution.totals, totals),
    ...subcontractFindings(solution.totals, totals),
  ];
  return { findings, totals, isSameInstance };
}

class Replay {
  readonly world: World;
  /** By description: a fault that stays in the plans for many epochs is named once. */
  readonly findings = new Map<string, Finding>();
  private readonly unpack: (stop: StoredStop) => Stop;
  /** For each of the solution's factories, the instance's; for each of the instance's vehicles, the solution's. */
  private readonly factories: number[];
  private readonly vehicles: number[];
  private readonly items = new Map<string, Item>();

  constructor(
    private readonly instance: Instance,
    private readonly solution: Solution,
  ) {
    const stored = solution.instance;
    this.match("order", stored.orders, instance.orders);
    this.vehicles = this.match("vehicle", instance.vehicles, stored.vehicles);
    this.factories = this.match("factory", stored.factories, instance.network.factories);
    this.unpack = stopUnpacker(
      stored.orders.map((order) => ({
        ...order,
        pickup: this.factories[order.pickup] ?? NO_FACTORY,
        delivery: this.factories[order.delivery] ?? NO_FACTORY,
      })),
    );
    const isKnownInAdvance = solution.goals !== undefined;
    const seed = isKnownInAdvance ? undefined : (solution.settings.seed ?? 1);
    this.world = new World(instance, solution.rules, isKnownInAdvance, seed);
  }

  /** Goes on past a broken rule wherever the plan can still be played. Returns whether the day came to its end. */
  play(): boolean {
    const { world } = this;
    const { epochs, plannedStops } = this.solution;
    for (const [index, epoch] of epochs.entries()) {
      const { state, isLastEpoch } = world;
      const { now } = state;
      if (epoch.now !== now)
        return this.giveUp(`epoch ${index + 1} is stored at ${epoch.now} s, but comes at ${now} s`);
      for (const item of state.openItems) this.items.set(item.id, item);
      const plan = this.vehicles.map((stored) => epoch.plan[stored].map((stop) => this.stopOf(plannedStops[stop])));
      const violations = world.check(plan);
      for (const violation of violations) {
        const key = describeViolation(violation);
        if (!this.findings.has(key)) this.findings.set(key, { ...violation, now });
      }
      if (!canBeTimed(violations)) return false;
      if (isLastEpoch) {
        world.finish(plan);
        if (index + 1 < epochs.length) this.giveUp(`the day ends at ${now} s, but later epochs are stored`);
        return true;
      }
      world.advance(plan);
    }
    return this.giveUp(`no plan is stored for the epoch at ${world.state.now} s, and the day is not over`);
  }

  /** The replay waits instead, and then the later plans no longer fit it. This names the cause. */
  earlyServices(): Finding[] {
    return this.instance.vehicles.flatMap(({ id: vehicleId }, vehicle) =>
      this.storedVisits(vehicle).flatMap((visit, stop): Finding[] => {
        const factory = this.instance.network.factories[visit.factory];
        const earliest = mayStartAt(factory, visit, visit.startsAt);
        if (earliest === visit.startsAt || !isService(visit)) return [];
        const message = `stop ${stop + 1} starts at ${factory.id} at ${visit.startsAt} s, but must wait until ${earliest} s`;
        return [{ rule: "record", vehicleId, message }];
      }),
    );
  }

  /** The replay inserts the breaks that are due, so only the stored visits show that a driver had none. */
  storedBreaches(): Finding[] {
    const { vehicles, orders, startsAt = 0 } = this.instance;
    const parked = vehicles.map((vehicle) => parkedAt(vehicle, vehicle.startFactory));
    const state = { ...this.world.state, now: startsAt, vehicles: parked };
    if (!mayBreakLimits(state, orders) || (isNoisy(state.rules) && !this.solution.goals)) return [];
    const routes = vehicles.map((_, vehicle) => this.storedVisits(vehicle));
    return limitViolations(state, routes).filter((violation) => !this.findings.has(describeViolation(violation)));
  }

  /** The first stored visit of each vehicle that differs from the replay; the later ones follow from it. */
  visitFindings(): Finding[] {
    const { factories } = this.instance.network;
    const ids = (items: readonly Item[]): string => `[${items.map((item) => item.id).join(" ")}]`;
    const describe = (visit?: Visit): string =>
      visit
        ? `${factories[visit.factory].id} at ${visit.arrivesAt} s${visit.queuesAt === undefined ? "" : `, waiting until ${visit.queuesAt} s`}, at a port from ${visit.startsAt} to ${visit.leavesAt} s, unloading ${ids(visit.unload)} and loading ${ids(visit.load)}`
        : "none";
    return this.world.visits.flatMap((replayed, vehicle): Finding[] => {
      const stored = this.storedVisits(vehicle);
      for (let stop = 0; stop < Math.max(stored.length, replayed.length); stop++) {
        const from = replayed[stop - 1]?.factory ?? this.instance.vehicles[vehicle].startFactory;
        const both = [stored[stop], replayed[stop]];
        const stops = both.map(describe);
        const [claimed, actual] = stops[0] === stops[1] ? both.map((visit) => this.describeWay(from, visit)) : stops;
        if (claimed === actual) continue;
        const message = `stop ${stop + 1} is stored as ${claimed}, but the plans give ${actual}`;
        return [{ rule: "record", vehicleId: this.instance.vehicles[vehicle].id, message }];
      }
      return [];
    });
  }

  private describeWay(from: number, { factory, drivingSeconds, pauses = [] }: Visit): string {
    const seconds = drivingSeconds ?? travelSeconds(this.instance.network, from, factory);
    const taken = pauses.map(({ kind, startsAt, endsAt }) => `a ${kind} from ${startsAt} to ${endsAt} s`);
    return `a drive of ${seconds} s with ${taken.join(" and ") || "no pause"}`;
  }

  private storedVisits(vehicle: number): Visit[] {
    return this.solution.visits[this.vehicles[vehicle]].map((visit) => ({ ...visit, ...this.stopOf(visit) }));
  }

  /** An item that the day has not shown stays a stranger, which `checkPlan` refuses. */
  private stopOf(stored: StoredStop): Stop {
    const { factory, unload, load, parksUntil, breaks } = this.unpack(stored);
    const own = (item: Item): Item => this.items.get(item.id) ?? item;
    return { factory: this.factories[factory], unload: unload.map(own), load: load.map(own), parksUntil, breaks };
  }

  private giveUp(message: string): false {
    this.findings.set(message, { rule: "record", message });
    return false;
  }

  /** For each of `these`, the index of its id among `those`. Both must have the same ids. */
  private match(what: string, these: readonly { id: string }[], those: readonly { id: string }[]): number[] {
    const [its, ours] = [this.solution.instance.name, this.instance.name];
    const names = `the solution is of another instance, ${its === ours ? `also named ${its}` : `${its}, not ${ours}`}`;
    const refusal = (id: string): InputError => new InputError(`${names}: only one of them has ${what} ${id}`);
    const unmatched = new Map(those.map(({ id }, index) => [id, index]));
    const indexes = these.map(({ id }) => {
      const index = unmatched.get(id);
      if (index === undefined) throw refusal(id);
      unmatched.delete(id);
      return index;
    });
    for (const id of unmatched.keys()) throw refusal(id);
    if (these.length !== those.length) throw new InputError(`the solution lists a ${what} twice`);
    return indexes;
  }
}

function totalFindings(stored: Totals, replayed: Totals): Finding[] {
  const claims = figuresOf(stored);
  return Object.entries(figuresOf(replayed))
    .filter(([name, value]) => differs(claims[name], value))
    .map(([name, value]) => ({
      rule: "record",
      message: `${name} is stored as ${claims[name]}, but the plans give ${value}`,
    }));
}

function figuresOf({ unassigned, subcontracted, scoreParts, ...figures }: Totals): Record<string, number> {
  const parts = Object.entries(scoreParts).map(([name, points]) => [`scoreParts.${name}`, points]);
  const counts = {
    "the number of unassigned orders": unassigned.length,
    "the number of subcontracted orders": subcontracted.length,
  };
  return { ...figures, ...counts, ...Object.fromEntries(parts) };
}

/** Orders and prices may be wrong although their number and sum are right. */
function subcontractFindings(stored: Totals, replayed: Totals): Finding[] {
  const prices = new Map(stored.subcontracted.map(({ id, price }) => [id, price]));
  return replayed.subcontracted.flatMap(({ id, price }): Finding[] => {
    const claim = prices.get(id);
    if (claim !== undefined && !differs(claim, price)) return [];
    const message = `order ${id} is stored as ${claim === undefined ? "not handed over" : `handed over for ${claim}`}`;
    return [{ rule: "record", message: `${message}, but the plans hand it over for ${price}` }];
  });
}

/** A tool that rewrites the file may keep fewer digits than a double has. */
function differs(claim: number, value: number): boolean {
  return Math.abs(claim - value) > 1e-12 * value;
}
