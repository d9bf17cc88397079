import type { Command } from "commander";
import { CHANGE_COST } from "../planners/live/live-settings.js";
import { USUAL_LIMITS } from "../service/limits.js";
import { addInputFlags } from "./input-flags.js";
import { addPolicyFlags, parseNumber } from "./policy-flags.js";
import type { ServeFlags } from "./serve-action.js";

const { timeLimitSeconds, effort, bodyMegabytes, waitingForEachWorker } = USUAL_LIMITS;

/** The policy's flags that are also limits here, and have other defaults. */
const OWN_HELP: Record<string, string> = {
  "--time-limit": `most time for a request, once a worker has it (default: ${timeLimitSeconds})`,
  "--threads": "most search threads for a request (default: 1)",
};

const NOTES = `  ${"changeCost".padEnd(20)}price of giving a load another vehicle, as a share of the mean cost of a load (${CHANGE_COST.usual})

The policy's flags are the defaults of requests. If DOCKROUTE_TOKEN is set, all but /healthz need it as a bearer token.`;

export function addServeCommand(program: Command): void {
  const command = program
    .command("serve")
    .description("answer requests for plans over HTTP, until stopped")
    .requiredOption("--network <dir>", "folder with the tables of factories and routes")
    .option("--port <n>", "0 takes any free port", parseNumber, 8080)
    .option("--host <address>", "any but a loopback address needs DOCKROUTE_TOKEN", "127.0.0.1")
    .option("--workers <n>", "requests worked on at once (default: the cores, divided by --threads)", parseNumber)
    .option(
      "--max-waiting <n>",
      `requests that may wait (default: ${waitingForEachWorker} for each worker)`,
      parseNumber,
    )
    .option("--max-body <megabytes>", `size of a request (default: ${bodyMegabytes})`, parseNumber)
    .option("--max-effort <n>", `most effort that a request may ask for (default: ${effort})`, parseNumber)
    .option("--time-zone <name>", "where opening hours and shifts are local, such as Europe/Budapest");
  addInputFlags(addPolicyFlags(command))
    .addHelpText("after", NOTES)
    .action(async (flags: ServeFlags) => (await import("./serve-action.js")).serveAction(flags));
  for (const option of command.options) option.description = OWN_HELP[option.long ?? ""] ?? option.description;
}
