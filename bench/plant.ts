// What planning with a plant's rules gains over planning blind to its times, and what the rules cost in time.
// Usage: npx tsx bench/plant.ts [EFFORT] [POLICY]
import { generateInstance } from "../dist/experiments/generator/generate-instance.js";
import { run, simulate } from "../dist/index.js";
import { createPolicy } from "../dist/planners/create-policy.js";
import type { PolicyName } from "../dist/settings/parameters.js";
import { resolveSettings } from "../dist/settings/settings.js";
import { blindToTimes } from "./blind-policy.js";

const MOST_SCORE_RATIO = 0.5;
const MOST_TIME_RATIO = 2;
const SEEDS = [9001, 9002, 9003, 9004];
const SIZES = [
  { orders: 100, vehicles: 8, factories: 20 },
  { orders: 400, vehicles: 24, factories: 60 },
  { orders: 1000, vehicles: 50, factories: 150 },
];
const LARGE = { orders: 4000, vehicles: 100, factories: 150 };

const settings = { effort: Number(process.argv[2] ?? 1), policy: process.argv[3] as PolicyName, threads: 1 };

function report(what: string, figures: [number, number], most: number): void {
  const ratio = figures[0] / figures[1];
  console.log(`${what}: ${figures.map((figure) => figure.toFixed(1)).join(" and ")}, ratio ${ratio.toFixed(3)}`);
  if (ratio > most) process.exitCode = 1;
}

for (const size of SIZES) {
  const means: [number, number] = [0, 0];
  for (const seed of SEEDS) {
    const day = generateInstance({ ...size, seed, plant: true });
    means[0] += (await run(day, settings)).score / SEEDS.length;
    means[1] += (await simulate(day, blindToTimes(await createPolicy(resolveSettings(settings))))).score / SEEDS.length;
  }
  report(`${size.orders} orders, mean score with the times and blind`, means, MOST_SCORE_RATIO);
}

const seconds = async (plant: boolean): Promise<number> =>
  (await run(generateInstance({ ...LARGE, plant }), settings)).wallSeconds;
const figures: [number, number] = [await seconds(true), await seconds(false)];
report(`Seconds for ${LARGE.orders} orders with the rules and without`, figures, MOST_TIME_RATIO);
