import { packageFile } from "../../../dist/package-files.js";
import { dockroute, type Flags, generate } from "../../command.js";
import { figure, percent, whole } from "../../numbers.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

interface Solved {
  readonly score: number;
  readonly lateOrders: number;
  readonly wallSeconds: number;
}

interface Figures {
  readonly runs: readonly (Solved & { readonly seconds: number })[];
  /** Scores, summed over the seeds. */
  readonly week: number;
  readonly days: number;
}

const PLANT = { orders: 4000, vehicles: 160, factories: 300, plant: true };
const SECONDS = [0.5, 1, 2, 4, 8];
const WEEK = "bench/days/week";
const WEEK_FLAGS = { "date-order": "dmy", set: ["dockingSeconds=900", "palletSeconds=90", "emptyStopsDock=0"] };
const DAYS = [1, 2, 3, 4, 5, 6];
const SEEDS = [1, 2, 3];
const WEEK_EFFORT = 2;
const MOST_LATE_SHARE = 0.02;
const MOST_WORSE_WITH_MORE_TIME = 1.1;
const MOST_ABOVE_DAYS = 0.01;

async function solved(folder: string, flags: Flags): Promise<Solved> {
  const { stdout } = await dockroute(["solve", folder], { ...flags, threads: 1, json: true });
  const { score, lateOrders, wallSeconds }: Solved = JSON.parse(stdout);
  return { score, lateOrders, wallSeconds };
}

export const anyMoment: Section<Figures> = {
  name: "any-moment",
  title: "Little time, and many days",
  minutes: 1,

  async measure({ scratch, quick }) {
    const plant = await generate(scratch, quick ? { ...PLANT, orders: 100, vehicles: 8, factories: 20 } : PLANT);
    const runs: Figures["runs"][number][] = [];
    for (const seconds of quick ? [0.1] : SECONDS) runs.push({ seconds, ...(await solved(plant, { seconds })) });
    const scoreOf = async (name: string, seed: number): Promise<number> =>
      (await solved(packageFile(`${WEEK}/${name}`), { ...WEEK_FLAGS, effort: quick ? 0.01 : WEEK_EFFORT, seed })).score;
    let [week, days] = [0, 0];
    for (const seed of quick ? [1] : SEEDS) {
      week += await scoreOf("whole", seed);
      for (const day of quick ? [1] : DAYS) days += await scoreOf(`day-${day}`, seed);
    }
    return { runs, week, days };
  },

  render: ({ runs, week, days }) => [
    `Each row is a run of \`dockroute solve\` on one thread, on a generated plant day of ${whole(PLANT.orders)} orders, ${PLANT.vehicles} vehicles
    and ${PLANT.factories} sites. The time taken leaves out reading the tables.`,
    table([
      ["Seconds given", "Seconds taken", "Late orders", "Score"],
      ...runs.map((one) => [`${one.seconds}`, figure(one.wallSeconds), whole(one.lateOrders), whole(one.score)]),
    ]),
    `The made-up week in \`${WEEK}\` scores ${whole(week / SEEDS.length)}, and its six days score ${whole(days / SEEDS.length)} in all when they are solved
    one by one. These are means over ${SEEDS.length} seeds at effort ${WEEK_EFFORT}, with 900 s to dock and 90 s for a pallet.`,
  ],

  misses: ({ runs, week, days }) => [
    ...runs.flatMap(({ seconds, lateOrders, score }, index) => [
      seconds >= 1 && lateOrders > MOST_LATE_SHARE * PLANT.orders && `${lateOrders} orders are late after ${seconds} s`,
      index > 0 &&
        score > MOST_WORSE_WITH_MORE_TIME * runs[index - 1].score &&
        `${seconds} s score worse than half as long`,
    ]),
    week > (1 + MOST_ABOVE_DAYS) * days && `the week is ${percent(week / days - 1, 2)} above its days`,
  ],
};
