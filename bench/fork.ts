// Times a fork of a 4,000-order day at noon, beside a decision of the default policy there.
// Usage: npx tsx bench/fork.ts [INSTANCE_DIR]. It exits with code 1 if a fork takes a tenth of a decision or more.

import { generateInstance } from "../dist/experiments/generator/generate-instance.js";
import { createPolicy, createSimulation, type ForkOptions, readInstance } from "../dist/index.js";
import { figure, median, percent } from "./numbers.js";

const NOON = 12 * 3600;
const MOST_SHARE = 0.1;
/** The morning is only the way to noon. */
const MORNING_EFFORT = 0.05;
const DECISIONS = 3;
const FORKS = 101;

function medianMilliseconds(rounds: number, action: () => unknown): number {
  const times = Array.from({ length: rounds }, () => {
    const startedAt = performance.now();
    action();
    return performance.now() - startedAt;
  });
  return median(times);
}

const [folder] = process.argv.slice(2);
const instance = folder
  ? await readInstance(folder)
  : generateInstance({ orders: 4000, vehicles: 100, factories: 150 });
const simulation = await createSimulation(instance, { rules: { travelNoise: 0.1 } });
const morning = await createPolicy({ effort: MORNING_EFFORT, threads: 1 });
while (simulation.state.now < NOON && !simulation.done) simulation.step(morning.decide(simulation.state));

const { state } = simulation;
const decision = medianMilliseconds(DECISIONS, () => morning.fork({ effort: 1 }).decide(state));
console.log(
  `${instance.orders.length} orders, ${state.openItems.length} open items: a decision takes ${figure(decision)} ms`,
);

const later = instance.orders.filter(({ createdAt }) => createdAt > state.now);
const kinds: [name: string, options: ForkOptions][] = [
  ["the same future", {}],
  ["another seed", { seed: 2 }],
  [`${later.length} given future orders`, { futureOrders: later }],
];
for (const [name, options] of kinds) {
  // With the policy and the first state, as a look-ahead needs both.
  const fork = medianMilliseconds(FORKS, () => [simulation.fork(options).state, morning.fork()]);
  console.log(`a fork with ${name}: ${figure(fork, 2)} ms, ${percent(fork / decision, 2)} of a decision`);
  if (fork >= MOST_SHARE * decision) process.exitCode = 1;
}
morning.close();
