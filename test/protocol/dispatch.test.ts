import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readAnswer } from "../../dist/formats/competition/files/read-answer.js";
import { midnightBefore } from "../../dist/formats/competition/files/records.js";
import { EpochWriter } from "../../dist/formats/competition/files/write-epoch.js";
import { readStateFile, STATE_FILE, writeStateFile } from "../../dist/formats/competition/state-file.js";
import { networkFingerprint } from "../../dist/formats/json/fingerprint.js";
import { buildInstance } from "../../dist/formats/json/instance-data.js";
import { readInstance, readNetwork } from "../../dist/formats/tables/read/read-instance.js";
import { InputError } from "../../dist/model/errors.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { packageFile } from "../../dist/package-files.js";
import { answerEpoch } from "../../dist/planners/answer-epoch.js";
import { runDay } from "../../dist/planners/run-day.js";
import { POLICY_NAMES } from "../../dist/settings/parameters.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { checkPlan } from "../../dist/simulate/check-plan.js";
import { simulate } from "../../dist/simulate/simulate.js";
import { World } from "../../dist/simulate/world.js";
import { CLI, dockroute, scratchFolder } from "../support/cli.js";
import { damages } from "../support/damage.js";
import { sharedPath, skipShared } from "../support/shared.js";
import { BOTTLENECK, bestTinyPolicy, TINY } from "../support/tiny-day.js";
import { workbook } from "../support/workbook.js";

const TIME_ZERO = midnightBefore(1_621_500_000);
const tiny = await readInstance(TINY);
const bottleneck = await readInstance(BOTTLENECK);
const morning = { ...bottleneck, orders: bottleneck.orders.filter((order) => order.createdAt < 36_000) };
const settingsOf = (policy) => resolveSettings({ policy, effort: 0.02, threads: 1 });
const readJson = (...parts) => JSON.parse(readFileSync(join(...parts), "utf8"));

/** Oversized orders that get partly delivered, an order due before the day, and ids that trip up careless code. */
const awkward = buildInstance({
  network: tiny.network,
  vehicles: [
    { id: "__proto__", capacity: 15 },
    { id: "车 2", capacity: 7.5 },
  ],
  orders: [
    {
      id: "big",
      pickup: "Mill",
      delivery: "Depot",
      pallets: 28,
      smallPallets: 9,
      boxes: 7,
      createdAt: 100,
      dueAt: 20_000,
    },
    { id: "big-1", pickup: "Depot", delivery: "Harbour", pallets: 16, createdAt: 9000, dueAt: 30_000 },
    { id: "constructor", pickup: "Harbour", delivery: "Mill", boxes: 3, createdAt: 0, dueAt: -500 },
    { id: "007", pickup: "Mill", delivery: "Mill", smallPallets: 3, createdAt: 4000, dueAt: 9000 },
  ],
});

/** Plays a day through the protocol's files, without a process for each epoch. */
async function playThroughFiles(
  instance,
  settings,
  { before = () => {}, folder = scratchFolder(), timeZero = TIME_ZERO } = {},
) {
  const writer = new EpochWriter(folder, instance, timeZero);
  const warnings = [];
  const day = await simulate(instance, {
    async decide(state) {
      writer.write(state);
      before(join(folder, STATE_FILE), state);
      await answerEpoch(folder, instance.network, settings, (message) => warnings.push([state.now, message]));
      return readAnswer(folder, state, timeZero);
    },
  });
  return { day, warnings };
}

test("run --algorithm drives dispatch through a whole day to the in-process score", async () => {
  const io = scratchFolder();
  const rules = ["--set", "epochSeconds=10800"];
  const flags = ["--effort", "0.02", "--threads", "1", ...rules];
  const command = `"${process.execPath}" "${CLI}" dispatch --network "${BOTTLENECK}" --io "${io}" ${flags.join(" ")}`;
  const driven = await dockroute("run", BOTTLENECK, "--algorithm", command, "--io", io, "--json", ...rules);
  const { score, epochs } = JSON.parse((await dockroute("run", BOTTLENECK, "--json", ...flags)).stdout);
  expect(driven.stderr).toMatch(/^warning: starting a new day[^\n]*\n$/);
  expect(JSON.parse(driven.stdout)).toMatchObject({ score, epochs });
});

