import { expect, test } from "vitest";
import { solve } from "../../dist/index.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";

test("three threads drop vehicles although one route has most of the nodes, and so leaves a part empty", async () => {
  const own = Array.from({ length: 24 }, (_, index) => [`tool${index}`]);
  const vehicles = fleet(own.length, 100).map((vehicle, index) => ({ ...vehicle, equipment: own[index] }));
  const needs = [...own, ...Array.from({ length: 200 }, () => own[0])];
  const orders = needs.map((words, index) => order(`o${index}`, 0, 1, { needs: words, dueAt: 80_000 }));
  const day = { name: "day", network: evenNetwork(2, 600, 1000, own.length), vehicles, orders };
  const { vehiclesUsed, unassigned } = await solve(day, { fewestVehicles: true, threads: 3, effort: 0.12 });
  expect([vehiclesUsed, unassigned]).toEqual([own.length, []]);
});
