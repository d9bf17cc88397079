import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../dist/index.js";
import { damages } from "../support/damage.js";
import { evenNetwork } from "../support/small-days.js";
import { dispatcherOn, job, lineNetwork, routesOf, truck } from "./support.js";

const HOUR = 3600;
const DAY = 24 * HOUR;
const { memory: stored, nextSnapshot } = JSON.parse(readFileSync("test/live/fixtures/memory-v1.json", "utf8"));

test("memory of version 1 opens whole", async () => {
  const dispatcher = await dispatcherOn({ memory: stored });
  expect(dispatcher.memory()).toEqual({ ...stored, version: 2, seenSites: expect.arrayContaining([[2, "C"]]) });
  const answer = dispatcher.plan(nextSnapshot);
  // Only the memory knows where the broken truck stood, and where the cancelled cargo came from.
  expect(routesOf(answer)).toEqual({ U: "C+x D-x", V: "B-gone" });
  expect(answer.orders[0]).not.toHaveProperty("changed");
});

test("memory of version 2 opens whole, with a seen order's time to unload and its notice", async () => {
  const memory = JSON.parse(readFileSync("test/live/fixtures/memory-v2.json", "utf8"));
  const dispatcher = await dispatcherOn({ memory });
  expect(dispatcher.memory()).toEqual(memory);
  const orders = [job("x", "B", "C", { readyTime: 2 * HOUR, deliverySeconds: 100 })];
  expect(routesOf(dispatcher.plan({ now: 1200, vehicles: [truck("T", "A")], orders }))).toEqual({ T: "B+x C-x" });
  expect(dispatcher.memory().policy.seenOrders).toEqual([[0, 4 * HOUR, 1, 2, 8, 480, 100, 2 * HOUR]]);
});

test("memory with a value of another kind is refused, and memory with a wrong id or time is planned with", async () => {
  const MAY_BE_EMPTY = /\.(promise|underWay|liftedPin|pickupAt)$|^strays\.\d+\.1$/;
  const ID_OR_TIME = /\.(id|vehicleId|pickup|heldUntil|deliveryAt|digest)$/;
  const judged = new Set();
  for (const { copy, path, stranger, changesKind } of fc.sample(damages(stored), { seed: 1, numRuns: 300 })) {
    const outcome = await dispatcherOn({ memory: copy })
      .then((dispatcher) => dispatcher.plan(nextSnapshot))
      .catch((error) => error);
    const mustRefuse = changesKind && !MAY_BE_EMPTY.test(path);
    const mustPlan = !changesKind && ID_OR_TIME.test(path) && [0, 1, 2, "", "__proto__"].includes(stranger);
    judged.add(mustRefuse ? "refused" : mustPlan ? "planned" : "either");
    if (mustRefuse || (!mustPlan && outcome instanceof Error)) expect(outcome, path).toBeInstanceOf(InputError);
    else expect(outcome.routes, path).toHaveLength(2);
    if (mustRefuse) expect(outcome.message).toMatch(new RegExp(`^memory:\\s+${path.split(".")[0]}`));
  }
  expect([...judged].sort()).toEqual(["either", "planned", "refused"]);
  await expect(dispatcherOn({ memory: { ...stored, version: 3 } })).rejects.toThrow("upgrade it");
  await expect(dispatcherOn({ memory: stored, network: evenNetwork(4, 1, 1) })).rejects.toThrow("other factories");
});

test("memory also carries on a day of dispatch", async () => {
  const first = await dispatcherOn();
  const vehicles = [truck("T", "A"), truck("U", "A")];
  first.dispatch({ now: 600, vehicles, orders: [job("x", "B", "C")] });
  const second = await dispatcherOn({ memory: first.memory() });
  const snapshot = { now: 1200, vehicles, orders: [job("x", "B", "C"), job("y", "D", "A")] };
  expect([second.dispatch(snapshot), second.memory()]).toEqual([first.dispatch(snapshot), first.memory()]);
});

test("memory does not grow over weeks", async () => {
  const dispatcher = await dispatcherOn({ effort: 0.001 });
  const sizes = [];
  for (let now = 12 * DAY; now < 40 * DAY; now += 2 * HOUR) {
    const orders = ["a", "b"].map((name) => job(name + now, "A", "B", { createdAt: now, dueAt: now + HOUR }));
    const vehicles = [
      truck(`T${now}`, "A", { carrying: [`stray${now}`] }),
      truck("U", "C", { brokenAt: "C", carrying: [`a${now}-1`] }),
    ];
    dispatcher.plan({ now, vehicles, orders });
    sizes.push(JSON.stringify(dispatcher.memory()).length);
  }
  expect(sizes.at(-1)).toBeLessThan(1.02 * sizes[24]);
});

