// The board's worker without a browser, which allows many more edits. The oracle is the plan as it is handed out and read again.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readPlanRows } from "../../dist/formats/plan/read-plan.js";
import { visitsOf } from "../../dist/formats/solution/solution.js";
import { memoryFile } from "../../dist/formats/tables/read/memory-source.js";
import { InputError } from "../../dist/model/errors.js";
import { Random } from "../../dist/model/random.js";
import { handlesNothing, setOutFor } from "../../dist/model/state.js";
import { packageFile } from "../../dist/package-files.js";
import { type BoardDocument, EMPTY_DOCUMENT } from "../../dist/pages/board/document.js";
import { CALLS } from "../../dist/pages/board/worker/calls.js";
import { dayOf } from "../../dist/pages/board/worker/day.js";
import type { Edit } from "../../dist/pages/board/worker/edit.js";
import type { Picture } from "../../dist/pages/board/worker/pricing.js";
import { solveDay } from "../../dist/planners/solve/solve-day.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { sharedPath, skipShared } from "../support/shared.js";

const EDITS = 15;
const QUIET = { signal: new AbortController().signal, report: () => {} };

function documentIn(folder: string, effort = 0.003): BoardDocument {
  const files = readdirSync(folder).map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
  return { ...EMPTY_DOCUMENT, files, setup: { tables: { dateOrder: "dmy" }, rules: {}, solve: { effort } } };
}

async function generated(...flags: string[]) {
  const folder = scratchFolder();
  await dockroute("generate", "--orders=40", "--vehicles=5", "--factories=8", ...flags, "--out", folder);
  return folder;
}

const planned = async (document: BoardDocument) => ({
  ...document,
  plan: (await CALLS.search(document, {}, QUIET)).plan,
});

const workOf = (picture: Picture) =>
  visitsOf(picture).map((route) =>
    route.flatMap((visit) => {
      const [unload, load] = [visit.unload, visit.load].map((items) => items.map(({ id }) => id).sort());
      return handlesNothing(visit) ? [] : { setsOutAt: setOutFor(visit, 0), unload, load };
    }),
  );

function randomEdit(random: Random, picture: Picture): Edit {
  const { orders, vehicles } = picture.instance;
  const vehicle = random.below(vehicles.length);
  const [vehicleId, orderIds] = [vehicles[vehicle].id, [orders[random.below(orders.length)].id]];
  const stops = workOf(picture)[vehicle].length;
  const gap = random.below(stops + 1);
  const edits: Edit[] = [
    { kind: "move", orderIds, vehicleId },
    { kind: "move", orderIds, vehicleId, gap },
    { kind: "take off", orderIds },
    { kind: "hand over", orderIds },
    { kind: "lock", orderIds, isLocked: true },
    ...(stops > 0 ? [{ kind: "reorder", vehicleId, stop: random.below(stops), gap } as const] : []),
  ];
  return edits[random.below(edits.length)];
}

async function editAtRandom(first: BoardDocument, seed: number) {
  const random = new Random(seed);
  const { start = -Infinity } = first.plan;
  const pastOf = (picture: Picture) =>
    workOf(picture).map((route) => route.filter(({ setsOutAt }) => setsOutAt < start));
  let [document, picture] = [first, await CALLS.picture(first)];
  const past = pastOf(picture);
  for (let made = 0; made < EDITS; ) {
    const edit = randomEdit(random, picture);
    const edited = await CALLS.edit(document, edit).catch((error) => expect(error).toBeInstanceOf(InputError));
    if (!edited || !("plan" in edited)) continue;
    made++;
    if (edit.kind === "lock") expect(edited.picture.totals).toEqual(picture.totals);
    [document, picture] = [{ ...document, plan: edited.plan }, edited.picture];
    expect(pastOf(picture), JSON.stringify(edit)).toEqual(past);
    if (edit.kind === "move") {
      const carriers = visitsOf(picture).flatMap((route, index) =>
        route.some(({ load }) => load.some(({ order }) => order.id === edit.orderIds[0]))
          ? picture.instance.vehicles[index].id
          : [],
      );
      expect(carriers).toEqual([edit.vehicleId]);
    }
    if (made % 5 !== 0) continue;
    const bytes = Buffer.from(await CALLS.paper(document, "plan"));
    const rows = await readPlanRows(memoryFile({ name: "plan.csv", bytes }), (await dayOf(document)).instance, {});
    const again = await CALLS.picture({ ...document, plan: { ...document.plan, rows } });
    expect([again.totals, again.breaches]).toEqual([picture.totals, picture.breaches]);
  }
}

const DAYS = {
  "the competition's rules": () => generated(),
  "every rule of a plant": () => generated("--plant", "--all-rules"),
  ...(!skipShared && { "a week": async () => sharedPath("cases", "plant-week") }),
};

