import { expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { createDispatcher } from "../../dist/index.js";
import { POLICY_NAMES } from "../../dist/settings/parameters.js";
import { withPrices } from "../haulier/support.js";
import { randomPlantDay } from "../support/plant-days.js";
import { randomDay } from "../support/small-days.js";
import { TroubledWorld } from "./troubled-world.js";

const SEEDS = Number(process.env.DOCKROUTE_TROUBLED_DAYS ?? 12);
const WEEK = 7 * 86_400;
const idsOf = (list) => list.map(({ id }) => id).sort();

function dayOf(seed: number) {
  if (seed % 3 === 0) return randomPlantDay(seed);
  const instance = seed % 3 === 1 ? randomDay(seed) : generateInstance({ orders: 40, vehicles: 5, factories: 8, seed });
  return { instance, rules: {} };
}

/** Until only named orders are left. At some snapshots a new dispatcher takes over, and must answer as the old one. */
async function play(seed: number, hasPrices = false) {
  const { instance: plain, rules } = dayOf(seed);
  const instance = hasPrices ? withPrices(plain, seed, [1, 5, 20, 300, 8000]) : plain;
  const policy = POLICY_NAMES[Math.floor(seed / 3) % 4] ?? "anticipate";
  const settings = { policy, effort: 0.005, threads: 1, parameters: rules };
  const world = new TroubledWorld(instance, seed);
  let dispatcher = await createDispatcher(instance.network, settings);
  for (let step = 0; world.now < 8 * WEEK; step++) {
    const snapshot = world.snapshot();
    const stored = step % 23 === 7 && JSON.stringify(dispatcher.memory());
    const answer = dispatcher.plan(snapshot);
    if (stored) {
      dispatcher = await createDispatcher(instance.network, settings, JSON.parse(stored));
      expect(dispatcher.plan(snapshot)).toEqual(answer);
    }
    expect(idsOf([...answer.orders, ...answer.subcontracted, ...answer.unassigned])).toEqual(idsOf(snapshot.orders));
    expect(answer.unassigned.filter(({ reason }) => /no route has/.test(reason))).toEqual([]);
    const isLoaded = world.trucks.some(({ carrying, brokenAt }) => !brokenAt && carrying.length > 0);
    if (!world.hasOrdersToCome && answer.orders.length + answer.subcontracted.length === 0 && !isLoaded)
      return world.counts;
    for (const { id } of dispatcher.subcontracted) world.handOver(id);
    world.follow(answer);
  }
  throw new Error("the day does not end");
}

test("with late trucks, breakdowns, cancellations and restarts, every order ends delivered, cancelled or named", async () => {
  const totals = {};
  for (let seed = 1; seed <= SEEDS; seed++) {
    const counts = await play(seed).catch((cause) => Promise.reject(new Error(`seed ${seed}`, { cause })));
    for (const [trouble, count] of Object.entries(counts)) totals[trouble] = (totals[trouble] ?? 0) + count;
  }
  expect(Object.keys(totals).filter((trouble) => totals[trouble] === 0)).toEqual(["handedOver"]);
});

test("so it does with a haulier, who never gets a pinned order or a part of one", async () => {
  let handedOver = 0;
  for (let seed = 1; seed <= SEEDS / 6; seed++) {
    const counts = await play(seed, true).catch((cause) => Promise.reject(new Error(`seed ${seed}`, { cause })));
    handedOver += counts.handedOver;
  }
  expect(handedOver).toBeGreaterThan(0);
});
