import { expect, test } from "vitest";
import { InputError } from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { NO_PAST } from "../../dist/planners/live/dispatcher-memory.js";
import { realityOf } from "../../dist/planners/live/reality/reality.js";
import { dispatcherOn, job, lineNetwork, routesOf, truck } from "./support.js";

const aboard = (id) => [`${id}-1`, `${id}-2`];
const other = job("other", "D", "C", { dueAt: 30_000 });

/** With a truck and an order that nothing is wrong with, and which must be planned. */
async function planOdd({ vehicles = [], orders = [], network = lineNetwork(), ...others }) {
  const snapshot = { now: 600, vehicles: [...vehicles, truck("good", "D")], orders: [...orders, other], ...others };
  const answer = (await dispatcherOn({ network })).plan(snapshot);
  expect(answer.orders.find(({ id }) => id === "other").lateSeconds).toBe(0);
  expect(answer.routes.map(({ vehicleId }) => vehicleId)).toEqual(snapshot.vehicles.map(({ id }) => id));
  return answer;
}

test("a broken truck's cargo is fetched from where it is, even once the truck is no longer listed", async () => {
  const dispatcher = await dispatcherOn();
  const orders = [job("x", "A", "D", { pallets: 3, pinnedTo: "T" })];
  const broken = truck("T", null, { carrying: aboard("x"), brokenAt: "C" });
  const answer = dispatcher.plan({ now: 600, vehicles: [broken, truck("U", "A")], orders });
  expect(routesOf(answer)).toEqual({ T: "", U: "A+x C+x D-x" });
  expect(answer.routes[1].stops.map(({ load }) => load)).toEqual([["x-3"], aboard("x"), []]);
  expect(answer.warnings.join()).toMatch(/vehicle T is broken at C.*order x is no longer pinned/);

  const unpinned = [job("x", "A", "D", { pallets: 3 })];
  const later = dispatcher.plan({ now: 1200, vehicles: [truck("U", "A", { carrying: ["x-3"] })], orders: unpinned });
  expect(routesOf(later)).toEqual({ U: "C+x D-x" });
});

test("cancelled cargo goes back, or is set down where it is in the way", async () => {
  const dispatcher = await dispatcherOn();
  const orders = [job("low", "A", "D"), job("kept", "B", "C"), job("high", "B", "D")];
  const vehicles = [truck("T", "B", { carrying: ["low", "kept", "high"].flatMap(aboard) })];
  dispatcher.plan({ now: 600, vehicles, orders });
  for (const now of [1200, 1800]) {
    const answer = dispatcher.plan({ now, vehicles, orders: [orders[1]] });
    expect(routesOf(answer)).toEqual({ T: "C-high-kept A-low" });
    expect(answer.orders.map(({ id }) => id)).toEqual(["kept"]);
    expect(answer.warnings).toEqual([
      expect.stringMatching(/low-1, low-2 .* at A/),
      expect.stringMatching(/high-1.* at C/),
    ]);
  }
});

test("cancelled cargo is in nobody's way on a truck that loads in any order, and one of no size takes no room", () => {
  const [network, carrying] = [lineNetwork(), ["kept-1", "kept-2", "gone-1"]];
  const vehicles = [truck("T", "B", { capacity: 2, loading: "any", carrying })];
  const orders = [job("kept", "B", "C"), job("gone", "A", "D", { pallets: 0 })];
  const first = realityOf({ now: 600, vehicles, orders }, NO_PAST, network, COMPETITION_RULES);
  const past = { ...NO_PAST, orders: first.orders };
  const { state, findings } = realityOf({ now: 1200, vehicles, orders: [orders[0]] }, past, network, COMPETITION_RULES);
  expect(state.vehicles[0].carrying[2]).toMatchObject({ quarters: 0, order: { delivery: 0 } });
  expect([...findings.warnings]).toEqual([expect.stringMatching(/gone-1 .* at A/)]);
});

test("a fleet with nine names of capacities is refused", async () => {
  const vehicles = [..."123456789"].map((name) => truck(name, "A", { capacities: { [name]: 1 } }));
  await expect(planOdd({ vehicles })).rejects.toThrow("snapshot: expected at most 8 names");
});

test.each([
  ["size", { capacity: 3 }, "4 pallets, above its capacity of 3"],
  ["weight", { maxWeightKg: 900 }, "1000 kg, above its limit of 900"],
  ["an amount", { capacities: { ldm: 1.5 } }, "1.6 ldm, above its capacity of 1.5"],
])("a truck overloaded by %s only delivers", async (_, limits, excess) => {
  const orders = [
    job("x", "A", "B", { pallets: 4, weightKg: 1000, amounts: "capacities" in limits ? { ldm: 1.6 } : {} }),
    job("y", "B", "C", { dueAt: 50_000 }),
  ];
  const vehicles = [truck("T", "A", { carrying: [...aboard("x"), "x-3", "x-4"], ...limits })];
  const answer = await planOdd({ vehicles, orders });
  expect(routesOf(answer).T).toBe("B-x");
  expect(answer.orders).toHaveLength(3);
  expect(answer.warnings).toEqual([`vehicle T carries ${excess}, and only delivers for now`]);
});

