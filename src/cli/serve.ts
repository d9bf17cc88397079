import { once } from "node:events";
import type { Command } from "commander";
import { readNetwork } from "../formats/tables/read/read-instance.js";
import type { Network } from "../model/instance.js";
import { type DispatcherSettings, resolveLiveSettings } from "../planners/live/live-settings.js";
import { tokenFrom } from "../service/access.js";
import { addressToBind } from "../service/address.js";
import type { WorkerSetup } from "../service/job.js";
import { type LimitFlags, resolveLimits, USUAL_LIMITS } from "../service/limits.js";
import type { RequestRecord } from "../service/request-log.js";
import type { Service } from "../service/service.js";
import { type Declared, declaredIn } from "../settings/declared.js";
import { CHANGE_COST, inRange } from "../settings/parameters.js";
import { rulesOf } from "../settings/settings.js";
import { expectTrainedNetwork } from "../settings/trained/trained-use.js";
import { counted } from "../text/cells.js";
import { onHangUp } from "./hang-up.js";
import { addInputFlags, type InputFlags, readOptionsFrom } from "./input-flags.js";
import { untilInterrupted } from "./interrupt.js";
import { fittingJobs } from "./job-runner.js";
import { addPolicyFlags, addSettingFlags, type PolicyFlags, parseNumber, settingsFromFlags } from "./policy-flags.js";

const { timeLimitSeconds, effort, bodyMegabytes, waitingForEachWorker } = USUAL_LIMITS;

const NOTES = `  ${"changeCost".padEnd(20)}${CHANGE_COST.about} (${CHANGE_COST.usual})

The policy's flags are the defaults of requests. If DOCKROUTE_TOKEN is set, all but /healthz need it as a bearer token.
SIGHUP reads the network again. Each request is logged to standard error as a line of JSON.`;

interface ServeFlags extends PolicyFlags, Partial<Declared<"live">>, InputFlags, LimitFlags {
  readonly network: string;
  readonly from?: string;
  readonly port: number;
  readonly host: string;
}

export function addServeCommand(program: Command): void {
  const command = program
    .command("serve")
    .description("answer requests for plans over HTTP, until stopped")
    .requiredOption("--network <dir>", "folder with the tables of factories and routes")
    .option(
      "--from <plan>",
      "a request without memory starts from this plan; the folder must have its orders and vehicles too",
    )
    .option("--port <n>", "0 takes any free port", parseNumber, 8080)
    .option("--host <address>", "any but a loopback address needs DOCKROUTE_TOKEN", "127.0.0.1")
    .option("--workers <n>", "requests worked on at once (default: the cores, divided by --threads)", parseNumber)
    .option(
      "--max-waiting <n>",
      `requests that may wait (default: ${waitingForEachWorker} for each worker)`,
      parseNumber,
    )
    .option("--max-body <megabytes>", `size of a request (default: ${bodyMegabytes})`, parseNumber)
    .option("--max-effort <n>", `most effort that a request may ask for (default: ${effort})`, parseNumber);
  // These are also limits here, and have other defaults.
  addPolicyFlags(addSettingFlags(command, "live", { drivingRules: false, timeZone: false }), {
    timeLimitSeconds: `most time for a request, once a worker has it (default: ${timeLimitSeconds})`,
    threads: "most search threads for a request (default: 1)",
  });
  addInputFlags(command).addHelpText("after", NOTES).action(serveAction);
}

export async function serveAction(flags: ServeFlags): Promise<void> {
  const token = tokenFrom(process.env.DOCKROUTE_TOKEN);
  const address = await addressToBind(flags.host, token !== undefined);
  const port = inRange("--port", flags.port, { least: 0, most: 65_535, whole: true });
  const setup = await readSetup(flags);
  const wanted = resolveLimits(flags, setup.defaults);
  const limits = { ...wanted, workers: fittingJobs(wanted.workers, console.error) };
  const log = (message: string): void => console.error(`error: ${message}`);
  const logRequest = (record: RequestRecord): void => console.error(JSON.stringify(record));
  // Only here, as the list of commands should not wait for Fastify.
  const { startService } = await import("../service/service.js");
  await untilInterrupted(async (signal) => {
    const service = await startService({ ...setup, limits, address, port, token, log, logRequest });
    const endReloads = onHangUp(() => reload(service, flags));
    const access = token === undefined ? "no token" : "a token";
    console.log(`listening on ${service.url} with ${counted(limits.workers, "worker")} and ${access}`);
    if (!signal.aborted) await once(signal, "abort");
    console.error("stopping after the requests in hand; a second signal stops at once");
    await endReloads();
    await service.stop();
  });
  // A signal is how a server is meant to end.
  process.exitCode = 0;
}

async function readSetup(flags: ServeFlags): Promise<Omit<WorkerSetup, "limits">> {
  // The driving rules are a setting here, for the vehicles of each request.
  const network = await readNetwork(flags.network, readOptionsFrom({ ...flags, drivingRules: undefined }));
  const defaults = await defaultsFrom(flags, network);
  const memory =
    flags.from === undefined
      ? undefined
      : await (await import("./plan-input.js")).memoryFrom(flags.network, flags.from, flags, rulesOf(defaults));
  return { network, defaults, memory };
}

async function reload(service: Service, flags: ServeFlags): Promise<void> {
  try {
    const setup = await readSetup(flags);
    await service.reload(setup);
    console.error(`reloaded ${flags.network}, which has ${counted(setup.network.factories.length, "site")}`);
  } catch (error) {
    console.error(`error: the old network stays, as the new one cannot be used: ${(error as Error).message}`);
  }
}

async function defaultsFrom(flags: ServeFlags, network: Network): Promise<DispatcherSettings> {
  const settings = await settingsFromFlags({ threads: 1, timeLimitSeconds, ...flags, set: {} });
  if (flags.trained !== undefined) expectTrainedNetwork(settings, flags.trained, network, `that of ${flags.network}`);
  const defaults = { ...settings, ...declaredIn("live", flags), parameters: flags.set ?? {} };
  // So that a wrong parameter or zone stops the start, and not every request.
  resolveLiveSettings(defaults, network);
  return defaults;
}
