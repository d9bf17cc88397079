// Prices the future from the orders seen so far, searches by ruin and recreate, and commits to as little as it can.

import { carryOver } from "../../compile/carry-over.js";
import { buildEpoch, type Epoch } from "../../compile/epoch.js";
import { setupOf } from "../../compile/features/all.js";
import { handOverGoals, offeredPiecesOf, offersOf } from "../../compile/features/haulier.js";
import { cutPieces } from "../../compile/pieces.js";
import { stopsOf } from "../../compile/stops.js";
import type { SearchSetup } from "../../engine/problem.js";
import type { Memory } from "../../model/memory.js";
import { mixSeed } from "../../model/random.js";
import type { State } from "../../model/state.js";
import type { AllParameters } from "../../settings/parameters.js";
import type { Settings } from "../../settings/settings.js";
import { isLimited } from "../../simulate/limits.js";
import type { Task } from "../decision.js";
import { placeOffersAtOnce } from "../offers.js";
import { publishedStops } from "./commitment.js";
import { demandOf } from "./demand.js";
import { factoriesOf } from "./forecast.js";
import { grainSplitter } from "./grains.js";
import { withHaste } from "./haste.js";
import { fearedShareOf } from "./haulier-relief.js";
import { improve } from "./improve.js";
import { nearbyVehiclesOf } from "./nearby.js";
import { outlookOf } from "./outlook.js";
import { dropGuessedOvertime } from "./overtime.js";
import { pastDemandOf } from "./past-demand.js";
import { seenOrders } from "./seen-orders.js";
import { settleWaiting } from "./waiting.js";

/** Up to about this fleet, a move disturbs so much of the plan that patching its record saves no time. */
const MOST_VEHICLES_TO_RECORD_WHOLE = 30;
/** For each vehicle. Shorter routes gain nothing from a search by distance. */
const LEAST_PIECES_FOR_LIGHT_ROUTES = 8;

export function searchSetupOf(epoch: Epoch): SearchSetup {
  const { state, pieces, facts } = epoch;
  return {
    nearbyVehicles: nearbyVehiclesOf(facts),
    patchesRecord: state.vehicles.length > MOST_VEHICLES_TO_RECORD_WHOLE,
    bundleQuarters: pieces.mostQuarters,
    hasLightRoutes: !isLimited(state) && pieces.openCount >= LEAST_PIECES_FOR_LIGHT_ROUTES * state.vehicles.length,
    goals: handOverGoals(epoch),
  };
}

export function taskOfAnticipation(state: State, memory: Memory, settings: Settings): Task {
  const parameters = settings.parameters as AllParameters;
  const pieces = cutPieces(state, memory, grainSplitter(state, parameters.evenSplit));
  const seen = seenOrders(state, pieces, memory);
  const demand = demandOf(state, seen, parameters.ordersEndSeconds, pastDemandOf(settings.trained?.demand, state));
  const epoch = withHaste(buildEpoch(state, pieces, factoriesOf(demand.streams), parameters.travelMargin));
  const start = carryOver(state, pieces, memory);
  const outlook = { ...outlookOf(state, demand, pieces.mostQuarters, parameters), fearedShare: fearedShareOf(state) };
  const setup = setupOf({ ...epoch, policy: settings.policy, outlook }, parameters);
  const publish = parameters.lateCommitment ? publishedStops : stopsOf;
  return {
    epoch,
    problem: { ...epoch.facts, setup, search: searchSetupOf(epoch) },
    outlook,
    start,
    seenOrders: seen,
    usesAllThreads: false,
    search(engine, unplanned, announcesWaits = false) {
      const offered = offeredPiecesOf(pieces);
      const left = unplanned.filter(
        (piece) => !offered.has(piece) && (engine.isTimeUp || !engine.insertByEstimate(piece)),
      );
      placeOffersAtOnce(engine, offersOf(pieces));
      const seed = mixSeed(settings.seed, state.now);
      improve(engine, epoch, settings.effort, seed);
      dropGuessedOvertime(engine, { ...epoch, policy: settings.policy }, settings.effort, mixSeed(seed, -1));
      const waitShare = parameters.lateCommitment * parameters.waitShare;
      if (!engine.isTimeUp) settleWaiting(engine, epoch, outlook, waitShare, announcesWaits);
      return left;
    },
    publish: (engine, vehicle, route) => publish(engine, epoch, vehicle, route),
  };
}
