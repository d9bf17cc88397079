// Small days whose times can be worked out by hand: every leg takes an hour, and every stop half an hour.
import { expect, test } from "vitest";
import {
  buildInstance,
  buildNetwork,
  createDispatcher,
  type EventRow,
  explain,
  liveStart,
  type PlanRow,
  pricePlan,
  solveFrom,
} from "../../dist/index.js";

const H = 3600;
const SITES = ["P", "A", "B", "C"];
const network = buildNetwork({
  factories: SITES.map((id) => ({ id, ports: 1 })),
  routes: SITES.flatMap((from) => SITES.flatMap((to) => (from === to ? [] : { from, to, distanceKm: 50, seconds: H }))),
});
const truck = (id: string, more = {}) => ({
  id,
  capacity: 10,
  startFactory: "P",
  endFactoryId: "P",
  shiftStart: 6 * H,
  shiftEnd: 20 * H,
  costPerKm: 1,
  ...more,
});
const order = (id: string, delivery: string, more = {}) => ({
  id,
  pallets: 4,
  pickup: "P",
  delivery,
  readyTime: 6 * H,
  dueAt: 18 * H,
  ...more,
});
const dayOf = (orders = [order("a", "A"), order("b", "B")], vehicles = [truck("T1"), truck("T2")]) =>
  buildInstance({ network, vehicles, orders });
const settings = { parameters: { palletSeconds: 0, emptyStopsDock: 0 }, threads: 1, effort: 0.2 };

const row = (stop: number, orderId: string, action, more = {}): PlanRow => ({
  vehicleId: "T1",
  stop,
  orderId,
  action,
  ...more,
});
/** T1 loads from 06:00, is at A from 07:30 to 08:00 and at B from 09:00 to 09:30, and is home at 10:30. */
const TOUR = [
  row(1, "a", "load", { setsOutAt: 6 * H }),
  row(1, "b", "load"),
  row(2, "a", "unload"),
  row(3, "b", "unload"),
];
const hoursOf = ({ routes }, vehicle = 0) =>
  routes[vehicle].stops
    .map(({ factory, startsAt, leavesAt }) => `${factory} ${startsAt / H}-${leavesAt / H}`)
    .join(", ");

test("a planner's list gets its pickups, in as many trips as the truck needs", async () => {
  const day = dayOf([order("a", "A"), order("b", "B"), order("c", "C")]);
  const priced = await pricePlan(
    day,
    ["a", "b", "c"].map((orderId) => ({ vehicleId: "T1", orderId })),
    settings,
  );
  expect(priced).toMatchObject({ breaches: [], score: 250 });
  expect(priced.routes[0].stops.filter(({ load }) => load.length > 0)).toHaveLength(2);
});

test("an order that the plan leaves out is unassigned, whatever its price", async () => {
  const day = dayOf([order("a", "A", { haulierPrice: 70 }), order("b", "B", { haulierPrice: 80 })]);
  const priced = await pricePlan(day, [{ orderId: "b", action: "hand_over" }], settings);
  expect(priced).toMatchObject({ score: 80, breaches: [], unassigned: [{ id: "a" }], subcontracted: [{ id: "b" }] });
});

test.each([
  [
    TOUR.with(3, row(3, "b", "unload", { vehicleId: "T2" })),
    "T2 unloads order b, which vehicle T1 loads (plan[3])",
    200,
  ],
  [TOUR.with(3, row(0.5, "b", "unload")), "T1 unloads order b before it loads it (plan[3])", 200],
  [TOUR.slice(0, 3), "T1 loads order b, but no row unloads it (plan[1])", 150],
  [[...TOUR, row(4, "b", "unload")], "T1 unloads order b, which another row unloads already (plan[4])", 150],
  [
    TOUR.with(2, row(2, "a", "unload", { factoryId: "C" })),
    "T1 unloads order a at C, but its site is A (plan[2])",
    150,
  ],
  [
    TOUR.with(1, row(1.5, "b", "load", { setsOutAt: 7 * H })),
    "T1 unloads order a at A, but order b was loaded later and is in the way",
    150,
  ],
])("rows that contradict each other are named, and still priced: %#", async (rows, breach, score) => {
  const priced = await pricePlan(dayOf(), rows, settings);
  expect(priced.breaches.map(({ vehicleId, message }) => `${vehicleId} ${message}`)).toEqual([breach]);
  expect(priced.score).toBe(score);
});

test("a limit on driving is named with the place and time at which it is passed", async () => {
  const { breaches } = await pricePlan(
    dayOf(undefined, [truck("T1", { maxDistanceKm: 120 })]),
    TOUR.map((one, index) => ({ ...one, setsOutAt: [6, 6, 6.5, 8][index] * H })),
    settings,
  );
  expect(breaches).toEqual([
    {
      rule: "limit",
      vehicleId: "T1",
      message: "drives 150 km in one working day, above its max_distance_km of 120 km, by P at 10:30",
    },
  ]);
});

