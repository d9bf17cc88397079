import { createPolicy, readInstance, run, simulate } from "../../../dist/index.js";
import { blindToTimes } from "../../blind-policy.js";
import { generate } from "../../command.js";
import { counted, figure, mean, whole } from "../../numbers.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

interface Figures {
  readonly effort: number;
  readonly days: number;
  readonly sizes: { orders: number; score: number; blind: number }[];
  readonly largeOrders: number;
  /** Of the large day with the rules, against the same day without them. */
  readonly timeRatio: number;
}

const MOST_SCORE_RATIO = 0.5;
const MOST_TIME_RATIO = 2;
const SIZES = [
  { orders: 100, vehicles: 8, factories: 20 },
  { orders: 400, vehicles: 24, factories: 60 },
  { orders: 1000, vehicles: 50, factories: 150 },
];
const LARGE = { orders: 4000, vehicles: 100, factories: 150 };

export const plant: Section<Figures> = {
  name: "plant",
  title: "A plant's rules",
  minutes: 0.8,

  async measure({ scratch, quick }) {
    const settings = { effort: quick ? 0.01 : 0.1, threads: 1 };
    const seeds = quick ? [9001] : [9001, 9002, 9003, 9004];
    const sizes: Figures["sizes"] = [];
    for (const size of quick ? SIZES.slice(0, 1) : SIZES) {
      const [scores, blind]: number[][] = [[], []];
      for (const seed of seeds) {
        const day = await readInstance(await generate(scratch, { ...size, seed, plant: true }));
        scores.push((await run(day, settings)).score);
        blind.push((await simulate(day, blindToTimes(await createPolicy(settings)))).score);
      }
      sizes.push({ orders: size.orders, score: mean(scores), blind: mean(blind) });
    }
    const large = quick ? SIZES[0] : LARGE;
    const seconds = async (plant: boolean): Promise<number> =>
      (await run(await readInstance(await generate(scratch, { ...large, plant })), settings)).wallSeconds;
    const timeRatio = (await seconds(true)) / (await seconds(false));
    return { effort: settings.effort, days: seeds.length, sizes, largeOrders: large.orders, timeRatio };
  },

  render: ({ effort, days, sizes, largeOrders, timeRatio }) => [
    `Each row is the mean score of ${counted(days, "day")} of [a generated plant](input.md#a-generated-plant), at effort ${effort}. The
    blind policy is the same policy, but it is shown no ready time, time window, opening hour or shift. The simulator
    enforces them all the same.`,
    table([
      ["Orders", "Planned with the rules", "Blind"],
      ...sizes.map(({ orders, score, blind }) => [orders, score, blind].map(whole)),
    ]),
    `A day of ${whole(largeOrders)} orders with every rule takes ${figure(timeRatio)} times as long as the same day without them.`,
  ],

  misses: ({ sizes, timeRatio }) => [
    sizes.some(({ score, blind }) => score > MOST_SCORE_RATIO * blind) &&
      `a score is over ${MOST_SCORE_RATIO} of the blind one`,
    timeRatio > MOST_TIME_RATIO && `the rules take over ${MOST_TIME_RATIO} times as long`,
  ],
};
