// Prices the future from the orders seen so far, searches by ruin and recreate, and commits to as little as it can.
import type { Engine } from "../../engine/engine.js";
import { K, mixSeed } from "../../engine/search.js";
import { largestCapacityQuarters } from "../../model/items.js";
import type { State } from "../../model/state.js";
import { carryOver, remember } from "../carry-over.js";
import type { Decision } from "../decision.js";
import { buildEpoch } from "../epoch.js";
import { appendTrips } from "../fallback.js";
import type { Memory } from "../memory.js";
import type { AllParameters } from "../parameters.js";
import { cutPieces } from "../pieces.js";
import type { Settings } from "../settings.js";
import { stopsOf } from "../stops.js";
import { publishedStops } from "./commitment.js";
import { anticipationOf } from "./cost-terms.js";
import { demandOf, seenOrders } from "./demand.js";
import { evenSplitter } from "./even-split.js";
import { improve } from "./improve.js";
import { lookAhead } from "./look-ahead.js";

const WORK_PER_OPEN_PIECE = 100_000;
/** A backlog beyond this many pieces a vehicle lies too far ahead to earn more search. */
const MOST_OPEN_PIECES_PER_VEHICLE = 10;

export function decideByAnticipation(engine: Engine, state: State, memory: Memory, settings: Settings): Decision {
  const parameters = settings.parameters as AllParameters;
  const pieces = cutPieces(state, memory, evenSplitter(state, parameters.evenSplit));
  const seen = seenOrders(state, pieces, memory);
  const demand = demandOf(state, seen, parameters.ordersEndSeconds);
  const seenFactories = new Set<number>();
  for (const [, , pickup, delivery] of seen) seenFactories.add(pickup).add(delivery);
  const epoch = buildEpoch(state, pieces, { lambda3: parameters.lambda3, lambda4: 0 }, seenFactories);
  const start = carryOver(state, pieces, memory);
  const spareVehicles = start.routes.filter(({ nodes }) => nodes.length === 0).length;
  const problem = { ...epoch.problem, anticipation: anticipationOf(epoch, demand, spareVehicles, parameters) };
  engine.load(problem, start.routes);

  let inserted = 0;
  while (inserted < start.unplanned.length && !engine.isTimeUp) engine.insertByEstimate(start.unplanned[inserted++]);
  const openWork = Math.min(pieces.openCount, MOST_OPEN_PIECES_PER_VEHICLE * state.vehicles.length) + (K.base ?? 0.2);
  const task = {
    seed: mixSeed(settings.seed, state.now),
    work: settings.effort * WORK_PER_OPEN_PIECE * openWork,
    capacityQuarters: largestCapacityQuarters(state.vehicles.map(({ vehicle }) => vehicle)),
  };
  improve(engine, problem, task);

  const futures = Math.floor(parameters.rollouts * Math.min(settings.effort, 4) * (K.futureScale ?? 1));
  const routes = engine.isTimeUp
    ? appendTrips(epoch, engine.routes(), start.unplanned.slice(inserted))
    : lookAhead(engine, epoch, problem, demand, task, futures);
  const publish = parameters.lateCommitment ? publishedStops : stopsOf;
  const plan = routes.map((route, vehicle) => publish(epoch, vehicle, route));
  return { plan, memory: { ...remember(state, pieces, routes), seenOrders: seen } };
}
