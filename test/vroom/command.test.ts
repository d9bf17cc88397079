import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { drawVroomProblem } from "../../bench/days/vroom-problem.js";
import { checkSolution } from "../../dist/formats/solution/check-solution.js";
import { readSolution } from "../../dist/formats/solution/solution-read.js";
import { readVroom } from "../../dist/formats/vroom/read.js";
import { readRuns } from "../../dist/pages/report/read-runs.js";
import { roadMetres, standIn } from "../osrm/stand-in.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { expectSound } from "./rules.js";
import { problemWith } from "./support.js";

const QUICK = ["--effort", "0.02", "--threads", "1"];

function saved(content: object | string) {
  const path = join(scratchFolder(), "day.json");
  writeFileSync(path, typeof content === "string" ? content : `\ufeff${JSON.stringify(content, null, "\t")}\r\n`);
  return path;
}

test("--json prints VROOM's output, and --out writes a solution that check and report take", async () => {
  const problem = drawVroomProblem(3, { tasks: 20, vehicles: 4, chance: 1 });
  const [path, out] = [saved(problem), scratchFolder()];
  const answer = JSON.parse((await dockroute("solve", path, "--json", "--out", out, ...QUICK)).stdout);
  const { cost } = expectSound(problem, answer);
  const verdict = JSON.parse((await dockroute("check", path, out, "--json")).stdout);
  expect([verdict.valid, verdict.score]).toEqual([true, expect.closeTo(cost, 6)]);
  expect(readRuns([out])).toHaveLength(1);
  const breaks = answer.routes.flatMap(({ steps }) => steps.filter(({ type }) => type === "break"));
  expect(readFileSync(join(out, "breaks.csv"), "utf8").match(/,break,/g)).toHaveLength(breaks.length);

  const rulesBrokenWith = async (changes: object, ofBreaks = {}) => {
    const vehicles = problem.vehicles.map(({ breaks, ...vehicle }) => ({
      ...vehicle,
      breaks: breaks?.map((pause) => ({ ...pause, ...ofBreaks })),
      ...changes,
    }));
    const { instance } = await readVroom({ ...problem, vehicles }, { name: "day", source: path, cure: "" });
    const { findings, isSameInstance } = checkSolution(instance, readSolution(out));
    expect(isSameInstance).toBe(false);
    return findings.flatMap(({ rule, message }) => (rule === "limit" ? message : [])).join("\n");
  };
  expect(await rulesBrokenWith({ max_tasks: 1 })).toContain("above its tour_stops of 1");
  expect(await rulesBrokenWith({ max_travel_time: 60 })).toContain("above its max_travel_seconds of 60 s");
  expect(await rulesBrokenWith({ breaks: [1, 2, 3].map((id) => ({ id })) })).toContain("skips its break");
  const max_load = problem.vehicles[0].capacity.map(() => 0);
  expect(await rulesBrokenWith({}, { max_load })).toContain("with more aboard than its most load");
  expect(await rulesBrokenWith({}, { time_windows: undefined, service: 99_999 })).toContain(
    "starts no break of 99999 s",
  );
});

test("the summary names the cost and what is left out", async () => {
  const { stdout } = await dockroute("solve", saved(problemWith({ max_distance: 2000 })), ...QUICK);
  expect(stdout).toContain("vehicles  1 of 1 used\ncost      200\ntravel    200 s, 2.0 km\nleft out  job 2\n");
});

test.each([
  ['{"vehicles": [', [], "day.json is cut short at line 1"],
  [problemWith({ id: -1 }), [], "day.json: vehicles[0].id is -1; expected a whole number from 0"],
  [problemWith(), ["--driving-rules", "eu"], "--driving-rules needs tables"],
  [problemWith(), ["--set", "dockingSeconds=5"], "--set cannot be used with"],
  [
    { vehicles: [{ id: 1, end: [7, 50] }], jobs: [{ id: 1, location: [7, 51] }] },
    [],
    "coordinates and --speed or --osrm",
  ],
])("bad input %# is an error with the code 2", async (content, flags, message) => {
  const { status, stdout, stderr } = await dockroute("solve", saved(content), "--json", ...flags);
  expect([status, JSON.parse(stdout)]).toEqual([2, { code: 2, error: expect.stringContaining(message) }]);
  expect(stderr).toContain(message);
});

test("--osrm gives the matrices, and a place without a road is an error with the code 3", async () => {
  const [start, near, island] = [
    [7, 50],
    [7.1, 50.2],
    [8, 54],
  ];
  const { url } = await standIn({ isIsland: ([longitude]) => longitude === island[0] });
  const answerFor = async (location: number[]) => {
    const path = saved({ vehicles: [{ id: 1, start }], jobs: [{ id: 1, location }] });
    return JSON.parse((await dockroute("solve", path, "--json", "--osrm", url, ...QUICK)).stdout);
  };
  const metres = roadMetres(start, near);
  expect((await answerFor(near)).summary).toMatchObject({ distance: metres, cost: metres / 10 });
  expect(await answerFor(island)).toEqual({ code: 3, error: expect.stringContaining("no route from 7,50 to 8,54") });
});
