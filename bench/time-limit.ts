// How closely each policy keeps a limit of one second with 2,000 orders released at once to one vehicle.
// Usage: npx tsx bench/time-limit.ts
import { generateInstance } from "../dist/experiments/generator/generate-instance.js";
import { checkPlan } from "../dist/model/check-plan.js";
import { COMPETITION_RULES } from "../dist/model/rules.js";
import { createPolicy } from "../dist/planners/create-policy.js";
import { POLICY_NAMES } from "../dist/settings/parameters.js";
import { resolveSettings } from "../dist/settings/settings.js";
import { World } from "../dist/simulate/world.js";

const EPOCHS = 4;
const MOST_SECONDS = 1.5;

const day = generateInstance({ orders: 2000, vehicles: 1, factories: 150 });
const orders = day.orders.map((order) => ({ ...order, createdAt: 0, dueAt: order.dueAt - order.createdAt }));
for (const name of POLICY_NAMES) {
  const world = new World({ ...day, orders }, COMPETITION_RULES);
  const policy = await createPolicy(resolveSettings({ policy: name, timeLimitSeconds: 1 }));
  let [worstSeconds, violations] = [0, 0];
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    const startedAt = performance.now();
    const plan = policy.decide(world.state);
    worstSeconds = Math.max(worstSeconds, (performance.now() - startedAt) / 1000);
    violations += checkPlan(world.state, plan).length;
    world.advance(plan);
  }
  policy.close();
  console.log(`${name}: slowest of ${EPOCHS} decisions ${worstSeconds.toFixed(2)} s, ${violations} violations`);
  if (worstSeconds > MOST_SECONDS || violations > 0) process.exitCode = 1;
}
