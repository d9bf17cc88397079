import type { Settings } from "../../../dist/index.js";
import { packageFile } from "../../../dist/package-files.js";
import { duelDays } from "../../duel/compare.js";
import { benchmarkDay } from "../../folders.js";
import { figure, mean } from "../../numbers.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

interface Comparison {
  readonly name: string;
  readonly instances: number[];
  readonly rounds: number;
  readonly timesAsFast: number;
}

const DUELS: readonly (Omit<Comparison, "timesAsFast"> & { sides: Partial<Settings>[] })[] = [
  { name: "WebAssembly against TypeScript", instances: [41], rounds: 3, sides: [{ engine: "ts" }, { engine: "wasm" }] },
  { name: "Two threads against one", instances: [49], rounds: 1, sides: [{ threads: 1 }, { threads: 2 }] },
];

export const engines: Section<Comparison[]> = {
  name: "engines",
  title: "Engines and threads",
  minutes: 0.7,

  async measure({ benchmark, quick }) {
    const comparisons: Comparison[] = [];
    for (const { sides, ...full } of DUELS) {
      const { name, instances, rounds } = quick ? { ...full, instances: [1], rounds: 1 } : full;
      const days = await duelDays(
        sides.map((side) => ({ root: packageFile("."), settings: { policy: "paper", threads: 1, ...side } })),
        instances.map((number) => benchmarkDay(benchmark, number)),
        rounds,
      );
      const pairs = days.flatMap((day) => day.pairs);
      if (pairs.some(([a, b]) => a.score !== b.score)) throw new Error(`${name}: the scores differ`);
      const timesAsFast = Math.exp(mean(pairs.map(([a, b]) => Math.log(a.seconds / b.seconds))));
      comparisons.push({ name, instances, rounds, timesAsFast });
    }
    return comparisons;
  },

  render: (comparisons) => [
    `The two sides simulate whole benchmark days with \`paper\`, taking turns epoch by epoch as in
    [\`npm run bench -- --between\`](development.md#timing-two-builds). Both give the same score.`,
    table([
      ["Comparison", "Instances", "Rounds", "Times as fast"],
      ...comparisons.map(({ name, instances, rounds, timesAsFast }) => [
        name,
        instances.join(", "),
        `${rounds}`,
        figure(timesAsFast, 2),
      ]),
    ]),
    `A whole day gains less than the scans do. Part of it is TypeScript that both engines run, and threads gain nothing on
    insertion or on the work between epochs.`,
  ],
};
