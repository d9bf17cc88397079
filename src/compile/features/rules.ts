// The rules of the day and its real costs, which bind every policy. Each is named like its file in the kernel.

import { deliveryOf, type KernelCall, NEVER, pickupOf } from "../../engine/problem.js";
import { DAY_LIMITS } from "../../model/day-limits.js";
import { hasDrivingRules, LONG_AGO } from "../../model/driver.js";
import { hasNeeds, missingEquipment } from "../../model/fleet.js";
import { nextWorkDayStart } from "../../model/hours.js";
import { HOUR_SECONDS } from "../../model/limits.js";
import { hasOwnStops } from "../../model/own-stops.js";
import { COMPETITION_RULES, docksEmptyStops } from "../../model/rules.js";
import { deliveryTimes, pickupTimes, type Times } from "../../model/windows.js";
import { calendars } from "./calendars.js";
import { costOfLateSeconds, type Feature, logOf, type Situation } from "./feature.js";
import { legs } from "./legs.js";
import { ownStops, tourBreaks, tours } from "./tours.js";

const deadlines: Feature = (epoch) => {
  const { state, facts } = epoch;
  const calls: KernelCall[] = [["setLateness", costOfLateSeconds(epoch)]];
  if (state.rules.lateUntilUnloaded) calls.push(["countUnloading"]);
  for (const [node, { countsAt }] of timesByNode(epoch)) if (countsAt === "door") calls.push(["countAtDoor", node]);
  for (const [piece, { priority = 1 }] of facts.pieces.entries())
    if (priority !== 1) calls.push(["setPriority", piece, priority]);
  return calls;
};

/** Of the nodes that may have windows, or count at the door. */
function timesByNode({ state: { rules }, pieces }: Situation): [node: number, Times][] {
  const times: [number, Times][] = [];
  pieces.all.forEach(({ order }, piece) => {
    if (order.pickupWindows || hasOwnStops(order)) times.push([pickupOf(piece), pickupTimes(order)]);
    if (order.deliveryWindows || rules.lateUntilDocked || hasOwnStops(order))
      times.push([deliveryOf(piece), deliveryTimes(order, rules)]);
  });
  return times;
}

const windows: Feature = (situation) => {
  const { now } = situation.state;
  const gaps = timesByNode(situation).flatMap(([node, times]) =>
    times.gaps.flatMap(([from, to]): KernelCall[] => (to > now ? [["addGap", node, from - now, to - now]] : [])),
  );
  return [["allocateGaps", gaps.length], ...gaps];
};

const rides: Feature = ({ state: { now, vehicles }, pieces: { all, stacks } }) => {
  const calls: KernelCall[] = [];
  all.forEach(({ order: { maxRideSeconds } }, piece) => {
    if (maxRideSeconds !== undefined) calls.push(["limitRide", piece, maxRideSeconds]);
  });
  if (calls.length === 0) return calls;
  vehicles.forEach(({ loadedAt }, vehicle) => {
    for (const piece of stacks[vehicle]) {
      const earliest = all[piece].items.reduce((time, item) => Math.min(time, loadedAt?.get(item) ?? now), Infinity);
      calls.push(["setLoadedAt", piece, earliest - now]);
    }
  });
  return calls;
};

const speeds: Feature = ({ state }) =>
  state.vehicles.flatMap(({ vehicle: { speedFactor = 1 } }, index): KernelCall[] =>
    speedFactor === 1 ? [] : [["setSpeed", index, speedFactor]],
  );

const drivers: Feature = ({ state }) =>
  state.vehicles.flatMap((status, index): KernelCall[] => {
    const driver = hasDrivingRules(status.vehicle) && logOf(state, status).driver;
    if (!driver) return [];
    const { vehicle, rules, sinceBreak, sinceRest, standsSince, window } = driver;
    const limit = (seconds: number): number => Math.min(seconds, NEVER);
    const ahead = (time: number): number => Math.min(time - state.now, NEVER);
    const dayOff = standsSince === LONG_AGO ? LONG_AGO : nextWorkDayStart(vehicle, standsSince);
    const limits = [
      limit(rules.breakAfterSeconds),
      rules.breakSeconds,
      limit(rules.maxDrivingSeconds),
      limit(rules.restSeconds),
    ] as const;
    return [
      ["setDrivingRules", index, ...limits, vehicle.nightsAway === true],
      [
        "setDriver",
        index,
        sinceBreak,
        sinceRest,
        ahead(standsSince),
        ahead(dayOff),
        ahead(window[0]),
        ahead(window[1]),
      ],
    ];
  });

