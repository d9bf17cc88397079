import { describe, expect, test } from "vitest";
import { readInstance, run, type Settings } from "../../dist/index.js";
import { RECORDED_DAYS } from "../support/recorded-days.js";
import { BOTTLENECK } from "../support/tiny-day.js";
import release from "./fixtures/scores.json" with { type: "json" };

const FOLDERS = { ...RECORDED_DAYS, bottleneck: BOTTLENECK };

describe.each(["wasm", "ts"] as const)("on %s", (engine) => {
  test.each(release)("$policy gives the release's totals on $day", async ({ day, policy, totals }) => {
    const settings = { policy: policy as Settings["policy"], engine, threads: 1 };
    expect(await run(await readInstance(FOLDERS[day]), settings)).toMatchObject(totals);
  });
});
