import { UNLIMITED_PORTS } from "../../../model/factory.js";
import { openingHours } from "../../../model/hours.js";
import type { Factory } from "../../../model/instance.js";
import { isService } from "../../../model/state.js";
import { counted } from "../../../text/cells.js";
import { decidingPart, type LateOrder, parkingsOf } from "./late-orders.js";
import { sumOf } from "./numbers.js";
import { spansWithin } from "./periods.js";
import { phasesIn, type Route, type RouteStop, secondsOf } from "./routes.js";
import { Steps } from "./steps.js";

export interface Dock {
  readonly factory: number;
  /** Undefined if there is no limit. */
  readonly ports: number | undefined;
  /** Of each stop at a door. */
  readonly startTimes: readonly number[];
  readonly portsInUse: Steps;
  readonly queue: Steps;
  /** 1 while every port is taken. */
  readonly full: Steps;
  /** What it cost the late orders: see `secondsLostAt`. */
  readonly lostSeconds: number;
}

/** One for each factory, in their order. */
export function docksOf(
  factories: readonly Factory[],
  routes: readonly Route[],
  lateOrders: readonly LateOrder[],
): Dock[] {
  const stopsByFactory = factories.map((): RouteStop[] => []);
  for (const stop of routes.flat().filter(isService)) stopsByFactory[stop.factory].push(stop);
  const docks = stopsByFactory.map((stops, factory) => {
    const { ports } = factories[factory];
    const portsInUse = Steps.counting(stops.map((stop) => ({ from: stop.startsAt, to: stop.leavesAt })));
    const queue = Steps.counting(stops.flatMap((stop) => phasesIn(stop, "queuing")));
    const full = portsInUse.map((inUse) => Number(inUse > 0 && inUse >= ports));
    return {
      factory,
      ports: ports === UNLIMITED_PORTS ? undefined : ports,
      startTimes: stops.map(({ startsAt }) => startsAt),
      portsInUse,
      queue,
      full,
      lostSeconds: 0,
    };
  });
  for (const late of lateOrders) {
    for (const [factory, seconds] of secondsLostAt(factories, docks, decidingPart(factories, late)))
      docks[factory].lostSeconds += seconds;
  }
  return docks;
}

/**
 * A site's doors cost an order its queue. They also cost it the wait for pickup while all are taken, and a parking
 * that spares its vehicle the queue at the delivery.
 */
export function secondsLostAt(
  factories: readonly Factory[],
  docks: readonly Dock[],
  late: LateOrder,
): [factory: number, seconds: number][] {
  const { factory } = late.pickup;
  const { setsOutAt, arrivesAt, factory: target } = late.delivery;
  const spared = parkingsOf(late).flatMap(({ from, to }) =>
    to === setsOutAt ? { from: arrivesAt - (to - from), to: arrivesAt } : [],
  );
  const whileOpen = spansWithin(openingHours(factories[factory]), late.waitForPickup);
  return [
    [factory, sumOf(whileOpen, (span) => docks[factory].full.totalDuring(span))],
    [target, sumOf(spared, (span) => docks[target].full.totalDuring(span))],
    ...phasesIn(late, "queuing").map((phase): [number, number] => [phase.factory, secondsOf(phase)]),
  ];
}

/** As "2 doors". */
export function describeDoors(ports: number | undefined): string {
  return ports === undefined || ports === UNLIMITED_PORTS ? "unlimited doors" : counted(ports, "door");
}

/** The one ranking of sites: by the time that late orders lost there, then by queuing, then by the work of each door. */
function worseFirst(a: Dock, b: Dock): number {
  const perDoor = ({ portsInUse, ports = UNLIMITED_PORTS }: Dock): number => portsInUse.total / Math.max(ports, 1);
  return b.lostSeconds - a.lostSeconds || b.queue.total - a.queue.total || perDoor(b) - perDoor(a);
}

type Docked = { readonly docks: readonly Dock[] };

/** The sites with a stop in any of the runs, as `run` ranks them. */
export function worstFirst(run: Docked, runs: readonly Docked[] = [run]): number[] {
  return run.docks
    .filter(({ factory }) => runs.some(({ docks }) => docks[factory].startTimes.length > 0))
    .sort(worseFirst)
    .map(({ factory }) => factory);
}
