// Prices the future from the orders seen so far, searches by ruin and recreate, and commits to as little as it can.
import type { Engine } from "../../engine/engine.js";
import { mixSeed } from "../../engine/search.js";
import type { State } from "../../model/state.js";
import { carryOver, remember } from "../carry-over.js";
import { setupOf } from "../clauses.js";
import type { Decision } from "../decision.js";
import { buildEpoch } from "../epoch.js";
import { routesWithTrips } from "../fallback.js";
import type { Memory } from "../memory.js";
import type { AllParameters } from "../parameters.js";
import { cutPieces } from "../pieces.js";
import type { Settings } from "../settings.js";
import { stopsOf } from "../stops.js";
import { publishedStops } from "./commitment.js";
import { demandOf } from "./demand.js";
import { grainSplitter } from "./grains.js";
import { improve } from "./improve.js";
import { nearbyVehiclesOf } from "./nearby.js";
import { outlookOf } from "./outlook.js";
import { pastDemandOf } from "./past-demand.js";
import { seenOrders } from "./seen-orders.js";
import { settleWaiting } from "./waiting.js";

/** Up to about this fleet, a move disturbs so much of the plan that patching its record saves no time. */
const MOST_VEHICLES_TO_RECORD_WHOLE = 100;
/** For each vehicle. Shorter routes gain nothing from a search by distance. */
const LEAST_PIECES_FOR_LIGHT_ROUTES = 8;

export function decideByAnticipation(engine: Engine, state: State, memory: Memory, settings: Settings): Decision {
  const parameters = settings.parameters as AllParameters;
  const pieces = cutPieces(state, memory, grainSplitter(state, parameters.evenSplit));
  const seen = seenOrders(state, pieces, memory);
  const demand = demandOf(state, seen, parameters.ordersEndSeconds, pastDemandOf(settings.trained?.demand, state));
  const seenFactories = new Set<number>();
  for (const { pickup, delivery } of demand.streams) seenFactories.add(pickup).add(delivery);
  const epoch = buildEpoch(state, pieces, seenFactories);
  const start = carryOver(state, pieces, memory);
  const outlook = outlookOf(epoch, demand, start.routes, parameters);
  const setup = setupOf({ ...epoch, policy: settings.policy, outlook }, parameters);
  const patchesRecord = state.vehicles.length > MOST_VEHICLES_TO_RECORD_WHOLE;
  const hasLightRoutes = pieces.openCount >= LEAST_PIECES_FOR_LIGHT_ROUTES * state.vehicles.length;
  const search = {
    nearbyVehicles: nearbyVehiclesOf(epoch.facts),
    patchesRecord,
    bundleQuarters: pieces.mostQuarters,
    hasLightRoutes,
  };
  const refused = engine.load({ ...epoch.facts, setup, search }, start.routes);

  const unplanned = refused
    .concat(start.unplanned)
    .filter((piece) => engine.isTimeUp || !engine.insertByEstimate(piece));
  improve(engine, epoch, settings.effort, mixSeed(settings.seed, state.now));
  if (!engine.isTimeUp) settleWaiting(engine, epoch, outlook, parameters.lateCommitment * parameters.waitShare);

  const routes = routesWithTrips(engine, epoch, unplanned);
  const publish = parameters.lateCommitment ? publishedStops : stopsOf;
  const plan = routes.map((route, vehicle) => publish(engine, epoch, vehicle, route));
  return { plan, memory: { ...remember(state, pieces, routes), seenOrders: seen } };
}
