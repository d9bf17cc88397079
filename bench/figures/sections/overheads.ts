import { join } from "node:path";
import { packageFile } from "../../../dist/package-files.js";
import { dockroute, generate } from "../../command.js";
import { type Startup, timeStartup } from "../../dispatch-startup.js";
import { benchmarkDay } from "../../folders.js";
import { figure, whole } from "../../numbers.js";
import { MOST_STARTS_OF_NODE, type SolveStartup, startsOfNode, timeTinySolve } from "../../solve-startup.js";
import type { Context, Section } from "../section.js";
import { suite } from "../suite.js";

interface Figures {
  readonly instance: number;
  readonly dispatch: Startup;
  readonly solve?: SolveStartup;
  readonly suite: { days: number; effort: number; timesSooner: number };
  readonly whatIf?: { vehicles: string; seconds: number };
}

const LEAST_SUITE_RATIO = 1.8;

/** The whole command is timed, from its start to its exit. */
async function timeSuite({ scratch, quick }: Context): Promise<Figures["suite"]> {
  const [days, effort] = quick ? [2, 0.002] : [16, 0.2];
  const folder = join(scratch, "days");
  for (let seed = 1; seed <= days; seed++)
    await generate(folder, { orders: (quick ? 0 : 500) + 50 * seed, vehicles: 40, factories: 50, seed });
  async function timed(jobs: number): Promise<{ scores: string; milliseconds: number }> {
    const startedAt = performance.now();
    const results = await suite(folder, scratch, { effort, jobs });
    return {
      scores: results
        .map(({ score }) => score)
        .sort()
        .join(),
      milliseconds: performance.now() - startedAt,
    };
  }
  const [one, two] = [await timed(1), await timed(2)];
  if (one.scores !== two.scores) throw new Error("the scores depend on --jobs");
  return { days, effort, timesSooner: one.milliseconds / two.milliseconds };
}

export const overheads: Section<Figures> = {
  name: "overheads",
  title: "Overheads",
  minutes: 1.2,

  async measure(context) {
    const { benchmark, scratch, quick } = context;
    const [instance, vehicles] = quick ? [1, "4"] : [57, "4-6"];
    const dispatch = await timeStartup(benchmarkDay(benchmark, instance), scratch, quick ? 1 : 9);
    const flags = { vehicles, ports: "Plant=1,2,3", out: join(scratch, "what-if") };
    const { seconds } = await dockroute(["what-if", packageFile("instances/plant")], flags);
    const solve = await timeTinySolve(scratch, quick ? 1 : 21);
    return { instance, dispatch, solve, suite: await timeSuite(context), whatIf: { vehicles, seconds } };
  },

  render: ({ instance, dispatch, solve, suite, whatIf }) => [
    ...(solve
      ? [
          `**A tiny \`solve\`** of ${solve.orders} orders takes a median of ${whole(1000 * solve.tables)} ms from tables, and ${whole(1000 * solve.file)} ms from a benchmark
          file, from the start of the process to its end. \`node -e 0\` takes ${whole(1000 * solve.node)} ms.`,
        ]
      : []),
    `**A call of \`dispatch\`** without any search takes a median of ${figure(dispatch.first, 2)} s in the first epoch of instance ${instance}, and
    ${figure(dispatch.fullest, 2)} s in its fullest epoch. Node's own start accounts for ${figure(dispatch.node, 2)} s of that.`,
    `**A suite** of ${suite.days} generated days at effort ${suite.effort} ends ${figure(suite.timesSooner, 2)} times sooner with two jobs at once than with
    one. A shorter suite gains less, because starting takes a larger share of its time.`,
    ...(whatIf
      ? [
          `**\`what-if\`** takes ${whole(whatIf.seconds)} s on the bundled plant, with \`--vehicles ${whatIf.vehicles} --ports Plant=1,2,3\` and a job on each core.`,
        ]
      : []),
  ],

  misses: ({ suite, solve }) => [
    solve !== undefined &&
      startsOfNode(solve) > MOST_STARTS_OF_NODE &&
      `a tiny solve takes over ${MOST_STARTS_OF_NODE} times as long as Node's own start`,
    suite.timesSooner < LEAST_SUITE_RATIO && `two jobs at once are under ${LEAST_SUITE_RATIO} times as fast as one`,
  ],
};
