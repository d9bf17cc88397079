// What a program can see of the package, read through its entry point and its command line alone.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { spawnServer } from "../../bench/serve/server-process.js";
import * as library from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { clientOf, DAY, PLANT, SNAPSHOT } from "../service/support.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { TINY } from "../support/tiny-day.js";

export type Lists = Record<string, string[]>;

export interface Surface {
  /** Lists that may gain entries anywhere. */
  readonly names: Lists;
  /** Each CSV file's header. */
  readonly columns: Lists;
}

const QUICK = ["--effort=0.01", "--threads=1"];

async function printedBy(...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await dockroute(...args);
  if (status !== 0) throw new Error(`dockroute ${args.join(" ")} failed: ${stderr}`);
  return stdout;
}

const jsonOf = async (...args: string[]) => JSON.parse(await printedBy(...args, "--json"));

/** Such as `engines[].operators[].name: string`. */
function keysOf(value: unknown, path = ""): string[] {
  if (Array.isArray(value)) return [...new Set(value.flatMap((entry) => keysOf(entry, `${path}[]`)))];
  if (value === null || typeof value !== "object") return [`${path}: ${value === null ? "null" : typeof value}`];
  return Object.entries(value).flatMap(([key, entry]) => keysOf(entry, path === "" ? key : `${path}.${key}`));
}

/** Each flag, with `<>` if it takes a value, and again with each of its choices. */
function flagsOf(help: string): string[] {
  return help
    .split(/^ {2}(?=-)/m)
    .slice(1)
    .flatMap((entry) => {
      const [, flag, value] = /(--[\w-]+)( <)?/.exec(entry) as string[];
      const choices = /\(choices:((?:\s+"[^"]+",?)+)/.exec(entry)?.[1].match(/[^\s",]+/g) ?? [];
      return [value ? `${flag} <>` : flag, ...choices.map((choice) => `${flag} ${choice}`)];
    });
}

async function commandNames(): Promise<Lists> {
  const help = await printedBy("--help");
  const commands = help.split("Commands:")[1].match(/(?<=^ {2})(?!help)[a-z-]+/gm) ?? [];
  const names: Lists = { commands, flags: flagsOf(help) };
  for (const command of commands) names[`flags of ${command}`] = flagsOf(await printedBy(command, "--help"));
  return names;
}

async function parameterNames(): Promise<Lists> {
  const names: Lists = {};
  const instance = await library.readInstance(TINY);
  for (const policy of ["anticipate", "paper", "myopic"] as const) {
    const { settings } = await library.run(instance, { policy, effort: 0, threads: 1 });
    names[`--set names of ${policy}`] = Object.keys(settings.parameters);
  }
  return names;
}

function headersIn(command: string, folder: string): Lists {
  const files = readdirSync(folder).filter((name) => name.endsWith(".csv"));
  const headerOf = (name: string) => readFileSync(join(folder, name), "utf8").trimStart().split(/\r?\n/)[0].split(",");
  return Object.fromEntries(files.map((name) => [`${name} of ${command}`, headerOf(name)]));
}

function typeNames(): string[] {
  const declarations = readFileSync(packageFile("dist/index.d.ts"), "utf8");
  const lists = declarations.match(/(?<=^export (type )?\{)[^}]+/gm) ?? [];
  return lists.flatMap((list) => list.match(/\b[A-Z]\w+/g) ?? []).sort();
}

/** Of answers only what does not depend on the default policy's plan; a memory's keys are no part of the interface. */
async function serviceNames(): Promise<Lists> {
  const { url, child } = await spawnServer(["--network", PLANT, "--policy=paper", "--threads=1", "--workers=1"]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const { call, post } = clientOf(url);
  const { paths } = (await call("GET", "/openapi.json")).body;
  const plan = (await post("dispatch", { snapshot: SNAPSHOT })).body;
  const solved = (await post("solve", { ...DAY, orders: DAY.orders.slice(0, 1), settings: { effort: 0.001 } })).body;
  return {
    routes: Object.keys(paths).flatMap((path) => Object.keys(paths[path]).map((method) => `${method} ${path}`)),
    "keys of /v1/dispatch": keysOf(plan).filter((key) => !/^memory\.(?!format|version)/.test(key)),
    "keys of /v1/solve": keysOf(solved),
    "keys of a refusal": keysOf((await post("dispatch", {})).body),
    "keys of /healthz": keysOf((await call("GET", "/healthz")).body),
    metrics: (await call("GET", "/metrics")).body.match(/(?<=^# TYPE )dockroute_.*/gm),
  };
}

export async function readSurface(): Promise<Surface> {
  const [solution, results, generated] = [scratchFolder(), scratchFolder(), scratchFolder()];
  const run = await jsonOf("run", TINY, ...QUICK, "--out", solution);
  await printedBy("suite", TINY, "--policy=paper", "--out", results);
  await printedBy("generate", "--orders=2", "--vehicles=1", "--factories=2", "--out", generated);
  const [sizing, trained] = [scratchFolder(), join(scratchFolder(), "trained.json")];
  const whatIf = await jsonOf("what-if", TINY, "--policy=paper", "--vehicles=2,3", "--on-time=0.5", "--out", sizing);
  const training = await jsonOf("train", TINY, "--out", trained);
  const [job] = readdirSync(join(results, "jobs"));
  const keysIn = (...path: string[]) => keysOf(JSON.parse(readFileSync(join(...path), "utf8")));
  return {
    names: {
      exports: keysOf({ ...library }).sort(),
      types: typeNames(),
      ...(await serviceNames()),
      ...(await commandNames()),
      ...(await parameterNames()),
      "files of run": readdirSync(solution),
      "files of suite": readdirSync(results),
      "files of what-if": readdirSync(sizing),
      "keys of what-if --json": keysOf(whatIf),
      "keys of train --json": keysOf(training),
      "keys of a trained file": keysIn(trained),
      "keys of solve --json": keysOf(await jsonOf("solve", TINY, ...QUICK)),
      "keys of run --json": keysOf(run),
      "keys of profile --json": keysOf(await jsonOf("profile", TINY, ...QUICK)),
      "keys of check --json": keysOf(await jsonOf("check", TINY, solution)),
      "keys of solution.json": keysIn(solution, "solution.json"),
      "keys of a suite's stored result": keysIn(results, "jobs", job),
    },
    columns: {
      ...headersIn("run", solution),
      ...headersIn("suite", results),
      ...headersIn("what-if", sizing),
      ...headersIn("generate", generated),
    },
  };
}
