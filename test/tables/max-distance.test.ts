import { expect, test } from "vitest";
import { read, refusal } from "../support/tables.js";

const fleetWith = (heading: string, cell = "100") => ({
  "vehicles.csv": `car_num,capacity,${heading}\nV_1,15,${cell}\nV_2,7.5,\n`,
});
const quiet = { onNote() {} };

test.each([
  ["max_distance_km", 100],
  ["maxDistanceKm", 100],
  ["Max km", 100],
  ["Max distance (km)", 100],
  ["Max km per day", 100],
  ["Daily distance limit", 100],
  ["Km limit", 100],
  ["Max distance (m)", 0.1],
  ["Max distance (miles)", 160.9344],
  ["max_distance_mi", 160.9344],
  ["Max miles", 160.9344],
  ["Max miles per day", 160.9344],
])("%s is the limit on distance, and an empty cell is none", async (heading, km) => {
  const { vehicles, warnings } = await read(fleetWith(heading), quiet);
  expect([vehicles.map(({ maxDistanceKm }) => maxDistanceKm), warnings]).toEqual([[km, undefined], []]);
});

test.each(["Range (km)", "Max mileage", "Km per day"])(
  "%s may mean something else, and gets a warning",
  async (heading) => {
    const { vehicles, warnings } = await read(fleetWith(heading), quiet);
    expect(vehicles[0].maxDistanceKm).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining("name it max_distance_km")]);
  },
);

test.each(["0", "-3", "far"])("a limit of %s is refused", async (cell) => {
  expect(await refusal(fleetWith("max_distance_km", cell))).toContain("max_distance_km");
});
