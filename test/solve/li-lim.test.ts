import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { checkRoutes } from "../../bench/rivals/check-routes.js";
import { readProblem } from "../../bench/rivals/problem.js";
import { readBenchmarkFile } from "../../dist/formats/benchmark-files/read.js";
import { solve } from "../../dist/index.js";
import { Random } from "../../dist/model/random.js";
import { dockroute } from "../support/cli.js";

const folder = mkdtempSync(join(tmpdir(), "dockroute-solve-"));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
function fileOf(content: string | Buffer) {
  const path = join(folder, `${++files}.txt`);
  writeFileSync(path, content);
  return path;
}

const textOf = (rows) => `${rows.map((row) => row.join("\t")).join("\n")}\n`;
const nodesOf = (routes) => routes.map(({ stops }) => stops.map(({ factory }) => Number(factory)).filter(Boolean));

/** Three routes are drawn first, and each window is set closely round its visit. */
function plantedFile(seed: number, scale: number) {
  const random = new Random(seed);
  const rows = [];
  const startsAt = 7.3;
  let lastBack = 0;
  for (let route = 0; route < 3; route++) {
    const aboard = [];
    let [x, y, time] = [0, 0, startsAt];
    for (let left = 8; left > 0; left--) {
      const [toX, toY, service] = [100 * random.fraction(), 100 * random.fraction(), 2.5 * random.below(3)];
      time += Math.hypot(toX - x, toY - y);
      const row = [rows.length + 1, toX, toY, 0, time - 9 * random.fraction(), time + 0.01, service, 0, 0];
      const pickup = aboard.length === left || (aboard.length > 0 && random.below(2)) ? aboard.pop() : undefined;
      if (pickup) [row[3], row[7], pickup[8]] = [-pickup[3], pickup[0], row[0]];
      else aboard.push(Object.assign(row, { 3: 0.5 + random.below(5) }));
      rows.push(row);
      [x, y, time] = [toX, toY, time + service];
    }
    lastBack = Math.max(lastBack, time + Math.hypot(x, y));
  }
  const scaled = (row) => row.map((cell, column) => ([1, 2, 4, 5, 6].includes(column) ? cell * scale : cell));
  return fileOf(textOf([[10, 18, 1], ...[[0, 0, 0, 0, startsAt, lastBack + 0.01, 0, 0, 0], ...rows].map(scaled)]));
}

test.each([1e-6, 1, 1234.5, 1e9])(
  "at the scale %d, a plan is feasible in double precision and as good as a known one",
  async (scale) => {
    for (let seed = 1; seed <= 5; seed++) {
      const path = plantedFile(seed, scale);
      const { instance, kmPerUnit } = readBenchmarkFile(path);
      const solved = await solve(instance, { hard: true, fewestVehicles: true, threads: 1, effort: 0.2 });
      const checked = checkRoutes(readProblem(path), nodesOf(solved.routes), "lifo");
      expect(checked.vehicles).toBeLessThanOrEqual(3);
      expect(solved.distanceKm / kmPerUnit / checked.distance).toBeCloseTo(1, 4);
    }
  },
);

// Crossing the loads would be shorter, but not last in, first out. Every time is met to the dot.
const LINE = [
  [2, 10, 1],
  [0, 0, 0, 0, 0, 100, 0, 0, 0],
  [1, 10, 0, 5, 0, 10, 0, 0, 3],
  [2, 20, 0, 5, 20, 20, 0, 0, 4],
  [3, 30, 0, -5, 0, 100, 20, 1, 0],
  [4, 40, 0, -5, 0, 100, 0, 2, 0],
];

test("the command reads a file as people save it, and check and report take its result", async () => {
  const path = fileOf(
    Buffer.from(`\ufeff\r\n${textOf(LINE).replaceAll("\t", "  ").replaceAll("\n", " \r\n")}\r\n`, "utf16le"),
  );
  const out = join(folder, "line");
  const solved = JSON.parse((await dockroute("solve", path, "--effort", "0.1", "--json", "--out", out)).stdout);
  expect(solved).toMatchObject({ score: 80, distanceKm: 80, vehiclesUsed: 1, unassigned: [], interrupted: false });
  expect(nodesOf(solved.routes).flat()).toEqual([1, 2, 4, 3]);
  expect((await dockroute("check", path, out)).stdout).toContain("The solution is valid.");
  expect(readFileSync(join(out, "report.html"), "utf8")).toContain("solve");
});

test.each([
  ["a late order", (solution) => Object.assign(solution.goals, { hard: true }), "late"],
  ["an order left out", (solution) => solution.epochs[0].plan.fill([]), "left-out"],
])("check catches %s that the goals do not allow", async (_, damage, rule) => {
  const out = join(folder, rule);
  const flags = ["--effort", "0.01", "--threads", "1", "--set", "palletSeconds=1500", "--out", out];
  await dockroute("solve", "instances/plant", ...flags);
  expect(JSON.parse((await dockroute("check", "instances/plant", out, "--json")).stdout).valid).toBe(true);
  const solution = JSON.parse(readFileSync(join(out, "solution.json"), "utf8"));
  damage(solution);
  writeFileSync(join(out, "solution.json"), JSON.stringify(solution));
  const { violations } = JSON.parse((await dockroute("check", "instances/plant", out, "--json")).stdout);
  expect(violations.map((violation) => violation.rule)).toContain(rule);
});

test.each([
  [0, 0, "2.5", "line 1: vehicles is 2.5"],
  [1, 0, "9", "line 2: number is 9; expected 0, the depot, first"],
  [2, 1, "1,5", 'line 3: x is "1,5"; expected a number'],
  [2, 2, "1e999", 'line 3: y is "1e999"'],
  [2, 8, "7", "line 3: delivery is 7; expected the number of a node"],
  [2, 8, "4", "line 3: delivery is 4; expected a node whose pickup is 1"],
  [3, 0, "1", "line 4: number is 1; expected one that no earlier node has"],
  [3, 5, "19", "line 4: latest is 19"],
  [4, 3, "-4", "line 5: demand is -4; expected -5"],
  [4, 6, "-1", "line 5: service is -1"],
  [5, 8, "", "expected 9 numbers"],
])("row %i, column %i as %j is refused with its line", (row, column, cell, message) => {
  const path = fileOf(textOf(LINE.with(row, LINE[row].with(column, cell))));
  expect(() => readBenchmarkFile(path)).toThrow(`${path}, line ${row + 1}: `);
  expect(() => readBenchmarkFile(path)).toThrow(message);
});

test("Ctrl-C writes the best plan so far", async () => {
  const [path, out] = [plantedFile(1, 1), join(folder, "interrupted")];
  const child = spawn(process.execPath, [
    "dist/cli/main.js",
    "solve",
    path,
    "--seconds",
    "600",
    "--threads",
    "1",
    "--out",
    out,
  ]);
  await vi.waitFor(() => expect(existsSync(out)).toBe(true), 20_000);
  await new Promise((resolve) => setTimeout(resolve, 500));
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  expect((await dockroute("check", path, out)).stdout).toContain("The solution is valid.");
});
