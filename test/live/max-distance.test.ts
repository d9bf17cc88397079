import { describe, expect, test } from "vitest";
import { dispatcherOn, job, routesOf, truck } from "./support.js";

const DAY = 86_400;
const limited = (at: string | null, metres: number, others = {}) =>
  truck("T", at, { maxDistanceKm: 100, usedToday: { metres }, ...others });
const carrying = ["x-1", "x-2"];

describe.each([{}, { policy: "paper" }, { policy: "myopic" }])("with the settings %o", (settings) => {
  const plan = async (vehicles, orders = [job("x", "A", "B")]) =>
    (await dispatcherOn(settings)).plan({ now: 600, vehicles, orders });

  test("an order goes to the nearer truck only if that has the kilometres left", async () => {
    expect(routesOf(await plan([limited("A", 90_000), truck("U", "C")]))).toEqual({ T: "A+x B-x", U: "" });
    expect(routesOf(await plan([limited("A", 90_001), truck("U", "C")]))).toEqual({ T: "", U: "A+x B-x" });
  });

  test("the leg to a destination is still to count at a factory, and has counted on the road", async () => {
    const bound = { carrying, destination: { factory: "B", arrivesAt: 1800 } };
    const orders = [job("x", "A", "B"), job("y", "B", "C")];
    const isToday = async (at: string | null) =>
      (await plan([limited(at, 90_000, bound)], orders)).orders.find(({ id }) => id === "y").deliveryAt < DAY;
    expect([await isToday(null), await isToday("A")]).toEqual([true, false]);
  });

  test("a truck that is past its limit delivers its cargo on the next day", async () => {
    const answer = await plan([limited("A", 130_000, { carrying })]);
    expect(answer.routes[0].stops.at(-1)).toMatchObject({ factory: "B", setsOutAt: DAY, unload: ["x-2", "x-1"] });
  });

  test("a truck that cannot get home within its limit does not spoil the plan of the others", async () => {
    const homebound = { carrying, shiftStart: 0, shiftEnd: 36_000, endFactoryId: "A" };
    const vehicles = [limited("C", 130_000, homebound), truck("U", "A"), truck("V", "D")];
    const answer = await plan(vehicles, [job("x", "A", "B"), job("y", "D", "C"), job("z", "A", "B")]);
    expect(routesOf(answer)).toMatchObject({ T: expect.stringContaining("B-x"), U: "A+z B-z", V: "D+y C-y" });
  });

  test("cargo that is further than a whole day's limit is still delivered, with a warning", async () => {
    const answer = await plan([limited("A", 0, { carrying, maxDistanceKm: 5 })]);
    expect(routesOf(answer).T).toContain("B-x");
    expect(answer.warnings).toEqual([expect.stringMatching(/vehicle T .*max_distance_km/)]);
  });

  test("an order that is out of reach is unassigned, with the limit as its reason", async () => {
    const { unassigned } = await plan([limited("A", 0, { maxDistanceKm: 5 })]);
    expect(unassigned).toEqual([{ id: "x", reason: expect.stringContaining("max_distance_km") }]);
  });

  test("a planned order moves to another truck once its own has driven more than was planned", async () => {
    const dispatcher = await dispatcherOn(settings);
    const orders = [job("x", "A", "B", { readyTime: 7200 })];
    const at = (now: number, metres: number) =>
      dispatcher.plan({ now, orders, vehicles: [limited("A", metres), truck("U", "C")] }).orders[0].vehicleIds;
    expect([at(600, 0), at(1200, 95_000)]).toEqual([["T"], ["U"]]);
  });
});

test("`usedToday` takes only whole metres", async () => {
  const dispatcher = await dispatcherOn();
  for (const usedToday of [{ metres: -1 }, { km: 5 }]) {
    const vehicles = [limited("A", 0, { usedToday })];
    expect(() => dispatcher.plan({ now: 600, vehicles, orders: [] })).toThrow(/usedToday/);
  }
});