describe("the board's worker", () => {
  it.each(Object.keys(DAYS))(
    "prices random edits as their downloaded plan, and keeps the past, with %s",
    async (name) => {
      const document = await planned(documentIn(await DAYS[name]()));
      await editAtRandom(document, 1);
      const times = workOf(await CALLS.picture(document)).flatMap((route) => route.map(({ setsOutAt }) => setsOutAt));
      const start = times.sort((a, b) => a - b)[times.length >> 1] + 60;
      await editAtRandom({ ...document, plan: await CALLS.planAt(document, start) }, 2);
    },
  );

  it.skipIf(skipShared)("keeps a hand-over, explains choices at a drop's cost, and dates its notices", async () => {
    const first = await planned(documentIn(sharedPath("cases", "plant-week")));
    const after = async (from: BoardDocument, edit: Edit) => ({ ...from, plan: (await CALLS.edit(from, edit)).plan });
    const scoreOf = async (document: BoardDocument) => (await CALLS.picture(document)).totals.score;
    const picture = await CALLS.picture(first);
    const dayOfWeek = (time: number) => Math.floor(time / 86_400);
    const stops = visitsOf(picture).flat();
    const { order } = stops
      .toSorted((a, b) => b.startsAt - a.startsAt)
      .flatMap(({ unload }) => unload)
      .find(({ order }) => order.haulierPrice);
    const orderIds = [order.id];
    const handed = await after(first, { kind: "hand over", orderIds });
    expect((await CALLS.search(handed, {}, QUIET)).plan.rows).toContainEqual({
      orderId: order.id,
      action: "hand_over",
      locked: true,
    });

    const worked = stops.filter(({ unload, load }) => [...unload, ...load].some((item) => item.order.id === order.id));
    const notices = await CALLS.noticesFor({ ...handed, told: first.plan });
    expect(notices.find(({ orderId }) => orderId === order.id).times.map(dayOfWeek)).toEqual([
      ...new Set(worked.map(({ startsAt }) => dayOfWeek(startsAt))),
    ]);

    const underWay = {
      ...handed,
      plan: await CALLS.planAt(handed, Math.min(...stops.map(({ leavesAt }) => leavesAt))),
    };
    const free = await after(underWay, { kind: "lock", orderIds, isLocked: false });
    for (const { vehicleId, penalty } of (await CALLS.options(free, orderIds)).filter(({ rule }) => !rule)) {
      const [before, { totals }] = [
        (await CALLS.picture(free)).totals,
        (await CALLS.edit(free, { kind: "move", orderIds, vehicleId })).picture,
      ];
      const overtime = totals.overtimeSeconds > before.overtimeSeconds ? "overtime" : undefined;
      expect(penalty, vehicleId).toBe(totals.tardinessSeconds > before.tardinessSeconds ? "late" : overtime);
    }
    const { choices } = await CALLS.explain(free, order.id);
    expect(choices.length).toBeGreaterThan(0);
    for (const { vehicleId, extraCost } of choices) {
      const moved = await after(free, { kind: "move", orderIds, vehicleId });
      expect(extraCost).toBeCloseTo((await scoreOf(moved)) - (await scoreOf(free)), 2);
    }
  });

  it("finds the same plan whether or not the search is watched", async () => {
    const { instance, settings } = await dayOf(documentIn(await generated("--plant"), 0.3));
    const stopsShown = [];
    const watched = await solveDay(instance, settings, {
      onBest: (best) => stopsShown.push(best().plan.flat().length),
    });
    expect(Math.min(...stopsShown)).toBeGreaterThan(0);
    expect(stopsShown.length).toBeGreaterThan(0);
    expect(watched.routes).toEqual((await solveDay(instance, settings)).routes);
  });

  it("adds nothing to a locked route, although that would be cheapest", async () => {
    const document = await planned(documentIn(packageFile("test/board/fixtures/mill"), 0.1));
    const { vehicleId } = document.plan.rows.find(({ orderId }) => orderId === "105");
    const after = async (from: BoardDocument, edit: Edit) => ({ ...from, plan: (await CALLS.edit(from, edit)).plan });
    const carrier = async (from: BoardDocument) =>
      (await planned(from)).plan.rows.find(({ orderId }) => orderId === "105").vehicleId;
    const without = await after(document, { kind: "take off", orderIds: ["105"] });
    const locked = await after(without, { kind: "lock route", vehicleId, isLocked: true });
    expect(await carrier(without)).toBe(vehicleId);
    expect(await carrier(locked)).not.toBe(vehicleId);
    await expect(after(locked, { kind: "move", orderIds: ["105"], vehicleId })).rejects.toThrow("is locked");
  });
});
