import type { Command } from "commander";
import { OsrmServer } from "../formats/osrm/server.js";
import { writeRoutes } from "../formats/osrm/write-routes.js";
import { InputError } from "../model/errors.js";
import { counted } from "../text/cells.js";
import { addColumnFlags, type InputFlags, readOptionsFrom } from "./input-flags.js";
import { parseNumber } from "./policy-flags.js";
import { ProgressBar } from "./progress-bar.js";

/** Node's own client waits no longer for an answer. */
const MOST_TIMEOUT_SECONDS = 300;

interface RoutesFlags extends InputFlags {
  readonly osrm: string;
  readonly out: string;
  readonly timeout: number;
}

export function addRoutesCommand(program: Command): void {
  const command = program
    .command("routes")
    .description("make the table of routes from the factories' coordinates, with an OSRM server")
    .argument("<dir>", "folder or file of the factories table")
    .requiredOption("--osrm <url>", "address of the server, such as http://localhost:5000")
    .requiredOption("--out <file>", "the CSV file to write")
    .option("--timeout <seconds>", "how long the server may be silent before a request is repeated", parseNumber, 60);
  addColumnFlags(command).action(routes);
}

async function routes(folder: string, { osrm, out, timeout, ...flags }: RoutesFlags): Promise<void> {
  if (!(timeout > 0 && timeout <= MOST_TIMEOUT_SECONDS)) {
    throw new InputError(`--timeout is ${timeout}; expected more than 0 and at most ${MOST_TIMEOUT_SECONDS} seconds`);
  }
  const server = new OsrmServer(osrm, timeout);
  let share = 0;
  const bar = new ProgressBar(() => ({ share, text: `${Math.floor(100 * share)}% of the routes` }));
  const onProgress = (latest: number): void => {
    share = latest;
    if (process.stderr.isTTY) bar.show();
  };
  const reading = readOptionsFrom(flags);
  const written = await writeRoutes({ folder, server, out, reading, onProgress }).finally(() => bar.hide());
  for (const warning of written.warnings) console.error(`warning: ${warning}`);
  console.log(`Wrote ${counted(written.routes, "route")} between ${counted(written.factories, "place")} to ${out}.`);
}
