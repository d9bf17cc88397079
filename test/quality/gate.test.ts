import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test, vi } from "vitest";
import { drawDay } from "../../bench/days/draw-day.js";
import { DAY_KINDS } from "../../bench/days/kinds.js";
import { basketOf } from "../../bench/quality/basket.js";
import { dayDataOf } from "../../bench/quality/day-data.js";
import { play } from "../../bench/quality/play.js";
import { playBasket } from "../../bench/quality/play-basket.js";
import { passes, verdictOf } from "../../bench/quality/verdict.js";
import { verdictTable } from "../../bench/quality/verdict-table.js";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { run, solve } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";

const played = (score) => ({ score, cpuSeconds: 1 });
const verdictOn = (...ratios) =>
  verdictOf(
    ratios.map((ratio, day) => ({ base: played(10 ** day), judged: played(ratio * 10 ** day) })),
    "old",
    "new",
  );

test("a kind is worse only beyond its error, and days of any size count alike", () => {
  // The logarithms are 0.1, 0.2 and 0.3, and Student's t for 99% and two degrees is 9.925.
  expect(verdictOn(...[0.1, 0.2, 0.3].map(Math.exp))).toMatchObject({
    word: "same",
    ratio: expect.closeTo(Math.exp(0.2), 6),
    most: expect.closeTo(Math.exp(0.2 + (9.925 * 0.1) / Math.sqrt(3)), 3),
  });
  const words = [verdictOn(1.02, 1.021, 1.022), verdictOn(0.5, 0.51, 0.52), verdictOn(1, 1, 1)].map(({ word }) => word);
  expect(words).toEqual(["worse", "better", "same"]);
});

test("a gain excuses no harm, a fault fails, and a skip is shown", () => {
  const [better, worse] = [verdictOn(0.1, 0.1), verdictOn(1.01, 1.01)];
  const skipped = verdictOf([{ base: { cannotPlay: "it has no solve" }, judged: played(1) }], "old", "new");
  const failed = verdictOf([{ base: { cannotPlay: "it has no solve" }, judged: { fault: "stalled" } }], "old", "new");
  const baskets = [[better, skipped], [better, worse], [better, failed], [skipped]];
  expect(baskets.map(passes)).toEqual([true, false, false, false]);
  const { rows, notes } = verdictTable(new Map([["plant-solve", skipped]]), "old", "new");
  expect([rows[1].at(-1), notes.at(-1)]).toEqual(["SKIPPED", "plant-solve skipped: old: it has no solve"]);
  expect(basketOf("nowhere").find(({ name }) => name === "group-1").absence).toContain("nowhere");
});

test("a plant's day as plain data is the same day, and each command plays it", async () => {
  const instance = generateInstance({ orders: 20, vehicles: 4, factories: 8, plant: true });
  const given = { day: dayDataOf(instance), seed: 3, effort: 0.02, rules: { palletSeconds: 100 } };
  const scores = [];
  for (const command of ["run", "solve", "plan"])
    scores.push((await play(packageFile("."), { ...given, command })).score);
  const settings = { seed: 3, effort: 0.02, threads: 1, parameters: given.rules };
  const [ran, solved] = [await run(instance, settings), await solve(instance, settings)];
  expect(scores).toEqual([ran.score, solved.score, expect.any(Number)]);
  expect(ran.score).not.toBe(solved.score);
});

test("a build whose plans are worse fails, and the other's results are kept", async () => {
  const root = mkdtempSync(join(tmpdir(), "dockroute-gate-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  vi.stubEnv("NODE_OPTIONS", "--import tsx");
  onTestFinished(() => void vi.unstubAllEnvs());
  const library = JSON.stringify(pathToFileURL(packageFile("dist/index.js")));
  mkdirSync(join(root, "dist"));
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  writeFileSync(
    join(root, "dist/index.js"),
    `export * from ${library};
     import { run as usual } from ${library};
     export const run = (day, settings) => usual({ ...day, vehicles: day.vehicles.slice(0, 1) }, settings);`,
  );
  const dayAt = (index) => dayDataOf(drawDay({ ...DAY_KINDS.busy, orders: 12, orderHours: [0] }, 1, index));
  const kind = {
    name: "tiny",
    quickPlays: 4,
    play: async (index) => ({ command: "run", day: dayAt(index), seed: index, effort: 0.01, rules: {} }),
  };
  const base = { name: "ours", root: packageFile("."), resultsFolder: join(root, "kept") };
  const options = { scale: 1, jobs: 1, usesKept: true, onKindDone() {} };
  const [first] = await playBasket([kind], base, { name: "one truck", root }, options);
  expect([verdictOf(first, "", "").word, readdirSync(base.resultsFolder).length]).toEqual(["worse", 4]);
  const [second] = await playBasket([kind], base, { name: "ours too", root: base.root }, options);
  expect(verdictOf(second, "", "")).toMatchObject({ word: "same", ratio: 1 });
  expect([first[0].isKept, second[0].isKept]).toEqual([false, true]);
});
