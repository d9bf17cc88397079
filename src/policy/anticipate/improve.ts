// How long the search runs and how it cools.
import type { Engine } from "../../engine/engine.js";
import { temperatureAt } from "../../engine/heat.js";
import { mixSeed } from "../../engine/search.js";
import { firstWithin, openingHours } from "../../model/hours.js";
import type { Epoch } from "../epoch.js";

/** At effort 1, in the kernel's count of nodes written or looked at. */
const WORK_PER_OPEN_PIECE = 100_000;
/** A backlog beyond this many pieces a vehicle lies too far ahead to earn more search. */
const MOST_OPEN_PIECES_PER_VEHICLE = 10;
/** What placing idle vehicles deserves when nothing is open. */
const LEAST_OPEN_PIECES = 0.2;
/** A piece that cannot be loaded yet will be searched for in later epochs too. */
const SHARE_OF_A_PIECE_NOT_READY = 0.25;
/** A timed problem takes this many times as long over a node. */
const TIMED_SLOWDOWN = 1.6;

/** For each piece and vehicle: short, so that threads seldom change the same routes, yet long beside the merging. */
const ROUND_WORK = 250;
const LEAST_ROUNDS = 8;
/** About ten milliseconds. Less is not worth waking a thread for. */
const LEAST_WORK_TO_SHARE = 600_000;
/** With fewer pieces, rounds are so short that threads mostly wait for each other, and one finds as much as two. */
const LEAST_PIECES_TO_SHARE = 50;
/** An effort that gives even so few pieces this much work asks for all the search that can be had. */
const WORK_ALWAYS_SHARED = 6_000_000;

export function improve(engine: Engine, epoch: Epoch, effort: number, seed: number): void {
  const { pieces, vehicles } = epoch.facts;
  const countedPieces = Math.max(
    LEAST_OPEN_PIECES,
    Math.min(piecesToSearchFor(epoch), MOST_OPEN_PIECES_PER_VEHICLE * vehicles.length),
  );
  const work = effort * WORK_PER_OPEN_PIECE * countedPieces;
  const rounds = Math.max(LEAST_ROUNDS, Math.round(work / ROUND_WORK / (pieces.length + vehicles.length)));
  if (work >= (pieces.length < LEAST_PIECES_TO_SHARE ? WORK_ALWAYS_SHARED : LEAST_WORK_TO_SHARE))
    engine.useAllThreads();
  for (let round = 1; round <= rounds && !engine.isTimeUp; round++) {
    const temperature = temperatureAt(engine.kernel, round / rounds);
    engine.search({ seed: mixSeed(seed, round), work: work / rounds, temperature });
  }
  engine.keepIfBest();
  engine.restoreBest();
}

function piecesToSearchFor({ pieces, state, facts }: Epoch): number {
  if (!facts.timed) return pieces.openCount;
  const soon = state.now + facts.epochSeconds;
  let count = 0;
  for (const { order } of pieces.all.slice(0, pieces.openCount)) {
    const loadsAt = firstWithin(
      openingHours(state.network.factories[order.pickup]),
      Math.max(soon, order.readyTime ?? 0),
    );
    count += loadsAt === soon ? 1 : SHARE_OF_A_PIECE_NOT_READY;
  }
  return count / TIMED_SLOWDOWN;
}
