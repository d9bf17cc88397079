// The legs of each vehicle's profile, and what they cost beyond their distance.
import { type KernelCall, NONE } from "../../engine/problem.js";
import { networkSeenBy } from "../../model/instance.js";
import { HOUR_SECONDS } from "../../model/limits.js";
import { otherTablesOf, tablesOf } from "../leg-tables.js";
import type { Feature } from "./feature.js";

export const legs: Feature = ({ state, facts: { unitsPerPoint } }) => {
  const { network, vehicles } = state;
  const calls: KernelCall[] = network.roundsUp ? [["roundTravelUp"]] : [];
  const others = otherTablesOf(network, vehicles);
  if (others.length === 0 && !vehicles.some(({ vehicle }) => vehicle.costPerDrivingHour)) return calls;
  vehicles.forEach(({ vehicle }, index) => {
    const { costPerDrivingHour = 0, speedFactor = 1 } = vehicle;
    const own = networkSeenBy(network, vehicle);
    const [seconds, metres, prices] = tablesOf(own).map((table) => (table ? others.indexOf(table) : NONE));
    const listedSecond = (unitsPerPoint * costPerDrivingHour) / HOUR_SECONDS / speedFactor;
    calls.push(["setOwnLegs", index, seconds, metres, prices]);
    calls.push(["setLegCosts", index, listedSecond, unitsPerPoint * (own.prices?.pointsPerUnit ?? 0)]);
  });
  return calls;
};
