// The orders of a played day that the rule against splitting made late.

import { Fleet, missingEquipment } from "../model/fleet.js";
import type { Instance, Order, Vehicle } from "../model/instance.js";
import { isJob } from "../model/order.js";
import type { Rules } from "../model/rules.js";
import { isService, type Visit } from "../model/state.js";
import { type FreeSpell, freeSpellsOf } from "./free-spells.js";
import { lateSeconds, orderOutcomes } from "./outcomes.js";
import { SharedTrips } from "./shared-trips.js";

/** A smaller gain that still leaves the order late is within the error of the estimate. */
const CLEARLY_SOONER_SECONDS = 1800;

/** Those that smaller vehicles could have delivered on time or clearly sooner by sharing them, the worst first. */
export function lateWholeOrders(
  instance: Instance,
  rules: Rules,
  visits: readonly (readonly Visit[])[],
  isKnownInAdvance: boolean,
): Order[] {
  const { network, vehicles } = instance;
  const fleet = new Fleet(vehicles);
  // A vehicle with jobs aboard has no spell in which it stands empty.
  if (fleet.kinds.length === 1 || instance.orders.some(isJob)) return [];
  const outcomes = orderOutcomes(network.factories, rules, visits);
  const late = [...outcomes]
    .map(([order, outcome]) => ({ order, seconds: lateSeconds(order, outcome) }))
    .filter(({ order, seconds }) => seconds > 0 && !fleet.maySplit(order))
    .sort((a, b) => a.order.createdAt - b.order.createdAt);
  const spells = vehicles.map((vehicle, index) => freeSpellsOf(instance, rules, vehicle, visits[index], outcomes));
  const services = network.factories.map((): Visit[] => []);
  for (const visit of visits.flat().filter(isService)) services[visit.factory].push(visit);

  const found = late.filter(({ order, seconds }) => {
    const knownAt = isKnownInAdvance ? 0 : firstEpochFrom(order.createdAt, rules);
    // The orders come by age, so a spell that is over is of no use to a later one either.
    for (const own of spells) while (own[own.length - 1].until < knownAt) own.pop();
    const usable = spells.flatMap((own, index): FreeSpell[] => (isTooSmall(fleet, vehicles[index], order) ? own : []));
    const mostLateSeconds = Math.max(0, seconds - CLEARLY_SOONER_SECONDS);
    return new SharedTrips({ network, rules, fleet, services }, order, mostLateSeconds).arePossible(usable, knownAt);
  });
  return found.sort((a, b) => b.seconds - a.seconds).map(({ order }) => order);
}

function firstEpochFrom(time: number, { epochSeconds }: Rules): number {
  return Math.max(1, Math.ceil(time / epochSeconds)) * epochSeconds;
}

/** It has the equipment, but cannot take the order whole. */
function isTooSmall(fleet: Fleet, vehicle: Vehicle, order: Order): boolean {
  return !missingEquipment(vehicle, order) && !fleet.holds(vehicle, order);
}