test("the bundled command still reads a workbook, and exits 2 for bad input", async () => {
  const io = scratchFolder();
  const network = join(scratchFolder(), "network.xlsx");
  const tableOf = (name) => readFileSync(join(TINY, name), "utf8");
  writeFileSync(network, await workbook({ Sites: tableOf("factory_info.csv"), Roads: tableOf("route_info.csv") }));
  const call = () => dockroute("dispatch", "--network", network, "--io", io, "--effort", "0.02");
  expect(await call()).toMatchObject({ status: 2, stderr: expect.stringMatching(/^error: .*vehicle_info.json/) });
  const { state } = new World(tiny, COMPETITION_RULES);
  new EpochWriter(io, tiny, TIME_ZERO).write(state);
  expect(await call()).toMatchObject({ status: 0, stdout: "SUCCESS\n" });
  expect(checkPlan(state, readAnswer(io, state, TIME_ZERO))).toEqual([]);
});

describe.each(POLICY_NAMES)("policy %s", (policy) => {
  const settings = settingsOf(policy);

  test("makes the same stops through the files as in process", async () => {
    for (const instance of policy === "myopic" ? [awkward] : [awkward, morning]) {
      const { day, warnings } = await playThroughFiles(instance, settings);
      expect(day.visits).toEqual((await runDay(instance, settings)).day.visits);
      expect(warnings).toEqual([[600, expect.stringContaining("starting a new day")]]);
    }
  });

  test.each([1, 2, 7])("finishes the day when the state file is lost every %i epochs", async (period) => {
    const before = (path, { now }) => (now / 600 - 1) % period === 0 && rmSync(path, { force: true });
    const { day, warnings } = await playThroughFiles(awkward, settings, { before });
    expect(day.visits.flat().flatMap((visit) => visit.unload)).toHaveLength(44 + 16 + 3 + 3);
    expect(warnings).toHaveLength(Math.ceil(day.epochs.length / period));
  });

  test("unloads a stack that another algorithm left, however it is mixed", async () => {
    const world = new World(
      { ...tiny, orders: tiny.orders.map((order) => ({ ...order, pallets: 16 })) },
      COMPETITION_RULES,
    );
    const [a, b] = ["A", "B"].map((id) => world.state.openItems.filter((item) => item.order.id === id));
    const load = [a[3], b[20], a[0], b[1], b[17], a[15]];
    world.advance([
      [
        { factory: 1, unload: [], load },
        { factory: 1, unload: [], load: [] },
      ],
      [],
    ]);
    const folder = scratchFolder();
    new EpochWriter(folder, tiny, TIME_ZERO).write(world.state);
    await answerEpoch(folder, tiny.network, settings, () => {});
    expect(checkPlan(world.state, readAnswer(folder, world.state, TIME_ZERO))).toEqual([]);
  });

  test.skipIf(skipShared)("answers the competition's own files", async () => {
    const folder = scratchFolder();
    cpSync(sharedPath("epochs", "instance_17.at-43200"), folder, { recursive: true });
    await answerEpoch(folder, await readNetwork(sharedPath("benchmark")), settings, () => {});
    const answer = readJson(folder, "output_destination.json");
    for (const { id, destination } of readJson(folder, "vehicle_info.json")) {
      expect(answer).toHaveProperty(id);
      if (destination)
        expect(answer[id]).toMatchObject({ factory_id: destination.factory_id, arrive_time: destination.arrive_time });
    }
  });
});

describe("a state file that cannot be used", () => {
  const settings = settingsOf("paper");
  const shortDay = { ...awkward, orders: [{ ...awkward.orders[0], pallets: 9 }] };
  const edited = (edit) => (path) => writeFileSync(path, edit(readFileSync(path, "utf8")));
  const resaved = (edit) => (path) => {
    const { day } = readJson(path);
    edit(day);
    writeStateFile(path, day);
  };

  test.each([
    ["is cut short", edited((text) => text.slice(0, 200))],
    ["checksum does not match", edited((text) => text.replace('"big"', '"bug"'))],
    ["has version 2", edited((text) => text.replace('"version":1', '"version":2'))],
    ["format is missing", edited(() => "null")],
    ["day.memory.seenOrders[0][2] is 3", resaved((day) => (day.memory.seenOrders = [[0, 0, 3, 0, 1, 1]]))],
    ["its network differs", resaved((day) => (day.networkFingerprint = "other"))],
    ["its fleet differs", resaved((day) => day.vehicleIds.pop())],
    ["its time is", resaved((day) => (day.timeZero -= 86_400))],
    ["does not know order", resaved((day) => (day.orders = []))],
  ])("is set aside with the reason: %s", async (reason, damage) => {
    const { warnings } = await playThroughFiles(shortDay, settings, {
      before: (path, { now }) => now === 3000 && damage(path),
    });
    expect(warnings.slice(1)).toEqual([[3000, expect.stringContaining(reason)]]);
  });

  test("is not carried into the next day, even if that starts one epoch after it", async () => {
    const folder = scratchFolder();
    const first = await playThroughFiles(awkward, settings, { folder });
    const dayLater = { ...readJson(folder, STATE_FILE).day, timeZero: TIME_ZERO - 86_400, now: 86_400, orders: [] };
    const again = await playThroughFiles(awkward, settings, { folder });
    writeStateFile(join(folder, STATE_FILE), dayLater);
    for (const { day, warnings } of [again, await playThroughFiles(awkward, settings, { folder })]) {
      expect(warnings).toEqual([[600, expect.stringContaining("from another day: this is a day's first epoch")]]);
      expect(day.visits).toEqual(first.day.visits);
    }
  });
});