/** A factory that opens at 06:00, and an order from it that is known before. */
async function openingIn(settings, now, createdAt = now) {
  const dispatcher = await dispatcherOn({
    network: lineNetwork({ A: { opens: 6 * HOUR, closes: 20 * HOUR } }),
    ...settings,
  });
  const orders = [job("x", "A", "B", { createdAt, dueAt: "9999-12-31T00:00:00Z" })];
  return { dispatcher, answer: dispatcher.plan({ now, vehicles: [truck("T", "A")], orders }), orders };
}

test.each([
  [undefined, "2026-07-01T03:00:00Z", "2026-07-01T06:00:00Z"],
  [undefined, "2026-07-01T03:00:00.250-03:30", "2026-07-01T06:00:00-03:30"],
  [undefined, "2026-07-01T03:00", "2026-07-01T06:00:00"],
  ["Europe/Budapest", "2026-07-01T01:00:00Z", "2026-07-01T04:00:00Z"],
  ["Europe/Budapest", "2026-01-01T01:00:00Z", "2026-01-01T05:00:00Z"],
  ["Asia/Kathmandu", "2026-07-01T00:00:00+02:00", "2026-07-01T06:00:00+05:45"],
  ["America/New_York", "2026-07-01T03:00:00", "2026-07-01T06:00:00"],
])("in zone %s at %s, a factory that opens at six loads at %s", async (timeZone, now, pickupAt) => {
  const { answer } = await openingIn({ timeZone }, now, "2026-01-01T00:00:00Z");
  expect([answer.orders[0].pickupAt, answer.orders[0].lateSeconds]).toEqual([pickupAt, 0]);
});

test("opening hours follow the clocks when they change, and the memory with them", async () => {
  const { dispatcher, answer, orders } = await openingIn({ timeZone: "Europe/Budapest" }, "2026-03-29T00:30:00Z");
  const after = dispatcher.plan({ now: "2026-03-29T01:30:00Z", vehicles: [truck("T", "A")], orders });
  for (const { orders } of [answer, after]) expect(orders[0].pickupAt).toBe("2026-03-29T04:00:00Z");
  expect(after.orders[0].was).toBeUndefined();
});

test("ISO times give the plan that seconds give", async () => {
  const iso = (seconds) => `${new Date(Date.UTC(2026, 4, 4) + 1000 * seconds).toISOString().slice(0, 19)}+08:00`;
  const inIso = (data) =>
    JSON.parse(JSON.stringify(data), (key, value) =>
      /At$|^now$|[uU]ntil$|Time$/.test(key) && typeof value === "number" ? iso(value) : value,
    );
  const [bySeconds, byIso] = [await dispatcherOn(), await dispatcherOn()];
  for (const now of [600, 1200, DAY + 600]) {
    const snapshot = {
      now,
      vehicles: [
        truck("T", null, { destination: { factory: "B", arrivesAt: now + 700 } }),
        truck("U", "C", { outOfUseUntil: now + 900 }),
      ],
      orders: [job("x", "B", "C", { createdAt: -500, readyTime: 5000 }), job("y", "D", "A")],
      portsOutOfUse: [{ factory: "D", until: now + 4000 }],
    };
    expect(byIso.plan(inIso(snapshot))).toEqual(inIso(bySeconds.plan(snapshot)));
  }
});

test("a wrong time or zone is refused with its path and value", async () => {
  await expect(dispatcherOn({ timeZone: "Mars/Olympus" })).rejects.toThrow('timeZone is "Mars/Olympus"');
  await expect(dispatcherOn({ parameters: { changeCost: -1 } })).rejects.toThrow("changeCost is -1");
  await expect(openingIn({}, "2026-02-30T08:00:00Z")).rejects.toThrow('now is "2026-02-30T08:00:00Z"');
  await expect(openingIn({}, "2026-02-03T08:00:00Z", 600)).rejects.toThrow("orders[0].createdAt is 600");
});

test("local times go on through the hour that comes twice", async () => {
  const dispatcher = await dispatcherOn({ timeZone: "Europe/Budapest" });
  const times = ["02:50", "02:00", "02:10", "03:00"].map((time) => {
    dispatcher.plan({ now: `2026-10-25T${time}:00`, vehicles: [truck("T", "A")], orders: [] });
    return dispatcher.memory().timeZero + dispatcher.memory().now;
  });
  expect(times.map((time) => (time - times[0]) / 60)).toEqual([0, 10, 20, 70]);
});
