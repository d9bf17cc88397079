// What it costs that the next orders at an origin must wait for a vehicle, step by step of waiting.
import type { KernelCall } from "../../engine/problem.js";
import { openingHours, secondsWithin } from "../../model/hours.js";
import { hasLeg } from "../epoch.js";
import { chanceOfWaiting, type Outlook, WAITING_STEPS } from "../outlook.js";
import { costOfFearedSeconds, type Feature, type Situation } from "./feature.js";

/** Vehicles should be within reach at this many times, so many lead times apart. */
const HORIZONS = 4;
const HORIZON_SPACING = 0.2;
/** The chance that a vehicle planned to be free is taken by other work first. */
const TAKEN_CHANCE = 0.4;
/** How much of a fully loaded fleet's next lead time is planned already. */
const BOOKED_AT_FULL_LOAD = 0.6;
/** Each origin adds to the time of a search step. */
const MOST_ORIGINS = 4;
/** In ranking origins, how much less likely each further step of waiting is. */
const LONGER_WAIT_CHANCE = 0.6;

const NO_STANDBY: readonly KernelCall[] = [["allocateStandby", 0, 0, 0, 1, 0]];

export const standby: Feature = (situation, values) => {
  if (!situation.outlook) return NO_STANDBY;
  const { trust, fleetLoad } = situation.outlook;
  // In a busy fleet, new orders join routes under way, and where those end says little.
  const freeShare = 1 - BOOKED_AT_FULL_LOAD * fleetLoad;
  return callsFor(situation, situation.outlook, values.standby * trust * freeShare ** 1.5);
};

function totalRisk(origins: readonly { readonly risk: number }[]): number {
  return origins.reduce((sum, { risk }) => sum + risk, 0);
}

function callsFor(epoch: Situation, outlook: Outlook, weight: number): readonly KernelCall[] {
  const { network, now } = epoch.state;
  const { epochSeconds, vehicles } = epoch.facts;
  const { leadSeconds, secondsLeft } = outlook.demand;
  if (weight === 0) return NO_STANDBY;
  const stepSeconds = leadSeconds / WAITING_STEPS;
  const spacing = Math.round(HORIZON_SPACING * leadSeconds);
  const offsets = Array.from({ length: HORIZONS }, (_, index) => index * spacing);
  const horizons = offsets.filter((offset) => offset < secondsLeft).map((offset) => offset + epochSeconds);

  // A horizon stands for the orders of one spacing.
  const costOfAStep = weight * costOfFearedSeconds(epoch) * stepSeconds * spacing;
  // `stepCosts[n]` is what it costs that orders wait n + 1 steps for a vehicle and not n.
  const origins = outlook.origins.map((origin) => {
    const { factory, turningLate } = origin;
    const hours = openingHours(network.factories[factory]);
    const openShare = secondsWithin(hours, now, now + HORIZONS * spacing) / (HORIZONS * spacing || 1);
    let late = 0;
    const stepCosts = Array.from(turningLate, (rate, step) => {
      late += openShare * rate;
      // The fuller the fleet, the likelier a long wait.
      return costOfAStep * late * chanceOfWaiting(origin, step) ** (1 - outlook.fleetLoad);
    });
    const risk = stepCosts.reduceRight((later, cost) => cost + LONGER_WAIT_CHANCE * later);
    return { factory: epoch.placeOf[factory], stepCosts, risk };
  });
  // In live use, routes are promised only for the present orders.
  const isReachable = (factory: number): boolean =>
    epoch.factoryOf.every((_, place) => hasLeg(epoch.facts, place, factory)) &&
    vehicles.every(({ home }) => home === undefined || hasLeg(epoch.facts, factory, home));
  const riskiest = origins
    .filter(({ factory, risk }) => risk > 0 && isReachable(factory))
    .sort((a, b) => b.risk - a.risk)
    .slice(0, MOST_ORIGINS);
  // Where the risk is spread over many origins, a vehicle that goes to one of these is missed at the others.
  const covered = totalRisk(riskiest) / totalRisk(origins);
  return [
    ["allocateStandby", riskiest.length, horizons.length, WAITING_STEPS, stepSeconds, TAKEN_CHANCE],
    ...horizons.map((offset, horizon): KernelCall => ["setStandbyHorizon", horizon, offset]),
    ...riskiest.flatMap(({ factory, stepCosts }, origin) =>
      stepCosts.map((cost, step): KernelCall => ["setStandbyStep", origin, factory, step, covered * cost]),
    ),
  ];
}
