// What the tests of start times read from a played day.
import { knownInAdvance } from "../../dist/model/foresight.js";
import { ALL_DAY, isWithin, shiftOf, workDayStart } from "../../dist/model/hours.js";
import { travelSeconds } from "../../dist/model/instance.js";
import { handlesNothing } from "../../dist/model/state.js";
import { scheduleLastPlan } from "../../dist/simulate/schedule.js";
import { totalsOf } from "../../dist/simulate/score.js";
import { World } from "../../dist/simulate/world.js";
import type { Day } from "./tiny-days.js";

/** Each visit with its vehicle, and with where and when that was free before it and set out for it. */
export function legsOf({ instance: { network, vehicles } }: Day, visits) {
  return vehicles.flatMap((vehicle, index) =>
    visits[index].map((visit, position) => {
      const { factory: from = vehicle.startFactory, leavesAt: freeAt = 0 } = visits[index][position - 1] ?? {};
      const setsOutAt = visit.arrivesAt - travelSeconds(network, from, visit.factory);
      return { queuesAt: visit.arrivesAt, ...visit, vehicle, from, freeAt, setsOutAt };
    }),
  );
}

const hasShift = (vehicle) => shiftOf(vehicle) !== ALL_DAY;
const spansDays = (vehicle, from: number, to: number) => workDayStart(vehicle, to) > workDayStart(vehicle, from);
const sleeps = ({ vehicle, freeAt, setsOutAt }) =>
  freeAt > 0 && hasShift(vehicle) && spansDays(vehicle, freeAt, setsOutAt);

/** What may happen at a leg. */
export const EVENTS = {
  nightAtHome: (leg) => sleeps(leg) && leg.from === leg.vehicle.endFactoryId,
  nightAwayFromHome: (leg) => sleeps(leg) && leg.from !== (leg.vehicle.endFactoryId ?? leg.from),
  nightAtGate: ({ vehicle, arrivesAt, queuesAt }) => hasShift(vehicle) && spansDays(vehicle, arrivesAt, queuesAt),
  emptyCall: (leg) => handlesNothing(leg) && leg.factory !== leg.vehicle.endFactoryId,
  laterDay: ({ freeAt, setsOutAt, load }) =>
    freeAt === 0 && load.length > 0 && load.every(({ order }) => order.readyTime + 86_400 < setsOutAt),
  dividedStop: (leg) => leg.freeAt > 0 && leg.from === leg.factory && leg.from !== leg.vehicle.endFactoryId,
  paidWaitAfterShift: ({ vehicle, setsOutAt, leavesAt, freeAt }) =>
    vehicle.costPerHour > 0 && setsOutAt > freeAt && !isWithin(shiftOf(vehicle), setsOutAt + 1) && leavesAt > setsOutAt,
};

export const happens = (event: keyof typeof EVENTS, day: Day, { visits }) => legsOf(day, visits).some(EVENTS[event]);

/** Plays the legs again, with the vehicle setting out for one of them at another time. */
export function replayed({ instance: given, rules }: Day, legs, changed, setsOutAt: number) {
  const instance = knownInAdvance(given);
  const { state } = new World(instance, rules, true);
  const own = (items) => items.map(({ id }) => state.openItems.find((item) => item.id === id));
  const plan = instance.vehicles.map((vehicle) =>
    legs
      .filter((leg) => leg.vehicle === vehicle)
      .flatMap((leg) => [
        { factory: leg.from, unload: [], load: [], parksUntil: leg === changed ? setsOutAt : leg.setsOutAt },
        { factory: leg.factory, unload: own(leg.unload), load: own(leg.load) },
      ]),
  );
  const visits = scheduleLastPlan(state, plan);
  return { ...totalsOf(instance, rules, visits), visits };
}
