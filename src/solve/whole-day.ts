// A day known in advance as one problem for the kernel.
import type { Facts, KernelCall, Problem } from "../engine/problem.js";
import type { Goals } from "../model/foresight.js";
import type { Order } from "../model/instance.js";
import type { State } from "../model/state.js";
import { evenSplitter } from "../policy/anticipate/even-split.js";
import { nearbyVehiclesOf } from "../policy/anticipate/nearby.js";
import { setupOf } from "../policy/clauses.js";
import { buildEpoch, type Epoch } from "../policy/epoch.js";
import { EMPTY_MEMORY } from "../policy/memory.js";
import { PARAMETERS } from "../policy/parameters.js";
import { cutPieces, type Pieces } from "../policy/pieces.js";

/** In points for an hour. A second of it is above the kernel's `FORBIDDEN`. */
const HARD_WEIGHT = 1e31;
/** An order of priority 0 is still worth one of these parts. */
const PARTS_OF_A_PRIORITY = 1024;
/** With fewer pieces, recording the whole plan is as quick as a patch. */
const LEAST_PIECES_TO_PATCH = 200;

export interface WholeDay extends Epoch {
  readonly problem: Problem;
}

export function wholeDayOf(given: State, goals: Goals): WholeDay {
  const hardWeights = { latenessWeight: HARD_WEIGHT, overtimeWeight: HARD_WEIGHT };
  const state = goals.hard ? { ...given, rules: { ...given.rules, ...hardWeights } } : given;
  const cut = cutPieces(state, EMPTY_MEMORY, evenSplitter(state, PARAMETERS.evenSplit.defaults.anticipate ?? 0));
  const pieces = { ...cut, all: cut.all.toSorted((a, b) => (a.order.readyTime ?? 0) - (b.order.readyTime ?? 0)) };
  const built = buildEpoch(state, pieces);
  const epoch = goals.hard ? { ...built, facts: withHardTimes(built.facts) } : built;
  const { facts } = epoch;
  // Only a timed plan can say that a vehicle sets out later.
  const setup = setupOf({ ...epoch, policy: "anticipate" }, { lateCommitment: facts.timed ? 1 : 0 });
  const search = {
    nearbyVehicles: nearbyVehiclesOf(facts),
    patchesRecord: pieces.all.length >= LEAST_PIECES_TO_PATCH,
    bundleQuarters: pieces.mostQuarters,
    hasLightRoutes: true,
    isQueueless: isQueueless(facts),
    goals: [...goalCalls(pieces, goals), ["tune", ...(process.env.T ?? "16,12,3,10").split(",").map(Number)] as never],
  };
  return { ...epoch, problem: { ...facts, setup, search } };
}

/** Each piece must be on time, whatever its priority and its order's other pieces. */
function withHardTimes(facts: Facts): Facts {
  const timed = facts.timed && { ...facts.timed, pieces: facts.timed.pieces.map((piece) => ({ ...piece, priority: 1 })) };
  return { ...facts, pieces: facts.pieces.map((piece, sibling) => ({ ...piece, sibling })), timed };
}

function isQueueless({ portCounts, pieces, vehicles }: Facts): boolean {
  const visitors = portCounts.map(() => 0);
  for (const { pickup, delivery } of pieces) {
    visitors[pickup]++;
    visitors[delivery]++;
  }
  const hasPortsForAll = portCounts.every((ports, factory) => ports >= Math.min(vehicles.length, visitors[factory]));
  return hasPortsForAll && pieces.every(({ sibling }, piece) => sibling === piece);
}

export function worthOf({ priority = 1 }: Order): number {
  return 1 + Math.round(priority * PARTS_OF_A_PRIORITY);
}

function goalCalls({ all }: Pieces, { hard, fewestVehicles }: Goals): KernelCall[] {
  if (!hard && !fewestVehicles) return [];
  let first = 0;
  const worths = all.map(({ order }, piece): KernelCall => {
    if (order !== all[first].order) first = piece;
    return ["setWorth", piece, first, worthOf(order)];
  });
  return [["rankVehicles", fewestVehicles], ...worths];
}
