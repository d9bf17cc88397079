// The oracle of every bundle is the same program, run by Node on the package as it is.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { nodeFileTrace } from "@vercel/nft";
import { buildSync } from "esbuild";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { readInstance, run } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { madeUpDay } from "../../examples/browser/day.js";
import { skipBrowser } from "../support/chromium.js";
import { runToEnd, scratchFolder } from "../support/cli.js";
import { rushHourFolder } from "../support/rush-hour.js";
import { useServedPages } from "../support/served-pages.js";
import { TINY } from "../support/tiny-day.js";
import { trainedContent } from "../support/trained.js";

const PROGRAM = packageFile("test/library/fixtures/program.js");
const NODE_PROGRAM = packageFile("test/library/fixtures/node-program.js");
const WORKBOOK = packageFile("test/tables/cases/iso-date-cells/day.xlsx");

function bundle(options) {
  const { outputFiles, warnings } = buildSync({ bundle: true, write: false, ...options });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

async function printedBy(...words: string[]) {
  const { status, stdout, stderr } = await runToEnd(process.execPath, ...words);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

/** It runs in a folder that has no node_modules above it. */
function nodeBundle(entry: string, name: string, options) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, bundle({ entryPoints: [entry], platform: "node", ...options }));
  return path;
}

/** The files that the tracer finds, in a folder that has no node_modules above it. */
async function tracedCopy(entry: string) {
  const [base, copy] = [packageFile(""), scratchFolder()];
  for (const file of (await nodeFileTrace([entry], { base })).fileList) cpSync(join(base, file), join(copy, file));
  return join(copy, relative(base, entry));
}

const unbundled = await printedBy(PROGRAM);

describe("a bundle for Node", () => {
  const FORMS = [
    ["app.cjs", {}],
    // Conditions of the user's own take the place of the bundler's `module`.
    ["app.mjs", { format: "esm", minify: true, conditions: ["production"] }],
  ] as const;

  test.each(FORMS)("%s plays, solves and dispatches on both engines", async (name, options) => {
    expect(await printedBy(nodeBundle(PROGRAM, name, options))).toEqual(unbundled);
  });

  test("reads quoted CSV and Excel, and searches on two threads, as does a copy traced by @vercel/nft", async () => {
    const folder = rushHourFolder();
    const orders = join(folder, "orders.csv");
    writeFileSync(orders, readFileSync(orders, "utf8").replace(/^[^,\r\n]+/gm, '"$&"'));
    const expected = await printedBy(NODE_PROGRAM, folder, WORKBOOK);
    expect(expected.wasm).not.toEqual(expected.alone);
    for (const [name, options] of FORMS) {
      expect(await printedBy(nodeBundle(NODE_PROGRAM, name, options), folder, WORKBOOK)).toEqual(expected);
    }
    expect(await printedBy(await tracedCopy(NODE_PROGRAM), folder, WORKBOOK)).toEqual(expected);
  });
});

