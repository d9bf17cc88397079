// A rollout policy. When new orders come, it plays each of several plans to the end of the day in forks, and keeps the best.
// Usage: node rollout-policy.mjs [FOLDER]
import { fileURLToPath } from "node:url";
import { createPolicy, createSimulation, readInstance, run } from "dockroute";

const SETTINGS = { effort: 0.05, threads: 1 };
const RULES = { travelNoise: 0.2 };
const DAY_SEED = 1;
/** Other seeds than the day's, so that the look-ahead cannot learn the true delays. Every plan meets the same ones. */
const IMAGINED_SEEDS = [101, 102];
const HOUR = 3600;

/** A guess that needs no knowledge of the future: the newest orders come again in an hour. */
function imaginedOrders(newOrders) {
  return newOrders.map(({ id, pickup, delivery, pallets, smallPallets, boxes, createdAt, dueAt }) => ({
    ...{ id: `again ${id}`, pickup, delivery, pallets, smallPallets, boxes },
    ...{ createdAt: createdAt + HOUR, dueAt: dueAt + HOUR },
  }));
}

/** The sum of the final scores if `plan` is taken now, and a hasty fork of `policy` goes on from there. */
function rollOut(simulation, plan, policy, futureOrders) {
  let sum = 0;
  for (const seed of IMAGINED_SEEDS) {
    const fork = simulation.fork({ futureOrders, seed });
    const hasty = policy.fork({ effort: 0 });
    fork.step(plan);
    while (!fork.done) fork.step(hasty.decide(fork.state));
    sum += fork.score;
  }
  return sum;
}

const folder = process.argv[2] ?? fileURLToPath(new URL("../instances/plant", import.meta.resolve("dockroute")));
const instance = await readInstance(folder);
const simulation = await createSimulation(instance, { rules: RULES, seed: DAY_SEED });
const builtIn = await createPolicy(SETTINGS);
let policy = builtIn;
let [lookAheads, changes] = [0, 0];
while (!simulation.done) {
  const { state } = simulation;
  const openOrders = new Set(state.openItems.map(({ order }) => order));
  const newOrders = [...openOrders].filter(({ createdAt }) => createdAt > state.now - state.rules.epochSeconds);
  // The policy's own plan, and on news that of a search with no effort and of one with more.
  const efforts = newOrders.length > 0 ? [SETTINGS.effort, 0, 4 * SETTINGS.effort] : [SETTINGS.effort];
  const candidates = efforts.map((effort) => {
    const proposer = policy.fork({ effort });
    const plan = proposer.decide(state);
    const score = efforts.length > 1 ? rollOut(simulation, plan, proposer, imaginedOrders(newOrders)) : 0;
    return { proposer, plan, score };
  });
  const best = candidates.reduce((least, other) => (other.score < least.score ? other : least));
  if (candidates.length > 1) lookAheads++;
  if (best !== candidates[0]) changes++;
  policy = best.proposer;
  simulation.step(best.plan);
}
builtIn.close();

const plain = await run(instance, { ...SETTINGS, seed: DAY_SEED, parameters: RULES });
console.log(`looked ahead ${lookAheads} times, and took another plan ${changes} times`);
console.log(`rollout ${simulation.score.toFixed(2)}, built-in ${plain.score.toFixed(2)}`);