const vehicleCosts: Feature = ({ state: { now, rules, vehicles }, facts: { unitsPerPoint } }) => {
  const { distanceWeight, overtimeWeight = COMPETITION_RULES.overtimeWeight } = rules;
  // A whole number keeps the paper's bounds exact.
  const usualMetre = Math.round((unitsPerPoint * distanceWeight) / 1000 / vehicles.length);
  const calls: KernelCall[] = [
    ["setDistance", usualMetre],
    ["setOvertime", (unitsPerPoint * overtimeWeight) / HOUR_SECONDS],
  ];
  vehicles.forEach(({ vehicle, workedAt }, index) => {
    const { costPerKm, costPerHour = 0, fixedCost = 0, costPerServiceHour = 0 } = vehicle;
    if (costPerServiceHour > 0)
      calls.push(["setServiceCost", index, (unitsPerPoint * costPerServiceHour) / HOUR_SECONDS]);
    if (costPerKm === undefined && costPerHour === 0 && fixedCost === 0) return;
    const metre = costPerKm === undefined ? usualMetre : (unitsPerPoint * costPerKm) / 1000;
    const second = (unitsPerPoint * costPerHour) / HOUR_SECONDS;
    const paidUntil = workedAt === undefined ? 0 : Math.max(0, nextWorkDayStart(vehicle, workedAt) - now);
    calls.push(["setVehicleCosts", index, metre, second, unitsPerPoint * fixedCost, paidUntil]);
  });
  return calls;
};

const capacity: Feature = ({ state, pieces: { all, dimensions, stacks } }) => {
  const calls: KernelCall[] = [["allocateAmounts", dimensions.count - 1]];
  for (let dimension = 1; dimension < dimensions.count; dimension++) {
    for (const [piece, { load }] of all.entries())
      if (load[dimension] > 0) calls.push(["setAmount", dimension - 1, piece, load[dimension]]);
    for (const [piece, { order }] of all.entries())
      if (order.collects) calls.push(["addCollected", dimension - 1, piece, dimensions.collectedBy(order)[dimension]]);
    state.vehicles.forEach(({ vehicle }, index) => {
      const aboard = stacks[index].reduce((sum, piece) => sum + all[piece].load[dimension], 0);
      calls.push([
        "setSpareAmount",
        dimension - 1,
        index,
        Math.max(0, dimensions.capacityOf(vehicle)[dimension] - aboard),
      ]);
    });
  }
  return calls;
};

const loading: Feature = ({ state }) =>
  state.vehicles.flatMap(({ vehicle }, index): KernelCall[] =>
    vehicle.loading === "any" ? [["allowAnyLoadingOrder", index]] : [],
  );

const equipment: Feature = ({ state: { vehicles }, pieces }) => {
  const numbers = new Map<string, number>();
  const calls: KernelCall[] = [];
  for (let piece = 0; piece < pieces.openCount; piece++) {
    const { order } = pieces.all[piece];
    if (!hasNeeds(order)) continue;
    const words = JSON.stringify([order.needs, order.pinnedTo]);
    const number = numbers.get(words) ?? numbers.size + 1;
    calls.push(["setNeeds", piece, number]);
    if (numbers.has(words)) continue;
    numbers.set(words, number);
    vehicles.forEach(({ vehicle }, index) => {
      if (missingEquipment(vehicle, order)) calls.push(["setLacking", index, number]);
    });
  }
  return [["allocateNeeds", numbers.size], ...calls];
};

const LIMIT_SETTERS = { metres: "setMaxDistance", travelSeconds: "setMaxTravel" } as const;

const maxDistance: Feature = ({ state }) =>
  state.vehicles.flatMap((status, index) =>
    Object.entries(LIMIT_SETTERS).flatMap(([name, setter]): KernelCall[] => {
      const limit = DAY_LIMITS[name].limitOf(status.vehicle);
      if (limit === undefined) return [];
      const { used, dayEndsAt } = logOf(state, status).logbook;
      return [[setter, index, limit, used[name] ?? 0, Math.min(NEVER, dayEndsAt - state.now)]];
    }),
  );

const emptyStops: Feature = ({ state }) => [["dockEmptyStops", docksEmptyStops(state.rules)]];

/** A published route starts at once. */
const holds: Feature = (_, { lateCommitment }) => [["allowHolds", lateCommitment === 1]];

const lockedDestination: Feature = ({ policy }) => [["guardDestinations", policy !== "anticipate"]];

export const RULES = [
  deadlines,
  vehicleCosts,
  legs,
  tours,
  calendars,
  windows,
  rides,
  speeds,
  drivers,
  capacity,
  tourBreaks,
  ownStops,
  loading,
  equipment,
  maxDistance,
  emptyStops,
  holds,
  lockedDestination,
];
