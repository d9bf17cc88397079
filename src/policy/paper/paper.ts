// CFA-VNS, by Horváth, Kis and Györgyi: carry the last plan over, insert by urgency, descend to a local optimum.
import type { Engine } from "../../engine/engine.js";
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
import { cutIntoLoads } from "../splitting.js";
import { stopsOf } from "../stops.js";
import { byUrgency } from "./urgency.js";

/** Open pieces times all pieces, a measure of a scan. Below this, sharing one costs more than it saves. */
const LEAST_SCAN_TO_SHARE = 4000;

export function decideAsPaper(engine: Engine, state: State, memory: Memory, settings: Settings): Decision {
  const parameters = settings.parameters as AllParameters;
  const pieces = cutPieces(state, memory, cutIntoLoads);
  const epoch = buildEpoch(state, pieces);
  const start = carryOver(state, pieces, memory);
  const setup = setupOf({ ...epoch, policy: settings.policy }, parameters);
  const isWorthSharing = pieces.openCount * pieces.all.length >= LEAST_SCAN_TO_SHARE;
  const refused = engine.load({ ...epoch.facts, setup }, start.routes, isWorthSharing);

  const queue = byUrgency(epoch, refused.concat(start.unplanned), parameters.urgencySeconds);
  const unplanned = queue.filter((piece) => engine.isTimeUp || !engine.insertBest(piece));
  let moves = 0;
  while (moves < parameters.iterations && !engine.isTimeUp && engine.descend()) moves++;

  const routes = routesWithTrips(engine, epoch, unplanned);
  const plan = routes.map((route, vehicle) => stopsOf(engine, epoch, vehicle, route));
  return { plan, memory: { ...remember(state, pieces, routes), seenOrders: [] } };
}
