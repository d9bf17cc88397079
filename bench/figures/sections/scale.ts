import { dockroute, generate } from "../../command.js";
import { figure, whole } from "../../numbers.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

interface Day {
  readonly orders: number;
  readonly seconds: number;
  readonly megabytes?: number;
  readonly lateSeconds?: number;
}

const MEASURES = [
  { key: "seconds", label: "Seconds", mostRatio: 15 },
  { key: "megabytes", label: "Peak memory, MB", mostRatio: 10 },
  { key: "lateSeconds", label: "Mean lateness of an order, s", mostRatio: 2 },
] as const;

const ratioOf = ([small, large]: Day[], key: keyof Day): number => (large[key] ?? NaN) / (small[key] ?? NaN);

export const scale: Section<{ effort: number; days: Day[] }> = {
  name: "scale",
  title: "Large days",
  minutes: 1,

  async measure({ scratch, quick }) {
    const effort = quick ? 0.002 : 0.05;
    const days: Day[] = [];
    for (const times of quick ? [0.02, 0.1] : [1, 10]) {
      const orders = 4000 * times;
      const folder = await generate(scratch, { orders, vehicles: 100 * times, factories: 150 * times });
      const { stdout, seconds, peakMegabytes } = await dockroute(["run", folder], { effort, threads: 1, json: true });
      days.push({
        orders,
        seconds,
        megabytes: peakMegabytes,
        lateSeconds: JSON.parse(stdout).tardinessSeconds / orders,
      });
    }
    return { effort, days };
  },

  render: ({ effort, days }) => [
    `Each [generated day](input.md#generated-days) is run at effort ${effort} in a process of its own. The vehicles and factories grow
    in step with the orders, from 100 and 150 for 4,000 orders.`,
    table([
      ["Orders", ...days.map(({ orders }) => whole(orders)), "Ratio"],
      ...MEASURES.map(({ key, label }) => [label, ...days.map((day) => whole(day[key])), figure(ratioOf(days, key))]),
    ]),
  ],

  misses: ({ days }) =>
    MEASURES.map(
      ({ key, label, mostRatio }) => ratioOf(days, key) > mostRatio && `the ratio of "${label}" is over ${mostRatio}`,
    ),
};
