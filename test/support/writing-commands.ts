import { join } from "node:path";
import { packageFile } from "../../dist/package-files.js";
import { standIn } from "../osrm/stand-in.js";
import { dockroute } from "./cli.js";
import { TINY } from "./tiny-day.js";

const SOLVED = [
  "solution.json",
  "plan.csv",
  "stops.csv",
  "orders.csv",
  "breaks.csv",
  "report.html",
  "result.xlsx",
  "drivers.html",
  "arrivals.csv",
  "doors.html",
];
const RESULTS = ["results.csv", "all-results.csv"];
const JOBS = ["--policy=paper", "--jobs=1"];

/** Each command that writes, apart from fetch: a quick call of it, and its files. `out` is the file that --out names, if any. */
export const WRITING_COMMANDS = {
  run: { args: [TINY, "--policy=paper", "--threads=1"], files: SOLVED },
  solve: { args: [TINY, "--effort=0.001", "--threads=1"], files: SOLVED },
  report: { args: [packageFile("test/fixtures/solution-v2.json")], out: "page.html", files: ["page.html"] },
  board: { args: [TINY], out: "board.html", files: ["board.html"] },
  suite: { args: [TINY, ...JOBS], files: [...RESULTS, "tables.md", "tables.tex"] },
  "what-if": { args: [TINY, "--vehicles=2,3", ...JOBS], files: [...RESULTS, "scenarios.csv", "what-if.html"] },
  train: { args: [TINY], out: "orders.txt", files: ["orders.txt"] },
  generate: {
    args: ["--orders=2", "--vehicles=1", "--factories=2"],
    files: ["factory_info.csv", "route_info.csv", "vehicle_info.csv", "orders.csv"],
  },
  routes: { args: [packageFile("test/fixtures/written-v1")], out: "routes.csv", files: ["routes.csv"] },
};

export async function writeInto(folder: string, command: string, ...flags: string[]) {
  const { args, out = "" } = WRITING_COMMANDS[command];
  const server = command === "routes" ? ["--osrm", (await standIn()).url] : [];
  return dockroute(command, ...args, ...server, ...flags, "--out", join(folder, out));
}
