import type { Command } from "commander";
import { TABLE_FILE } from "../experiments/suite/find-instances.js";
import { checkRequest, planTraining, readDays, type TrainingPlan } from "../experiments/train/plan-training.js";
import { type Stage, train } from "../experiments/train/train.js";
import { prepareOutputs } from "../files/guard.js";
import { RESULT_KINDS } from "../files/output-kinds.js";
import { saveOutputs } from "../files/save.js";
import { InputError } from "../model/errors.js";
import { rulesOf } from "../settings/settings.js";
import type { Trained } from "../settings/trained/trained.js";
import { trainedText } from "../settings/trained/trained-file.js";
import { addInputFlags, type InputFlags, readOptionsFrom } from "./input-flags.js";
import { untilInterrupted } from "./interrupt.js";
import { checkQueueUse, queueOption, type RunnerFlags, withRunner } from "./job-runner.js";
import type { PolicyFlags } from "./policy-flags.js";
import { addAssignment, parameterHelp, parseNumber, settingOption } from "./policy-flags.js";
import { describeTimeLeft, JobProgress } from "./progress.js";
import type { BarState } from "./progress-bar.js";
import { jobsOption } from "./suite-flags.js";
import { describePlan, describeTraining, trainingAsJson } from "./train-summary.js";

/** Where there is no bar. */
const PROGRESS_LINES = 20;

interface TrainFlags extends Pick<PolicyFlags, "effort" | "seed" | "set">, InputFlags, RunnerFlags {
  readonly out: string;
  readonly budget?: number;
  readonly json?: boolean;
}

export function addTrainCommand(program: Command): void {
  const command = program
    .command("train")
    .description("learn a network's demand and the policy's weights from its past days")
    .argument("<day...>", "folder or workbook of a day, or a folder of days")
    .requiredOption("--out <file>", "where to write the result, for --trained")
    .option("--budget <factor>", "multiplies the number of plays, and so the time (default: 1)", parseNumber)
    .addOption(settingOption("effort", "search work in each play (default: 0.1, and less above 500 orders a day)"))
    .addOption(settingOption("seed"))
    .option("--set <name=value>", "set a rule, or the value that a weight starts from; may be repeated", addAssignment)
    .addOption(jobsOption())
    .addOption(queueOption())
    .option("--json", "print the result as one JSON object")
    .addHelpText("after", parameterHelp);
  addInputFlags(command).action(trainAction);
}

async function trainAction(paths: readonly string[], flags: TrainFlags): Promise<void> {
  const { out, budget, effort, seed, set } = flags;
  const request = { budget, effort, seed, parameters: set };
  checkQueueUse(flags, [...paths, out]);
  const rules = rulesOf(checkRequest(request));
  // As in `train --out *.xlsx`, where the first day is taken for the output.
  if (TABLE_FILE.test(out)) throw new InputError(`--out is ${out}, which is named like a table; expected a JSON file`);
  const output = { path: out, kind: RESULT_KINDS.trained };
  prepareOutputs([output]);
  const plan = planTraining(await readDays(paths, readOptionsFrom(flags, rules)), request);
  console.error(describePlan(plan));
  const startedAt = performance.now();
  await untilInterrupted(async (signal) => {
    const trained = await trainWithProgress(plan, flags, signal).finally(() => {
      if (signal.aborted) console.error("Stopped; nothing was written.");
    });
    signal.throwIfAborted();
    saveOutputs([[output, trainedText(trained)]]);
    const result = { plan, trained, out, wallSeconds: (performance.now() - startedAt) / 1000 };
    console.log(flags.json ? trainingAsJson(result) : describeTraining(result));
  });
}

async function trainWithProgress(plan: TrainingPlan, flags: TrainFlags, signal: AbortSignal): Promise<Trained> {
  const { plays } = plan;
  const startedAt = performance.now();
  let simulated = 0;
  let stage: Stage = "testing the demand";
  let secondsLeft: number | undefined;
  const stateOf = (): BarState => ({
    share: simulated / plays,
    text: `${simulated}/${plays} plays, ${stage}, ${describeTimeLeft(secondsLeft)}`,
  });
  const progress = new JobProgress(plays > 0 ? stateOf : undefined);
  const onStage = (next: Stage): void => {
    stage = next;
  };
  function onSimulated(): void {
    simulated++;
    secondsLeft = ((performance.now() - startedAt) / 1000 / simulated) * (plays - simulated);
    if (simulated % Math.ceil(plays / PROGRESS_LINES) === 0) progress.advance(() => stateOf().text);
  }
  try {
    return await withRunner(flags, progress.say, (runner) => train(plan, { runner, signal, onSimulated, onStage }));
  } finally {
    progress.stop();
  }
}
