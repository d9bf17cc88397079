// How long the search runs and how it cools.

import type { Epoch } from "../../compile/epoch.js";
import type { Engine } from "../../engine/engine.js";
import type { Round } from "../../engine/search.js";
import { temperatureAt } from "../../engine/temperature.js";
import { firstWithin, openingHours } from "../../model/hours.js";
import { mixSeed } from "../../model/random.js";

/** At effort 1, in the kernel's count of nodes written or looked at. */
const WORK_PER_OPEN_PIECE = 80_000;
/** A backlog beyond this many pieces a vehicle lies too far ahead to earn more search. */
const MOST_OPEN_PIECES_PER_VEHICLE = 10;
/** What placing idle vehicles deserves when nothing is open. */
const LEAST_OPEN_PIECES = 0.2;
/** A piece that cannot be loaded yet will be searched for in later epochs too. */
const SHARE_OF_A_PIECE_NOT_READY = 0.25;
/** Grains mostly move together. */
const PIECES_TO_A_LOAD_OF_GRAINS = 2;
/** Under a plant's rules, start times make a node take about this many times as long. */
const PLANT_SLOWDOWN = 1.6;

/** The first pass has this work for each pair of pieces, and each later one is so many times longer. */
const FIRST_PASS_WORK = 300;
const LEAST_PASS_WORK = 15_000;
const PASS_GROWTH = 3;
/** A pass that gains less than this share of the cost is the last. */
const LEAST_GAIN = 0.001;
/** A carried-over plan needs a lower temperature than a new one. */
const TEMPERATURE_SHARE = 0.5;

/** For each piece and vehicle: short, so that threads seldom change the same routes, yet long beside the merging. */
const ROUND_WORK = 250;
const LEAST_ROUNDS = 8;
/** About ten milliseconds. Less is not worth waking a thread for. */
const LEAST_WORK_TO_SHARE = 600_000;
/** With fewer pieces, rounds are so short that threads mostly wait for each other, and one finds as much as two. */
const LEAST_PIECES_TO_SHARE = 50;
/** An effort that gives even so few pieces this much work asks for all the search that can be had. */
const WORK_ALWAYS_SHARED = 6_000_000;

/** No step starts from the pieces of the `settledVehicles`. */
export function improve(
  engine: Engine,
  epoch: Epoch,
  effort: number,
  seed: number,
  settledVehicles?: readonly number[],
): void {
  const { vehicles } = epoch.facts;
  const countedPieces = Math.max(
    LEAST_OPEN_PIECES,
    Math.min(piecesToSearchFor(epoch), MOST_OPEN_PIECES_PER_VEHICLE * vehicles.length),
  );
  let left = effort * WORK_PER_OPEN_PIECE * countedPieces;
  let work = Math.max(LEAST_PASS_WORK, FIRST_PASS_WORK * countedPieces ** 2);
  // Most gains come as a pass cools, so only a whole one can tell that the search has stopped gaining.
  for (let pass = 0; left > 0 && !engine.isTimeUp; pass++, work *= PASS_GROWTH) {
    if (left < 2 * work) work = left;
    left -= work;
    const before = engine.cost;
    coolDown(engine, epoch, { work, seed: mixSeed(seed, pass), settledVehicles });
    if (pass > 0 && engine.cost >= (1 - LEAST_GAIN) * before) return;
  }
}

function coolDown(engine: Engine, { facts: { pieces, vehicles } }: Epoch, pass: Omit<Round, "temperature">): void {
  const { work, seed } = pass;
  const rounds = Math.max(LEAST_ROUNDS, Math.round(work / ROUND_WORK / (pieces.length + vehicles.length)));
  if (work >= (pieces.length < LEAST_PIECES_TO_SHARE ? WORK_ALWAYS_SHARED : LEAST_WORK_TO_SHARE))
    engine.useAllThreads();
  for (let round = 1; round <= rounds && !engine.isTimeUp; round++) {
    const temperature = TEMPERATURE_SHARE * temperatureAt(engine.meanCosts, round / rounds);
    engine.search({ ...pass, seed: mixSeed(seed, round), work: work / rounds, temperature });
  }
  engine.keepIfBest();
  engine.restoreBest();
}

function piecesToSearchFor({ pieces, state, facts }: Epoch): number {
  const soon = state.now + facts.epochSeconds;
  let count = 0;
  for (const { order, quarters, isWholeOrder } of pieces.all.slice(0, pieces.openCount)) {
    const loadsAt = firstWithin(
      openingHours(state.network.factories[order.pickup]),
      Math.max(soon, order.readyTime ?? 0),
    );
    const size = isWholeOrder ? 1 : Math.min(1, (PIECES_TO_A_LOAD_OF_GRAINS * quarters) / pieces.mostQuarters);
    count += loadsAt === soon ? size : size * SHARE_OF_A_PIECE_NOT_READY;
  }
  return facts.followsCompetition ? count : count / PLANT_SLOWDOWN;
}
