// Prices the future from the orders seen so far, searches by ruin and recreate, and commits to as little as it can.
import type { Engine } from "../../engine/engine.js";
import { mixSeed } from "../../engine/search.js";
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
  improve(engine, problem, pieces, settings.effort, mixSeed(settings.seed, state.now));

  const routes = appendTrips(epoch, engine.routes(), start.unplanned.slice(inserted));
  const publish = parameters.lateCommitment ? publishedStops : stopsOf;
  const plan = routes.map((route, vehicle) => publish(epoch, vehicle, route));
  return { plan, memory: { ...remember(state, pieces, routes), seenOrders: seen } };
}
