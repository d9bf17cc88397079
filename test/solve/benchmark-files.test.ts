import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkRoutes } from "../../bench/rivals/check-routes.js";
import { readProblem } from "../../bench/rivals/problem.js";
import { messageOf, taskOf } from "../../dist/experiments/jobs/queue/message.js";
import { readBestKnown } from "../../dist/experiments/suite/benchmark-files/best-known.js";
import { findBenchmarkFiles, planFiles } from "../../dist/experiments/suite/benchmark-files/plan-files.js";
import { jobsOf } from "../../dist/experiments/suite/plan-suite.js";
import { readBenchmarkFile } from "../../dist/formats/benchmark-files/read.js";
import { readInstance, solve } from "../../dist/index.js";
import { Random } from "../../dist/model/random.js";
import { dockroute, scratchFolder } from "../support/cli.js";

function fileOf(content: string | Buffer, name = "problem.txt", folder = scratchFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const lines = (rows) => rows.map((row) => row.join(" ")).join("\n");
const nodesOf = (routes, depot = 0) =>
  routes.map(({ stops }) => stops.map(({ factory }) => Number(factory)).filter((node) => node !== depot));

function sartoriText(nodes, matrix, horizon) {
  const header = `NAME: made-up\nTYPE: PDPTW\nSIZE: ${nodes.length}\nROUTE-TIME: ${horizon}\nCAPACITY: 10`;
  return `${header}\nNODES\n${lines(nodes)}\nEDGES\n${lines(matrix)}\nEOF\n`;
}

function solomonText(nodes) {
  const header = "MADE-UP\n\nVEHICLE\nNUMBER  CAPACITY\n 5 10\n\nCUSTOMER\nCUST NO.  XCOORD.  YCOORD.  DEMAND\n";
  return `${header}\n${lines(nodes)}\n`;
}

// On a line, but the way back is dearer. Crossing the loads is shortest, and meets the last window to the dot.
const ROADS = sartoriText(
  [
    [0, 41, 2, 0, 0, 99, 0, 0, 0],
    [1, 41, 2.1, 5, 0, 10, 0, 0, 3],
    [2, 41, 2.2, 5, 0, 20, 0, 0, 4],
    [3, 41, 2.3, -5, 0, 99, 0, 1, 0],
    [4, 41, 2.4, -5, 0, 40, 0, 2, 0],
  ],
  [0, 1, 2, 3, 4].map((from) => [0, 1, 2, 3, 4].map((to) => (to >= from ? 10 * (to - from) : 10 * (from - to) + 1))),
  99,
);

// Each far customer fills most of a vehicle, so two vehicles must each cross to the other side, and three need not.
const CUSTOMERS = [
  [0, 0, 0, 0, 0, 900, 0],
  [1, 30, 0, 6, 0, 900, 5],
  [2, 30, 0, 6, 0, 900, 5],
  [3, -20, 0, 4, 0, 900, 5],
  [4, -20, 0, 4, 0, 900, 5],
];

const VRP = `NAME : made-up
TYPE : CVRP
DIMENSION : 5
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
${lines(CUSTOMERS.map(([node, x, y]) => [node + 1, x, y]))}
DEMAND_SECTION
${lines(CUSTOMERS.map(([node, , , demand]) => [node + 1, demand]))}
DEPOT_SECTION
1
-1
EOF
`;

/** The least distance of all that the independent checker accepts: each node goes to every place in every route. */
function leastDistance(problem, routes = [], node = 1) {
  if (node === problem.nodes.length) {
    try {
      return checkRoutes(problem, routes, "any").distance;
    } catch {
      return Infinity;
    }
  }
  const choices = routes.flatMap((route, index) =>
    [...route, 0].map((_, place) => routes.with(index, route.toSpliced(place, 0, node))),
  );
  return Math.min(...[...choices, [...routes, [node]]].map((choice) => leastDistance(problem, choice, node + 1)));
}

/** Whole numbers in a small range, so that nodes share places, services take no time and windows are met exactly. */
function tightFile(seed: number, hasPairs: boolean) {
  const random = new Random(seed);
  const xs = Array.from({ length: 5 }, () => random.below(3));
  let time = 0;
  const nodes = xs.map((x, node) => {
    const service = node > 0 ? random.below(2) : 0;
    const arrival = time + Math.abs(x - xs[Math.max(0, node - 1)]);
    time = arrival + service;
    const pair = node === 0 ? [0, 0] : node < 3 ? [0, node + 2] : [node - 2, 0];
    const demand = node === 0 ? 0 : hasPairs ? (node < 3 ? 5 : -5) : 2;
    return [node, x, 0, demand, random.below(arrival + 1), arrival, service, ...(hasPairs ? pair : [])];
  });
  nodes[0][5] = time + Math.abs(xs[4] - xs[0]);
  const matrix = xs.map((from) => xs.map((to) => Math.abs(from - to)));
  return fileOf(hasPairs ? sartoriText(nodes, matrix, nodes[0][5]) : solomonText(nodes));
}

test.each([
  ["Sartori and Buriol", true],
  ["Solomon", false],
])("on tight files of %s the plan is feasible, and none that is feasible is lost", async (_, hasPairs) => {
  for (let seed = 1; seed <= 20; seed++) {
    const path = tightFile(seed, hasPairs);
    const solved = await solve(readBenchmarkFile(path).instance, { hard: true, threads: 1, effort: 0.02 });
    const problem = readProblem(path);
    expect(checkRoutes(problem, nodesOf(solved.routes), "any").distance, `seed ${seed}`).toBe(leastDistance(problem));
  }
});

test("the independent checker names each breach", () => {
  const [roads, solomon] = [ROADS, solomonText(CUSTOMERS)].map((text) => readProblem(fileOf(text)));
  expect(checkRoutes(roads, [[1, 2, 3, 4]], "any").distance).toBe(81);
  expect(() => checkRoutes(roads, [[1, 2, 3, 4]], "lifo")).toThrow("node 3 breaks the LIFO order");
  expect(() => checkRoutes(roads, [[2, 1, 3, 4]], "any")).toThrow("node 1 is late");
  expect(() => checkRoutes(roads, [[1, 2, 3], [4]], "any")).toThrow("node 4 delivers what is not aboard");
  expect(() => checkRoutes(roads, [[1, 2, 3, 3]], "any")).toThrow("not every node is visited once");
  expect(() => checkRoutes(solomon, [[1, 2, 3, 4]], "any")).toThrow("node 2 overloads its vehicle");
});

describe("the command", () => {
  const quick = ["--effort", "0.05", "--threads", "1"];

  test.each([
    ["Sartori and Buriol", ROADS, [], 1, 81],
    ["Sartori and Buriol", ROADS, ["--loading", "lifo"], 1, 82],
    ["Sartori and Buriol", ROADS.replace("0 10 20 30 40", "0 10 20 30 1e15"), [], 1, 81],
    ["Solomon", solomonText(CUSTOMERS), [], 2, 200],
    ["Solomon", solomonText(CUSTOMERS), ["--no-fewest-vehicles"], 3, 160],
    ["VRPLIB", VRP, [], 3, 160],
    ["VRPLIB", VRP, ["--fewest-vehicles"], 2, 200],
  ])("solves a file of %s as people save it, case %#", async (_, text, flags, vehicles, distance) => {
    const path = fileOf(`\ufeff\r\n${text.replaceAll(" ", " \t").replaceAll("\n", "  \r\n")}\r\n`);
    const { stdout } = await dockroute("solve", path, ...quick, ...flags);
    expect(stdout).toMatch(new RegExp(`vehicles  ${vehicles} of[^]*distance  ${distance}.0 km`));
    expect(stdout.includes("LIFO was added")).toBe(flags.includes("lifo"));
  });

  test.each([ROADS, solomonText(CUSTOMERS), VRP])("writes a result that check accepts, case %#", async (text) => {
    const [path, out] = [fileOf(text), scratchFolder()];
    expect((await dockroute("solve", path, ...quick, "--out", out)).stderr).toBe("");
    expect((await dockroute("check", path, out)).stdout).toContain("The solution is valid.");
  });
});

test("a reader of tables says what a benchmark file is, and gives no advice on columns", async () => {
  const folder = scratchFolder();
  await expect(readInstance(fileOf(VRP, "x.vrp", folder))).rejects.toThrow("x.vrp is a benchmark file");
  await expect(readInstance(folder)).rejects.toThrow("holds benchmark files");
});

test("a VRPLIB file that starts with something else is not taken for a table", async () => {
  const path = fileOf(`# from a colleague\n${VRP}`, "x.vrp", scratchFolder());
  expect((await dockroute("solve", path)).stderr).toMatch(/x\.vrp, line 1: /);
  await expect(readInstance(path)).rejects.toThrow("x.vrp is a benchmark file");
});

describe("VRPLIB", () => {
  const explicit = (layout: string, weights: string, more = "") =>
    `NAME: m\n${more}DIMENSION: 4\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${layout}
    EDGE_WEIGHT_SECTION\n${weights}\nDEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\n`;
  const legsOf = (text: string) =>
    [...readBenchmarkFile(fileOf(text)).instance.network.metres].map((leg) => leg / 1000);

  test.each([
    ["FULL_MATRIX", "999 12 13 14\n12 999 23 24\n13 23 999 34\n14 24 34 999"],
    ["LOWER_ROW", "12\n13 23\n14 24 34"],
    ["UPPER_ROW", "12 13 14 23\n24 34"],
    ["LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"],
    ["UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"],
    ["LOWER_COL", "12 13 14 23 24 3.4e1"],
    ["UPPER_COL", "12 13 23 14 24 34.0"],
    ["LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"],
    ["UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"],
    ["LOWER_ROW", "12 13 14 23 24 34", "COMMENT: (Christophides and Eilon)\n"],
  ])("a matrix in the layout %s is read", (layout, weights, more = "") => {
    expect(legsOf(explicit(layout, weights, more))).toEqual([
      0, 12, 13, 14, 12, 0, 23, 24, 13, 23, 0, 34, 14, 24, 34, 0,
    ]);
  });

  test("any node may be the depot of a matrix that is not symmetric", async () => {
    const weights = "0 1 50 50\n50 0 50 2\n4 50 0 50\n50 50 8 0";
    const { instance } = readBenchmarkFile(fileOf(`${explicit("FULL_MATRIX", weights)}DEPOT_SECTION\n3 -1\n`));
    const solved = await solve(instance, { hard: true, threads: 1, effort: 0.02 });
    expect([solved.distanceKm, nodesOf(solved.routes, 3).flat()]).toEqual([15, [1, 2, 4]]);
  });

  test("legs are rounded to a unit, and with windows cut to a tenth, which may be met to the dot", async () => {
    const header = "NAME: m\nDIMENSION: 3\nCAPACITY: 9\nVEHICLES: 1\nEDGE_WEIGHT_TYPE: EUC_2D\nSERVICE_TIME: 1\n";
    const plain = `${header}NODE_COORD_SECTION\n1 0 0\n2 2 3\n3 1 1\nDEMAND_SECTION\n1 0\n2 1\n3 1\n`;
    expect(legsOf(plain).slice(0, 3)).toEqual([0, 4, 1]);
    const servedBy = async (latest: number) => {
      const { instance } = readBenchmarkFile(fileOf(`${plain}TIME_WINDOW_SECTION\n1 0 99\n2 0 ${latest}\n3 0 1.4\n`));
      return nodesOf((await solve(instance, { hard: true, threads: 1, effort: 0.02 })).routes, 1).flat().length;
    };
    expect([await servedBy(4.6), await servedBy(4.5)]).toEqual([2, 1]);
  });
});

test.each([
  [ROADS, "SIZE: 5", "SIZE: 99999", "line 3: SIZE is 99999; expected a whole number from 1 to"],
  [ROADS, "SIZE: 5", "SIZE: 6", "NODES has 5 nodes; expected 6"],
  [ROADS, "CAPACITY: 10\n", "", "line 5: expected a line with CAPACITY"],
  [ROADS, "0 10 20 30 40", "0 10 20 30", "line 13: expected 5 legs in this row of EDGES"],
  [ROADS, "11 0 10", "11 0 1x", 'line 14: leg 3 of 5 in a row of EDGES is "1x"; expected a number'],
  [ROADS, "11 0 10", "11 0 -1", "line 14: leg 3 of 5 in a row of EDGES is -1; expected 0 or more"],
  [ROADS, " 11 0\nEOF\n", "", "line 17: the file ends; expected leg 4 of 5"],
  [solomonText(CUSTOMERS), "3 -20 0 4", "3 -20 0 -4", "line 13: demand is -4; expected 0 or more"],
  [
    solomonText(CUSTOMERS),
    "3 -20 0 4",
    "3 -20 4",
    'line 13: it is "3 -20 4 0 900 5"; expected 7 numbers in Solomon\'s',
  ],
  [VRP, "CVRP", "TSP", 'line 2: TYPE is "TSP", which is not supported'],
  [VRP, "CVRP", "VRPTW", "expected TIME_WINDOW_SECTION"],
  [VRP, "EUC_2D", "GEO", 'line 4: EDGE_WEIGHT_TYPE is "GEO", which is not supported'],
  [VRP, "CAPACITY", "DISTANCE : 90\nCAPACITY", "line 5: DISTANCE is not supported"],
  [VRP, "DEPOT_SECTION", "BACKHAUL_SECTION", "line 18: BACKHAUL_SECTION is not supported"],
  [VRP, "1\n-1", "1\n2\n-1", 'line 20: DEPOT_SECTION also has "2"; more than one depot is not supported'],
  [VRP, "5 4\n", "", "line 17: DEMAND_SECTION ends after 4 nodes; expected 5"],
  [VRP, "5 4\n", "4 4\n", "line 17: number is 4; expected one that no earlier node has"],
  [VRP, "DIMENSION : 5", "DIMENSION : 4", "line 11: NODE_COORD_SECTION goes on"],
])("a damaged or unsupported file is refused by line and name, case %#", (text, old, replacement, message) => {
  const path = fileOf(text.replace(old, replacement));
  expect(() => readBenchmarkFile(path)).toThrow(`${path}, line `);
  expect(() => readBenchmarkFile(path)).toThrow(message);
});

describe("a suite of files", () => {
  function folderOfFiles() {
    const folder = join(scratchFolder(), "files");
    mkdirSync(folder);
    fileOf(ROADS, "roads.txt", folder);
    fileOf(solomonText(CUSTOMERS), "Depot.txt", folder);
    fileOf("81\n", "roads.opt", folder);
    return folder;
  }

  test("gives the gaps, resumes, and keeps the goals apart", async () => {
    const folder = folderOfFiles();
    const out = join(folder, "results");
    const best = fileOf("roads,1,54\ndepot,2,200\ndepot,4,128\n", "best.csv", folder);
    const flags = ["--effort", "0.05", "--jobs", "1", "--best-known", best, "--out", out];
    const rowsOf = ({ stdout }) => stdout.split("\n").map((line) => line.split(/ {2,}/).slice(0, -1).join("|"));
    const first = rowsOf(await dockroute("suite", folder, ...flags));
    expect(first).toContain("roads|1|81.00|1|54.00|0.00%|50.00%");
    expect(first).toContain("all 2|3|281.00|3|254.00|0.00%|25.00%");
    const shortest = await dockroute("suite", folder, ...flags, "--no-fewest-vehicles", "--instances", "Depot");
    expect(rowsOf(shortest)).toContain("Depot|3|160.00|4|128.00|-25.00%|25.00%");
    expect(readFileSync(join(out, "results.csv"), "utf8")).toMatch(/,vehicles_used,fewest_vehicles\n.*,3,0\n$/);
    expect(rowsOf(await dockroute("suite", folder, ...flags, "--tables-only"))).toEqual(first);
  });

  test("compares sets of operators by distance", async () => {
    const flags = ["--effort", "0.05", "--jobs", "1", "--no-fewest-vehicles", "--out", scratchFolder()];
    const { stdout } = await dockroute(
      "suite",
      folderOfFiles(),
      ...flags,
      "--operators",
      "all",
      "--operators",
      "no-hold",
    );
    expect(stdout).toMatch(/^effort=0.05 operators=no-hold +2 .* 0 +2 +0 +1.0000 +1.0000$/m);
  });

  test("refuses the flags of the other kind of suite", async () => {
    const out = ["--out", scratchFolder()];
    expect((await dockroute("suite", folderOfFiles(), "--policy", "paper", ...out)).stderr).toContain(
      "--policy does not",
    );
    expect((await dockroute("suite", "instances", "--seconds", "1", ...out)).stderr).toContain(
      "--seconds does not apply",
    );
  });

  test("has a job of its own for each budget, which a queue can carry, and names a damaged file", async () => {
    const folder = folderOfFiles();
    fileOf("2 10 1\n0 0 0\n", "damaged.txt", folder);
    const plans = await Promise.all(
      [{ seconds: [1, 2] }, { seconds: [1], efforts: [1] }, {}].map((budget) =>
        planFiles(findBenchmarkFiles(folder), budget),
      ),
    );
    expect(plans[0].unreadable).toMatchObject([{ name: "damaged", reason: expect.stringContaining("line 2") }]);
    const jobs = plans.flatMap(jobsOf);
    expect(new Set(jobs.map(({ key }) => key)).size).toBe(8);
    for (const job of jobs) expect(taskOf(messageOf(job)).settings).toEqual(job.settings);
  });

  test.each([
    ["list.csv", 'set,instance,routes,distance,who\nx,A1,3,10.5,"B, C"\nx,a1,2,13,D\nx,a1,2,12,E\n'],
    ["list.dat", "\ufeffinstance;size;vehicles;cost\r\na1;100;2;12\r\n\r\na1;100;3;10,5"],
    ["list.txt", "a1.txt  2  12\na1.txt  3  10.5\n"],
    [
      "list.json",
      '{"A1":{"best_known_cost":12,"solved_with_vehicles":2},"A1_distance":{"best_known_cost":10.5,"solved_with_vehicles":3}}',
    ],
  ])("takes the best known plan for each goal from %s", (name, text) => {
    const best = readBestKnown(fileOf(text, name));
    expect([best("a1", true), best("A1", false), best("a2", true)]).toEqual([
      { vehicles: 2, distance: 12 },
      { vehicles: 3, distance: 10.5 },
      undefined,
    ]);
  });

  test.each([
    ["name,vehicles,km\na,1,2\n", "line 1: expected a column named distance or cost"],
    ["a,1,2\nb,1.5,2\n", 'line 2: vehicles is "1.5"'],
    ["a,1,2\nb,1,\n", 'line 2: distance is ""'],
    ["", "lists no instance"],
  ])("refuses the list %j", (text, message) => {
    expect(() => readBestKnown(fileOf(text))).toThrow(message);
  });
});
