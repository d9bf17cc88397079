import { join } from "node:path";
import { dockroute, type Flags } from "../../command.js";
import { benchmarkDay } from "../../folders.js";
import { whole } from "../../numbers.js";
import { drawPictures } from "../../report/pictures.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

/** The report opens on the first, which is what the README's picture shows. */
const RUNS: readonly (readonly [label: string, flags: Flags])[] = [
  ["anticipate, effort 0.1", { effort: 0.1 }],
  ["paper, λ3 = 0.75, λ4 = 0", { policy: "paper", set: ["lambda3=0.75", "lambda4=0"] }],
  ["myopic", { policy: "myopic" }],
];

export const flexibility: Section<{ instance: number; runs: { label: string; score: number }[] }> = {
  name: "flexibility",
  title: "Queues and committed time",
  minutes: 1,

  async measure({ benchmark, scratch, pictures, quick }) {
    const instance = quick ? 1 : 61;
    const folders = RUNS.map((_, index) => join(scratch, `run-${index}`));
    const runs = await Promise.all(
      RUNS.map(async ([label, flags], index) => {
        const { stdout } = await dockroute(["run", benchmarkDay(benchmark, instance)], {
          ...flags,
          threads: 1,
          json: true,
          out: folders[index],
        });
        return { label, score: Number(JSON.parse(stdout).score) };
      }),
    );
    const out = join(scratch, "report.html");
    await dockroute(["report", ...folders], { label: runs.map(({ label }) => label), out });
    await drawPictures(out, pictures);
    return { instance, runs };
  },

  render: ({ instance, runs }) => [
    `The picture is from [the report](output.md#the-report) of three runs of instance ${instance}. For each epoch it shows how
    many vehicles queue for a port, and for how long the vehicles are committed on average.`,
    "![Vehicles waiting for a port, and mean committed time, through the day](flexibility.png)",
    table([["Run", "Score"], ...runs.map(({ label, score }) => [label, whole(score)])]),
  ],
};
