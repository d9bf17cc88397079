import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createDispatcher, run, schedule } from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { handlesNothing, isService } from "../../dist/model/state.js";
import { POLICY_NAMES } from "../../dist/settings/parameters.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { World } from "../../dist/simulate/world.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { evenNetwork, fleet, order, randomDay } from "../support/small-days.js";
import { TINY } from "../support/tiny-day.js";

const network = evenNetwork(3, 1800, 10_000);
const parameters = { emptyStopsDock: 0 };

test.each([
  [undefined, 4200],
  [1, 4200],
  [0, 2400],
])("with emptyStopsDock %s, an empty stop and the work behind it part at %s s", (emptyStopsDock, time) => {
  const instance = { name: "yard", network, vehicles: fleet(2), orders: [order("a", 1, 2)] };
  const { state } = new World(instance, { ...COMPETITION_RULES, emptyStopsDock });
  const items = state.openItems;
  const job = [
    { factory: 1, unload: [], load: items },
    { factory: 2, unload: items, load: [] },
  ];
  const [[empty], [loading]] = schedule(state, [[{ factory: 1, unload: [], load: [] }], job]);
  expect([empty.leavesAt, loading.startsAt]).toEqual([time, time]);
});

test.each([2, -1, 0.5])("%s is refused", (emptyStopsDock) => {
  expect(() => resolveSettings({ parameters: { emptyStopsDock } })).toThrow("a whole number from 0 to 1");
});

test.each(POLICY_NAMES)("live, %s docks at a locked destination only for work", async (policy) => {
  const timesFor = async (pickup: string, delivery: string) => {
    const dispatcher = await createDispatcher(network, { policy, parameters, threads: 1, effort: 0.01 });
    const [{ stops }] = dispatcher.dispatch({
      now: 600,
      orders: [{ id: "a", boxes: 1, pickup, delivery, createdAt: 0, dueAt: 0 }],
      vehicles: [{ id: "v", capacity: 15, at: null, carrying: [], destination: { factory: "f1", arrivesAt: 1000 } }],
    });
    return stops.map(({ factory, arrivesAt, leavesAt }) => `${factory} ${arrivesAt}-${leavesAt}`);
  };
  expect(await timesFor("f1", "f2")).toEqual(["f1 1000-2860", "f2 4660-6520"]);
  expect(await timesFor("f2", "f0")).toEqual(["f1 1000-1000", "f2 2800-4660", "f0 6460-8320"]);
});

test.each(POLICY_NAMES)("on days with no other rule of a plant, %s takes no port for nothing", async (policy) => {
  for (let seed = 1; seed <= Number(process.env.DOCKROUTE_PLANT_DAYS ?? 8); seed++) {
    const { visits } = await run(randomDay(seed), { policy, parameters, threads: 1, effort: 0.005 });
    expect(visits.flat().filter(handlesNothing).filter(isService)).toEqual([]);
  }
});

test.each(["run", "solve"])("%s stores the rule, and check plays by it", async (command) => {
  const out = scratchFolder();
  await dockroute(command, TINY, "--set=emptyStopsDock=0", "--effort=0.01", "--threads=1", "--out", out);
  expect(JSON.parse(readFileSync(join(out, "solution.json"), "utf8")).rules).toMatchObject(parameters);
  const { status, stdout } = await dockroute("check", TINY, out);
  expect([status, stdout]).toEqual([0, expect.stringContaining("Not the competition's rules: emptyStopsDock=0")]);
});
