// A vehicle that would queue stays parked instead, where that makes no one later.
import { ALL_DAY, isWithin, openingHours, shiftEndAt, shiftOf } from "../../model/hours.js";
import { type Network, type Order, travelSeconds, type Vehicle } from "../../model/instance.js";
import {
  handlesNothing,
  isService,
  mayStartAt,
  type Plan,
  type State,
  type Stop,
  type Visit,
} from "../../model/state.js";
import { arrivalAfter, freeSeconds } from "../../model/travel.js";
import { type OrderOutcome, orderOutcomes } from "../../simulate/outcomes.js";

/**
 * Every service keeps its start. Each dock is taken from its last service back, as a vehicle must still join the queue
 * before the next one does.
 */
export function parkedRatherThanQueuing(state: State, plan: Plan, visits: readonly (readonly Visit[])[]): Plan {
  const outcomes = orderOutcomes(state.network.factories, state.rules, visits);
  const services = plan.flatMap((route, vehicle) => servicesOf(state, vehicle, route, visits[vehicle]));
  const joinsAt = ({ visit }: Service): number => visit.queuesAt ?? visit.arrivesAt;
  services.sort((a, b) => b.visit.startsAt - a.visit.startsAt || joinsAt(b) - joinsAt(a));
  const next = new Map<number, { joinsAt: number; startsAt: number }>();
  const parking = new Map<Stop, Stop>();
  for (const service of services) {
    const { factory, startsAt } = service.visit;
    const behind = next.get(factory) ?? { joinsAt: Infinity, startsAt: Infinity };
    const latest = Math.min(
      startsAt,
      behind.joinsAt - Number(behind.startsAt > startsAt),
      latestArrival(state, service, outcomes),
    );
    const { vehicle, from } = service;
    const leg = freeSeconds(state.network, vehicle, from, factory);
    const parksUntil = Math.min(lastDeparture(state.network, leg, latest), service.mayParkUntil);
    const arrivesAt = parksUntil === -Infinity ? parksUntil : arrivalAfter(state.network, parksUntil, leg);
    // An earlier queue may have pushed it into a break, which the kernel's parking does not foresee.
    const savesPay =
      Boolean(vehicle.costPerHour) && arrivesAt === joinsAt(service) && arrivesAt > service.visit.arrivesAt;
    const gains = arrivesAt > joinsAt(service) || savesPay;
    if (gains) parking.set(service.stop, { factory: service.from, unload: [], load: [], parksUntil });
    const joins = gains ? mayStartAt(state.network.factories[factory], service.stop, arrivesAt) : joinsAt(service);
    next.set(factory, { joinsAt: Math.min(joins, behind.joinsAt), startsAt });
  }
  return plan.map((route) => route.flatMap((stop) => (parking.has(stop) ? [parking.get(stop) as Stop, stop] : stop)));
}

/** A little early where traffic changes during the leg. */
function lastDeparture(network: Network, seconds: number, arrival: number): number {
  if (arrival === -Infinity) return arrival;
  let time = arrival - seconds;
  for (let late = 1; late > 0; time -= Math.max(0, late)) late = arrivalAfter(network, time, seconds) - arrival;
  return time;
}

interface Service {
  readonly stop: Stop;
  readonly visit: Visit;
  readonly from: number;
  readonly vehicle: Vehicle;
  /** The last moment of the shift in which the vehicle sets out for it. */
  readonly mayParkUntil: number;
}

function servicesOf(
  { network, vehicles }: State,
  index: number,
  route: readonly Stop[],
  visits: readonly Visit[],
): Service[] {
  const { vehicle } = vehicles[index];
  const stops = route.filter((stop) => !handlesNothing(stop));
  let made = 0;
  return visits.flatMap((visit, position): Service[] => {
    if (!isService(visit)) return [];
    const from = visits[position - 1]?.factory ?? vehicle.startFactory;
    const stop = handlesNothing(visit) ? visit : stops[made++];
    // A later start would move the pauses within the leg.
    if (handlesNothing(visit) || visit.pauses) return [{ stop, visit, from, vehicle, mayParkUntil: -Infinity }];
    const setsOutAt = visit.arrivesAt - (visit.drivingSeconds ?? travelSeconds(network, from, visit.factory));
    const mayParkUntil = shiftOf(vehicle) === ALL_DAY ? Infinity : shiftEndAt(vehicle, setsOutAt) - 1;
    return [{ stop, visit, from, vehicle, mayParkUntil }];
  });
}

/** After it an order of the stop would be late, or later; or the vehicle would find the gate closed. */
function latestArrival({ rules, network }: State, { visit }: Service, outcomes: Map<Order, OrderOutcome>): number {
  const counted = rules.lateUntilUnloaded ? [] : visit.unload;
  const deliveries = counted.map(({ order }) => Math.max(order.dueAt, outcomes.get(order)?.deliveredAt ?? 0));
  const pickups = visit.load.map(({ order }) =>
    Math.max(order.latestPickupTime ?? Infinity, outcomes.get(order)?.pickedUpAt ?? 0),
  );
  const latest = deliveries.concat(pickups).reduce((least, time) => Math.min(least, time), visit.startsAt);
  return isWithin(openingHours(network.factories[visit.factory]), latest) ? latest : -Infinity;
}
