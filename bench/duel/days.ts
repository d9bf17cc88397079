// The days that `npm run bench` takes if it is given none, and the speed that they must show against the release.
import { basename } from "node:path";
import { generate } from "../command.js";
import { benchmarkDay } from "../folders.js";
import type { Side } from "./duel.js";

const RELEASE = "e0477ab";
/** The most CPU time, as a share of the release's. */
const TARGETS = { group8: 0.7, plant: 0.55 };

export async function plainDays(scratch: string): Promise<string[]> {
  return [
    await generate(scratch, { orders: 1000, vehicles: 50, factories: 150 }),
    await generate(scratch, { orders: 2500, vehicles: 60, factories: 150 }),
  ];
}

export async function targetDays(benchmark: string, scratch: string): Promise<string[]> {
  return [
    benchmarkDay(benchmark, 57),
    await generate(scratch, { orders: 1000, vehicles: 50, factories: 150, plant: true }),
    await generate(scratch, { orders: 4000, vehicles: 100, factories: 150, plant: true }),
  ];
}

/** One for each of `targetDays`. They are for the default policy and engine on one thread. */
export function targetsAgainst({ root, settings }: Side): number[] {
  const { policy = "anticipate", engine = "wasm", threads } = settings;
  // A built commit's folder is named by its hash, whatever the commit was called.
  const applies = basename(root).startsWith(RELEASE) && policy === "anticipate" && engine === "wasm" && threads === 1;
  return applies ? [TARGETS.group8, TARGETS.plant, TARGETS.plant] : [];
}