const loaded = (others, at = "A") => truck("T", at, { carrying: aboard("x"), ...others });
const x = (others = {}) => job("x", "A", "B", { dueAt: 50_000, ...others });

test.each([
  ["made before time 0", { orders: [x({ createdAt: -90_000, dueAt: -50_000 })] }, undefined],
  ["made after now", { orders: [x({ createdAt: 700 })] }, "order x"],
  ["with an amount that no truck limits", { orders: [x({ amounts: { m3: 4 } })] }, "m3, which no vehicle limits"],
  ["listed twice", { orders: [x(), x({ pallets: 9 })] }, "order x"],
  ["cut while aboard", { vehicles: [loaded()], orders: [x({ pallets: 1 })] }, "x-2"],
  ["aboard from an unknown factory", { vehicles: [loaded()], orders: [x({ pickup: "Q" })] }, undefined],
  ["aboard twice", { vehicles: [loaded(), loaded({ id: "U" })], orders: [x()] }, "x-1"],
  ["aboard and delivered", { vehicles: [loaded()], orders: [x({ delivered: ["x-1"] })] }, "x-1"],
  ["on a truck that is listed twice", { vehicles: [loaded(), loaded()], orders: [x()] }, "vehicle T"],
  ["on a truck with an unknown end", { vehicles: [loaded({ endFactoryId: "Q" })], orders: [x()] }, "vehicle T"],
  ["beside an unknown port", { orders: [x()], portsOutOfUse: [{ factory: "Q", until: 900 }] }, '"Q"'],
])("an order %s is planned", async (_, snapshot, named) => {
  const { orders, unassigned, warnings } = await planOdd(snapshot);
  expect([orders.map(({ id }) => id), unassigned]).toEqual([["x", "other"], []]);
  if (named) expect(warnings[0]).toContain(named);
  else expect(warnings).toEqual([]);
});

test.each([
  ["from an unknown factory", { orders: [x({ pickup: "Q" })] }, '"Q" is unknown'],
  ["aboard for an unknown factory", { vehicles: [loaded()], orders: [x({ delivery: "Q" })] }, '"Q" is unknown'],
  ["of too many items", { orders: [x({ pallets: 10_000, boxes: 1 })] }, "over 10000 items"],
  [
    "of endless work",
    {
      vehicles: [truck("T", "A", { capacity: 1 })],
      network: lineNetwork({ A: { opens: 0, closes: 600 } }),
      orders: [x({ pallets: 10_000, delivery: "D", pinnedTo: "T" })],
    },
    "days of work",
  ],
  ["that needs what no truck has", { orders: [x({ needs: ["crane"] })] }, "no vehicle has crane"],
  ["on a truck at an unknown factory", { vehicles: [loaded({}, "Q")], orders: [x()] }, "aboard vehicle T"],
  ["on a truck that is nowhere", { vehicles: [loaded({}, null)], orders: [x()] }, "aboard vehicle T"],
  ["broken down at an unknown factory", { vehicles: [loaded({ brokenAt: "Q" })], orders: [x()] }, '"Q" is unknown'],
  ["broken down at its destination", { vehicles: [loaded({ brokenAt: "B" })], orders: [x()] }, "unload it there"],
  ["that no route leads to", { orders: [x()], network: lineNetwork({}, (_, to) => to === "B") }, "to B"],
  ["that no route leads from", { orders: [x()], network: lineNetwork({}, (from) => from === "A") }, "from A"],
])("an order %s is set aside", async (_, snapshot, reason) => {
  const { unassigned, warnings } = await planOdd(snapshot);
  expect(unassigned).toEqual([{ id: "x", reason: expect.stringContaining(reason) }]);
  expect(warnings).toContain(`order x is set aside: ${unassigned[0].reason}`);
});

test("with no truck left, every promise is withdrawn by name", async () => {
  const dispatcher = await dispatcherOn();
  const [{ vehicleIds, pickupAt, deliveryAt }] = dispatcher.plan({
    now: 600,
    vehicles: [truck("T", "A")],
    orders: [x()],
  }).orders;
  expect(dispatcher.plan({ now: 1200, vehicles: [], orders: [x()] }).unassigned).toEqual([
    { id: "x", reason: "no vehicle can load anything now", was: { vehicleIds, pickupAt, deliveryAt } },
  ]);
});

