// The entry of the process in which a user's module simulates one day.

import nodeModule from "node:module";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { Worker } from "node:worker_threads";
import { AddressSpaceError } from "../../engine/address-space.js";
import { checkShape } from "../../json/json-shape.js";
import { anyNumber, recordOf } from "../../json/schemas.js";
import { InputError, InvalidPlanError } from "../../model/errors.js";
import type { Plan, Policy, State } from "../../model/state.js";
import { isParameter, PARAMETERS, parametersWhere } from "../../settings/parameters.js";
import { rulesOf, type Settings } from "../../settings/settings.js";
import { recorded } from "../../settings/stored-settings.js";
import { simulate } from "../runs/simulate-day.js";
import type { Fault, Report, Request } from "./module-messages.js";
import type { Numbers, OwnSettings } from "./own-settings.js";
import { resolve } from "./resolve-library.js";
import { expectUnchanged } from "./sources.js";

type ClosablePolicy = Policy & { close?(): unknown };

interface PolicyModule {
  create(settings: Omit<Settings, "policy">, own: Numbers): ClosablePolicy | Promise<ClosablePolicy>;
  readonly parameters: Numbers;
}

const OUR_CODE = new URL("../..", import.meta.url).href;
const PARAMETER_NAME = /^[a-z]\w*$/i;

const send = process.send?.bind(process);
// Some libraries take a channel to the parent for a process manager's.
process.send = undefined;
const report = (message: Report): Promise<unknown> =>
  new Promise((sent) => send?.(message, undefined, undefined, sent));
let isLoaded = false;
let hasDecided = false;

process.once("message", async ({ parentId, path, sources, task }: Request) => {
  new Worker(new URL("./watch-parent.js", import.meta.url), { workerData: parentId, execArgv: [] })
    .on("error", () => {})
    .unref();
  process.on("uncaughtException", (error) => reportFailure(error).then(() => process.exit()));
  process.once("beforeExit", () => {
    report({ kind: "failed", fault: "policy", reason: "it waits for a promise that nothing can resolve" });
  });
  try {
    const module = await load(path);
    isLoaded = true;
    expectUnchanged(sources, "start");
    await report({ kind: "loaded", parameters: module.parameters });
    if (task) await simulateDay(module, task);
    await report({ kind: "closed" });
  } catch (error) {
    await reportFailure(error);
  }
  // The module may have left timers or threads.
  process.exit();
});

async function load(path: string): Promise<PolicyModule> {
  // Newer versions of Node need no thread for a hook, and warn of the older way.
  const { registerHooks } = nodeModule as { registerHooks?: (hooks: object) => void };
  if (registerHooks) registerHooks({ resolve });
  else nodeModule.register("./resolve-library.js", import.meta.url);
  const exported = await import(pathToFileURL(path).href);
  // TypeScript compiled to CommonJS has its exports one level down.
  const { default: create, parameters = create?.parameters ?? {} } = exported.default?.__esModule
    ? exported.default
    : exported;
  if (typeof create !== "function") {
    const found = create === undefined ? "it has no default export" : "its default export is not a function";
    throw new InputError(`${found}; expected: export default (settings) => ({ decide(state) { ... } })`);
  }
  const declared = checkShape("its export parameters", parameters, recordOf(anyNumber));
  for (const name of Object.keys(declared)) {
    if (name in PARAMETERS || name === "effort" || name === "seed") {
      throw new InputError(`it declares the parameter "${name}", but that name is taken`);
    }
    if (!PARAMETER_NAME.test(name)) {
      throw new InputError(`it declares the parameter "${name}"; expected a letter, then letters, digits or _`);
    }
  }
  return { create, parameters: declared };
}

async function simulateDay(
  module: PolicyModule,
  { instance, settings, keepsPlans }: NonNullable<Request["task"]>,
): Promise<void> {
  const startedAt = performance.now();
  const policy = await module.create(...argumentsOf(settings));
  try {
    if (typeof policy?.decide !== "function") {
      throw new InputError(`its default export gave ${shown(policy)}; expected an object with a method decide(state)`);
    }
    const decide = async (state: State): Promise<Plan> => {
      hasDecided = true;
      await report({ kind: "deciding", now: state.now });
      return policy.decide(state);
    };
    const day = await simulate(
      instance,
      { decide },
      {
        rules: rulesOf(settings),
        seed: settings.seed,
        onProgress: (progress) => report({ kind: "progress", progress }),
      },
    );
    const epochs = keepsPlans ? day.epochs : day.epochs.map((epoch) => ({ ...epoch, plan: [] }));
    const wallSeconds = (performance.now() - startedAt) / 1000;
    const epochsCutShort = epochs.filter((epoch) => epoch.decisionSeconds >= settings.timeLimitSeconds).length;
    const run = { instance, settings: recorded(settings), day: { ...day, epochs }, profile: [] };
    await report({ kind: "simulated", run: { ...run, epochsCutShort, wallSeconds } });
  } catch (error) {
    // Before closing, which may fail too.
    await reportFailure(error);
  }
  if (typeof policy?.close === "function") await policy.close();
}

/** The first suits any built-in policy that takes the parameters that were set. */
function argumentsOf(settings: OwnSettings): Parameters<PolicyModule["create"]> {
  const { policy: _policy, code: _code, parameters, ...dials } = settings;
  const own = parametersWhere(parameters, (name) => !isParameter(name));
  return [{ ...dials, parameters: parametersWhere(parameters, isParameter) }, own];
}

function reportFailure(error: unknown): Promise<unknown> {
  return report({ kind: "failed", fault: faultOf(error), reason: reasonOf(error) });
}

function reasonOf(error: unknown): string {
  // The command names the epoch.
  if (error instanceof InvalidPlanError) return error.message.replace(` in the epoch at ${error.now} s`, "");
  return error instanceof InputError ? error.message : withUsersFrames(error);
}

function faultOf(error: unknown): Fault {
  if (error instanceof AddressSpaceError) return "addressSpace";
  if (!isLoaded) return error instanceof SyntaxError ? "syntax" : "input";
  return error instanceof InputError && !hasDecided ? "input" : "policy";
}

function withUsersFrames(error: unknown): string {
  if (!(error instanceof Error)) return `it threw ${shown(error)}`;
  const isFrame = (line: string): boolean => /^\s+at /.test(line);
  const frames = (error.stack ?? "").split("\n").filter(isFrame);
  const users = frames.filter((line) => !/[ (]node:/.test(line) && !line.includes(OUR_CODE));
  return [`${error.name}: ${error.message}`, ...users].join("\n");
}

function shown(value: unknown): string {
  return inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 200, breakLength: Infinity });
}
