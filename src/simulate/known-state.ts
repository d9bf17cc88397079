// What a dispatcher knows of a noisy day: all that has happened, and for a trip or a service that is under way, its usual
// time. One that has overrun that is expected to end at any moment.

import { grouped } from "../model/grouped.js";
import { mayStartAt, type State, serviceSeconds, type VehicleState, type Visit } from "../model/state.js";
import { schedule } from "./schedule.js";

/** `visits` are those that each vehicle has made, or is queuing for. */
export function knownState(truth: State, visits: readonly (readonly Visit[])[]): State {
  const { luck, ...known } = truth;
  if (luck === undefined) return truth;
  const services = expectedServices(truth, visits);
  const vehicles = truth.vehicles.map((status, index) => {
    const service = services.get(index);
    return service ? atDoor(status, service) : onTheRoad(status, truth.now);
  });
  const next = schedule(
    { ...known, vehicles },
    vehicles.map(({ destination }) => (destination ? [destination] : [])),
  );
  return {
    ...known,
    vehicles: vehicles.map((status, index) =>
      status.destination ? { ...status, destination: next[index][0] } : status,
    ),
  };
}

/** With the expected times for the services that have not ended. */
export function knownVisits(truth: State, visits: readonly (readonly Visit[])[]): Visit[][] {
  const services = truth.luck === undefined ? undefined : expectedServices(truth, visits);
  return visits.map((route, index) => {
    const service = services?.get(index);
    return service ? route.with(-1, { ...route[route.length - 1], ...service }) : [...route];
  });
}

type Service = Pick<Visit, "startsAt" | "leavesAt">;

/** By vehicle, for those at a door or in a queue. */
function expectedServices(truth: State, visits: readonly (readonly Visit[])[]): Map<number, Service> {
  const { now, rules, network, vehicles } = truth;
  const docked = vehicles.flatMap(({ at, leavesAt }, index) =>
    at !== null && leavesAt > now ? { index, visit: visits[index].at(-1) as Visit } : [],
  );
  docked.sort((a, b) => a.visit.startsAt - b.visit.startsAt);
  const services = new Map<number, Service>();
  for (const [at, queue] of grouped(docked, ({ visit }) => visit.factory)) {
    const factory = network.factories[at];
    const freeAt: number[] = new Array(Math.min(factory.ports, queue.length)).fill(now);
    for (const { index, visit } of queue) {
      const port = freeAt.indexOf(Math.min(...freeAt));
      const startsAt = visit.startsAt <= now ? visit.startsAt : mayStartAt(factory, visit, freeAt[port]);
      const seconds = serviceSeconds(rules, factory, visit, vehicles[index].vehicle.type);
      freeAt[port] = Math.max(now + 1, startsAt + seconds);
      services.set(index, { startsAt, leavesAt: freeAt[port] });
    }
  }
  return services;
}

function atDoor(status: VehicleState, { startsAt, leavesAt }: Service): VehicleState {
  const { driver, loadedAt, workedAt } = status;
  const expected = (time: number): number => (time === status.leavesAt ? leavesAt : time);
  return {
    ...status,
    leavesAt,
    ...(workedAt !== undefined && { workedAt: startsAt }),
    ...(driver && { driver: { ...driver, standsSince: leavesAt } }),
    ...(loadedAt && { loadedAt: new Map([...loadedAt].map(([item, time]) => [item, expected(time)])) }),
  };
}

function onTheRoad(status: VehicleState, now: number): VehicleState {
  if (status.at !== null || !status.destination?.usually) return status;
  const { usually, drivingSeconds: _seconds, pauses: _pauses, ...stop } = status.destination;
  const { driver, ...way } = usually;
  const arrivesAt = Math.max(now + 1, way.arrivesAt);
  return {
    ...status,
    destination: { ...stop, ...way, arrivesAt },
    ...(driver && { driver: { ...driver, standsSince: arrivesAt } }),
  };
}
