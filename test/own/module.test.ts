import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openModule, simulateOwn } from "../../dist/experiments/own/own-code.js";
import { resolveOwnSettings } from "../../dist/experiments/own/own-settings.js";
import { moduleSources } from "../../dist/experiments/own/sources.js";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { ExternalError, InputError } from "../../dist/model/errors.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { runLabels } from "../../dist/pages/report/labels.js";
import { expectEnded } from "../support/processes.js";
import { TINY } from "../support/tiny-day.js";
import { project, TINY_POLICY } from "./support.js";

const tiny = await readInstance(TINY);

/** Without the trial load of `openModule`, which would double the time. */
function play(source: string, options = {}) {
  const { path } = project({ "m.mjs": source, "tiny.mjs": TINY_POLICY, "broken.mjs": "\nlet let;" });
  const sources = moduleSources(path("m.mjs"), { paths: [], written: [] });
  const module = { kind: "module", name: "./m.mjs", path: path("m.mjs"), sources, parameters: {} } as const;
  const settings = resolveOwnSettings(module, { timeLimitSeconds: 0, threads: 1 });
  return { path, day: simulateOwn(module, tiny, settings, options) };
}

test("run plays a module with its settings, keeps its output out of the JSON, and names it everywhere", async () => {
  const { start, path } = project({
    "my dir/tiny.mjs": TINY_POLICY,
    "my dir/a#1, b.mjs": `
      import { writeSync } from "node:fs";
      import { checkPlan } from "dockroute";
      import { tinyPolicy } from "./tiny.mjs";
      export const parameters = { bFirst: 0, other: 7 };
      export default async (settings, own) => {
        setInterval(() => {}, 1000);
        console.log(typeof checkPlan);
        writeSync(1, JSON.stringify([settings, own]) + "\\n");
        return { ...tinyPolicy(own.bFirst ? "BA" : "AB"), close: async () => console.log("closed") };
      };`,
  });
  const policy = "my dir/a#1, b.mjs";
  const flags = ["--seed=4", "--effort=0.5", "--threads=1", "--set=bFirst=1", "--set=lambda4=5", "--json", "--out=out"];
  const { status, stdout, stderr } = await start(["run", TINY, "--policy", policy, ...flags]).ended;
  const { score, settings } = JSON.parse(stdout);
  expect([status, score, settings.policy]).toEqual([0, 13_015, policy]);
  const [imported, given, closed] = stderr.split("\n");
  expect([imported, closed]).toEqual(["function", "closed"]);
  const parameters = { ...COMPETITION_RULES, lambda4: 5 };
  expect(JSON.parse(given)).toEqual([
    { seed: 4, effort: 0.5, timeLimitSeconds: 540, engine: "wasm", threads: 1, parameters },
    { bFirst: 1, other: 7 },
  ]);

  const checked = await start(["check", TINY, "out"]).ended;
  expect(checked).toMatchObject({ status: 0, stderr: "" });
  expect(checked.stdout).toContain(`policy    ${policy} (code ${settings.code})`);
  expect(readFileSync(path("out/report.html"), "utf8")).toContain(`${policy} (bFirst=1, other=7, lambda4=5)`);
  expect(runLabels([settings, { ...settings, code: "edited" }])[1]).toContain("code edited");
});

test.each([
  ["export const a = 1", InputError, /to load: it has no default export; expected/],
  ["export default { decide() {} }", InputError, /its default export is not a function/],
  ["import './broken.mjs'", InputError, /to load: SyntaxError.*broken\.mjs:2\nlet let;/s],
  [
    "export default () => {}; export const parameters = { lambda4: 1 }",
    InputError,
    /"lambda4", but that name is taken/,
  ],
  ["export default async () => 3", InputError, /to start: its default export gave 3; expected an object/],
  ["export default () => new Promise(() => {})", ExternalError, /to start: it waits for a promise that nothing can/],
  ["export default () => ({ decide() {} })", ExternalError, /at 600 s: .*expected a list/],
  ["export default () => ({ decide: () => [] })", ExternalError, /at 600 s: invalid plan:\n.*\[fleet\]/],
  ["export default () => ({ decide: () => process.exit() })", ExternalError, /at 600 s: it exited with status 0/],
])("%s fails with its cause", async (source, kind, message) => {
  const error = await play(source).day.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(kind);
  expect(error.message).toMatch(/^policy \.\/m\.mjs failed /);
  expect(error.message).toMatch(message);
});

test("a policy that throws is closed, and the error has its own frames and no others", async () => {
  const { day, path } = play(`import { writeFileSync } from "node:fs";
    export default () => ({
      decide() { throw new RangeError("out of ideas"); },
      close: () => writeFileSync(new URL("closed", import.meta.url), ""),
    });`);
  await expect(day).rejects.toThrow(/at 600 s: RangeError: out of ideas\n +at [^\n]*m\.mjs:3:\d+\)$/);
  expect(existsSync(path("closed"))).toBe(true);
});

test("a policy that never returns is ended, with what it started", async () => {
  const { day, path } = play(
    `import { spawn } from "node:child_process";
    import { writeFileSync } from "node:fs";
    export default () => {
      writeFileSync(new URL("pid", import.meta.url), String(spawn("sleep", ["600"]).pid));
      return { decide: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0) };
    };`,
    { graceSeconds: 0.1 },
  );
  await expect(day).rejects.toThrow("in the epoch at 600 s: it did not answer within 0.1 s");
  await expectEnded(Number(readFileSync(path("pid"), "utf8")));
});

test("a fault in close() costs no result", async () => {
  const warnings: string[] = [];
  const { day } = play(
    `import { tinyPolicy } from "./tiny.mjs"; export default () => ({ ...tinyPolicy("AB"), close() { throw 1; } })`,
    { onWarning: (message: string) => warnings.push(message) },
  );
  expect((await day).day.score).toBe(3015);
  expect(warnings).toEqual(["policy ./m.mjs failed to close: it threw 1"]);
});

test("a wrong path or parameter is refused before any day", async () => {
  const { path, folder } = project({ "m.cjs": "module.exports = () => {}; module.exports.parameters = { depth: 2 };" });
  await expect(openModule(path("none.mjs"))).rejects.toThrow("none.mjs: no such file");
  await expect(openModule(folder)).rejects.toThrow("it is a folder");
  const module = await openModule(path("m.cjs"));
  expect(() => resolveOwnSettings(module, { parameters: { dept: 1 } })).toThrow(/"dept" is unknown.*declares depth$/);
  expect(() => resolveOwnSettings(module, { parameters: { epochSeconds: 0 } })).toThrow("epochSeconds is 0");
});