describe.skipIf(skipBrowser)("a bundle for a browser", () => {
  const open = useServedPages();
  const NO_WASM = "default-src 'self'; img-src data:";
  const NO_EVAL = `${NO_WASM}; script-src 'self' 'wasm-unsafe-eval'`;
  const HTML = '<!doctype html><link rel="icon" href="data:,"><script src="app.js"></script>';
  const openProgram = (options, policy: string) => open({ "index.html": HTML, "app.js": bundle(options) }, policy);
  const library = { entryPoints: [packageFile("dist/index.js")], globalName: "dockroute" };
  const data = {
    factories: [
      { id: "A", ports: 1 },
      { id: "B", ports: 1 },
    ],
    routes: [
      { from: "A", to: "B", distanceKm: 7, seconds: 600 },
      { from: "B", to: "A", distanceKm: 7, seconds: 600 },
    ],
  };

  /** Plays a day whose one order is driven 7 km, and gives the score or the error. */
  const playIn = (page, settings) =>
    page.evaluate(
      ([data, settings]) => {
        const vehicles = [{ id: "T", capacity: 15, startFactory: "A" }];
        const orders = [{ id: "O", pickup: "A", delivery: "B", pallets: 1, createdAt: 0, dueAt: 14_400 }];
        const instance = dockroute.buildInstance({ network: dockroute.buildNetwork(data), vehicles, orders });
        return dockroute.run(instance, { policy: "paper", ...settings }).then(({ score }) => score, String);
      },
      [data, settings],
    );

  test("plays, solves and dispatches on both engines, on a page that forbids eval", async () => {
    const { lines } = await openProgram({ entryPoints: [PROGRAM], minify: true }, NO_EVAL);
    await expect.poll(() => lines.length, { timeout: 60_000 }).toBeGreaterThan(0);
    expect(lines).toEqual([JSON.stringify(unbundled)]);
  });

  test("has every export, and refuses files and threads", async () => {
    const { page } = await openProgram(library, NO_EVAL);
    const names = Object.keys(await import("../../dist/index.js"));
    expect((await page.evaluate("Object.keys(dockroute)")).sort()).toEqual(names.sort());
    expect(await page.evaluate('dockroute.readInstance("day").catch(String)')).toBe(
      "InputError: readInstance reads files, which a browser cannot; give your data to buildInstance",
    );
    expect(await page.evaluate('dockroute.readNetwork("day").catch(String)')).toMatch(/^InputError: .* buildNetwork$/);
    expect(await playIn(page, {})).toBe(7);
    expect(await playIn(page, { threads: 2 })).toBe(
      "InputError: threads is 2; expected 1, as a browser runs the search on one thread",
    );
  });

  test("plays a trained policy as Node does, and warns on the console of other rules", async () => {
    const { page, lines } = await openProgram(library, NO_EVAL);
    const tiny = await readInstance(TINY);
    const settings = { trained: trainedContent(), threads: 1, effort: 0.02, parameters: { dockingSeconds: 900 } };
    const score = await page.evaluate(
      async ([instance, settings]) => (await dockroute.run(instance, settings)).score,
      [tiny, settings],
    );
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    expect(score).toBe((await run(tiny, settings)).score);
    expect(lines).toEqual(warn.mock.calls.flat());
    expect(lines).toEqual([expect.stringMatching(/dockingSeconds was 1800 and is 900/)]);
  });

  test("on a page that forbids WebAssembly, names the remedies, and the other engine runs", async () => {
    const { page } = await openProgram(library, NO_WASM);
    expect(await playIn(page, {})).toMatch(/^InputError: the wasm engine cannot start .*'wasm-unsafe-eval'.*"ts"/s);
    expect(await playIn(page, { engine: "ts" })).toBe(7);
  });

  test("the example plays a day in a worker on both engines, and shows their speeds", async () => {
    const example = (name: string) => packageFile(`examples/browser/${name}`);
    const files = Object.fromEntries([
      ...["index.html", "style.css"].map((name) => [name, readFileSync(example(name), "utf8")]),
      ...["page", "worker"].map((name) => [`bundled/${name}.js`, bundle({ entryPoints: [example(`${name}.ts`)] })]),
    ]);
    const { page, lines } = await open(files, NO_EVAL);
    const workers = [];
    page.on("worker", (worker) => workers.push(worker));
    await page.getByLabel("Orders").selectOption("100");
    await page.getByLabel("Policy").selectOption("paper");
    await page.getByRole("button").click();
    const verdict = page.getByRole("status").filter({ hasText: /scores|failed/ });
    expect(await verdict.textContent({ timeout: 100_000 })).toMatch(/^The scores are equal, and wasm was [\d.]+ times/);

    const { score, epochs } = await run(madeUpDay(100), { policy: "paper", threads: 1 });
    for (const engine of ["wasm", "ts"]) {
      const cells = await page.locator(`#${engine} td`).allTextContents();
      const [, shownScore, seconds, rate] = cells.map((cell) => Number(cell.replaceAll(",", "")));
      expect(shownScore).toBeCloseTo(score, 2);
      // Both are rounded.
      expect(Math.abs(rate * seconds - epochs.length)).toBeLessThan(0.006 * rate + seconds);
    }
    expect({ workers: workers.length, lines }).toEqual({ workers: 2, lines: [] });
  });
});
