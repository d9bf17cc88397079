import { createInterface } from "node:readline";
import type { Command } from "commander";
import { Environment } from "../experiments/runs/environment.js";
import { createPolicy } from "../experiments/runs/library-policy.js";
import { readInstanceToSimulate } from "../formats/tables/read/read-instance.js";
import { parseJson } from "../json/json-file.js";
import { InputError, InvalidPlanError } from "../model/errors.js";
import { rulesOf } from "../settings/settings.js";
import { addInputFlags, BUNDLED_DAY, type InputFlags, readOptionsFrom } from "./input-flags.js";
import { addPolicyFlags, checkTrainedUse, type PolicyFlags, settingsFromFlags } from "./policy-flags.js";

export function addStepCommand(program: Command): void {
  const command = program
    .command("step")
    .description("let a program play a day epoch by epoch, with JSON lines on standard input and output")
    .argument("[instance-dir]", "folder of the instance (default: the bundled day)");
  addPolicyFlags(addInputFlags(command), { policy: "the policy that answers suggest (default: anticipate)" }).action(
    step,
  );
}

async function step(folder: string | undefined, flags: PolicyFlags & InputFlags): Promise<void> {
  const settings = await settingsFromFlags(flags);
  const instance = await readInstanceToSimulate(folder ?? BUNDLED_DAY, readOptionsFrom(flags, rulesOf(settings)));
  checkTrainedUse(flags, [settings], [instance]);
  const policy = await createPolicy(settings);
  const environment = new Environment(instance, settings, policy);
  try {
    for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
      const request = line.trim();
      if (request !== "" && !(await send(replyTo(environment, request)))) return;
    }
  } finally {
    policy.close();
    process.stdin.destroy();
  }
}

/** Resolves to false if no one reads any more. */
function send(reply: object): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(`${JSON.stringify(reply)}\n`, (error) => resolve(!error)));
}

/** A fault is a reply like any other, so that an agent can try again. */
function replyTo(environment: Environment, line: string): object {
  try {
    return environment.answer(parseJson("request", line));
  } catch (error) {
    if (error instanceof InvalidPlanError) return { error: error.message, violations: error.violations };
    if (error instanceof InputError) return { error: error.message };
    throw error;
  }
}
