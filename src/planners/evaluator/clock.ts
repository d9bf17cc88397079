// The kernel's times have 32 bits. An instance's limits keep a sensible plan within them, but not every plan.
import type { Epoch } from "../../compile/epoch.js";
import { NEVER } from "../../engine/problem.js";
import { InputError } from "../../model/errors.js";
import { ALL_DAY, type Hours, longestWaitDays, openingHours, shiftOf } from "../../model/hours.js";
import { DAY_SECONDS } from "../../model/limits.js";
import type { Plan, State } from "../../model/state.js";
import { schedule } from "../../simulate/schedule.js";

const MOST_DAYS = Math.floor(NEVER / 4 / DAY_SECONDS);
const MOST_SECONDS = MOST_DAYS * DAY_SECONDS;

/** What decides how long routes can last. */
export interface Extent {
  readonly allStops: number;
  readonly mostStopsOfARoute: number;
  readonly parkedUntil: number;
}

export function extentOf(routes: Plan): Extent {
  const extent = { allStops: 0, mostStopsOfARoute: 0, parkedUntil: 0 };
  for (const route of routes) {
    extent.allStops += route.length;
    extent.mostStopsOfARoute = Math.max(extent.mostStopsOfARoute, route.length);
    for (const { parksUntil = 0 } of route) extent.parkedUntil = Math.max(extent.parkedUntil, parksUntil);
  }
  return extent;
}

/** A quick and generous bound on when a plan ends. */
export class Clock {
  private readonly state: State;
  /** Until all vehicles and items are ready, and all items are handled. */
  private readonly fixedSeconds: number;
  /** What a stop may add to the queues of all, and to its own route besides. */
  private readonly portSeconds: number;
  private readonly waySeconds: number;

  constructor({ state, facts, factoryOf }: Epoch) {
    const { vehicles, pieces, occupiedPorts, portCounts, dockingSeconds, ownDockingSeconds = [] } = facts;
    const starts = [
      ...vehicles.map(({ readyAt }) => readyAt),
      ...occupiedPorts.map(([, until]) => until),
      ...pieces.map(({ readyAt = 0, deliverFrom = 0 }) => Math.max(readyAt, deliverFrom)),
    ];
    const handling = pieces.reduce(
      (sum, { handlingSeconds, unloadingSeconds = 0 }) => sum + handlingSeconds + unloadingSeconds,
      0,
    );
    const longestLeg = largest(facts.legSeconds);
    const waitFor = (hours: Hours): number => (hours === ALL_DAY ? 0 : longestWaitDays(hours, state.now) * DAY_SECONDS);
    const { factories } = state.network;
    const closure = largest(Array.from(portCounts, (_, place) => waitFor(openingHours(factories[factoryOf[place]]))));
    const timeOff = largest([DAY_SECONDS, ...state.vehicles.map(({ vehicle }) => waitFor(shiftOf(vehicle)))]);
    const hasShifts = state.vehicles.some(({ vehicle }) => shiftOf(vehicle) !== ALL_DAY || vehicle.fixedCost);
    this.state = state;
    this.fixedSeconds = largest(starts) + handling;
    this.portSeconds = largest([dockingSeconds, ...ownDockingSeconds.map(([, seconds]) => seconds)]) + closure;
    // A vehicle may go home, rest there, and then spend a night at a gate.
    this.waySeconds = hasShifts ? 2 * longestLeg + 3 * timeOff : longestLeg;
  }

  /** Of any plan whose routes come from these. */
  surelyHolds(...extents: Extent[]): boolean {
    const allStops = extents.reduce((sum, extent) => sum + extent.allStops, 0);
    const mostStops = largest(extents.map(({ mostStopsOfARoute }) => mostStopsOfARoute));
    const parking = largest(extents.map(({ parkedUntil }) => parkedUntil - this.state.now));
    return (
      this.fixedSeconds + parking + allStops * this.portSeconds + (mostStops + 1) * this.waySeconds <= MOST_SECONDS
    );
  }

  /** The plan must keep the rules. */
  expectToHold(plan: Plan): void {
    const { state } = this;
    if (this.surelyHolds(extentOf(plan))) return;
    for (const [vehicle, visits] of schedule(state, plan).entries()) {
      const { parkedUntil } = extentOf([plan[vehicle]]);
      const seconds = Math.max(parkedUntil, visits.at(-1)?.leavesAt ?? 0) - state.now;
      if (seconds <= MOST_SECONDS) continue;
      const { id } = state.vehicles[vehicle].vehicle;
      const days = Math.ceil(seconds / DAY_SECONDS);
      throw new InputError(`the route of vehicle ${id} lasts ${days} days; at most ${MOST_DAYS} can be priced`);
    }
  }
}

function largest(numbers: Iterable<number>): number {
  let most = 0;
  for (const number of numbers) if (number > most) most = number;
  return most;
}