const of = (kind, hours: number, more = {}): EventRow => ({ kind, vehicleId: "T1", at: hours * H, ...more });

test.each([
  ["none", [], "P 6-6.5, A 7.5-8, B 9-9.5, P 10.5-10.5"],
  ["a delay before the shift", [of("delay", 5, { seconds: H })], "P 7-7.5, A 8.5-9, B 10-10.5, P 11.5-11.5"],
  ["a delay on the road", [of("delay", 7, { seconds: H })], "P 6-6.5, A 8.5-9, B 10-10.5, P 11.5-11.5"],
  ["a delay at a door", [of("delay", 7.75, { seconds: H })], "P 6-6.5, A 7.5-9, B 10-10.5, P 11.5-11.5"],
  ["a repair on the road", [of("breakdown", 8.5, { until: 11 * H })], "P 6-6.5, A 7.5-8, B 11.5-12, P 13-13"],
  [
    "closed doors",
    [{ kind: "closed", factoryId: "B", at: 8 * H, until: 12 * H }],
    "P 6-6.5, A 7.5-8, B 12-12.5, P 13.5-13.5",
  ],
  ["an early arrival", [of("arrived", 7.25, { orderId: "a" })], "P 6-6.5, A 7.25-7.75, B 8.75-9.25, P 10.25-10.25"],
  ["a late departure", [of("left", 8.5, { factoryId: "A" })], "P 6-6.5, A 7.5-8.5, B 9.5-10, P 11-11"],
  [
    "a real time over a delay",
    [of("delay", 7, { seconds: H }), of("arrived", 8, { factoryId: "A" })],
    "P 6-6.5, A 8-8.5, B 9.5-10, P 11-11",
  ],
  ["a breakdown for good", [of("breakdown", 8.5)], "P 6-6.5, A 7.5-8"],
])("the plan follows its events: %s", async (_, events, hours) => {
  expect(hoursOf(await pricePlan(dayOf(), TOUR, settings, { events }))).toBe(hours);
});

test("the cargo of a lost truck is fetched from its last stop, and both drivers are told", async () => {
  const next = await solveFrom(dayOf(), TOUR, settings, { start: 9 * H, events: [of("breakdown", 8.5)] });
  expect([hoursOf(next), hoursOf(next, 1)]).toEqual(["P 6-6.5, A 7.5-8", "A 10-10.5, B 11.5-12, P 13-13"]);
  expect(next).toMatchObject({
    breaches: [],
    score: 200,
    changes: { orders: [{ id: "b", change: "moved", from: ["T1"], to: ["T2"] }] },
  });
  expect(next.notices.map(({ vehicleId }) => vehicleId)).toEqual(["T1", "T2"]);
});

test("a new order is placed after the start, and a cancelled one that is aboard goes back", async () => {
  const rows = (await pricePlan(dayOf(), TOUR, settings)).rows;
  const next = await solveFrom(
    dayOf([order("a", "A"), order("c", "C")], [truck("T1", { costPerHour: 30 })]),
    rows,
    settings,
    {
      start: 7.75 * H,
    },
  );
  expect(hoursOf(next)).toBe("P 6-6.5, A 7.5-8, P 9-9.5, C 10.5-11, P 12-12");
  expect(next.changes.orders).toMatchObject([
    { id: "c", change: "placed" },
    { id: "b", change: "dropped" },
  ]);
  expect(next.notices.map(({ text }) => text)).toContain("Order b is cancelled. Set it down at P.");
});

test("a lock that breaks a rule is kept and named, and an unlocked breach is mended", async () => {
  const day = dayOf(
    [order("a", "A"), order("b", "B", { needs: ["crane"] })],
    [truck("T1"), truck("T2", { equipment: ["crane"] })],
  );
  const locked = await solveFrom(
    day,
    TOUR.map((one) => ({ ...one, locked: one.orderId === "b" })),
    settings,
  );
  expect(locked).toMatchObject({ breaches: [{ rule: "equipment", vehicleId: "T1" }], changes: { orders: [] } });
  expect(await solveFrom(day, TOUR, settings)).toMatchObject({ breaches: [], changes: { before: { breaches: 1 } } });
});

test("an explanation gives each vehicle's rule or cost, and whom that would delay", async () => {
  const fleet = [truck("T1"), truck("T2", { costPerKm: 2 }), truck("VAN", { capacity: 2 })];
  const day = dayOf([order("a", "A"), order("b", "B"), order("c", "C", { dueAt: 8 * H, pallets: 2 })], fleet);
  const rows = [...TOUR, { vehicleId: "T2", orderId: "c" }];
  expect(await explain(day, rows, "b", settings)).toMatchObject({
    status: "on-time",
    isProven: false,
    earliestAlone: { at: 7.5 * H },
    vehicles: [
      { vehicleId: "T2", extraCost: 50 },
      { vehicleId: "VAN", rule: "the whole order is 4 pallets, above its capacity of 2" },
    ],
  });
  const { reason, choices } = await explain(day, rows, "c", settings);
  expect(reason).toBe("It need not be there: on T1, the plan would score 150.00 less.");
  expect(choices[0].delays.map(({ orderId, seconds }) => [orderId, seconds / H]).sort()).toEqual([
    ["a", 1.5],
    ["b", 1.5],
  ]);
});

