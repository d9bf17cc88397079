import { join } from "node:path";
import { dockroute, type Flags } from "../../command.js";
import { DAY_KINDS } from "../../days/kinds.js";
import { writeDays } from "../../days/write-days.js";
import { benchmarkDay } from "../../folders.js";
import { counted, mean, percent, whole } from "../../numbers.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";
import { suite } from "../suite.js";

interface Row {
  readonly name: string;
  readonly seeds: number;
  readonly untrained: number;
  readonly trained: number;
}

interface Trial {
  readonly name: string;
  readonly pastDays: readonly string[];
  /** A folder of days, and those of them to test on. */
  readonly folder: string;
  readonly instances: string;
  readonly set: readonly string[];
}

const KINDS = ["one-dock", "regional"] as const;
/** No tuning uses a network from 9000 on. */
const NETWORK_SEED = 9100;

function benchmarkTrial(benchmark: string, group: number): Trial {
  const first = 8 * group - 7;
  const pastDays = [0, 2, 4, 6].map((day) => benchmarkDay(benchmark, first + day));
  return { name: `Group ${group}`, pastDays, folder: benchmark, instances: `${first}-${first + 7},even`, set: [] };
}

function generatedTrial(scratch: string, name: (typeof KINDS)[number]): Trial {
  const folder = join(scratch, name);
  const { days, set } = writeDays(DAY_KINDS[name], name, NETWORK_SEED, 10, folder);
  return { name: `\`${name}\``, pastDays: days.slice(0, 6), folder, instances: "7-10", set };
}

export const training: Section<{ budget: number; effort: number; rows: Row[] }> = {
  name: "training",
  title: "Training",
  minutes: 2,

  async measure({ benchmark, scratch, quick }) {
    const [budget, effort] = quick ? [0.01, 0.002] : [0.1, 0.1];
    const generated = (quick ? (["regional"] as const) : KINDS).map((name) => generatedTrial(scratch, name));
    const rows: Row[] = [];
    for (const { name, pastDays, folder, instances, set } of [benchmarkTrial(benchmark, quick ? 1 : 8), ...generated]) {
      const trained = join(scratch, `trained-${rows.length}.json`);
      await dockroute(["train", ...pastDays], { set, budget, effort: quick ? effort : undefined, out: trained });
      const scoreOf = async (flags: Flags): Promise<number> =>
        mean((await suite(folder, scratch, { instances, set, effort, ...flags })).map(({ score }) => score));
      rows.push({ name, seeds: 1, untrained: await scoreOf({}), trained: await scoreOf({ trained }) });
    }
    return { budget, effort, rows };
  },

  render: ({ budget, effort, rows }) => [
    `Each row runs \`dockroute train --budget ${budget}\` on some days, and then a suite at effort ${effort} on four other days, with and
    without the trained file. A group of the benchmark trains on its four odd instances and is tested on its even ones.
    [A generated kind](development.md#the-basket) trains on six days of a network that no tuning uses.`,
    table([
      ["Days", "Tested with", "Untrained", "Trained", "Gain"],
      ...rows.map(({ name, seeds, untrained, trained }) => [
        name,
        counted(seeds, "seed"),
        whole(untrained),
        whole(trained),
        percent(1 - trained / untrained),
      ]),
    ]),
    `So few runs cannot tell a small gain or loss from chance. The published methods had no such help, so the trained scores
    cannot be compared with theirs.`,
  ],
};
