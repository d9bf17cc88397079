// Sites with no limit on ports, and networks of thousands of sites.
import { expect, test } from "vitest";
import { buildEpoch } from "../../dist/compile/epoch.js";
import { cutPieces } from "../../dist/compile/pieces.js";
import { cutIntoLoads } from "../../dist/compile/splitting.js";
import { Engine } from "../../dist/engine/engine.js";
import { loadKernel } from "../../dist/engine/kernel.js";
import { plainRoute } from "../../dist/engine/problem.js";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { writeNetwork } from "../../dist/formats/tables/write/write-instance.js";
import { run } from "../../dist/index.js";
import { UNLIMITED_PORTS } from "../../dist/model/factory.js";
import { EMPTY_MEMORY } from "../../dist/model/memory.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { wholeDayOf } from "../../dist/planners/solve/whole-day.js";
import { World } from "../../dist/simulate/world.js";
import { scratchFolder } from "../support/cli.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";

const stateOf = (network, vehicles, orders) =>
  new World({ name: "day", network, vehicles, orders }, COMPETITION_RULES, true).state;

test("unlimited ports give the day that a port for each vehicle gives", async () => {
  const day = generateInstance({ orders: 30, vehicles: 10, factories: 3 });
  const runWith = (ports: number) => {
    const factories = day.network.factories.map((factory) => ({ ...factory, ports }));
    return run({ ...day, network: { ...day.network, factories } }, { policy: "myopic", threads: 1 });
  };
  const [one, ample, unlimited] = [await runWith(1), await runWith(10), await runWith(UNLIMITED_PORTS)];
  expect(one.queuingSeconds).toBeGreaterThan(0);
  expect(unlimited.visits).toEqual(ample.visits);
});

test("unlimited ports take no more of the kernel's memory than one port", async () => {
  const orders = Array.from({ length: 500 }, (_, index) => order(`o${index}`, 0, 1));
  const bytesWith = async (ports: number) => {
    const { problem } = wholeDayOf(stateOf(evenNetwork(2, 60, 1000, ports), fleet(500), orders), {});
    const engine = new Engine(await loadKernel("simd"), "simd", 1);
    const search = { ...problem.search, hasLightRoutes: false };
    engine.load(
      { ...problem, search },
      problem.vehicles.map(() => plainRoute([])),
    );
    return engine.kernel.nearbyVehiclesTable();
  };
  // The table's address tells how much was allocated before it.
  expect(await bytesWith(UNLIMITED_PORTS)).toBe(await bytesWith(1));
  expect(await bytesWith(500)).toBeGreaterThan(await bytesWith(1));
});

test("an epoch that needs most of a large network shares its matrices, and one that needs little copies that", () => {
  const network = evenNetwork(2100, 60, 1000);
  const legsOf = (lanes: number) => {
    const orders = Array.from({ length: lanes }, (_, index) => order(`o${index}`, 2 * index + 1, 2 * index + 2));
    const state = stateOf(network, fleet(1), orders);
    return buildEpoch(state, cutPieces(state, EMPTY_MEMORY, cutIntoLoads)).facts.legSeconds;
  };
  expect(legsOf(1000) === network.seconds).toBe(true);
  expect(legsOf(10)).toHaveLength(21 * 20);
  expect(() => writeNetwork(scratchFolder(), network)).toThrow("at most 2000 factories, not 2100");
});