test("a state file of version 1 opens", () => {
  const day = readStateFile(packageFile("test/fixtures/dispatch-state-v1.json"), networkFingerprint(tiny.network), 3);
  expect(day).toMatchObject({
    now: 600,
    vehicleIds: ["V_1", "V_2"],
    orders: [
      ["A", 300, 15, 0, 0],
      ["B", 480, 10, 2, 4],
    ],
  });
});

describe("wrong input files", () => {
  function secondEpochOfTiny() {
    const world = new World(tiny, COMPETITION_RULES);
    world.advance([bestTinyPolicy.decide(world.state)[0], []]);
    const folder = scratchFolder();
    new EpochWriter(folder, tiny, TIME_ZERO).write(world.state);
    return folder;
  }
  const answer = (folder) => answerEpoch(folder, tiny.network, settingsOf("paper"), () => {});

  test.each([
    [
      "vehicle_info",
      (list) => (list[1].cur_factory_id = "mill"),
      '[1].cur_factory_id is "mill"; expected the id of a site; did you mean "Mill"?',
    ],
    ["vehicle_info", (list) => (list[1].cur_factory_id = ""), "vehicle V_2 is on the road but has no destination"],
    ["vehicle_info", (list) => (list[0].capacity = 14), "vehicle V_1 carries 15 pallets, above its capacity of 14"],
    ["ongoing_order_items", (list) => list.pop(), "A-15 is aboard, but not in ongoing_order_items.json"],
    [
      "unallocated_order_items",
      (list) => list.push(list[0]),
      '[16].id is "B-1"; expected an id that is not listed yet',
    ],
    ["unallocated_order_items", (list) => (list[2].type = "CRATE"), '[2].type is "CRATE"; expected one of PALLET'],
    ["unallocated_order_items", (list) => (list[2].type = "BOX"), "order B must number its pallets first"],
  ])("%s: %#", async (name, edit, message) => {
    const folder = secondEpochOfTiny();
    const content = readJson(folder, `${name}.json`);
    edit(content);
    writeFileSync(join(folder, `${name}.json`), JSON.stringify(content));
    await expect(answer(folder)).rejects.toThrow(message);
  });

  const UNREAD = /\.(operation_time|gps_id|demand|load_time|unload_time|delivery_state)$/;

  test.each(["vehicle_info", "unallocated_order_items", "ongoing_order_items"])(
    "in %s, a value of another kind is refused by name, and damage to a key that is not read changes nothing",
    async (name) => {
      const folder = secondEpochOfTiny();
      async function outcomeWith(content) {
        writeFileSync(join(folder, `${name}.json`), JSON.stringify(content));
        const routes = () => ["destination", "route"].map((file) => readJson(folder, `output_${file}.json`));
        return answer(folder).then(routes, (error) => error);
      }
      const whole = readJson(folder, `${name}.json`);
      const usual = await outcomeWith(whole);
      expect(usual[0].V_1).toMatchObject({ delivery_item_list: expect.arrayContaining(["A-1"]) });
      const judged = new Set();
      for (const { copy, path, stranger, changesKind } of fc.sample(damages(whole), { seed: 1, numRuns: 150 })) {
        const outcome = await outcomeWith(copy);
        const mustRefuse = changesKind && !(stranger === null && path.endsWith("destination"));
        const verdict = UNREAD.test(path) ? "same" : mustRefuse ? "refused" : "either";
        judged.add(verdict);
        if (verdict === "same") expect(outcome, path).toEqual(usual);
        else if (verdict === "refused" || !Array.isArray(outcome)) expect(outcome, path).toBeInstanceOf(InputError);
        if (verdict === "refused") expect(outcome.message).toContain(`${name}.json: [${path.split(".")[0]}]`);
      }
      expect([...judged].sort()).toEqual(["either", "refused", "same"]);
    },
  );
});
