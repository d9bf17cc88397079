import { NO_FACTORY } from "../../dist/model/order.js";
import "../support/trial-fields.js";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { messageOf, taskOf } from "../../dist/experiments/jobs/queue/message.js";
import { instanceFingerprint } from "../../dist/formats/json/fingerprint.js";
import { readSolution } from "../../dist/formats/solution/solution-read.js";
import { writeInstance } from "../../dist/formats/tables/write/write-instance.js";
import { buildInstance, buildNetwork, readInstance } from "../../dist/index.js";
import { checkShape } from "../../dist/json/json-shape.js";
import { instanceFaults } from "../../dist/model/check-instance.js";
import { FIELDS, fieldsOf } from "../../dist/model/fields.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { packageFile } from "../../dist/package-files.js";
import { stateOfSnapshot } from "../../dist/planners/live/reality/reality.js";
import { snapshotSchema } from "../../dist/planners/live/snapshot-schema.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { scratchFolder } from "../support/cli.js";
import { BOTTLENECK } from "../support/tiny-day.js";

const generated = generateInstance({ orders: 2, vehicles: 2, factories: 3 });
const plain = {
  ...generated,
  vehicles: generated.vehicles.map((vehicle) => ({ ...vehicle, equipment: ["cold", "tail-lift", "crane"] })),
  orders: generated.orders.map((order) => ({ ...order, createdAt: 600, dueAt: 90_000 })),
};

const listsOf = ({ network, vehicles, orders }) => ({ factories: network.factories, vehicles, orders });
const throughJson = (value) => JSON.parse(JSON.stringify(value));

/** The plain day, with changes to the first record of one list. */
function dayWith(list, changes) {
  const [first, ...others] = listsOf(plain)[list];
  const records = [{ ...first, ...changes }, ...others];
  return list === "factories"
    ? { ...plain, network: { ...plain.network, factories: records } }
    : { ...plain, [list]: records };
}

/** Valid, and neither the default nor what the plain day has. */
function otherValue({ kind, limits = [0, 100], default: usual }, present) {
  const [least] = limits;
  const candidates = {
    id: ["Other"],
    text: ["some, text"],
    number: [least + 1.25, least + 0.5],
    whole: [least + 2, least + 1, least],
    time: [7205],
    clock: [22 * 3600 + 61],
    factory: [0, 1],
    flag: [true, false],
    words: [["cold", "tail-lift"]],
    hours: ["07:00-12:00,13:00-16:00"],
    weekdays: ["Mon-Sun"],
    // They end as the order is due, or they would move that.
    windows: [[[3600, 90_000]]],
    choice: ["any"],
    amounts: [{ ldm: 2.4, roll_cages: 3, constructor: 0.125 }],
    periods: [
      [
        [43_200, 45_900],
        [84_600, 1800],
      ],
    ],
  };
  return candidates[kind].find((value) => value !== present && value !== usual);
}

const WRONG_VALUES = {
  id: "",
  text: 1,
  factory: 3,
  flag: "yes",
  words: ["two words"],
  periods: [[0, 90_000]],
  hours: "sunrise-sunset",
  weekdays: "some",
  choice: "fifo",
  amounts: { ldm: -1 },
};

/** The lists as a user gives them. */
function dataOf(day) {
  const lists = throughJson(listsOf(day));
  for (const [list, records] of Object.entries(lists)) {
    for (const { name } of fieldsOf(list).filter(({ kind }) => kind === "factory")) {
      for (const record of records)
        record[name] = record[name] === NO_FACTORY ? null : lists.factories[record[name]]?.id;
    }
  }
  return lists;
}

function built(day) {
  const { factories, vehicles, orders } = dataOf(day);
  const routes = factories.flatMap(({ id: from }) =>
    factories.filter(({ id }) => id !== from).map(({ id: to }) => ({ from, to, distanceKm: 1, seconds: 60 })),
  );
  return buildInstance({ network: buildNetwork({ factories, routes }), vehicles, orders });
}