test("a late order is blamed on its own times only if no way is quick enough", async () => {
  const late = [order("a", "A", { dueAt: 7 * H })];
  const rows = [{ vehicleId: "T1", orderId: "a" }];
  expect((await explain(dayOf(late), rows, "a", settings)).reason).toMatch(
    /^It could not be on time: it was ready 1 h 00 min before it was due, and it needs 1 h 30 min/,
  );
  const byWayOfB = { ...network, seconds: network.seconds.with(2, 600).with(2 * 4 + 1, 600) };
  const shortcut = buildInstance({ network: byWayOfB, vehicles: [truck("T1")], orders: late });
  expect((await explain(shortcut, rows, "a", settings)).reason).toMatch(/^No vehicle is on time even on a direct trip/);
});

test("a live dispatcher goes on from the plan, where by itself it would take the cheaper truck", async () => {
  const day = dayOf(undefined, [truck("T1", { costPerKm: 1.1 }), truck("T2")]);
  const { snapshot, memory } = await liveStart(day, TOUR, settings, { start: 5 * H });
  const carriers = async (from?: typeof memory) => {
    const dispatcher = await createDispatcher(network, { threads: 1, parameters: settings.parameters }, from);
    const { orders } = dispatcher.plan(snapshot);
    dispatcher.close();
    return orders.flatMap(({ vehicleIds }) => vehicleIds);
  };
  expect(await carriers(JSON.parse(JSON.stringify(memory)))).toEqual(["T1", "T1"]);
  expect(await carriers()).toEqual(["T2", "T2"]);
});

test("a pickup is put off if loading it at once would cost a later order a trip of its own", async () => {
  const day = dayOf([order("a", "A", { pallets: 5 }), order("b", "B"), order("c", "B", { pallets: 3 })]);
  const list = ["a", "b", "c"].map((orderId) => ({ vehicleId: "T1", orderId }));
  expect(await pricePlan(day, list, settings)).toMatchObject({ breaches: [], score: 200 });
});

test.each([
  ["any", "P 6-7.5, B 8.5-9, A 10-10.5, P 11.5-11.5"],
  ["lifo", "P 6-7.5, A 8.5-9, B 10-10.5, P 11.5-11.5"],
])("after a delay, cargo comes off in another order if the loading allows that: %s", async (loading, hours) => {
  const day = dayOf([order("a", "A"), order("b", "B", { dueAt: 9.5 * H })], [truck("T1", { loading })]);
  const events: EventRow[] = [{ kind: "delay", vehicleId: "T1", at: 6.25 * H, seconds: H }];
  expect(hoursOf(await solveFrom(day, TOUR, settings, { events }))).toBe(hours);
});

test("an order that is aboard has no other choices", async () => {
  expect(await explain(dayOf(), TOUR, "b", settings, { start: 7 * H })).toMatchObject({
    reason: "It was loaded at 06:00, so it is too late to move it.",
    choices: [],
  });
});

test("a choice's money leaves out the lateness that its score counts", async () => {
  const day = dayOf(
    [order("a", "A"), order("b", "B", { dueAt: 9 * H })],
    [truck("T1"), truck("T2", { shiftStart: 8 * H })],
  );
  const { choices } = await explain(day, TOUR, "b", settings);
  expect(choices).toMatchObject([{ vehicleId: "T2", extraMoney: 50, extraCost: 50 + 5000 }]);
});

test("a locked hand-over needs a price", async () => {
  const rows: PlanRow[] = [{ orderId: "a", action: "hand_over", locked: true }];
  await expect(solveFrom(dayOf(), rows, settings)).rejects.toThrow(
    "order a is handed over; expected its haulier_price",
  );
});

test("cargo on a broken truck is fetched, however cheap its haulier was", async () => {
  const day = dayOf([order("a", "A", { haulierPrice: 1 }), order("b", "B", { haulierPrice: 1 })]);
  const events: EventRow[] = [{ kind: "breakdown", vehicleId: "T1", at: 7 * H }];
  const replanned = await solveFrom(day, TOUR, settings, { events });
  expect(replanned).toMatchObject({ breaches: [], subcontracted: [], unassigned: [] });
  expect(replanned.notices).toContainEqual({
    vehicleId: "T2",
    orderId: "a",
    text: "Order a is new on this route. Take it over from T1, which has broken down, at P.",
    times: [7 * 3600],
  });
});
