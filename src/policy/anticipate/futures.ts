// Possible next hours: the orders seen so far, drawn again at the rate at which they came.
import type { ProblemPiece } from "../../engine/problem.js";
import type { Future } from "../../engine/rollout.js";
import type { Random } from "../../model/random.js";
import type { Epoch } from "../epoch.js";
import type { Demand } from "./demand.js";

export function drawFuture(
  { problem, placeOf }: Epoch,
  demand: Demand,
  epochs: number,
  capacityQuarters: number,
  random: Random,
): Future {
  const { orders, spanSeconds, secondsLeft } = demand;
  const arrivals = Array.from({ length: epochs }, (): ProblemPiece[] => []);
  const nextGap = (): number => (-Math.log(1 - random.fraction()) * spanSeconds) / orders.length;
  const until = Math.min(secondsLeft, epochs * problem.epochSeconds);
  let piece = problem.pieces.length;
  for (let time = nextGap(); time < until; time += nextGap()) {
    const [createdAt, dueAt, pickup, delivery, quarters, handlingSeconds] = orders[random.below(orders.length)];
    // One piece stands for an oversized order: its lateness counts once.
    const share = 1 / Math.ceil(quarters / capacityQuarters);
    arrivals[Math.floor(time / problem.epochSeconds)].push({
      pickup: placeOf[pickup],
      delivery: placeOf[delivery],
      quarters: Math.floor(quarters * share),
      handlingSeconds: Math.round(handlingSeconds * share),
      dueAt: Math.round(time + dueAt - createdAt),
      sibling: piece++,
    });
  }
  return { seed: random.uint32() | 0, arrivals };
}
