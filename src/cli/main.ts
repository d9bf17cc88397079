#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { ExternalError, InputError, InvalidPlanError } from "../model/errors.js";
import { packageVersion } from "../package-files.js";

const EXIT_FAILED = 1;
const EXIT_BAD_INPUT = 2;

const COMMANDS = new Map<string, () => Promise<(program: Command) => void>>([
  ["run", async () => (await import("./run.js")).addRunCommand],
  ["solve", async () => (await import("./solve.js")).addSolveCommand],
  ["profile", async () => (await import("./profile.js")).addProfileCommand],
  ["report", async () => (await import("./report.js")).addReportCommand],
  ["check", async () => (await import("./check.js")).addCheckCommand],
  ["dispatch", async () => (await import("./dispatch.js")).addDispatchCommand],
  ["serve", async () => (await import("./serve.js")).addServeCommand],
  ["fetch", async () => (await import("./fetch.js")).addFetchCommand],
  ["routes", async () => (await import("./routes.js")).addRoutesCommand],
  ["generate", async () => (await import("./generate.js")).addGenerateCommand],
  ["suite", async () => (await import("./suite.js")).addSuiteCommand],
  ["train", async () => (await import("./train.js")).addTrainCommand],
  ["what-if", async () => (await import("./what-if.js")).addWhatIfCommand],
  ["worker", async () => (await import("./worker.js")).addWorkerCommand],
]);

const program = new Command("dockroute")
  .description("Dispatcher and simulator for dynamic pickup and delivery with LIFO loading and dock queues")
  .version(packageVersion())
  // A message about a mistyped flag quotes the argument, which may be a URL with a password.
  .configureOutput({ outputError: (text, write) => write(text.replace(/:\/\/.*@/g, "://***@")) })
  .exitOverride();
// `dispatch` must start quickly, so only the command named is loaded.
const named = COMMANDS.get(process.argv[2]);
const needed = named ? [named] : process.argv[2] === "--version" ? [] : COMMANDS.values();
for (const load of needed) (await load())(program);

process.stdout.on("error", ({ code, message }: NodeJS.ErrnoException) => {
  // A reader such as `head` may leave early, and the files are still wanted.
  if (code === "EPIPE") return;
  console.error(`error: cannot write to standard output: ${message}`);
  process.exitCode = EXIT_FAILED;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  else if (error instanceof InputError || error instanceof InvalidPlanError || error instanceof ExternalError) {
    console.error(`error: ${error.message}`);
    process.exitCode = error instanceof InputError ? EXIT_BAD_INPUT : EXIT_FAILED;
  } else throw error;
}
