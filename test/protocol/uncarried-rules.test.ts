import { expect, test } from "vitest";
import { readAnswer } from "../../dist/formats/competition/files/read-answer.js";
import { midnightBefore } from "../../dist/formats/competition/files/records.js";
import { EpochWriter } from "../../dist/formats/competition/files/write-epoch.js";
import { uncarriedRules } from "../../dist/formats/competition/uncarried-rules.js";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { answerEpoch } from "../../dist/planners/answer-epoch.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { simulate } from "../../dist/simulate/simulate.js";
import { World } from "../../dist/simulate/world.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { shiftDayFolder } from "../support/shift-day.js";
import { TINY } from "../support/tiny-day.js";

test("--algorithm names the columns that the program cannot know of", async () => {
  const { stderr } = await dockroute("run", shiftDayFolder(), "--algorithm", "exit 1", "--io", scratchFolder());
  expect(stderr).toContain(
    "warning: the competition's files cannot carry ready_time, needs, shift_start, shift_end, end_factory_id, fixed_cost, opens;",
  );
});

test("both commands name emptyStopsDock=0", async () => {
  const [tiny, io] = [await readInstance(TINY), scratchFolder()];
  new EpochWriter(io, tiny, midnightBefore(1_621_500_000)).write(new World(tiny, COMPETITION_RULES).state);
  for (const command of [
    ["dispatch", "--network", TINY, "--threads=1", "--effort=0.01"],
    ["run", TINY, "--algorithm", "exit 1"],
  ]) {
    const { stderr } = await dockroute(...command, "--io", io, "--set=emptyStopsDock=0");
    expect(stderr).toContain("warning: the competition's files cannot carry emptyStopsDock=0;");
  }
});

test("values that say nothing, and handling times, need no warning", async () => {
  const tiny = await readInstance(TINY);
  const orders = tiny.orders.map((order) => ({ ...order, priority: 1, needs: [], pickupSeconds: 60 }));
  expect(uncarriedRules({ ...tiny, orders }, COMPETITION_RULES)).toBeUndefined();
});

test("dispatch warns once of opening hours, and its plans hold where a plant's rules are enforced", async () => {
  const [instance, io] = [await readInstance(shiftDayFolder(), { onWarning: () => {} }), scratchFolder()];
  const timeZero = midnightBefore(1_621_500_000);
  const writer = new EpochWriter(io, instance, timeZero);
  const settings = resolveSettings({ policy: "paper", threads: 1 });
  const warnings: string[] = [];
  async function decide(state) {
    writer.write(state);
    await answerEpoch(io, instance.network, settings, (message) => warnings.push(message));
    return readAnswer(io, state, timeZero);
  }
  expect(await simulate(instance, { decide })).toMatchObject({ tardinessSeconds: 3600 });
  expect(warnings.filter((message) => message.includes("cannot carry opens;"))).toHaveLength(1);
});
