// Whether `plan` holds its time limit on the largest snapshots that it accepts, and how soon it refuses a larger one.
// Usage: npx tsx bench/plan-time-limit.ts [SECONDS]
import { generateInstance } from "../dist/experiments/generator/generate-instance.js";
import { createDispatcher, InputError, type Instance, type PlanSnapshot } from "../dist/index.js";
import { secondsToSearch } from "../dist/planners/live/time-budget.js";
import { POLICY_NAMES } from "../dist/settings/parameters.js";

const SIZES = [
  { vehicles: 20, factories: 20, plant: false },
  { vehicles: 100, factories: 150, plant: true },
  { vehicles: 2000, factories: 1000, plant: false },
];
const MOST_ORDERS = 200_000;
const NOW = 86_400;
const timeLimitSeconds = Number(process.argv[2] ?? 1);

/** The day's orders over and over, all open. */
function snapshotOf({ network, vehicles, orders }: Instance, count: number): PlanSnapshot {
  const name = (factory: number): string => network.factories[factory].id;
  return {
    now: NOW,
    vehicles: vehicles.map(({ startFactory, endFactoryId: _, ...vehicle }) => ({
      ...vehicle,
      at: name(startFactory),
      carrying: [],
      destination: null,
    })),
    orders: Array.from({ length: count }, (_, index) => {
      const order = orders[index % orders.length];
      return { ...order, id: `o${index}`, pickup: name(order.pickup), delivery: name(order.delivery) };
    }),
  };
}

function isAccepted(day: Instance, snapshot: PlanSnapshot): boolean {
  try {
    secondsToSearch(snapshot, day.network, timeLimitSeconds);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function secondsOf(call: () => void): number {
  const startedAt = performance.now();
  call();
  return (performance.now() - startedAt) / 1000;
}

for (const size of SIZES) {
  const day = generateInstance({ ...size, orders: 2000 });
  const whole = snapshotOf(day, MOST_ORDERS);
  let snapshot = whole;
  const refusal = secondsOf(() => isAccepted(day, whole));
  while (!isAccepted(day, snapshot))
    snapshot = { ...whole, orders: whole.orders.slice(0, Math.floor(0.95 * snapshot.orders.length)) };
  console.log(
    `${JSON.stringify(size)}: ${MOST_ORDERS} orders judged in ${refusal.toFixed(3)} s; ${snapshot.orders.length} accepted`,
  );
  for (const policy of POLICY_NAMES.slice(0, 2)) {
    const dispatcher = await createDispatcher(day.network, { policy, timeLimitSeconds });
    const seconds = [0, 600].map((later) => secondsOf(() => dispatcher.plan({ ...snapshot, now: NOW + later })));
    dispatcher.close();
    console.log(`  ${policy}: ${seconds.map((one) => one.toFixed(2)).join(" s, then ")} s`);
    if (Math.max(...seconds) > timeLimitSeconds) process.exitCode = 1;
  }
}
