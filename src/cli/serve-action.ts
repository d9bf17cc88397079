import { once } from "node:events";
import { readNetwork } from "../formats/tables/read/read-instance.js";
import type { Network } from "../model/instance.js";
import { type DispatcherSettings, resolveLiveSettings } from "../planners/live/live-settings.js";
import { tokenFrom } from "../service/access.js";
import { addressToBind } from "../service/address.js";
import { type LimitFlags, resolveLimits, USUAL_LIMITS } from "../service/limits.js";
import { startService } from "../service/service.js";
import { inRange } from "../settings/settings.js";
import { expectTrainedNetwork } from "../settings/trained/trained-use.js";
import { counted } from "../text/cells.js";
import { fittingJobs } from "./fitting-jobs.js";
import { type InputFlags, readOptionsFrom } from "./input-flags.js";
import { untilInterrupted } from "./interrupt.js";
import { type PolicyFlags, settingsFromFlags } from "./policy-flags.js";

export interface ServeFlags extends PolicyFlags, InputFlags, LimitFlags {
  readonly network: string;
  readonly port: number;
  readonly host: string;
  readonly timeZone?: string;
}

export async function serveAction(flags: ServeFlags): Promise<void> {
  const token = tokenFrom(process.env.DOCKROUTE_TOKEN);
  const address = await addressToBind(flags.host, token !== undefined);
  const port = inRange("--port", flags.port, { least: 0, most: 65_535, whole: true });
  const network = await readNetwork(flags.network, readOptionsFrom(flags));
  const defaults = await defaultsFrom(flags, network);
  const wanted = resolveLimits(flags, defaults);
  const limits = { ...wanted, workers: fittingJobs(wanted.workers, console.error) };
  const log = (message: string): void => console.error(`error: ${message}`);
  await untilInterrupted(async (signal) => {
    const service = await startService({ network, defaults, limits, address, port, token, log });
    const access = token === undefined ? "no token" : "a token";
    console.log(`listening on ${service.url} with ${counted(limits.workers, "worker")} and ${access}`);
    if (!signal.aborted) await once(signal, "abort");
    console.error("stopping after the requests in hand; a second signal stops at once");
    await service.stop();
  });
  // A signal is how a server is meant to end.
  process.exitCode = 0;
}

async function defaultsFrom(flags: ServeFlags, network: Network): Promise<DispatcherSettings> {
  const { threads = 1, timeLimit = USUAL_LIMITS.timeLimitSeconds, set: parameters = {}, timeZone } = flags;
  const settings = await settingsFromFlags({ ...flags, threads, timeLimit, set: {} });
  if (flags.trained !== undefined) expectTrainedNetwork(settings, flags.trained, network, `that of ${flags.network}`);
  const defaults = { ...settings, parameters, timeZone };
  // So that a wrong parameter or zone stops the start, and not every request.
  resolveLiveSettings(defaults, network);
  return defaults;
}
