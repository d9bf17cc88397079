// How long the search runs and how it cools.
import type { Engine } from "../../engine/engine.js";
import type { Problem } from "../../engine/problem.js";
import { K, mixSeed } from "../../engine/search.js";

export interface SearchTask {
  readonly seed: number;
  readonly work: number;
  readonly capacityQuarters: number;
}

/** Work of a round: short, so that threads seldom change the same routes, yet long beside the merging. */
const LEAST_ROUNDS = 8;

export function improve(engine: Engine, problem: Problem, { seed, work, capacityQuarters }: SearchTask): void {
  const roundWork = (K.roundWork ?? 500) * (problem.pieces.length + problem.vehicles.length);
  const rounds = Math.max(LEAST_ROUNDS, Math.round(work / roundWork));
  if (work >= LEAST_ROUNDS * 20_000) engine.callHelpers();
  const { busySecond = 0, softSecond = 0 } = problem.anticipation ?? {};
  const hottest = (K.temp ?? 7) * problem.dockingSeconds * (busySecond + (K.tempSoft ?? 0) * softSecond);
  for (let round = 0; round < rounds && !engine.isTimeUp; round++) {
    const temperature = hottest * (1 - (round + 1) / rounds) ** (K.cool ?? 1.5);
    engine.search({ seed: mixSeed(seed, round), work: work / rounds, temperature, capacityQuarters });
  }
}
