import { join, resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../model/errors.js";
import { packageFile } from "../package-files.js";
import { settingsFor } from "../settings/declared.js";
import { expectTrainedNetwork } from "../settings/trained/trained-use.js";
import { addInputFlags, type InputFlags, inputArguments, readOptionsFrom } from "./input-flags.js";
import { addPolicyFlags, type PolicyFlags, settingsFromFlags } from "./policy-flags.js";

interface DispatchFlags extends PolicyFlags, InputFlags {
  readonly network?: string;
  readonly io?: string;
  readonly install?: string;
}

export function addDispatchCommand(program: Command): void {
  const command = program
    .command("dispatch")
    .description("answer one epoch of the competition's protocol")
    .option("--network <dir>", "folder of the factories and routes tables")
    .option("--io <dir>", "folder of the protocol's JSON files")
    .option(
      "--install <simulator-dir>",
      "instead, make the competition's simulator call this command, with these flags",
    );
  addPolicyFlags(addInputFlags(command)).action(dispatch);
}

async function dispatch({ network, io, install, ...flags }: DispatchFlags): Promise<void> {
  const settings = await settingsFromFlags(flags);
  if (flags.timeZone !== undefined)
    console.error("warning: --time-zone has no effect, as the competition's day has no date");
  if (install !== undefined) return installIn(install, { network, io }, flags);
  if (network === undefined || io === undefined)
    throw new InputError("dispatch needs --network and --io, or --install");
  const [{ readNetworkCached }, { answerEpoch }, { SUCCESS }] = await Promise.all([
    import("../formats/competition/network-cache.js"),
    import("../planners/answer-epoch.js"),
    import("../formats/competition/files/records.js"),
  ]);
  const built = await readNetworkCached(network, io, readOptionsFrom(flags));
  if (flags.trained !== undefined) expectTrainedNetwork(settings, flags.trained, built, `that of ${network}`);
  await answerEpoch(io, built, settings, (message) => console.error(`warning: ${message}`));
  console.log(SUCCESS);
}

async function installIn(folder: string, { network, io }: DispatchFlags, flags: DispatchFlags): Promise<void> {
  const { installLauncher, LAUNCHER_FILE } = await import("../formats/competition/launcher.js");
  (await import("../formats/tables/read/open-tables.js")).checkOptions(flags);
  const moves = installLauncher(folder, [
    process.execPath,
    packageFile("dist/cli/main.js"),
    "dispatch",
    // The defaults are relative to the simulator, so that it can be moved or copied.
    `--network=${network === undefined ? "benchmark" : resolve(network)}`,
    `--io=${io === undefined ? join("algorithm", "data_interaction") : resolve(io)}`,
    ...asArguments({ ...flags, ...(flags.trained !== undefined && { trained: resolve(flags.trained) }) }),
  ]);
  for (const [from, to] of moves) console.log(`Kept your ${from} as ${to}.`);
  console.log(`Wrote ${join(folder, LAUNCHER_FILE)}. Run "python main.py" in that folder.`);
  console.log("On a day when the clocks change, set TZ=UTC for it, or it gives other scores than dockroute does.");
}

function asArguments({ set = {}, map, mergeLines, traffic, where, ...flags }: DispatchFlags): string[] {
  const settingFlags = new Map<string, string>(
    settingsFor("run").map(([name, { flag }]) => [name, flag.split(" ")[0]]),
  );
  const flagOf = (name: string): string => settingFlags.get(name) ?? `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
  return [
    ...Object.entries<unknown>(flags).map(([name, value]) =>
      value === true ? flagOf(name) : `${flagOf(name)}=${value}`,
    ),
    ...Object.entries(set).map(([name, value]) => `--set=${name}=${value}`),
    ...inputArguments({ map, mergeLines, traffic, where }),
  ];
}
