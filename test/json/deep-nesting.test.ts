import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { taskOf } from "../../dist/experiments/jobs/queue/message.js";
import { ResultStore } from "../../dist/experiments/jobs/result-store.js";
import { EpochWriter } from "../../dist/formats/competition/files/write-epoch.js";
import { readSolution } from "../../dist/formats/solution/solution-read.js";
import { createDispatcher, InputError, readInstance, run } from "../../dist/index.js";
import { readJsonFile } from "../../dist/json/json-file.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { packageFile } from "../../dist/package-files.js";
import { readTrained } from "../../dist/settings/trained/read-trained.js";
import { World } from "../../dist/simulate/world.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { TINY } from "../support/tiny-day.js";
import { trainedContent } from "../support/trained.js";

const nested = (levels: number) => `${'{"a":['.repeat(levels / 2)}${"]}".repeat(levels / 2)}`;
const DEEP = nested(50_000);
const tiny = await readInstance(TINY);

function fileWith(text: string) {
  const path = join(scratchFolder(), "deep.json");
  writeFileSync(path, text);
  return path;
}

test("dispatch plans afresh after a deeply nested state file and cache", async () => {
  const io = scratchFolder();
  new EpochWriter(io, tiny, new Date(2021, 4, 20).getTime() / 1000).write(new World(tiny, COMPETITION_RULES).state);
  const head = (format: string) => `"format":"${format}","version":1,"checksum":""`;
  writeFileSync(join(io, "dockroute_state.json"), `{${head("dockroute-dispatch-state")},"day":${DEEP}}`);
  writeFileSync(join(io, "dockroute_network_cache.json"), `{${head("dockroute-network-cache")},"factories":${DEEP}}`);
  expect(await dockroute("dispatch", "--network", TINY, "--io", io, "--policy", "paper")).toMatchObject({
    status: 0,
    stdout: "SUCCESS\n",
    stderr: expect.stringContaining("dockroute_state.json is nested more than 200 levels deep"),
  });
});

test("a file may have 200 levels and no more", () => {
  expect(readJsonFile(fileWith(nested(200)))).toHaveProperty("a");
  for (const read of [readJsonFile, readSolution, readTrained]) {
    expect(() => read(fileWith(`[${nested(200)}]`))).toThrow(/deep\.json is nested more than 200 levels deep/);
  }
});

test("a deeply nested stored result costs one job", () => {
  const out = scratchFolder();
  mkdirSync(join(out, "jobs"));
  writeFileSync(join(out, "jobs", `${"0".repeat(32)}.json`), DEEP);
  const store = new ResultStore(out);
  store.refresh();
  expect(store.damaged).toEqual([expect.stringContaining("levels deep")]);
});

test("deep nesting that comes in no file is bad input too, under whichever key", async () => {
  const withEachDeep = (whole: object) => Object.keys(whole).map((key) => ({ ...whole, [key]: JSON.parse(DEEP) }));
  const message = JSON.parse(readFileSync(packageFile("test/suite/fixtures/task-v2.json"), "utf8"));
  const packed = gzipSync(`{"name":${DEEP},"orders":[${DEEP}]}`).toString("base64");
  for (const wrong of [...withEachDeep(message), { ...message, instance: packed }, { ...message, trained: packed }]) {
    expect(() => taskOf(wrong)).toThrow(InputError);
  }
  for (const trained of withEachDeep(trainedContent())) {
    await expect(run(tiny, { trained } as never)).rejects.toThrow(InputError);
  }
  const settings = { policy: "paper", threads: 1 } as const;
  const dispatcher = await createDispatcher(tiny.network, settings);
  for (const memory of withEachDeep(dispatcher.memory())) {
    await expect(createDispatcher(tiny.network, settings, memory as never)).rejects.toThrow(InputError);
  }
  for (const snapshot of withEachDeep({ now: 0, vehicles: [], orders: [] })) {
    expect(() => dispatcher.dispatch(snapshot as never)).toThrow(InputError);
    expect(() => dispatcher.plan(snapshot as never)).toThrow(InputError);
  }
  dispatcher.close();
});
