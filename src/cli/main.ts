#!/usr/bin/env node
import { BUNDLED, loadBundle } from "./bundles.js";
import type { AddCommand } from "./program.js";

const COMMANDS = new Map<string, () => Promise<AddCommand>>([
  ["run", async () => (await import("./run.js")).addRunCommand],
  ["solve", async () => (await import("./solve.js")).addSolveCommand],
  ["board", async () => (await import("./board.js")).addBoardCommand],
  ["profile", async () => (await import("./profile.js")).addProfileCommand],
  ["step", async () => (await import("./step.js")).addStepCommand],
  ["report", async () => (await import("./report.js")).addReportCommand],
  ["check", async () => (await import("./check.js")).addCheckCommand],
  ["explain", async () => (await import("./explain.js")).addExplainCommand],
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

const argv = process.argv.slice(2);
const [name] = argv;
if (BUNDLED.has(name)) await loadBundle(name).run(argv);
else {
  // Only the command named is loaded.
  const named = COMMANDS.get(name);
  const needed = named ? [named] : name === "--version" ? [] : [...COMMANDS.values()];
  const { runProgram } = await import("./program.js");
  await runProgram(await Promise.all(needed.map((load) => load())), argv);
}
