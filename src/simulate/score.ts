import type { Unassigned } from "../model/fleet.js";
import { asSubcontracted, hasPrice, type Subcontracted } from "../model/haulier.js";
import { distanceMetres, type Instance, legPrice, networkSeenBy, travelSeconds } from "../model/instance.js";
import { HOUR_SECONDS } from "../model/limits.js";
import type { Order } from "../model/order.js";
import { COMPETITION_RULES, type Rules } from "../model/rules.js";
import type { Visit } from "../model/state.js";
import { exactSeconds } from "../model/travel.js";
import { lateSeconds, orderOutcomes, queuingSecondsOf, waitingSecondsOf, workOf } from "./outcomes.js";

/** In points. They add up to the score. */
export interface ScoreParts {
  /** With each vehicle's own cost of a kilometre, where it has one, and the legs' prices. */
  readonly distance: number;
  readonly lateness: number;
  readonly overtime: number;
  /** The vehicles' costs for a day, and for an hour of work, of driving and at a port. */
  readonly fixed: number;
  readonly hourly: number;
  /** The prices of the orders handed over. */
  readonly haulier: number;
}

export interface Totals {
  readonly score: number;
  readonly distanceKm: number;
  /** Of pickups and deliveries, whatever their priority. */
  readonly tardinessSeconds: number;
  readonly lateOrders: number;
  readonly queuingSeconds: number;
  readonly waitingSeconds: number;
  readonly overtimeSeconds: number;
  /** They add nothing to the score. */
  readonly unassigned: readonly Unassigned[];
  /** Handed over to the haulier. They count as served on time. */
  readonly subcontracted: readonly Subcontracted[];
  readonly scoreParts: ScoreParts;
}

type Routes = readonly (readonly Visit[])[];

export function distancePoints(rules: Rules, fleetSize: number, km: number): number {
  return (rules.distanceWeight * km) / fleetSize;
}

export function latenessPoints(rules: Rules, seconds: number): number {
  return (seconds * rules.latenessWeight) / HOUR_SECONDS;
}

/** An order with a price of which nothing is loaded has been handed over. `reasonFor` says why another is unassigned, if it is. */
export function totalsOf(
  instance: Instance,
  rules: Rules,
  visits: Routes,
  reasonFor: (order: Order) => string | undefined = () => undefined,
  mayBeHandedOver: (order: Order) => boolean = () => true,
): Totals {
  const { network, vehicles, orders } = instance;
  const { metres, queuingSeconds, waitingSeconds, overtimeSeconds, ...costs } = fleetSums(instance, visits);
  let [tardinessSeconds, weightedSeconds, lateOrders] = [0, 0, 0];
  const outcomes = orderOutcomes(network.factories, rules, visits);
  const isHandedOver = (order: Order): boolean => hasPrice(order) && !outcomes.has(order) && mayBeHandedOver(order);
  const subcontracted = orders.filter(isHandedOver).map(asSubcontracted);
  for (const [order, outcome] of outcomes) {
    const seconds = lateSeconds(order, outcome);
    tardinessSeconds += seconds;
    weightedSeconds += seconds * (order.priority ?? 1);
    if (seconds > 0) lateOrders++;
  }
  const scoreParts: ScoreParts = {
    distance: distancePoints(rules, vehicles.length, costs.unpricedMetres / 1000) + costs.ownDistance,
    lateness: latenessPoints(rules, weightedSeconds),
    overtime: (overtimeSeconds * (rules.overtimeWeight ?? COMPETITION_RULES.overtimeWeight)) / HOUR_SECONDS,
    fixed: costs.fixed,
    hourly: costs.hourly,
    haulier: subcontracted.reduce((sum, { price }) => sum + price, 0),
  };
  return {
    score: Object.values(scoreParts).reduce((sum, part) => sum + part),
    distanceKm: metres / 1000,
    tardinessSeconds,
    lateOrders,
    queuingSeconds,
    waitingSeconds,
    overtimeSeconds,
    unassigned: orders.flatMap((order) => {
      const reason = isHandedOver(order) ? undefined : reasonFor(order);
      return reason === undefined ? [] : { id: order.id, reason };
    }),
    subcontracted,
    scoreParts,
  };
}

const NO_SUMS = {
  metres: 0,
  queuingSeconds: 0,
  waitingSeconds: 0,
  overtimeSeconds: 0,
  /** Of the vehicles without a cost of their own for a kilometre; and in points, what the others' come to. */
  unpricedMetres: 0,
  ownDistance: 0,
  fixed: 0,
  hourly: 0,
};

function fleetSums({ network, vehicles }: Instance, visits: Routes): typeof NO_SUMS {
  const sums = { ...NO_SUMS };
  vehicles.forEach((vehicle, index) => {
    const {
      startFactory,
      costPerKm,
      fixedCost = 0,
      costPerHour = 0,
      costPerDrivingHour = 0,
      costPerServiceHour = 0,
    } = vehicle;
    const own = networkSeenBy(network, vehicle);
    const route = visits[index];
    const originOf = (stop: number): number => route[stop - 1]?.factory ?? startFactory;
    let [metres, drivingSeconds, portSeconds] = [0, 0, 0];
    route.forEach((visit, stop) => {
      metres += distanceMetres(own, originOf(stop), visit.factory);
      drivingSeconds += exactSeconds(network, vehicle, originOf(stop), visit.factory);
      portSeconds += visit.leavesAt - visit.startsAt;
      sums.ownDistance += legPrice(own, originOf(stop), visit.factory);
      sums.queuingSeconds += queuingSecondsOf(network.factories[visit.factory], visit);
      sums.waitingSeconds += waitingSecondsOf(network.factories[visit.factory], visit);
    });
    const work = workOf(vehicle, route, (stop) => travelSeconds(network, originOf(stop), route[stop].factory));
    sums.metres += metres;
    if (costPerKm === undefined) sums.unpricedMetres += metres;
    else sums.ownDistance += (costPerKm * metres) / 1000;
    sums.overtimeSeconds += work.overtimeSeconds;
    sums.fixed += fixedCost * work.days;
    sums.hourly +=
      (costPerHour * work.seconds + costPerDrivingHour * drivingSeconds + costPerServiceHour * portSeconds) /
      HOUR_SECONDS;
  });
  return sums;
}
