// Measures the planning board, and exits with 1 if it misses a target.
import { withScratch } from "../folders.js";
import { figure, median, whole } from "../numbers.js";
import { emptyBoardMegabytes, timeBoard } from "./speed.js";

/** Targets are for the median, in milliseconds. */
const DAYS = [
  { size: { orders: 500, vehicles: 40, factories: 60 }, drags: 15, drop: 100, costs: 200 },
  { size: { orders: 500, vehicles: 40, factories: 60, plant: true }, drags: 15, drop: 100, costs: 200 },
  { size: { orders: 4000, vehicles: 100, factories: 150 }, drags: 5, drop: 1000, costs: 1000 },
];
const MOST_MEGABYTES = 3;
const LONGEST_FRAME_MILLISECONDS = 250;

function report(name: string, times: readonly number[], judged: number, target: number): void {
  const verdict = judged <= target ? "" : `; the target is ${target}`;
  console.log(`  ${name}: median ${whole(median(times))} ms, longest ${whole(Math.max(...times))} ms${verdict}`);
  if (verdict) process.exitCode = 1;
}

await withScratch(async (scratch) => {
  const megabytes = await emptyBoardMegabytes(scratch);
  console.log(`The empty page has ${figure(megabytes, 2)} MB.`);
  if (megabytes >= MOST_MEGABYTES) process.exitCode = 1;
  for (const { size, drags, ...targets } of DAYS) {
    const { opening, costs, drops, frames } = await timeBoard(scratch, size, drags);
    const rules = "plant" in size ? ", with a plant's rules" : "";
    console.log(`${whole(size.orders)} orders on ${size.vehicles} trucks${rules}: opens in ${whole(opening)} ms`);
    report("the costs of a drag", costs, median(costs), targets.costs);
    report("a drop", drops, median(drops), targets.drop);
    report("a frame during a search", frames, Math.max(...frames), LONGEST_FRAME_MILLISECONDS);
  }
});
