// CFA-VNS, by Horváth, Kis and Györgyi: carry the last plan over, insert by urgency, descend to a local optimum.
import { carryOver } from "../../compile/carry-over.js";
import { buildEpoch } from "../../compile/epoch.js";
import { setupOf } from "../../compile/features/all.js";
import { offeredPiecesOf } from "../../compile/features/haulier.js";
import { cutPieces } from "../../compile/pieces.js";
import { cutIntoLoads } from "../../compile/splitting.js";
import { stopsOf } from "../../compile/stops.js";
import type { Memory } from "../../model/memory.js";
import type { State } from "../../model/state.js";
import type { AllParameters } from "../../settings/parameters.js";
import type { Settings } from "../../settings/settings.js";
import type { Task } from "../decision.js";
import { handOverAfterScans } from "./hand-over.js";
import { byUrgency } from "./urgency.js";

/** Open pieces times all pieces, a measure of a scan. Below this, sharing one costs more than it saves. */
const LEAST_SCAN_TO_SHARE = 4000;

export function taskOfPaper(state: State, memory: Memory, settings: Settings): Task {
  const parameters = settings.parameters as AllParameters;
  const pieces = cutPieces(state, memory, cutIntoLoads);
  const epoch = buildEpoch(state, pieces, [], parameters.travelMargin);
  const situation = { ...epoch, policy: settings.policy };
  const usesAllThreads = pieces.openCount * pieces.all.length >= LEAST_SCAN_TO_SHARE;
  return {
    epoch,
    problem: { ...epoch.facts, setup: setupOf(situation, parameters) },
    start: carryOver(state, pieces, memory),
    seenOrders: [],
    usesAllThreads,
    search(engine, unplanned) {
      const queue = byUrgency(epoch, unplanned, parameters.urgencySeconds);
      const left = queue.filter((piece) => engine.isTimeUp || !engine.insertBest(piece));
      let moves = 0;
      const descend = (): void => {
        while (moves < parameters.iterations && !engine.isTimeUp && engine.descend()) moves++;
      };
      descend();
      const offered = offeredPiecesOf(pieces);
      if (offered.size > 0 && handOverAfterScans(engine, situation, usesAllThreads)) descend();
      return left.filter((piece) => !offered.has(piece));
    },
    publish: (engine, vehicle, route) => stopsOf(engine, epoch, vehicle, route),
  };
}
