import { describe, expect, test } from "vitest";
import { KERNEL_BUILDS, loadKernel } from "../../dist/engine/kernel.js";
import { loadProblem, readRoutes } from "../../dist/engine/load.js";
import { plainRoute } from "../../dist/engine/problem.js";
import { withSetup } from "./setup.js";

// The route of the paper's figures on blocks and bridges, with orders 1 and 2 aboard, and an empty second vehicle.
const ROUTE = "2- 3+ 4+ 5+ 5- 6+ 6- 4- 3- 1-";
const LANES = [
  [0, 0],
  [0, 4],
  [0, 1],
  [1, 3],
  [1, 3],
  [1, 2],
  [2, 1],
];

const vehicle = { factory: 0, readyAt: 0, lockedLegSeconds: -1, roomQuarters: 60 };
const problem = {
  dockingSeconds: 120,
  epochSeconds: 600,
  portCounts: Array(5).fill(1),
  legSeconds: new Int32Array(25),
  legMetres: new Int32Array(25),
  occupiedPorts: [],
  vehicles: [[1, 2], []].map((cargo, tieRank) => ({ ...vehicle, tieRank, cargo })),
  pieces: LANES.map(([pickup, delivery], sibling) => ({
    pickup,
    delivery,
    quarters: 1,
    handlingSeconds: 60,
    dueAt: 0,
    sibling,
  })),
  weights: { metre: 1, lateSecond: 1, queueSecond: 0, idleVehicle: 0 },
  unitsPerPoint: 1,
};

describe.each(KERNEL_BUILDS)("the paper's figures on the %s build", async (build) => {
  const kernel = await loadKernel(build);
  const openNumber = (order: number) => order - 3;
  function after(move: () => void) {
    const nodes = ROUTE.split(" ").map((name) => 2 * Number(name[0]) + Number(name[1] === "-"));
    kernel.setTimeLeft(Infinity);
    loadProblem(kernel, withSetup(problem), [plainRoute(nodes), plainRoute([])]);
    move();
    return readRoutes(kernel).map((route) => route.nodes.map((node) => `${node >> 1}${"+-"[node % 2]}`).join(" "));
  }

  test("each open order has a block, and no order aboard", () => {
    const blocks = [3, 4, 5, 6].map((order) => after(() => kernel.applyRelocateBlock(openNumber(order), 1, 0))[1]);
    expect(blocks).toEqual(["3+ 4+ 5+ 5- 6+ 6- 4- 3-", "4+ 5+ 5- 6+ 6- 4-", "5+ 5-", "6+ 6-"]);
    expect(kernel.listOpenPieces()).toBe(4);
  });

  test("orders 3 and 4 form one maximal bridge, whose halves end up adjacent", () => {
    expect(after(() => kernel.applyRelocateBridge(openNumber(3), 1, 0))).toEqual(["2- 5+ 5- 6+ 6- 1-", "3+ 4+ 4- 3-"]);
    after(() => {
      const hasMoves = [3, 4, 5, 6].map((order) => kernel.scanRelocateBridge(openNumber(order), Infinity) < Infinity);
      expect(hasMoves).toEqual([true, false, true, true]);
    });
  });

  test("disjoint blocks are exchanged", () => {
    const routes = after(() => kernel.applyBlockExchange(openNumber(5), openNumber(6)));
    expect(routes[0]).toBe("2- 3+ 4+ 6+ 6- 5+ 5- 4- 3- 1-");
  });
});
