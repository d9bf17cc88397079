import { readInstance, run } from "../../../dist/index.js";
import { HOUR_SECONDS } from "../../../dist/model/limits.js";
import { generate } from "../../command.js";
import { counted, figure, mean, whole } from "../../numbers.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

interface Figures {
  readonly days: number;
  readonly margins: { margin: number; lateHours: number; lateOrders: number; km: number }[];
}

const NOISE = 0.2;
const ADVISED_MARGIN = 0.2;
const EFFORT = 0.1;
const PLANT = { orders: 200, vehicles: 14, factories: 30, plant: true };

export const noise: Section<Figures> = {
  name: "noise",
  title: "Time in hand under noise",
  minutes: 1.5,

  async measure({ scratch, quick }) {
    const seeds = Array.from({ length: quick ? 1 : 24 }, (_, index) => 9001 + index);
    const size = quick ? { ...PLANT, orders: 30 } : PLANT;
    const days = [];
    for (const seed of seeds) days.push(await readInstance(await generate(scratch, { ...size, seed })));
    const margins: Figures["margins"] = [];
    for (const margin of [0, ADVISED_MARGIN]) {
      const parameters = { travelNoise: NOISE, travelMargin: margin };
      const played = [];
      for (const [index, day] of days.entries())
        played.push(await run(day, { effort: quick ? 0.01 : EFFORT, threads: 1, seed: seeds[index], parameters }));
      margins.push({
        margin,
        lateHours: mean(played.map(({ tardinessSeconds }) => tardinessSeconds / HOUR_SECONDS)),
        lateOrders: mean(played.map(({ lateOrders }) => lateOrders)),
        km: mean(played.map(({ distanceKm }) => distanceKm)),
      });
    }
    return { days: seeds.length, margins };
  },

  render: ({ days, margins }) => [
    `Each row is the mean of ${counted(days, "day")} of [a generated plant](input.md#a-generated-plant) with ${PLANT.orders} orders, under
    \`travelNoise=${NOISE}\`, with the default policy at effort ${EFFORT}. Both rows meet the same luck. Most of the lateness
    comes from a few trucks that miss a gate, and deliver on the next day.`,
    table([
      ["`travelMargin`", "Hours late", "Late orders", "Kilometres"],
      ...margins.map(({ margin, lateHours, lateOrders, km }) => [
        `${margin}`,
        figure(lateHours, 2),
        figure(lateOrders, 2),
        whole(km),
      ]),
    ]),
  ],

  misses: ({ margins: [without, advised] }) => [
    advised.lateHours > without.lateHours / 2 && "the advised margin does not halve the lateness",
  ],
};
