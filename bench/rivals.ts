// `solve` against OR-Tools and other programs, one after the other, on files of Li and Lim. Every plan is checked here.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { parse } from "node:path";
import { Command } from "commander";
import type { PlannedRoute } from "../dist/index.js";
import { packageFile } from "../dist/package-files.js";
import { type Checked, checkRoutes } from "./rivals/check-routes.js";

interface Flags {
  readonly seconds: string;
  readonly threads: string;
  readonly python?: string;
  readonly rival?: string;
}

type Routes = number[][];

const output = (program: string, args: string[]): string =>
  execFileSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const percent = (ratio: number): string => `${(100 * (ratio - 1)).toFixed(2)}%`;

function ourRoutes(file: string, { seconds, threads }: Flags): Routes {
  const command = [
    packageFile("dist/cli/main.js"),
    "solve",
    file,
    "--seconds",
    seconds,
    "--threads",
    threads,
    "--json",
  ];
  const { routes }: { routes: PlannedRoute[] } = JSON.parse(output(process.execPath, command));
  return routes.map(({ stops }) => stops.map(({ factory }) => Number(factory)).filter((node) => node !== 0));
}

/** Undefined if it found no plan. */
function rivalPlan([program, ...args]: string[], file: string, { seconds }: Flags): Checked | undefined {
  const lines = output(program, [...args, file, seconds]).split("\n");
  const routes = lines.slice(1).map((line) => line.split(" ").filter(Boolean).map(Number));
  return routes.flat().length === 0 ? undefined : checkRoutes(file, routes);
}

function summary(pairs: readonly (readonly [ours: Checked, theirs: Checked | undefined])[]): string {
  const both = pairs.flatMap(([ours, theirs]) => (theirs ? [{ ours, theirs }] : []));
  const vehicles = (side: "ours" | "theirs"): number => both.reduce((sum, pair) => sum + pair[side].vehicles, 0);
  const noFewer = both.filter(({ ours, theirs }) => ours.vehicles >= theirs.vehicles);
  const behind = noFewer.filter(
    ({ ours, theirs }) => ours.vehicles > theirs.vehicles || ours.distance > theirs.distance + 0.01,
  );
  const distance = percent(mean(noFewer.map(({ ours, theirs }) => ours.distance / theirs.distance)));
  return (
    `it has a plan for ${both.length} files and is ahead on ${behind.length}; vehicles ${vehicles("ours")} against its ` +
    `${vehicles("theirs")}; our distance is ${distance} off its on the ${noFewer.length} where we use no fewer`
  );
}

function compare(files: string[], flags: Flags): void {
  const rivals = new Map<string, string[]>();
  if (flags.python) rivals.set("OR-Tools", [flags.python, packageFile("bench/rivals/or-tools.py")]);
  if (flags.rival) rivals.set(parse(flags.rival).name, [flags.rival]);
  const gaps: number[] = [];
  console.log(["file", "dockroute", ...rivals.keys()].join("\t"));
  const plans = files.map((file) => {
    const ours = checkRoutes(file, ourRoutes(file, flags));
    const theirs = [...rivals.values()].map((command) => rivalPlan(command, file, flags));
    const cells = [ours, ...theirs].map((plan) =>
      plan ? `${plan.vehicles} / ${plan.distance.toFixed(2)}` : "no plan",
    );
    const optimum = file.replace(/(\.txt)?$/, ".opt");
    if (existsSync(optimum))
      cells.push(percent(gaps[gaps.push(ours.roundedDistance / Number(readFileSync(optimum, "utf8"))) - 1]));
    console.log([parse(file).name, ...cells].join("\t"));
    return { ours, theirs };
  });
  for (const [index, name] of [...rivals.keys()].entries()) {
    console.log(`${name}: ${summary(plans.map(({ ours, theirs }) => [ours, theirs[index]]))}`);
  }
  if (gaps.length > 0)
    console.log(`above the optimum: ${percent(mean(gaps))} on average, ${percent(Math.max(...gaps))} at worst`);
}

new Command("npx tsx bench/rivals.ts")
  .argument("<files...>", "in Li and Lim's format; NAME.opt beside NAME.txt holds a known optimum on rounded legs")
  .option("--seconds <n>", "for each side and file", "5")
  .option("--threads <n>", "of dockroute", "1")
  .option("--python <program>", "a Python that has OR-Tools")
  .option(
    "--rival <program>",
    "called with a file and the seconds; prints a heading, then each route's nodes on a line",
  )
  .action(compare)
  .parse();
