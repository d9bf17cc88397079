import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { skipBrowser } from "../support/chromium.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { useOfflinePages } from "../support/offline-pages.js";

const QUICK = ["--effort", "0.02", "--threads", "1", "--json"];
const figure = (value, digits = 0) =>
  value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });

describe.skipIf(skipBrowser)("the solver's section in Chromium", () => {
  const openHtml = useOfflinePages();
  const openReport = (folder) => openHtml(readFileSync(join(folder, "report.html"), "utf8"), 1366);

  async function readingOf(page, name, key) {
    const plot = page.getByRole("slider", { name });
    await plot.press(key);
    await expect.poll(() => plot.getAttribute("aria-valuetext")).toContain(" · ");
    return plot.getAttribute("aria-valuetext");
  }

  async function expectWholeShares(table) {
    const shares = (await table.locator("tbody td:last-child").allTextContents()).map(
      (text) => Number.parseFloat(text) || 0,
    );
    expect(shares.pop()).toBe(100);
    expect(Math.abs(shares.reduce((sum, share) => sum + share) - 100)).toBeLessThan(1);
  }

  test("profile plots the counters of both engines through the day", async () => {
    const out = scratchFolder();
    const { stdout } = await dockroute("profile", "instances/tiny", "--engine", "both", ...QUICK, "--out", out);
    const [wasm, ts] = JSON.parse(stdout).engines.map(({ epochs }) => epochs[0]);
    const page = await openReport(out);
    expect(await readingOf(page, "Candidates per second", "Home")).toContain(
      `(engine wasm): ${figure(wasm.candidates / wasm.seconds)} · anticipate (engine ts): ${figure(ts.candidates / ts.seconds)}`,
    );
    expect(await readingOf(page, "Full evaluations per epoch", "Home")).toContain(`ts): ${figure(ts.evaluations)}`);
    await expectWholeShares(page.locator("#solver table").last());
  });

  test("solve stores its cost against time, from the first plan to the last, and the report plots it", async () => {
    const out = scratchFolder();
    const { score } = JSON.parse((await dockroute("solve", "instances/bottleneck", ...QUICK, "--out", out)).stdout);
    const { costCurve, wallSeconds } = JSON.parse(readFileSync(join(out, "solution.json"), "utf8"));
    const first = JSON.parse((await dockroute("solve", "instances/bottleneck", ...QUICK, "--effort", "0")).stdout);
    const [times, scores] = [costCurve.map((point) => point.seconds), costCurve.map((point) => point.score)];
    expect([scores[0], scores.at(-1)]).toEqual([expect.closeTo(first.score), score]);
    expect(new Set(scores).size).toBeGreaterThan(2);
    expect([...times, wallSeconds]).toEqual([...times, wallSeconds].sort((a, b) => a - b));
    const page = await openReport(out);
    expect(await readingOf(page, "Cost against time", "End")).toContain(figure(score, 1));
    await expectWholeShares(page.locator("#solver table"));
  });
});
