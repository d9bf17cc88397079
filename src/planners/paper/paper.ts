// CFA-VNS, by Horváth, Kis and Györgyi: carry the last plan over, insert by urgency, descend to a local optimum.
import { carryOver } from "../../compile/carry-over.js";
import { buildEpoch } from "../../compile/epoch.js";
import { setupOf } from "../../compile/features/all.js";
import { cutPieces } from "../../compile/pieces.js";
import { cutIntoLoads } from "../../compile/splitting.js";
import { stopsOf } from "../../compile/stops.js";
import type { Memory } from "../../model/memory.js";
import type { State } from "../../model/state.js";
import type { AllParameters } from "../../settings/parameters.js";
import type { Settings } from "../../settings/settings.js";
import type { Task } from "../decision.js";
import { byUrgency } from "./urgency.js";

/** Open pieces times all pieces, a measure of a scan. Below this, sharing one costs more than it saves. */
const LEAST_SCAN_TO_SHARE = 4000;

export function taskOfPaper(state: State, memory: Memory, settings: Settings): Task {
  const parameters = settings.parameters as AllParameters;
  const pieces = cutPieces(state, memory, cutIntoLoads);
  const epoch = buildEpoch(state, pieces);
  return {
    epoch,
    problem: { ...epoch.facts, setup: setupOf({ ...epoch, policy: settings.policy }, parameters) },
    start: carryOver(state, pieces, memory),
    seenOrders: [],
    usesAllThreads: pieces.openCount * pieces.all.length >= LEAST_SCAN_TO_SHARE,
    search(engine, unplanned) {
      const queue = byUrgency(epoch, unplanned, parameters.urgencySeconds);
      const left = queue.filter((piece) => engine.isTimeUp || !engine.insertBest(piece));
      let moves = 0;
      while (moves < parameters.iterations && !engine.isTimeUp && engine.descend()) moves++;
      return left;
    },
    publish: (engine, vehicle, route) => stopsOf(engine, epoch, vehicle, route),
  };
}
