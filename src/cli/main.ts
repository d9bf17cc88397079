#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { ExternalError, InputError, InvalidPlanError } from "../model/errors.js";
import { packageVersion } from "../package-files.js";
import { addCheckCommand } from "./check.js";
import { addDispatchCommand } from "./dispatch.js";
import { addFetchCommand } from "./fetch.js";
import { addGenerateCommand } from "./generate.js";
import { addReportCommand } from "./report.js";
import { addRunCommand } from "./run.js";
import { addSuiteCommand } from "./suite.js";
import { addWorkerCommand } from "./worker.js";

const EXIT_FAILED = 1;
const EXIT_BAD_INPUT = 2;

// Each command imports its heavy modules inside its action, so that `dispatch` starts quickly.
const program = new Command("dockroute")
  .description("Dispatcher and simulator for dynamic pickup and delivery with LIFO loading and dock queues")
  .version(packageVersion())
  .exitOverride();
addRunCommand(program);
addReportCommand(program);
addCheckCommand(program);
addDispatchCommand(program);
addFetchCommand(program);
addGenerateCommand(program);
addSuiteCommand(program);
addWorkerCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  else if (error instanceof InputError || error instanceof InvalidPlanError || error instanceof ExternalError) {
    console.error(`error: ${error.message}`);
    process.exitCode = error instanceof InputError ? EXIT_BAD_INPUT : EXIT_FAILED;
  } else throw error;
}
