// Small days on which the default policy once did harm. `npm run quality` judges it on many more.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { drawDay } from "../../bench/days/draw-day.js";
import { DAY_KINDS, hoursBetween } from "../../bench/days/kinds.js";
import { createDispatcher, readNetwork, run, travelSeconds } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";

async function totalsOf(kind, settings = {}) {
  const totals = { score: 0, distanceKm: 0, tardinessSeconds: 0 };
  for (const seed of [1, 2, 3]) {
    const parameters = { ...kind.rules, ...settings.parameters };
    const day = await run(drawDay(kind, seed, 0), { seed, effort: 0.03, threads: 1, ...settings, parameters });
    for (const key in totals) totals[key] += day[key];
  }
  return totals;
}

test("a fleet that is busy but large enough is hardly ever late", async () => {
  const { tardinessSeconds } = await totalsOf({
    ...DAY_KINDS.busy,
    vehicles: 13,
    orders: 360,
    orderHours: hoursBetween(0, 36),
  });
  expect(tardinessSeconds).toBeLessThan(1800);
});

test("a fleet that is far too small still saves its time", async () => {
  const kind = { ...DAY_KINDS.city, sites: 40, vehicles: 9, orders: 160, orderHours: hoursBetween(7, 15) };
  const [priced, unpriced] = [await totalsOf(kind), await totalsOf(kind, { parameters: { shortageWeight: 0 } })];
  expect(priced.score).toBeLessThan(0.8 * unpriced.score);
});

test.each([
  ["among few sites", { ...DAY_KINDS.easy, orders: 100, orderHours: hoursBetween(0, 24) }],
  ["of an ample fleet", { ...DAY_KINDS.busy, vehicles: 14, orders: 120, orderHours: hoursBetween(0, 24) }],
  ["at a busy dock with time to spare", { ...DAY_KINDS["one-dock"], orders: 120, pallets: [2, 4], leadHours: [20] }],
])("on easy days %s, it is never late and drives no further than myopic", async (_, kind) => {
  const [ours, myopic] = [await totalsOf(kind), await totalsOf(kind, { policy: "myopic" })];
  expect([ours.tardinessSeconds, myopic.tardinessSeconds]).toEqual([0, 0]);
  expect(ours.distanceKm).toBeLessThan(1.02 * myopic.distanceKm);
});

const CASE = packageFile("test/policy/fixtures/standby-buys-overtime");
const MIDNIGHT = Date.parse("2027-01-12T00:00+01:00");

/** Minute by minute, from setting out for each stop until leaving it. */
function overtimeMinutes(network, vehicles, routes) {
  const indexOf = (id) => network.factories.findIndex((factory) => factory.id === id);
  const secondsOf = (time) => (Date.parse(time) - MIDNIGHT) / 1000;
  let minutes = 0;
  for (const [index, { shiftStart, shiftEnd, at, destination }] of vehicles.entries()) {
    let place = destination?.factory ?? at;
    for (const { factory, arrivesAt, leavesAt } of routes[index].stops) {
      const setsOutAt = secondsOf(arrivesAt) - travelSeconds(network, indexOf(place), indexOf(factory));
      for (let time = setsOutAt; time < secondsOf(leavesAt); time += 60)
        if (time % 86_400 < shiftStart || time % 86_400 >= shiftEnd) minutes++;
      place = factory;
    }
  }
  return minutes;
}

/** Such a flow makes the policy expect more. */
const oneByOne = (given, index) => {
  const createdAt = new Date(MIDNIGHT + (9 * 60 + index) * 60_000).toISOString();
  return { ...given, createdAt };
};

test.each([
  ["came together", (given) => given],
  ["came one by one", oneByOne],
])("standing by buys no overtime, where the orders %s", async (_, created) => {
  const { snapshot } = JSON.parse(readFileSync(`${CASE}/request.json`, "utf8"));
  const network = await readNetwork(CASE, { onWarning() {} });
  const parameters = { dockingSeconds: 900, palletSeconds: 90, emptyStopsDock: 0 };
  for (const seed of [1, 2, 3]) {
    const dispatcher = await createDispatcher(network, { seed, threads: 1, timeZone: "Europe/Berlin", parameters });
    const { routes, orders } = dispatcher.plan({ ...snapshot, orders: snapshot.orders.map(created) });
    expect(overtimeMinutes(network, snapshot.vehicles, routes)).toBeLessThanOrEqual(115);
    expect(orders.reduce((sum, { lateSeconds }) => sum + lateSeconds, 0)).toBeLessThanOrEqual(91 * 60);
  }
});

test("however much a margin counts, only certain lateness buys overtime", async () => {
  const vehicles = fleet(1).map((vehicle) => ({ ...vehicle, shiftStart: 6 * 3600, shiftEnd: 16 * 3600 }));
  const dayDueAt = (hour) => {
    const orders = [..."abcde"].map((id) => order(id, 0, 1, { createdAt: 15 * 3600, dueAt: hour * 3600 }));
    const instance = { name: "day", network: evenNetwork(2, 1800, 20_000), vehicles, orders };
    return run(instance, { threads: 1, parameters: { softCost: 100 } });
  };
  expect(await dayDueAt(32)).toMatchObject({ tardinessSeconds: 0, overtimeSeconds: 0 });
  // Two stops of 35 minutes and the trip end at 16:40.
  expect(await dayDueAt(17)).toMatchObject({ tardinessSeconds: 0, overtimeSeconds: 2400 });
});
