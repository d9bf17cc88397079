import { dockroute } from "../../command.js";
import { benchmarkDay } from "../../folders.js";
import { figure, whole } from "../../numbers.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";
import { benchmark } from "./benchmark.js";

interface Solved {
  readonly instance: number;
  readonly seconds: number;
  readonly score: number;
  readonly secondsTaken?: number;
  readonly megabytes?: number;
}

const RUNS = [
  { instance: 49, seconds: 15 },
  { instance: 57, seconds: 3 },
  { instance: 57, seconds: 25 },
];

export const solve: Section<Solved[]> = {
  name: "solve",
  title: "A day known in advance",
  minutes: 0.8,

  async measure({ benchmark, quick }) {
    const runs: Solved[] = [];
    for (const { instance, seconds } of quick ? [{ instance: 1, seconds: 0.2 }] : RUNS) {
      const { stdout, peakMegabytes } = await dockroute(["solve", benchmarkDay(benchmark, instance)], {
        seconds,
        threads: 1,
        json: true,
      });
      const { score, wallSeconds }: { score: number; wallSeconds: number } = JSON.parse(stdout);
      runs.push({ instance, seconds, score, secondsTaken: wallSeconds, megabytes: peakMegabytes });
    }
    return runs;
  },

  render: (runs, figuresOf) => [
    "Each row is a run of `dockroute solve --seconds N` on a benchmark instance. The time taken leaves out reading the tables.",
    table([
      ["Instance", "Seconds given", "Seconds taken", "Peak memory, MB", "Score"],
      ...runs.map((one) => [
        `${one.instance}`,
        `${one.seconds}`,
        figure(one.secondsTaken),
        whole(one.megabytes),
        whole(one.score),
      ]),
    ]),
    `The same days score worse when they are dispatched as they unfold, which is the price of not knowing the future. In
    [the benchmark's runs](#scores-on-the-benchmark), instance 57 scores ${whole(figuresOf(benchmark)?.instances[57])}, and instance 49 is among
    [the nine single instances](#the-papers-method).`,
  ],
};