test("a snapshot of the wrong shape, or too large for the time limit, is refused and changes nothing", async () => {
  const dispatcher = await dispatcherOn({ timeLimitSeconds: 1 });
  const vehicles = [truck("T", "A")];
  dispatcher.plan({ now: 600, vehicles, orders: [x()] });
  const memory = dispatcher.memory();
  const refusals = [
    [{ now: 900, vehicles, orders: [x({ pallets: "two" })] }, 'orders[0].pallets is "two"'],
    [{ now: 900, vehicles, orders: Array(200_000).fill(x()) }, "200000 orders with 400000 items need a time limit of"],
    [{ now: 0, vehicles, orders: [] }, "before the last snapshot's 600"],
    [{ now: "2026-03-02T08:00:00Z", vehicles, orders: [] }, "as in the last snapshot"],
    [null, "expected an object"],
  ];
  for (const [snapshot, message] of refusals) {
    expect(() => dispatcher.plan(snapshot)).toThrow(InputError);
    expect(() => dispatcher.plan(snapshot)).toThrow(message);
  }
  expect(dispatcher.memory()).toEqual(memory);
});

test("cargo is never fetched from a place that it has left", async () => {
  const dispatcher = await dispatcherOn();
  const orders = [job("x", "A", "D", { pinnedTo: "T" })];
  const plan = (vehicles, listed = orders) =>
    dispatcher.plan({ now: 600, vehicles: [...vehicles, truck("V", "A")], orders: listed });
  const first = loaded({ brokenAt: "B" });
  plan([loaded()]);
  for (const _ of [1, 2])
    expect(plan([]).unassigned[0].reason).toContain("aboard vehicle T, which is no longer listed");
  expect(routesOf(plan([first])).V).toBe("B+x D-x");
  plan([first, loaded({ id: "U" }, "B")]);
  expect(routesOf(plan([loaded({ id: "U", brokenAt: "C" }), first])).V).toBe("C+x D-x");
  expect(routesOf(plan([first])).V).toBe("C+x D-x");
  // The pin stays lifted, and the place outlasts a snapshot that forgets the order.
  expect(routesOf(plan([])).V).toBe("C+x D-x");
  plan([], []);
  expect(routesOf(plan([], [x({ delivery: "D" })])).V).toBe("C+x D-x");
});

test.each([
  ["is cancelled", aboard("c"), false, "A-c B+x C-x"],
  ["was loaded in another order", aboard("c").reverse(), true, "B-c+x C-x"],
])("a route outlasts cargo that %s", async (_, carrying, isListed, route) => {
  const dispatcher = await dispatcherOn();
  const [cargo, open] = [job("c", "A", "B"), job("x", "B", "C")];
  dispatcher.plan({ now: 600, vehicles: [truck("T", "A", { carrying: aboard("c") })], orders: [cargo, open] });
  const vehicles = [truck("T", "A", { carrying, frozenStops: 3 }), truck("U", "B")];
  const answer = routesOf(dispatcher.plan({ now: 600, vehicles, orders: isListed ? [cargo, open] : [open] }));
  expect(answer.U).toBe("");
  expect(answer.T.split(" ").sort()).toEqual(route.split(" "));
});

test("stray cargo at a factory that another has no route to does not keep the mending going for ever", async () => {
  const dispatcher = await dispatcherOn({ network: lineNetwork({}, (from, to) => from + to === "AB") });
  const vehicles = [truck("T", "C"), truck("U", "B", { carrying: ["stray-1"] })];
  const answer = dispatcher.plan({ now: 600, vehicles, orders: [job("x", "A", "C"), job("y", "C", "D")] });
  expect(answer.unassigned).toEqual([{ id: "x", reason: "the network has no route from A to B" }]);
  expect(answer.orders.map(({ id }) => id)).toEqual(["y"]);
  expect(routesOf(answer).U).toMatch(/^B-stray/);
});

test.each([
  [{ vehicles: [truck("T", "A"), truck("T", "B")] }, "vehicle T is listed twice", "only its first entry counts"],
  [{ vehicles: [truck("T", null)] }, "vehicle T is on the road but has no destination", "vehicle T is not planned"],
  [{ vehicles: [truck("T", "A", { carrying: ["y-1"] })] }, "y-1, which is delivered or of no order", "to be set down"],
  [{ vehicles: [truck("T", "A", { capacity: 1, carrying: ["x-1", "x-2"] })] }, "capacity of 1", "only delivers"],
  [{ vehicles: [truck("T", "A", { endFactoryId: "D" })] }, "no route from C to D", "without its end factory"],
  [{ orders: [job("x", "C", "D")] }, "no route from C to D", "order x is set aside"],
  [{ orders: [job("x", "B", "C", { createdAt: 601 })] }, "is created at 601 s", "is planned at once"],
])("a fault that dispatch refuses, plan mends with a warning: %#", async (change, refusal, warning) => {
  const dispatcher = await dispatcherOn({ network: lineNetwork({}, (from, to) => from + to === "CD") });
  const snapshot = { now: 600, vehicles: [truck("T", "A")], orders: [job("x", "B", "C")], ...change };
  expect(() => dispatcher.dispatch(snapshot)).toThrow(refusal);
  expect(dispatcher.plan(snapshot).warnings).toContainEqual(expect.stringContaining(warning));
});
