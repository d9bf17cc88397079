import { describe, expect, test } from "vitest";
import { readInstance, run, type Settings } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { RECORDED_DAYS } from "../support/recorded-days.js";
import { BOTTLENECK } from "../support/tiny-day.js";
import { fixture, RELEASES, readJson } from "./releases.js";

const FOLDERS = { ...RECORDED_DAYS, bottleneck: BOTTLENECK, plant: packageFile("instances/plant") };
const SCORES = RELEASES.flatMap((release) => readJson(fixture(release, "scores.json")));

describe.each(["wasm", "ts"] as const)("on %s", (engine) => {
  test.each(SCORES)("$policy gives the release's totals on $day", async ({ day, policy, totals }) => {
    const settings = { policy: policy as Settings["policy"], engine, threads: 1 };
    expect(await run(await readInstance(FOLDERS[day]), settings)).toMatchObject(totals);
  });
});
