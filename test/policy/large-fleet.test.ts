import { expect, test } from "vitest";
import { KERNEL_BUILDS } from "../../dist/engine/kernel.js";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { EMPTY_MEMORY } from "../../dist/model/memory.js";
import { Random } from "../../dist/model/random.js";
import { nearbyVehiclesOf } from "../../dist/planners/anticipate/nearby.js";
import { createPolicy } from "../../dist/planners/create-policy.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { simulate } from "../../dist/simulate/simulate.js";

test("a factory's nearby vehicles are the hundred with the shortest drive, in order", () => {
  const random = new Random(4);
  const [places, factories] = [40, 7];
  const legSeconds = Int32Array.from({ length: places * factories }, () => 300 * random.below(20));
  const vehicles = Array.from({ length: 900 }, () => ({ factory: random.below(places) }));
  const portCounts = new Array(factories).fill(1);
  const plainlySorted = portCounts.map((_, factory) => {
    const drive = (vehicle) => legSeconds[vehicles[vehicle].factory * factories + factory];
    return [...vehicles.keys()].sort((a, b) => drive(a) - drive(b)).slice(0, 100);
  });
  expect(nearbyVehiclesOf({ portCounts, legSeconds, vehicles })).toEqual(plainlySorted);
});

test.each([1, 2])(
  "a fleet whose record is patched is dispatched alike by the builds, on %i threads",
  async (threads) => {
    const day = generateInstance({ orders: 200, vehicles: 130, factories: 40, ports: 2, seed: 9 });
    const rush = { ...day, orders: day.orders.map((order) => ({ ...order, createdAt: order.createdAt % 1800 })) };
    const settings = resolveSettings({ threads, effort: threads === 1 ? 0.04 : 0.08 });
    const figures = [];
    for (const build of threads === 1 ? KERNEL_BUILDS : (["simd", "scalar"] as const)) {
      const policy = await createPolicy(settings, EMPTY_MEMORY, build);
      const { score, queuingSeconds } = await simulate(rush, policy).finally(() => policy.close());
      expect(policy.profile.some(({ name }) => name === "thread-merge")).toBe(threads > 1);
      figures.push({ score, queuingSeconds });
    }
    expect(figures[0].queuingSeconds).toBeGreaterThan(0);
    for (const other of figures.slice(1)) expect(other).toEqual(figures[0]);
  },
);
