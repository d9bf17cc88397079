// How much sooner a suite ends with two jobs at once than with one. Needs a build and two idle cores.
//   npx tsx bench/suite-jobs.ts                              generated days
//   npx tsx bench/suite-jobs.ts benchmark --instances 25-40  any arguments of `dockroute suite`
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { generateInstance } from "../dist/experiments/generator/generate-instance.js";
import { ResultStore } from "../dist/experiments/jobs/result-store.js";
import { writeInstance } from "../dist/formats/tables/write/write-instance.js";
import { packageFile } from "../dist/package-files.js";

const TARGET = 1.8;
const ROUNDS = 3;
const DAYS = 16;

interface Timing {
  readonly wallSeconds: number;
  /** Summed over the jobs. If it grows with two at once, the cores slow each other down. */
  readonly jobSeconds: number;
  readonly scores: string;
}

function generateDays(folder: string): string {
  for (let seed = 1; seed <= DAYS; seed++) {
    const day = join(folder, `day_${seed}`);
    mkdirSync(day, { recursive: true });
    writeInstance(day, generateInstance({ orders: 500 + 50 * seed, vehicles: 40, factories: 50, seed }));
  }
  return folder;
}

/** The whole command, from its start to its exit, with nothing stored. */
function timeSuite(suiteArguments: readonly string[], jobs: number, out: string): Timing {
  const command = [packageFile("dist/cli/main.js"), "suite", ...suiteArguments, "--jobs", `${jobs}`, "--out", out];
  const startedAt = performance.now();
  execFileSync(process.execPath, command, { stdio: "pipe" });
  const wallSeconds = (performance.now() - startedAt) / 1000;
  const store = new ResultStore(out);
  store.refresh();
  const outcomes = store.all().map(({ outcome }) => outcome);
  const jobSeconds = outcomes.reduce((sum, outcome) => sum + outcome.wallSeconds, 0);
  return { wallSeconds, jobSeconds, scores: outcomes.map(({ score }) => score).join() };
}

const scratch = mkdtempSync(join(tmpdir(), "dockroute-bench-"));
try {
  const given = process.argv.slice(2);
  const suiteArguments = given.length > 0 ? given : [generateDays(join(scratch, "days")), "--effort", "0.3"];
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
  const ratios: number[] = [];
  for (let round = 1; round <= ROUNDS; round++) {
    const [one, two] = [1, 2].map((jobs) => timeSuite(suiteArguments, jobs, join(scratch, `out-${round}-${jobs}`)));
    if (one.scores !== two.scores) throw new Error("the scores depend on --jobs");
    const describe = (timing: Timing): string =>
      `${timing.wallSeconds.toFixed(1)} s (jobs ${timing.jobSeconds.toFixed(1)} s)`;
    ratios.push(one.wallSeconds / two.wallSeconds);
    console.log(
      `round ${round}: one at once ${describe(one)}, two ${describe(two)}, ratio ${ratios[round - 1].toFixed(2)}`,
    );
  }
  const median = ratios.sort((a, b) => a - b)[Math.floor(ROUNDS / 2)];
  console.log(`median ratio ${median.toFixed(2)}; the target of ${TARGET} is ${median >= TARGET ? "met" : "missed"}`);
  if (median < TARGET) process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
