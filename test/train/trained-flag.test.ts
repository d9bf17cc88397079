import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { midnightBefore } from "../../dist/formats/competition/files/records.js";
import { EpochWriter } from "../../dist/formats/competition/files/write-epoch.js";
import { STATE_FILE } from "../../dist/formats/competition/state-file.js";
import { createDispatcher, readInstance, run } from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { trainedFingerprint } from "../../dist/settings/stored-settings.js";
import { World } from "../../dist/simulate/world.js";
import { readRows } from "../suite/support.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { BOTTLENECK, TINY } from "../support/tiny-day.js";
import { TRAINED_FILE, trainedContent } from "../support/trained.js";

const tiny = await readInstance(TINY);
const fingerprint = trainedFingerprint(trainedContent());
const TRAINED = ["--trained", TRAINED_FILE, "--effort=0.01"];
const QUICK = { effort: 0.01, threads: 1 };
const refusal = (message: string) => ({ status: 2, stderr: expect.stringContaining(message) });

describe("--trained", () => {
  test("gives run its weights, and a solution that check and report open", async () => {
    const out = scratchFolder();
    const { stdout, stderr } = await dockroute("run", TINY, ...TRAINED, "--threads=1", "--json", "--out", out);
    const settings = { trained: fingerprint, parameters: { lambda3: 0.3 } };
    expect([JSON.parse(stdout), stderr]).toMatchObject([{ settings }, ""]);
    expect(JSON.parse(readFileSync(join(out, "solution.json"), "utf8"))).toMatchObject({ settings });
    expect((await dockroute("check", TINY, out)).status).toBe(0);
    await dockroute("report", out, "--out", join(out, "again.html"));
    expect(readFileSync(join(out, "again.html"), "utf8")).toContain(`trained ${fingerprint}`);
  });

  test("yields to --set, and warns of other rules", async () => {
    const flags = ["--threads=1", "--json", "--set=lambda3=2", "--set=dockingSeconds=60"];
    const { stdout, stderr } = await dockroute("profile", TINY, ...TRAINED, ...flags);
    expect(JSON.parse(stdout).settings).toMatchObject({ trained: fingerprint, parameters: { lambda3: 2 } });
    expect(stderr).toMatch(/^warning: .*other rules.*: dockingSeconds was 1800 and is 60\n$/);
  });

  test("is refused for another network or policy", async () => {
    const network = `${TRAINED_FILE} was trained on another network than that of bottleneck: 0 of its 3 factory ids`;
    const out = ["--out", scratchFolder()];
    expect(await dockroute("run", BOTTLENECK, ...TRAINED)).toMatchObject(refusal(network));
    expect(await dockroute("suite", BOTTLENECK, ...TRAINED, ...out)).toMatchObject(refusal(network));
    expect(await dockroute("suite", TINY, ...TRAINED, "--policy=paper", ...out)).toMatchObject(
      refusal("only policy anticipate can be trained, not paper"),
    );
  });

  test("applies to anticipate alone in a suite, whose results it keeps apart", async () => {
    const out = scratchFolder();
    const suite = (...flags: string[]) => dockroute("suite", TINY, "--policy=paper,anticipate", "--out", out, ...flags);
    await suite("--effort=0.01", "--set=lambda3=0.3");
    const { stdout, stderr } = await suite(...TRAINED, "--set=lambda3=0.3");
    expect(stderr).toContain("1 job to run, 1 already stored");
    expect(stdout).toMatch(/paper +trained anticipate.*The training saw 1 of these 1 instances/s);
    expect(readRows(out).map(({ trained }) => trained)).toEqual(["", fingerprint]);
    expect(readRows(out, "all-results.csv")).toHaveLength(3);
    expect((await suite(...TRAINED, "--set=lambda3=0.3", "--tables-only")).stdout).toBe(stdout);
  });

  test("is taken by dispatch, whose state file does not hold it, and installed by its whole path", async () => {
    const io = scratchFolder();
    new EpochWriter(io, tiny, midnightBefore(1_621_500_000)).write(new World(tiny, COMPETITION_RULES).state);
    const dispatch = (...flags: string[]) => dockroute("dispatch", "--io", io, ...TRAINED, "--threads=1", ...flags);
    expect(await dispatch("--network", TINY, "--set=boxSeconds=1")).toMatchObject({
      stdout: "SUCCESS\n",
      stderr: expect.stringContaining("boxSeconds was 60 and is 1"),
    });
    expect(readFileSync(join(io, STATE_FILE), "utf8")).not.toContain("cells");
    expect(await dispatch("--network", BOTTLENECK)).toMatchObject(refusal("another network"));
    writeFileSync(join(io, "main.py"), "");
    await dockroute("dispatch", "--install", io, "--trained", relative(".", TRAINED_FILE));
    expect(readFileSync(join(io, "main_algorithm.py"), "utf8")).toContain(`--trained=${TRAINED_FILE}`);
  });
});

describe("settings.trained", () => {
  test("goes before the defaults and after the parameters, and comes back fit for another run", async () => {
    const { settings, score } = await run(tiny, { ...QUICK, trained: trainedContent() });
    expect(settings).toMatchObject({ trained: trainedContent(), parameters: { lambda3: 0.3 } });
    expect((await run(tiny, settings)).score).toBe(score);
    expect((await run(tiny, { ...settings, parameters: { lambda3: 0 } })).settings.parameters.lambda3).toBe(0);
  });

  test.each([
    [{ trained: TRAINED_FILE }, "settings.trained is a string; expected the file's parsed JSON"],
    [{ trained: null }, "settings.trained: format is missing"],
    [{ trained: { ...trainedContent(), weights: [] } }, "settings.trained: weights is a list"],
    [{ trained: trainedContent(), policy: "myopic" }, "only policy anticipate can be trained"],
  ])("is checked (%#)", async (settings, message) => {
    await expect(run(tiny, settings)).rejects.toThrow(message);
  });

  test("must be of a dispatcher's network, and other rules get a process warning", async () => {
    const settings = { ...QUICK, trained: trainedContent(), parameters: { epochSeconds: 60 } };
    await expect(createDispatcher((await readInstance(BOTTLENECK)).network, settings)).rejects.toThrow(
      "another network",
    );
    const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    (await createDispatcher(tiny.network, settings)).close();
    expect(warn.mock.calls).toEqual([[expect.stringContaining("epochSeconds was 600 and is 60")]]);
  });
});
