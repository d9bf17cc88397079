import type { FinishedRun } from "../../dist/formats/finished-run.js";
import { followsCompetition } from "../../dist/model/competition-day.js";
import { hasDrivingRules } from "../../dist/model/driver.js";
import type { Violation } from "../../dist/model/errors.js";
import { Fleet } from "../../dist/model/fleet.js";
import { knownInAdvance } from "../../dist/model/foresight.js";
import type { Order, Vehicle } from "../../dist/model/instance.js";
import type { Item } from "../../dist/model/items.js";
import { Random } from "../../dist/model/random.js";
import type { Plan, Policy, State, Stop, VehicleState } from "../../dist/model/state.js";
import { totalsOf } from "../../dist/simulate/score.js";
import { type EpochRecord, simulate } from "../../dist/simulate/simulate.js";
import { World } from "../../dist/simulate/world.js";
import { type DayOptions, randomPlantDay } from "./plant-days.js";

const emptyStop = (factory: number): Stop => ({ factory, unload: [], load: [] });
function fits(vehicle: Vehicle, items: readonly Item[]): boolean {
  const alone = new Fleet([vehicle]);
  const load = alone.dimensions.loadOf(items);
  return items.every(({ order }) => alone.canTake(order, load));
}

/** Keeps every rule but the limits, and has no sense: it splits, stacks, parks, makes detours and calls waiting vehicles away by chance. */
export class AimlessPolicy implements Policy {
  private readonly random: Random;
  private readonly seen = new Set<Order>();
  /** By vehicle, the loads that it is to fetch. */
  private pieces: Item[][][] = [];

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  decide(state: State): Plan {
    const open = new Set(state.openItems);
    this.pieces = state.vehicles.map((_, index) => (this.pieces[index] ?? []).filter(([item]) => open.has(item)));
    for (const { order } of open) if (!this.seen.has(order)) this.assign(state, order);
    return state.vehicles.map((status, index) => {
      const pieces = this.pieces[index];
      if (this.oneIn(status.isWaiting ? 6 : 30)) pieces.push(...pieces.splice(0, 1));
      return this.withWhims(state, status, work(status, pieces));
    });
  }

  private oneIn(times: number): boolean {
    return this.random.below(times) === 0;
  }

  private assign(state: State, order: Order): void {
    this.seen.add(order);
    const vehicles = state.vehicles.map(({ vehicle }) => vehicle);
    const maySplit = new Fleet(vehicles).maySplit(order);
    const items = state.openItems.filter((item) => item.order === order);
    while (items.length > 0) {
      const able = vehicles.filter((one) => (maySplit ? items.every((item) => fits(one, [item])) : fits(one, items)));
      const vehicle = able[this.random.below(able.length)];
      let count = maySplit && this.oneIn(2) ? Math.ceil(items.length / 2) : items.length;
      while (!fits(vehicle, items.slice(0, count))) count--;
      this.pieces[vehicles.indexOf(vehicle)].push(items.splice(0, count));
    }
  }

  private withWhims(state: State, { vehicle, at, destination, isWaiting }: VehicleState, route: Stop[]): Stop[] {
    if (destination && route[0]?.factory !== destination.factory) route.unshift(emptyStop(destination.factory));
    if (!this.oneIn(isWaiting ? 8 : 12)) return route;
    const place = Math.min(route.length, this.random.below(2) + (destination ? 1 : 0));
    const here = route[place - 1]?.factory ?? (at as number);
    const parksUntil = state.now + 300 * this.random.below(30);
    const detour = emptyStop(this.random.below(state.network.factories.length));
    const parking = { ...emptyStop(this.oneIn(2) ? here : (vehicle.endFactoryId ?? here)), parksUntil };
    if (hasDrivingRules(vehicle) && route[place] && this.oneIn(3))
      return route.toSpliced(place, 0, { ...parking, factory: route[place].factory });
    return route.toSpliced(place, 0, !followsCompetition(state) && !this.oneIn(3) ? parking : detour);
  }
}

/** It delivers what is aboard, and then the pieces, two at a time where they fit. Where it may, it unloads first what it loaded first. */
function work({ vehicle, carrying }: VehicleState, pieces: readonly Item[][]): Stop[] {
  const route: { factory: number; unload: Item[]; load: Item[] }[] = [];
  function handle(side: "unload" | "load", item: Item): void {
    const factory = side === "load" ? item.order.pickup : item.order.delivery;
    const last = route.at(-1);
    const goesOn = last?.factory === factory && (side === "load" || last.load.length === 0);
    if (!goesOn) route.push({ factory, unload: [], load: [] });
    route[route.length - 1][side].push(item);
  }
  const inUnloadingOrder = (items: readonly Item[]) => (vehicle.loading === "any" ? items : items.toReversed());
  for (const item of inUnloadingOrder(carrying)) handle("unload", item);
  for (let next = 0; next < pieces.length; ) {
    const count = fits(vehicle, pieces.slice(next, next + 2).flat()) ? 2 : 1;
    const items = pieces.slice(next, next + count).flat();
    for (const item of items) handle("load", item);
    for (const item of inUnloadingOrder(items)) handle("unload", item);
    next += count;
  }
  return route;
}

/** `randomPlantDay(seed)`, played by that policy. */
export async function aimlessRun(seed: number, options?: DayOptions): Promise<FinishedRun> {
  const { instance, rules } = randomPlantDay(seed, options);
  const day = await simulate(instance, new AimlessPolicy(seed), { rules });
  const settings = { policy: "aimless", parameters: { ...rules } };
  return { instance, settings, day, profile: [], epochsCutShort: 0, wallSeconds: 0 };
}

export interface HeedlessRun extends FinishedRun {
  /** One for each epoch. */
  readonly states: readonly State[];
  readonly violations: readonly Violation[];
}

/** As `aimlessRun` with drivers' hours, but the day goes on where the policy breaks a limit. */
export function heedlessRun(seed: number, isKnownInAdvance = false, options?: DayOptions): HeedlessRun {
  const { instance: drawn, rules } = randomPlantDay(seed, { ...options, driversHours: true });
  const instance = isKnownInAdvance ? knownInAdvance(drawn) : drawn;
  const world = new World(instance, rules, isKnownInAdvance);
  const policy = new AimlessPolicy(seed);
  const [states, violations, epochs]: [State[], Violation[], EpochRecord[]] = [[], [], []];
  for (let isOver = false; !isOver; ) {
    const { state } = world;
    const plan = policy.decide(state);
    states.push(state);
    violations.push(...world.check(plan));
    const figures = { decisionSeconds: 0, waitingVehicles: 0, meanCommittedSeconds: 0 };
    epochs.push({ now: state.now, plan, openItems: state.openItems.length, ...figures });
    isOver = world.isLastEpoch;
    if (isOver) world.finish(plan);
    else world.advance(plan);
  }
  const { visits, unassigned } = world;
  const day = { ...totalsOf(instance, rules, visits, (order) => unassigned.get(order)), visits, epochs };
  const settings = { policy: "aimless", parameters: { ...rules } };
  const goals = isKnownInAdvance ? { hard: false, fewestVehicles: false } : undefined;
  return { instance, settings, goals, day, profile: [], epochsCutShort: 0, wallSeconds: 0, states, violations };
}
