// What steady promises cost: days played through `plan` at several values of `changeCost`, and by `run`.
// Usage: npx tsx bench/steady-plans.ts BENCHMARK [EFFORT] [SEEDS] [CHANGE_COST...]
import { join } from "node:path";
import { generateInstance } from "../dist/experiments/generator/generate-instance.js";
import { type Instance, readInstance, run } from "../dist/index.js";
import { CHANGE_COST } from "../dist/settings/parameters.js";
import { playByPlans, type Steadiness } from "./live/steadiness.js";

const MOST_MOVED_SHARE = 0.02;
const MOST_SCORE_RATIO = 1.1;
const [benchmark, effort = "0.1", seedCount = "2", ...others] = process.argv.slice(2);
const seeds = Array.from({ length: Number(seedCount) }, (_, index) => index + 1);

const kinds = new Map<string, Instance[]>();
for (const group of [3, 4, 5, 6]) {
  const evenDays = [2, 4, 6, 8].map((day) => readInstance(join(benchmark, `instance_${8 * (group - 1) + day}`)));
  kinds.set(`group ${group}`, await Promise.all(evenDays));
}
const plantDay = (seed: number): Instance =>
  generateInstance({ orders: 200, vehicles: 14, factories: 30, plant: true, seed });
kinds.set("plant", [9002, 9004, 9006, 9008].map(plantDay));

async function playAll<Result>(
  days: readonly Instance[],
  play: (day: Instance, seed: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const day of days) for (const seed of seeds) results.push(await play(day, seed));
  return results;
}

function scoresOf(results: readonly { score: number }[]): { mean: number; text: string } {
  const mean = results.reduce((sum, { score }) => sum + score, 0) / results.length;
  const squares = results.reduce((sum, { score }) => sum + (score - mean) ** 2, 0);
  const error = Math.sqrt(squares / (results.length - 1) / results.length);
  return { mean, text: `score ${mean.toFixed(0)} ± ${error.toFixed(0)}` };
}

const settings = { effort: Number(effort), threads: 1 };
for (const [kind, days] of kinds) {
  console.log(`${kind}, run: ${scoresOf(await playAll(days, (day, seed) => run(day, { ...settings, seed }))).text}`);
  let freeScore = 0;
  for (const changeCost of [0, CHANGE_COST.usual, ...others.map(Number)]) {
    const results = await playAll(days, (day, seed) =>
      playByPlans(day, { ...settings, seed, parameters: { changeCost } }),
    );
    const total = (key: keyof Steadiness): number => results.reduce((sum, result) => sum + result[key], 0);
    const percent = (part: keyof Steadiness, whole: keyof Steadiness): string =>
      `${((100 * total(part)) / total(whole)).toFixed(1)}%`;
    const { mean, text } = scoresOf(results);
    freeScore ||= mean;
    console.log(
      `${kind}, changeCost ${changeCost}: ${text}; another vehicle ${percent("moved", "promises")} ` +
        `(${percent("moved", "open")} of the open), put off ${percent("putOff", "promises")}; ` +
        `${total("firmMoved")} firm ones moved, ${total("vanished")} without an answer`,
    );
    const misses = total("moved") >= MOST_MOVED_SHARE * total("promises") || mean > MOST_SCORE_RATIO * freeScore;
    if (total("vanished") > 0 || (changeCost === CHANGE_COST.usual && misses)) process.exitCode = 1;
  }
}