const ROUND_TRIPS = {
  async tables(day) {
    const folder = scratchFolder();
    writeInstance(folder, day);
    return listsOf(await readInstance(folder));
  },
  "the library's data": (day) => listsOf(built(day)),
  "a snapshot"(day) {
    const { vehicles, orders } = dataOf(day);
    const parked = vehicles.map(({ startFactory, ...rest }) => ({
      ...rest,
      at: startFactory,
      carrying: [],
      destination: null,
    }));
    const snapshot = checkShape("snapshot", { now: 9000, vehicles: parked, orders }, snapshotSchema(day.network));
    const state = stateOfSnapshot("snapshot", snapshot, day.network, COMPETITION_RULES);
    return {
      factories: state.network.factories,
      vehicles: state.vehicles.map(({ vehicle }) => vehicle),
      orders: [...new Set(state.openItems.map(({ order }) => order))],
    };
  },
  "a solution"(day) {
    const stored = JSON.parse(readFileSync(packageFile("test/fixtures/solution-v1.json"), "utf8"));
    const instance = { ...stored.instance, ...listsOf(day) };
    const path = join(scratchFolder(), "solution.json");
    writeFileSync(path, JSON.stringify({ ...stored, instance, visits: [[], []], plannedStops: [], epochs: [] }));
    const { factories, vehicles, orders } = readSolution(path).instance;
    return { factories, vehicles, orders };
  },
  "the queue"(instance) {
    const job = { build: "1", settings: resolveSettings(), instance, fingerprint: instanceFingerprint(instance) };
    return listsOf(taskOf(throughJson(messageOf(job))).instance);
  },
};

const FOR_PEOPLE = ["name", "address", "phone", "remarks", "driverName", "customer", "reference"];
const WITHOUT_EFFECT = ["longitude", "latitude", "operationHours", "gpsId", ...FOR_PEOPLE];

describe.each(Object.keys(FIELDS).flatMap((list) => fieldsOf(list).map((field) => [list, field.name, field])))(
  "%s: %s",
  (list, name, field) => {
    // Only a job collects, and a snapshot has none.
    const ofJob = name === "collects" ? { pickup: NO_FACTORY } : undefined;
    const value = name === "pinnedTo" ? plain.vehicles[1].id : otherValue(field, listsOf(plain)[list][0][name]);
    const day = dayWith(list, { ...ofJob, [name]: value });

    test.each(Object.keys(ROUND_TRIPS).filter((way) => !ofJob || way !== "a snapshot"))(
      "comes back from %s",
      async (way) => {
        expect(await ROUND_TRIPS[way](day)).toEqual(listsOf(day));
      },
    );

    test("changes the fingerprint, unless it has no effect", () => {
      const without = dayWith(list, { ...ofJob });
      expect(listsOf(day)).not.toEqual(listsOf(without));
      expect(instanceFingerprint(day) === instanceFingerprint(without)).toBe(WITHOUT_EFFECT.includes(name));
    });

    test("is checked", () => {
      const wrong = dayWith(list, { [name]: WRONG_VALUES[field.kind] ?? (field.limits?.[1] ?? Infinity) + 1 });
      expect([...instanceFaults(wrong)]).toContainEqual(expect.objectContaining({ list, index: 0, field: name }));
      expect(() => ROUND_TRIPS["a solution"](wrong)).toThrow(`instance.${list}[0].${name}`);
    });
  },
);

describe("a fingerprint", () => {
  test("is that of version 0.1.0 for a day without the later fields", async () => {
    expect(instanceFingerprint(await readInstance(BOTTLENECK))).toBe(
      "d54dcb2b76f10995be9e3e45a569875f44e692e6f89ce8f4283cc91e91e3285d",
    );
  });

  test.each([
    ["orders", { trialFlag: false }, {}],
    ["vehicles", { trialWords: [] }, {}],
    ["vehicles", { trialWords: ["b", "a", "b"] }, { trialWords: ["a", "b"] }],
  ])("is the same for %s with %j and %j", (list, one, other) => {
    expect(instanceFingerprint(dayWith(list, one))).toBe(instanceFingerprint(dayWith(list, other)));
  });

  test("tells which field has a value", () => {
    expect(instanceFingerprint(dayWith("orders", { trialTime: 700 }))).not.toBe(
      instanceFingerprint(dayWith("orders", { trialWeight: 700 })),
    );
  });
});

test("orders of later days are written as they are", async () => {
  const day = dayWith("orders", { createdAt: 100_000, dueAt: 400_000 });
  expect(await ROUND_TRIPS.tables(day)).toEqual(listsOf(day));
});

test("an order that is late from the start is not written as due a day later", () => {
  expect(() => writeInstance(scratchFolder(), dayWith("orders", { dueAt: 0 }))).toThrow("before its creation");
});
