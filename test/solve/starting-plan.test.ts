import { expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { resolveSolveSettings } from "../../dist/planners/solve/settings.js";
import { solveDay } from "../../dist/planners/solve/solve-day.js";

const instance = generateInstance({ orders: 25, vehicles: 3, factories: 10 });
const solved = (effort: number, from = undefined) =>
  solveDay(instance, resolveSolveSettings({ effort, threads: 1 }), { from });

test("a search that starts from a result's routes keeps what they have gained, and serves what they leave out", async () => {
  const [first, good] = [await solved(0), await solved(0.1)];
  const again = await solved(0, good.routes);
  expect(again.day.score).toBeLessThan(first.day.score);
  expect(again.routes.map(({ stops }) => stops.flatMap(({ load }) => load))).toEqual(
    good.routes.map(({ stops }) => stops.flatMap(({ load }) => load)),
  );
  expect((await solved(0, good.routes.slice(1))).day.unassigned).toEqual([]);
});

test("routes that name what the day lacks, or an item twice, are refused", async () => {
  const [{ vehicleId, stops }] = (await solved(0)).routes;
  await expect(solved(0, [{ vehicleId: "none", stops }])).rejects.toThrow("names no vehicle of this day");
  await expect(solved(0, [{ vehicleId, stops: [{ unload: [], load: ["x-1"] }] }])).rejects.toThrow("has the item x-1");
  await expect(solved(0, [{ vehicleId, stops: [...stops, ...stops] }])).rejects.toThrow(
    "handles an item a second time",
  );
});
