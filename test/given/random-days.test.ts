import { expect, test } from "vitest";
import { readPlanRows } from "../../dist/formats/plan/read-plan.js";
import { planCsv } from "../../dist/formats/plan/write-plan.js";
import { memoryFile } from "../../dist/formats/tables/read/memory-source.js";
import { type EventRow, explain, InputError, pricePlan, solveFrom } from "../../dist/index.js";
import { startLoadOf } from "../../dist/model/items.js";
import { cargoBreaches } from "../simulation/second-by-second.js";
import { oneOf, seeds, solvedDay, withSlip, withSoundEdit, workOf } from "./support.js";

const timesOf = (routes) =>
  routes.map(({ stops }) => stops.map(({ factory, startsAt, leavesAt }) => [factory, startsAt, leavesAt]));

test.each(seeds(24))("the rows of a solved day give its plan again, also through CSV: seed %i", async (seed) => {
  const { instance, settings, solved, rows } = await solvedDay(seed);
  const bytes = new TextEncoder().encode(planCsv(rows, instance.calendar));
  const read = await readPlanRows(memoryFile({ name: "plan.csv", bytes }), instance);
  const priced = await pricePlan(instance, read, settings);
  expect(priced.breaches).toEqual([]);
  expect(timesOf(priced.routes)).toEqual(timesOf(solved.routes));
  expect(priced.score).toBeCloseTo(solved.score, 6);
  expect(priced.unassigned.map(({ id }) => id)).toEqual(solved.unassigned.map(({ id }) => id));
});

/** By vehicle and rule, from the visits alone and with the second simulator's arithmetic. */
function loadBreachesOf({ vehicles }, visits) {
  return vehicles.flatMap((vehicle, index) => {
    const aboard = startLoadOf(visits[index]);
    const stops = [{ unload: [], load: [] }, ...visits[index]];
    const found = stops.flatMap((stop) => cargoBreaches(vehicle, aboard, stop));
    const orders = stops.flatMap(({ unload, load }) => [...unload, ...load].map(({ order }) => order));
    const lacks = ({ needs = [], pinnedTo = vehicle.id }) =>
      pinnedTo !== vehicle.id || needs.some((need) => !vehicle.equipment?.includes(need));
    return [...new Set([...found, ...(orders.some(lacks) ? ["unequipped"] : [])])].map(
      (rule) => `${vehicle.id} ${rule}`,
    );
  });
}

const ORACLES_NAMES = { lifo: "buried", capacity: "overloaded", weight: "overloaded", equipment: "unequipped" };
const loadBreachesIn = ({ breaches }) =>
  new Set(
    breaches.flatMap(({ rule, vehicleId }) => (rule in ORACLES_NAMES ? `${vehicleId} ${ORACLES_NAMES[rule]}` : [])),
  );

test.each(seeds(24))("an edited plan is driven as it is written, with the oracle's breaches: seed %i", async (seed) => {
  const { instance, settings, random, ...day } = await solvedDay(seed, 4);
  for (let rows = day.rows, edit = 0; edit < 4 && rows.length > 0; edit++) {
    rows = withSoundEdit(rows, instance.vehicles, random);
    const priced = await pricePlan(instance, rows, settings);
    expect(loadBreachesIn(priced)).toEqual(new Set(loadBreachesOf(instance, priced.visits)));
    for (const { vehicleId, stops } of priced.routes) {
      const own = rows.filter((row) => row.vehicleId === vehicleId && row.orderId);
      const ordersIn = (work: string[]) => new Set(work.map((one) => one.replace(/-\d+$/, "")));
      expect(ordersIn(workOf(stops))).toEqual(new Set(own.map(({ action, orderId }) => `${action} ${orderId}`)));
      const whole = own
        .filter(({ items, stop }) => items === undefined && stop !== undefined)
        .sort((a, b) => a.stop - b.stop);
      const places = whole.map(({ action, orderId }) =>
        stops.findIndex((stop) => stop[action].includes(`${orderId}-1`)),
      );
      for (const [index, row] of whole.entries()) {
        if (index > 0 && row.stop > whole[index - 1].stop)
          expect(places[index]).toBeGreaterThanOrEqual(places[index - 1]);
      }
    }
    const again = await pricePlan(instance, priced.rows, settings);
    expect(again.score).toBeCloseTo(priced.score, 6);
  }
});

test.each(seeds(24))("a slip in a row never crashes, and no item is lost or doubled: seed %i", async (seed) => {
  const { instance, settings, random, ...day } = await solvedDay(seed);
  for (let rows = day.rows, edit = 0; edit < 6 && rows.length > 0; edit++) {
    const slipped = withSlip(rows, instance, random);
    const priced = await pricePlan(instance, slipped, settings).catch((error) => {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/^plan\[\d+\]: /);
    });
    if (!priced) continue;
    rows = slipped;
    const work = priced.routes.flatMap(({ stops }) => workOf(stops));
    expect(new Set(work).size).toBe(work.length);
    expect(loadBreachesOf(instance, priced.visits).filter((breach) => breach.endsWith("not aboard"))).toEqual([]);
    if (seed % 6 < 4) expect(loadBreachesIn(priced)).toEqual(new Set(loadBreachesOf(instance, priced.visits)));
    const order = oneOf<{ id: string }>(random, instance.orders);
    if (edit === 5) expect((await explain(instance, rows, order.id, settings)).reason).toMatch(/^[A-Z].*\.$/);
  }
});

