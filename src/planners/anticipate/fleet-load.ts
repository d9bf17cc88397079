// The work that arrives, against the work that the fleet can do. It knows no plan and no vehicle's place, so no price
// can move it. Queues are the ports' doing, and so are left out.
import { openingHours, secondsWithin, shiftOf } from "../../model/hours.js";
import { travelSeconds } from "../../model/instance.js";
import { capacityQuarters } from "../../model/items.js";
import { dockingSecondsAt } from "../../model/rules.js";
import type { State } from "../../model/state.js";
import type { Demand } from "./demand.js";
import { type Stream, totalRate, USABLE_SLACK } from "./stream.js";

/** Of the orders that come while one can wait, the share that join its stop: on its lane, and on others at that factory. */
const JOINING_ON_ITS_LANE = 0.43;
const JOINING_FROM_OTHER_LANES = 0.14;
/** The drive to a stop, as a share of the order's direct trip. */
const DRIVE_TO_A_STOP = 0.54;

/** It is 1 where well-planned orders start to be late. The three shares of a stop were fitted to that, on generated networks. */
export function fleetLoadOf(state: State, demand: Demand): number {
  const { streams, spanSeconds, flowSeconds, secondsLeft } = demand;
  const { network, vehicles, now } = state;
  const rate = totalRate(streams);
  if (!(rate > 0)) return 0;
  const dutySeconds = (from: number, to: number): number =>
    vehicles.reduce((sum, { vehicle }) => sum + secondsWithin(shiftOf(vehicle), from, to), 0);
  // Orders are taken to go on for as long again, but not while their sender is closed or the fleet has gone home.
  const aheadSeconds = Math.max(0, Math.min(secondsLeft, spanSeconds));
  const pastDuty = dutySeconds(now - spanSeconds, now);
  const staffedSeconds = pastDuty > 0 ? (spanSeconds * dutySeconds(now, now + aheadSeconds)) / pastDuty : aheadSeconds;
  const workSecondsOf = workEstimator(state, demand);
  let [work, slack] = [0, 0];
  for (const stream of streams) {
    const openSeconds = secondsWithin(openingHours(network.factories[stream.pickup]), now, now + aheadSeconds);
    work += stream.rate * (spanSeconds + Math.min(openSeconds, staffedSeconds)) * workSecondsOf(stream);
    slack += (stream.rate / rate) * slackOf(state, demand, stream);
  }
  // That time is gained once, for all the orders of the flow.
  const gainedSeconds = (USABLE_SLACK * slack * (spanSeconds + aheadSeconds)) / (flowSeconds + aheadSeconds);
  return work / Math.max(1, pastDuty + dutySeconds(now, now + aheadSeconds + gainedSeconds));
}

/** At most the usual lead time: urgent orders set the pace of the routes, so the others gain little from waiting longer. */
function slackOf({ network, rules }: State, demand: Demand, stream: Stream): number {
  const { pickup, delivery, leadSeconds, loadingSeconds } = stream;
  const stopSeconds = dockingSecondsAt(rules, network.factories[pickup]) + loadingSeconds;
  const slack = leadSeconds - stopSeconds - travelSeconds(network, pickup, delivery);
  return Math.max(0, Math.min(slack, demand.leadSeconds));
}

/** An order takes its handling, and at each end a share of a stop: one in so many as join it, or else its part of a load. */
function workEstimator(state: State, demand: Demand): (stream: Stream) => number {
  const { network, rules, vehicles } = state;
  const { factories } = network;
  const laneOf = ({ pickup, delivery }: Stream): number => pickup * factories.length + delivery;
  const laneRates = new Map<number, number>();
  const factoryRates = new Float64Array(factories.length);
  for (const stream of demand.streams) {
    laneRates.set(laneOf(stream), (laneRates.get(laneOf(stream)) ?? 0) + stream.rate);
    factoryRates[stream.pickup] += stream.rate;
    factoryRates[stream.delivery] += stream.rate;
  }
  const meanQuarters = vehicles.reduce((sum, { vehicle }) => sum + capacityQuarters(vehicle), 0) / vehicles.length;
  return (stream) => {
    const { pickup, delivery, quarters, loadingSeconds, unloadingSeconds, rate } = stream;
    const laneRate = laneRates.get(laneOf(stream)) as number;
    const slack = slackOf(state, demand, stream);
    const driving = DRIVE_TO_A_STOP * travelSeconds(network, pickup, delivery);
    const stopSecondsAt = (factory: number): number => {
      const joiningRate =
        JOINING_ON_ITS_LANE * (laneRate - rate) + JOINING_FROM_OTHER_LANES * (factoryRates[factory] - laneRate);
      const share = Math.max(quarters / meanQuarters, 1 / (1 + slack * joiningRate));
      return share * (driving + dockingSecondsAt(rules, factories[factory]));
    };
    return loadingSeconds + unloadingSeconds + stopSecondsAt(pickup) + stopSecondsAt(delivery);
  };
}
