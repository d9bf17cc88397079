import {
  INSTANCE_SCORES,
  METHOD_SCORES,
  PAPER,
  SOURCES,
} from "../../../dist/experiments/benchmark/published-scores.js";
import { figure, whole } from "../../numbers.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";
import { benchmarkSuite, GROUP_HEADS, GROUPS, groupMeans, scoreRow, scoresOf } from "../suite.js";

interface Figures {
  readonly all: number[];
  readonly odd: number[];
  readonly even: number[];
  readonly seconds: number[];
  /** Those that other sections show. */
  readonly instances: Record<number, number | undefined>;
}

const ORDERS = [50, 100, 300, 500, 1000, 2000, 3000, 4000];
const VEHICLES = [5, 5, 20, 20, 50, 50, 100, 100];
const BEST_PUBLISHED = GROUPS.map((_, index) =>
  Math.min(...[...METHOD_SCORES.values()].map(({ groups }) => groups[index])),
);

export const benchmark: Section<Figures> = {
  name: "benchmark",
  title: "Scores on the benchmark",
  minutes: 6,

  async measure(context) {
    const jobs = await benchmarkSuite(context);
    const half = (rest: number): number[] => groupMeans(jobs.filter(({ number }) => number % 2 === rest));
    const instances = scoresOf(jobs, [...INSTANCE_SCORES.keys(), 57]);
    return { all: groupMeans(jobs), odd: half(1), even: half(0), seconds: groupMeans(jobs, "seconds"), instances };
  },

  render({ all, odd, even, seconds }) {
    const ahead = BEST_PUBLISHED.filter((best, index) => all[index] !== null && all[index] < best).length;
    return [
      `The benchmark has eight groups of eight instances, and the table gives each group's mean. The method is
      \`dockroute suite benchmark\`: untrained, at effort 1, with one job on each core. The simulator checks every plan,
      and the time limit never cuts in. The policy is tuned on the odd-numbered instances, so the even ones are the fair test.`,
      table([
        ["Group", ...GROUP_HEADS],
        [...scoreRow("Orders", ORDERS), ""],
        [...scoreRow("Vehicles", VEHICLES), ""],
        scoreRow("`anticipate`", all),
        scoreRow("Odd instances", odd),
        scoreRow("Even instances", even),
        ["Seconds for a day", ...seconds.map((one) => figure(one))],
      ]),
      `Our mean is below that of every published method in ${ahead} of the 8 groups. A single late order can move the mean
      of groups 1 to 7 by hundreds of points or more, so a small lead there, as in group 2, is within chance.
      \`anticipate\` also uses [freedoms of the rules](policies.md#freedoms-that-anticipate-uses) that the paper's method does not.`,
      `These published scores are from the tables of ${PAPER}.`,
      table([
        ["Group", ...GROUP_HEADS],
        ...[...METHOD_SCORES].map(([name, one]) => scoreRow(name, [...one.groups, one.all])),
      ]),
      `The methods are: ${[...METHOD_SCORES.keys()].map((name) => `${name} (${SOURCES[name]})`).join("; ")}.`,
    ];
  },
};

/** For the README. */
export function headline({ all, seconds }: Figures): string[] {
  return [
    table([
      scoreRow("Orders", ORDERS),
      scoreRow("dockroute", all.slice(0, -1)),
      scoreRow("Best in the paper's comparison", BEST_PUBLISHED),
    ]),
    `A day of 4,000 orders takes about ${whole(seconds[7])} s.`,
  ];
}
