// The checked plans of `solve` and of other programs, for files of Li and Lim.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { PlannedRoute } from "../../dist/index.js";
import { dockroute } from "../command.js";
import { type Checked, checkRoutes } from "./check-routes.js";

export function filesIn(folder: string, firstOnly: boolean): string[] {
  const names = readdirSync(folder).filter((name) => name.endsWith(".txt"));
  if (names.length === 0) throw new Error(`${folder} has no .txt file`);
  return names
    .sort()
    .slice(0, firstOnly ? 1 : undefined)
    .map((name) => join(folder, name));
}

export async function ourPlan(file: string, seconds: number): Promise<Checked> {
  const { stdout } = await dockroute(["solve", file], { seconds, threads: 1, json: true });
  const { routes }: { routes: PlannedRoute[] } = JSON.parse(stdout);
  return checkRoutes(
    file,
    routes.map(({ stops }) => stops.map(({ factory }) => Number(factory)).filter((node) => node !== 0)),
  );
}

/** Undefined if it found no plan. */
export function rivalPlan([program, ...words]: string[], file: string, seconds: number): Checked | undefined {
  const lines = execFileSync(program, [...words, file, `${seconds}`], { encoding: "utf8", maxBuffer: 2 ** 28 }).split(
    "\n",
  );
  const routes = lines.slice(1).map((line) => line.split(" ").filter(Boolean).map(Number));
  return routes.flat().length === 0 ? undefined : checkRoutes(file, routes);
}
