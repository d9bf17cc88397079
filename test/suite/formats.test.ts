import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { messageOf, taskOf } from "../../dist/experiments/jobs/queue/message.js";
import { parseRedisAddress, withoutPassword } from "../../dist/experiments/jobs/queue/redis-address.js";
import { ResultStore } from "../../dist/experiments/jobs/result-store.js";
import { instanceFingerprint } from "../../dist/formats/json/fingerprint.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { scratchFolder } from "../support/cli.js";
import { trainedContent } from "../support/trained.js";

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

describe("a stored result", () => {
  const text = fixture("job-v1.json");
  const { build, instance, settings } = JSON.parse(text);

  function storeWith(content: string) {
    const out = scratchFolder();
    mkdirSync(join(out, "jobs"));
    writeFileSync(join(out, "jobs", `${"0".repeat(32)}.json`), content);
    const store = new ResultStore(out);
    store.refresh();
    return store;
  }
  const jobWith = (parameters: object) =>
    ({
      build: "now",
      fingerprint: instance.fingerprint,
      settings: resolveSettings({ policy: "paper", parameters }),
    }) as never;
  const stored = settings.parameters;

  test("of version 1 is found for its own settings and build only", () => {
    const store = storeWith(text);
    expect(store.find(jobWith(stored), build)?.outcome.score).toBe(3015);
    expect(store.find(jobWith(stored))).toBeUndefined();
    expect(store.find(jobWith({ ...stored, lambda4: 6 }), build)).toBeUndefined();
  });

  test("of an older version gains the totals that it lacked, and one of version 3 keeps its own", () => {
    const outcomeOf = (content: string) => storeWith(content).all()[0].outcome;
    expect(outcomeOf(text)).toEqual({
      ...JSON.parse(text).outcome,
      ...{ waitingSeconds: 0, overtimeSeconds: 0, unassigned: [], subcontracted: [] },
      scoreParts: { distance: 15, lateness: 3000, overtime: 0, fixed: 0, hourly: 0, haulier: 0 },
    });
    const second = JSON.parse(fixture("job-v2.json")).outcome;
    expect(outcomeOf(fixture("job-v2.json"))).toEqual({
      ...second,
      subcontracted: [],
      scoreParts: { ...second.scoreParts, haulier: 0 },
    });
    expect(outcomeOf(fixture("job-v3.json"))).toMatchObject({
      subcontracted: [{ id: "A", price: 50 }],
      scoreParts: { haulier: 50 },
    });
  });

  test("from before a parameter existed stands for its default only", () => {
    const store = storeWith(text.replace(/"urgencySeconds".*/, ""));
    expect(store.find(jobWith(stored), build)).toBeDefined();
    expect(store.find(jobWith({ ...stored, urgencySeconds: 1 }), build)).toBeUndefined();
  });

  test("of a newer version is refused", () => {
    expect(() => storeWith(text.replace('"version": 1', '"version": 4'))).toThrow("has version 4");
  });

  test.each([
    ["", "is empty"],
    [text.slice(0, 200), "cut short"],
    [text.replace(/"score": [\d.]+/, '"score": null'), "outcome.score is null"],
  ])("that is damaged is reported and not used (%#)", (content, message) => {
    const store = storeWith(content);
    expect(store.all()).toEqual([]);
    expect(store.damaged).toEqual([expect.stringContaining(message)]);
  });
});

describe("a queued job", () => {
  const instance = generateInstance({ orders: 5, vehicles: 2, factories: 3 });
  const settings = resolveSettings({ seed: 3, threads: 1 });
  const job = { key: "", build: "1", instance, settings, fingerprint: instanceFingerprint(instance) };
  const message = JSON.parse(JSON.stringify(messageOf(job)));

  test("arrives whole, with nothing but values", () => {
    const task = taskOf({ ...message, filename: "other.js", settings: { ...settings, threads: 9, algorithm: "x" } });
    expect(task).toEqual({ build: "1", instance: expect.anything(), settings });
    expect(instance).toMatchObject(task.instance);
  });

  test("carries what was trained, and is refused without it", () => {
    const trained = resolveSettings({ threads: 1, trained: trainedContent() });
    const sent = JSON.parse(JSON.stringify(messageOf({ ...job, settings: trained })));
    expect(taskOf(sent).settings).toEqual(trained);
    expect(() => taskOf({ ...sent, trained: undefined })).toThrow("training of the queued job does not match");
    expect(() => taskOf({ ...sent, trained: sent.instance })).toThrow('expected "dockroute-trained"');
  });

  test("of version 1 is read", () => {
    expect(taskOf(JSON.parse(fixture("task-v1.json"))).instance.orders).toHaveLength(2);
  });

  test("of version 2 is read with its plant's rules", () => {
    const { orders, vehicles, network } = taskOf(JSON.parse(fixture("task-v2.json"))).instance;
    expect([orders[0].readyTime, vehicles[0].shiftEnd, network.factories[2].opens]).toEqual([32_400, 46_800, 43_200]);
  });

  test("of version 3 is read with its calendar", () => {
    const { vehicles, network } = taskOf(JSON.parse(fixture("task-v3.json"))).instance;
    const calendar = { firstDay: "2027-01-15", timeZone: "Europe/Berlin" };
    expect([vehicles[0], network.factories[1]]).toMatchObject([{ calendar }, { calendar, openDays: "Mon-Fri" }]);
  });

  test.each([
    [{ version: 4 }, "has version 4"],
    [{ instance: "bm90aGluZw==" }, "cannot be unpacked"],
    [{ fingerprint: "other" }, "does not match its fingerprint"],
    [{ settings: { ...settings, policy: "other" } }, 'policy is "other"'],
    [{ instance: messageOf({ ...job, instance: { ...instance, vehicles: [] } }).instance }, "at least one vehicle"],
  ])("is refused when wrong (%#)", (change, reason) => {
    expect(() => taskOf({ ...message, ...change })).toThrow(reason);
  });
});

describe("a Redis URL", () => {
  test("is shown without user and password", () => {
    const address = parseRedisAddress("rediss://me:p%40ss@[::1]:7000/2", "unused");
    expect(address).toEqual({
      ...{ shown: "rediss://[::1]:7000/2", host: "::1", port: 7000, db: 2 },
      ...{ isTls: true, username: "me", password: "p@ss" },
    });
    expect(withoutPassword("ERR p@ss is wrong", address)).toBe("ERR *** is wrong");
  });

  test.each([
    "secret",
    "redis://",
    "http://:secret@localhost",
    "redis://secret:1/x@localhost",
    "redis://secret:1#x@localhost",
    "redis://localhost?password=secret",
    "redis://:secret%@localhost",
  ])("%s is refused without being quoted", (text) => {
    expect(() => parseRedisAddress(text)).toThrow(/^--queue is not a Redis URL(?!.*secret)/);
  });
});
