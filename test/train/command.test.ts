import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readTrained } from "../../dist/settings/trained/read-trained.js";
import { until, watchedPackage } from "../suite/support.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { TINY } from "../support/tiny-day.js";
import { TRAINED_FILE } from "../support/trained.js";
import { QUICK, writeTrainingDays } from "./support.js";

test("a folder of days and its days one by one give the same file, whatever the jobs, and run takes it", async () => {
  const [days, out] = [writeTrainingDays(3), scratchFolder()];
  const [first, second] = [join(out, "new", "first.json"), join(out, "second.json")];
  const paths = readdirSync(days).map((name) => join(days, name));
  const { stdout, stderr } = await dockroute("train", days, ...QUICK, "--jobs=2", "--out", first);
  expect(stderr).toMatch(/^3 days with 24 orders: (\d+) plays at effort 0.002.*fitting the weights.*\1\/\1 plays/s);
  expect(stdout).toMatch(/^tested on day_3.*\ndemand {4}gain -?[\d.]+% ± [\d.]+%.*\nweights {3}gain .*\nin all/);
  const json = JSON.parse((await dockroute("train", ...paths, ...QUICK, "--jobs=1", "--json", "--out", second)).stdout);
  expect(readFileSync(second, "utf8")).toBe(readFileSync(first, "utf8"));
  expect(json).toMatchObject({ out: second, test: readTrained(second).test, days: ["day_1", "day_2", "day_3"] });
  const played = await dockroute("run", paths[0], "--trained", first, ...QUICK.slice(1), "--threads=1", "--json");
  expect([JSON.parse(played.stdout).settings.trained, played.stderr]).toEqual([json.fingerprint, ""]);
});

test("two days test the demand alone, and a day's copy is not a second day", async () => {
  const [days, out] = [writeTrainingDays(2), join(scratchFolder(), "trained.json")];
  expect((await dockroute("train", days, ...QUICK, "--jobs=1", "--out", out)).stdout).toMatch(
    /^tested on day_1, day_2.*not fitted: that takes three days/s,
  );
  cpSync(join(days, "day_1"), join(days, "copy"), { recursive: true });
  const { stdout, stderr } = await dockroute("train", join(days, "day_1"), join(days, "copy"), "--out", out);
  expect(stderr).toContain("warning: left out copy: it has the orders of day_1");
  expect(stdout).toContain("learnt from one day and not tested");
  expect(readTrained(out).demand?.cells.length).toBeGreaterThan(0);
});

test("bad input ends it before any play, with nothing written", async () => {
  const [days, folder] = [writeTrainingDays(2), scratchFolder()];
  const out = ["--out", join(folder, "trained.json")];
  for (const [flags, message] of [
    [[TINY, ...out], "tiny has another network than day_1: 0 of its 3 factory ids"],
    [[join(days, "absent"), ...out], "absent cannot be read"],
    [["--out", folder], "it is a folder"],
    [["--out", join(days, "day_1", "orders.csv")], "named like a table"],
    [["--budget=0", ...out], "budget is 0; expected a number from 0.01"],
  ] as const) {
    expect(await dockroute("train", days, ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  }
  expect(readdirSync(folder)).toEqual([]);
});

test("Ctrl-C or a failed play leaves the old file as it was", async () => {
  const [days, folder] = [writeTrainingDays(3), scratchFolder()];
  const out = join(folder, "trained.json");
  cpSync(TRAINED_FILE, out);
  const { start, begun } = watchedPackage();
  const args = ["train", days, ...QUICK, "--jobs=1", "--out", out];
  const stopped = start(args, { BLOCK: "day_2" });
  await until(() => begun().some((line) => line.startsWith("day_2")));
  stopped.child.kill("SIGINT");
  expect(await stopped.ended).toMatchObject({
    status: 130,
    stdout: "",
    stderr: expect.stringMatching(/was written.\n$/),
  });
  expect(await start(args, { THROW: "day_3" }).ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/error: day_3 anticipate .* failed: thrown on purpose\n$/),
  });
  expect([readdirSync(folder), readFileSync(out, "utf8")]).toEqual([
    ["trained.json"],
    readFileSync(TRAINED_FILE, "utf8"),
  ]);
});
