import { type Command, InvalidArgumentError } from "commander";
import type { Task } from "../experiments/jobs/job.js";
import { codesOf, describeJob } from "../experiments/suite/variants.js";
import { counted, figure } from "../text/cells.js";
import { printable } from "../text/render.js";
import { untilInterrupted } from "./interrupt.js";
import { fittingJobs, QUEUE_HELP, queueAddress } from "./job-runner.js";
import { addAlgorithmFlags, type OwnFlags } from "./own-flags.js";
import { openPolicies, printSources } from "./own-policies.js";
import { parseNumber } from "./policy-flags.js";
import { jobsOption, parsePolicies } from "./suite-flags.js";

interface WorkerFlags extends OwnFlags {
  readonly queue: string;
  readonly jobs: number;
  readonly lease: number;
}

const LONGEST_LEASE_SECONDS = 3600;

export function addWorkerCommand(program: Command): void {
  const command = program
    .command("worker")
    .description("run the jobs that suites put on a queue, until stopped")
    .requiredOption("--queue <url>", `Redis server, ${QUEUE_HELP}`)
    .addOption(jobsOption())
    .option("--lease <seconds>", "silence after which this worker's jobs go to others", parseLease, 20)
    .option("--policy <list>", "modules whose jobs it takes too, such as ./mine.mjs", parsePolicies);
  addAlgorithmFlags(command).action(work);
}

function parseLease(text: string): number {
  const seconds = parseNumber(text);
  if (seconds >= 1 && seconds <= LONGEST_LEASE_SECONDS) return seconds;
  throw new InvalidArgumentError(`Expected a number from 1 to ${LONGEST_LEASE_SECONDS}.`);
}

async function work(flags: WorkerFlags): Promise<void> {
  const address = queueAddress(flags.queue);
  const codes = codesOf({ policies: await openPolicies(flags) });
  printSources(codes);
  // Only here, as the list of commands should not wait for BullMQ.
  const { serveQueue } = await import("../experiments/jobs/queue/queue-worker.js");
  const say = (text: string): void => console.error(printable(text));
  const name = (task: Task | undefined): string => (task ? describeJob(task.instance.name, task.settings) : "a job");
  const jobsAtOnce = fittingJobs(flags.jobs, say, flags.io);
  await untilInterrupted((signal) =>
    serveQueue(
      { address, jobsAtOnce, codes, leaseSeconds: flags.lease },
      {
        ready: (build) =>
          say(`ready for ${counted(jobsAtOnce, "job")} at once from ${address.shown}; version ${build}`),
        started: (task) => say(`started ${name(task)}`),
        finished: (task, { score, wallSeconds }) =>
          say(`finished ${name(task)}: score ${figure(score)} in ${figure(wallSeconds)} s`),
        failed: (task, reason) => say(`${name(task)} failed: ${reason}`),
        trouble: say,
      },
      signal,
    ),
  );
  // If Redis is away, the queue's own connection would go on calling it for ever.
  process.exit();
}
