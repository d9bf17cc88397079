import { packageFile } from "../../../dist/package-files.js";
import { dockroute } from "../../command.js";
import { figure, whole } from "../../numbers.js";
import { table } from "../markdown.js";
import type { Section } from "../section.js";

interface Solved {
  readonly seconds: number;
  readonly seed: number;
  readonly score: number;
  readonly handedOver: number;
}

const WEEK = "test/tables/cases/plant-week";
const FLAGS = {
  "driving-rules": "eu",
  "on-the-day": true,
  "time-zone": "Europe/Berlin",
  set: ["dockingSeconds=900", "palletSeconds=90", "emptyStopsDock=0"],
  threads: 2,
};
/** The longest comes last, and the others are measured against it. */
const RUNS = [...[1, 2, 3].map((seed) => ({ seconds: 10, seed })), { seconds: 600, seed: 1 }];
const MOST_GAP_PERCENT = 2;

function gapOf({ score }: Solved, runs: readonly Solved[]): number {
  return 100 * (score / runs[runs.length - 1].score - 1);
}

export const week: Section<Solved[]> = {
  name: "week",
  title: "A plant's week",
  minutes: 11,
  isByNameOnly: true,

  async measure({ quick }) {
    const runs: Solved[] = [];
    for (const { seconds, seed } of quick ? [{ seconds: 0.2, seed: 1 }] : RUNS) {
      const { stdout } = await dockroute(["solve", packageFile(WEEK)], { ...FLAGS, seconds, seed, json: true });
      const { score, subcontracted }: { score: number; subcontracted: unknown[] } = JSON.parse(stdout);
      runs.push({ seconds, seed, score, handedOver: subcontracted.length });
    }
    return runs;
  },

  render: (runs) => [
    `Each row is a run of \`dockroute solve\` on two threads, on the made-up week in \`${WEEK}\`. It has 222 deliveries with
    slots and hauliers' quotes, 40 sites and 12 trucks. The flags are \`--driving-rules eu --on-the-day --time-zone Europe/Berlin\`,
    with 900 s to dock and 90 s for a pallet.`,
    table([
      ["Seconds", "Seed", "Score", "Above the longest run, %", "Orders handed over"],
      ...runs.map((one) => [
        `${one.seconds}`,
        `${one.seed}`,
        whole(one.score),
        figure(gapOf(one, runs)),
        `${one.handedOver}`,
      ]),
    ]),
  ],

  misses: (runs) =>
    runs.map(
      (one) =>
        gapOf(one, runs) > MOST_GAP_PERCENT &&
        `seed ${one.seed} is ${figure(gapOf(one, runs))}% above the longest run, and should be at most ${MOST_GAP_PERCENT}%`,
    ),
};
