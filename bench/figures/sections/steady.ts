import { run } from "../../../dist/index.js";
import { CHANGE_COST } from "../../../dist/settings/parameters.js";
import { playByPlans, type Steadiness } from "../../live/steadiness.js";
import { counted, type Estimate, meanAndStandardError, percent, sum, withError } from "../../numbers.js";
import { liveDays } from "../live-days.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

interface Priced {
  readonly score: Estimate;
  /** The shares of promises that change vehicle: of all, and of those not yet aboard. */
  readonly moved: number;
  readonly openMoved: number;
}

interface Figures {
  readonly effort: number;
  readonly seeds: number;
  /** None first, and then the default. */
  readonly changeCosts: number[];
  readonly kinds: { name: string; run: Estimate; priced: Priced[] }[];
}

const MOST_MOVED_SHARE = 0.02;
const MOST_SCORE_RATIO = 1.1;

function pricedOf(results: readonly Steadiness[]): Priced {
  const total = (key: keyof Steadiness): number => sum(results.map((result) => result[key]));
  if (total("vanished") > 0)
    throw new Error(`${counted(total("vanished"), "order")} got neither a promise nor a reason`);
  const score = meanAndStandardError(results.map((result) => result.score));
  return { score, moved: total("moved") / total("promises"), openMoved: total("moved") / total("open") };
}

export const steady: Section<Figures> = {
  name: "steady",
  title: "Steady plans",
  minutes: 1.5,

  async measure(context) {
    const settings = { effort: 0.05, threads: 1 };
    const changeCosts = [0, CHANGE_COST.usual, 3];
    const kinds: Figures["kinds"] = [];
    for (const [name, days] of await liveDays(context, 4)) {
      const scores: number[] = [];
      const results = changeCosts.map((): Steadiness[] => []);
      for (const day of days) {
        scores.push((await run(day, settings)).score);
        for (const [index, changeCost] of changeCosts.entries())
          results[index].push(await playByPlans(day, { ...settings, parameters: { changeCost } }));
      }
      kinds.push({ name, run: meanAndStandardError(scores), priced: results.map(pricedOf) });
    }
    return { effort: settings.effort, seeds: 1, changeCosts, kinds };
  },

  render({ effort, seeds, changeCosts, kinds }) {
    const heads = changeCosts.map((cost) => `\`changeCost\` ${cost}`);
    return [
      `A simulated control room dispatches each day by the answers of [\`plan\`](live.md#steady-plans), and tells drivers only their
      firm stops. The days are the four even instances of each group and four generated plant days, at effort ${effort} with
      ${counted(seeds, "seed")}. The first table has mean scores with their standard errors. Where the error is large, a few
      late orders decide the score.`,
      table([
        ["Days", "`run`", ...heads],
        ...kinds.map(({ name, run, priced }) => [
          name,
          ...[run, ...priced.map(({ score }) => score)].map((score) => withError(score, 0)),
        ]),
      ]),
      `The second table has the share of promises that change vehicle from one snapshot to the next. The share in brackets
      counts only the orders that are not yet aboard.`,
      table([
        ["Days", ...heads],
        ...kinds.map(({ name, priced }) => [
          name,
          ...priced.map(({ moved, openMoved }) => `${percent(moved, 1)} (${percent(openMoved, 1)})`),
        ]),
      ]),
    ];
  },

  misses: ({ kinds }) =>
    kinds.flatMap(({ name, priced: [free, usual] }) => [
      usual.moved >= MOST_MOVED_SHARE && `${name}: ${percent(MOST_MOVED_SHARE)} or more of the promises change vehicle`,
      // A few late orders make the means too noisy to judge without their errors.
      usual.score[0] - MOST_SCORE_RATIO * free.score[0] > 2 * Math.hypot(usual.score[1], free.score[1]) &&
        `${name}: steadiness clearly costs over ${percent(MOST_SCORE_RATIO - 1)} of the score`,
    ]),
};