test.each(seeds(18))("with no news, going on from a plan is never worse: seed %i", async (seed) => {
  const { instance, settings, solved, rows } = await solvedDay(seed);
  const next = await solveFrom(instance, rows, { ...settings, seed: seed + 1 });
  expect(next.breaches).toEqual([]);
  expect(next.unassigned.length).toBeLessThanOrEqual(solved.unassigned.length);
  if (next.unassigned.length === solved.unassigned.length) expect(next.score).toBeLessThanOrEqual(solved.score + 1e-6);
  expect(next.changes.gain).toBeCloseTo(solved.score - next.score, 6);
});

test.each(seeds(24))(
  "locked rows keep their vehicle and their order, and all else is mended: seed %i",
  async (seed) => {
    const { instance, settings, random, ...day } = await solvedDay(seed);
    if (day.rows.length === 0) return;
    const edited = withSoundEdit(withSoundEdit(day.rows, instance.vehicles, random), instance.vehicles, random);
    const lockedIds = new Set(instance.orders.flatMap(({ id }) => (random.below(3) === 0 ? id : [])));
    const rows = edited.map((row) => ({ ...row, locked: lockedIds.has(row.orderId) }));
    const given = await pricePlan(instance, rows, settings);
    const next = await solveFrom(instance, rows, settings, { changeCost: seed % 2 });
    const lockedWork = ({ routes }) =>
      routes.map(({ stops }) =>
        workOf(stops)
          .map((one) => one.replace(/-\d+$/, ""))
          .filter((one, index, all) => lockedIds.has(one.split(" ")[1]) && one !== all[index - 1]),
      );
    const plainly = (routes) => routes.map((work) => work.filter((one, index) => one !== work[index - 1]));
    const isPlanned = (id) => rows.some(({ orderId }) => orderId === id);
    for (const id of lockedIds) if (!isPlanned(id)) lockedIds.delete(id);
    expect(plainly(lockedWork(next))).toEqual(plainly(lockedWork(given)));
    for (const { id } of given.subcontracted)
      if (lockedIds.has(id)) expect(next.subcontracted.map((one) => one.id)).toContain(id);
    const withLocks = new Set(rows.flatMap(({ locked, vehicleId }) => (locked ? vehicleId : [])));
    expect(next.breaches.filter(({ vehicleId }) => vehicleId && !withLocks.has(vehicleId))).toEqual([]);
  },
);

function someEvents({ vehicles, network }, start: number, random): EventRow[] {
  const vehicleId = () => oneOf<{ id: string }>(random, vehicles).id;
  const at = () => start - random.below(Math.min(start, 3600));
  const all: EventRow[] = [
    { kind: "delay", vehicleId: vehicleId(), at: at(), seconds: 60 * random.below(120) },
    { kind: "breakdown", vehicleId: vehicleId(), at: at(), until: start + random.below(7200) },
    { kind: "breakdown", vehicleId: vehicleId(), at: at() },
    {
      kind: "closed",
      factoryId: oneOf<{ id: string }>(random, network.factories).id,
      at: at(),
      until: start + random.below(9000),
    },
  ];
  return all.filter(() => random.below(3) === 0);
}

test.each(seeds(24))("what has begun never changes, through two rounds of events: seed %i", async (seed) => {
  const { instance, settings, solved, random, ...day } = await solvedDay(seed, 4);
  const moments = solved.visits
    .flat()
    .map(({ arrivesAt }) => arrivesAt)
    .sort((a, b) => a - b);
  let [rows, events, start] = [day.rows, [] as EventRow[], 1];
  for (let round = 1; round <= 2 && moments.length > 0; round++) {
    const last = start;
    start = Math.max(start, moments[Math.floor((round * moments.length) / 4)] + random.below(2000) - 1000) + 3601;
    events = [...events, ...someEvents(instance, start, random).filter(({ at }) => at >= last)];
    const given = await pricePlan(instance, rows, settings, { events });
    const next = await solveFrom(instance, rows, settings, { start, events });
    const begun = ({ routes }) =>
      routes.map(({ stops }) =>
        stops
          .filter(({ arrivesAt, queuesAt = arrivesAt }) => queuesAt < start)
          .filter((stop) => workOf([stop]).length > 0)
          .map(({ setsOutAt, ...stop }) => ({ ...stop, unload: stop.unload.toSorted(), load: stop.load.toSorted() })),
      );
    expect(begun(next)).toEqual(begun(given));
    expect(next.breaches.length).toBeLessThanOrEqual(given.breaches.length);
    expect(
      next.breaches.filter(({ rule }) => !["limit", "late", "overtime", "left-aboard", "left-out"].includes(rule)),
    ).toEqual([]);
    if (events.length === 0 && next.unassigned.length === given.unassigned.length)
      expect(next.score).toBeLessThanOrEqual(given.score + 1e-6);
    const again = await pricePlan(instance, next.rows, settings, { events });
    expect(timesOf(again.routes)).toEqual(timesOf(next.routes));
    expect(again.breaches).toEqual(next.breaches);
    rows = next.rows;
  }
});
