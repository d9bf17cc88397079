import { UNLIMITED_PORTS } from "../../../model/factory.js";
import type { Factory } from "../../../model/instance.js";
import { isService } from "../../../model/state.js";
import { count } from "../format.js";
import { sumOf } from "./numbers.js";
import { phasesIn, type Route, type RouteStop } from "./routes.js";
import { Steps } from "./steps.js";

export interface Dock {
  readonly factory: number;
  /** Undefined if there is no limit. */
  readonly ports: number | undefined;
  readonly stops: number;
  readonly portsInUse: Steps;
  readonly queue: Steps;
  /** 1 while every port is taken. */
  readonly full: Steps;
}

/** One for each factory, in their order. */
export function docksOf(factories: readonly Factory[], routes: readonly Route[]): Dock[] {
  const stopsByFactory = factories.map((): RouteStop[] => []);
  for (const stop of routes.flat().filter(isService)) stopsByFactory[stop.factory].push(stop);
  return stopsByFactory.map((stops, factory) => {
    const { ports } = factories[factory];
    const portsInUse = Steps.counting(stops.map((stop) => ({ from: stop.startsAt, to: stop.leavesAt })));
    const queue = Steps.counting(stops.flatMap((stop) => phasesIn(stop, "queuing")));
    const full = portsInUse.map((inUse) => Number(inUse > 0 && inUse >= ports));
    return {
      factory,
      ports: ports === UNLIMITED_PORTS ? undefined : ports,
      stops: stops.length,
      portsInUse,
      queue,
      full,
    };
  });
}

/** How busy a dock is: the time that vehicles spend there, queuing included, for each port. */
function secondsPerPort({ portsInUse, queue, ports }: Dock): number {
  return (portsInUse.total + queue.total) / Math.max(ports ?? UNLIMITED_PORTS, 1);
}

/** As "2 ports". */
export function describePorts(ports: number | undefined): string {
  return ports === undefined || ports === UNLIMITED_PORTS ? "unlimited ports" : count(ports, "port");
}

/** The factories with a stop in any of the runs. */
export function busiestFirst(runs: readonly { readonly docks: readonly Dock[] }[]): number[] {
  const loads = runs[0].docks.map(({ factory }) => sumOf(runs, ({ docks }) => secondsPerPort(docks[factory])));
  return [...loads.keys()]
    .filter((factory) => runs.some(({ docks }) => docks[factory].stops > 0))
    .sort((a, b) => loads[b] - loads[a]);
}
