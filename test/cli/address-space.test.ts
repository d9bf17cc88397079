import { describe, expect, test } from "vitest";
import { EpochWriter } from "../../dist/formats/competition/files/write-epoch.js";
import { readInstance } from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { World } from "../../dist/simulate/world.js";
import { canLimit, LIMITED_NODE, limitRefusesWasm, SHORTAGE } from "../support/address-limit.js";
import { CLI, runToEnd, scratchFolder } from "../support/cli.js";
import { rushHourFolder } from "../support/rush-hour.js";
import { TINY } from "../support/tiny-day.js";

const tiny = await readInstance(TINY);

function firstEpochFolder() {
  const io = scratchFolder();
  new EpochWriter(io, tiny, 0).write(new World(tiny, COMPETITION_RULES).state);
  return io;
}

/** Each command's arguments, and what it prints when it has worked. */
const COMMANDS: [string, () => string[], string][] = [
  ["run", () => [TINY, "--threads=2"], "3,015"],
  ["profile", () => [TINY, "--threads=2"], "3,015"],
  ["suite", () => [TINY, "--jobs=2", "--set=lambda4=4,5,6", "--out", scratchFolder()], "3,015"],
  ["dispatch", () => ["--network", TINY, "--io", firstEpochFolder(), "--threads=2"], "SUCCESS"],
];

describe.runIf(canLimit)("under ulimit -v 8000000", () => {
  describe.each(COMMANDS)("%s", (command, argumentsOf, success) => {
    const words = (): string[] => [...LIMITED_NODE, CLI, command, ...argumentsOf(), "--policy=paper"];
    const worked = { status: 0, stdout: expect.stringContaining(success) };

    test.runIf(limitRefusesWasm)("says what it lacks, and works once its advice is followed", async () => {
      const { status, stdout, stderr } = await runToEnd(...words());
      const said = stderr.split("\n").filter((line) => !/^$|^warning: starting a new day|jobs to run/.test(line));
      expect([status, stdout, said]).toEqual([2, "", [expect.stringMatching(SHORTAGE)]]);
      const advice = /NODE_OPTIONS=[\w-]+/.exec(stderr)?.[0] as string;
      expect(await runToEnd("env", advice, ...words())).toMatchObject(worked);
    });

    test("works with --engine ts", async () => {
      expect(await runToEnd(...words(), "--engine=ts")).toMatchObject(worked);
    });
  });

  test("a run starts no more search threads than there is room for", async () => {
    const flags = ["--engine=ts", "--effort=0.1", "--threads=32", "--set=epochSeconds=86400"];
    expect(await runToEnd(...LIMITED_NODE, CLI, "run", rushHourFolder(), ...flags)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/address space for only \d+ of 32 search threads/),
    });
  });

  test("a suite starts no more threads than there is room for", async () => {
    const flags = ["--engine=ts", "--effort=0", "--seed=1-32", "--jobs=32", "--out", scratchFolder()];
    expect(await runToEnd(...LIMITED_NODE, CLI, "suite", TINY, ...flags)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/address space for \d jobs at once, not 32/),
    });
  });
});
