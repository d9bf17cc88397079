import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkSolution } from "../../dist/formats/solution/check-solution.js";
import { visitsOf } from "../../dist/formats/solution/solution.js";
import { solutionOf } from "../../dist/formats/solution/solution-pack.js";
import { readSolution } from "../../dist/formats/solution/solution-read.js";
import { writeSolution } from "../../dist/formats/solution/solution-write.js";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { InputError } from "../../dist/model/errors.js";
import { packageFile } from "../../dist/package-files.js";
import { runDay } from "../../dist/planners/run-day.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { damaged } from "../support/damage.js";
import { BOTTLENECK, TINY } from "../support/tiny-day.js";

const FIXTURE = packageFile("test/fixtures/solution-v1.json");
const tiny = await readInstance(TINY);

function editedFixture(edit) {
  const solution = JSON.parse(readFileSync(FIXTURE, "utf8"));
  edit(solution);
  const path = join(scratchFolder(), "solution.json");
  writeFileSync(path, JSON.stringify(solution));
  return path;
}

const findingsOf = (edit) => checkSolution(tiny, readSolution(editedFixture(edit))).findings;
const stopOf = (solution, epoch, vehicle, stop) => solution.plannedStops[solution.epochs[epoch].plan[vehicle][stop]];

describe("stored solutions", () => {
  test("version 1 opens, and gives the figures worked out by hand", () => {
    const solution = readSolution(FIXTURE);
    const totals = {
      ...{ score: 3015, distanceKm: 30, tardinessSeconds: 1080, lateOrders: 1, queuingSeconds: 5400 },
      ...{ waitingSeconds: 0, overtimeSeconds: 0, unassigned: [], subcontracted: [] },
      scoreParts: { distance: 15, lateness: 3000, overtime: 0, fixed: 0, hourly: 0, haulier: 0 },
    };
    expect(checkSolution(tiny, solution)).toEqual({ findings: [], totals, isSameInstance: true });

    const folder = scratchFolder();
    writeSolution(folder, solution);
    const lines = (name) => readFileSync(join(folder, name), "utf8").trim().split("\n").slice(1);
    expect(lines("orders.csv")).toEqual([
      "A,Mill,Depot,15,300,7200,600,7200,0,V_1,0,,00:05:00,02:00:00,00:10:00,02:00:00,",
      "B,Mill,Harbour,12,480,12000,600,13080,1080,V_2,0,,00:08:00,03:20:00,00:10:00,03:38:00,",
    ]);
    expect(lines("stops.csv")[2]).toMatch(
      /^V_2,1,Mill,0,600,6000,10680,5400,,B-1 B-2 .* B-16,12,0,0,00:10:00,01:40:00,02:58:00,600,00:10:00$/,
    );
    expect(lines("stops.csv")[3]).toMatch(
      /^V_2,2,Harbour,20,13080,13080,17760,0,B-16 .* B-1,,0,0,0,03:38:00,03:38:00,04:56:00,10680,02:58:00$/,
    );
  });

  test("an id that starts like a formula stays text", () => {
    const folder = scratchFolder();
    writeSolution(folder, readSolution(editedFixture((solution) => (solution.instance.orders[0].id = "=1+1"))));
    for (const name of ["stops.csv", "orders.csv"])
      expect(readFileSync(join(folder, name), "utf8")).not.toMatch(/(^|,)"?=/m);
  });

  test.each(["paper", "anticipate"])("a day of policy %s comes back as it was played", async (policy) => {
    const instance = await readInstance(BOTTLENECK);
    const run = await runDay(
      instance,
      resolveSettings({ policy, effort: 0.02, threads: 1, parameters: { dockingSeconds: 900 } }),
    );
    const folder = scratchFolder();
    writeSolution(folder, solutionOf(run));
    const solution = readSolution(folder);
    expect(visitsOf(solution)).toMatchObject(run.day.visits);
    expect(checkSolution(instance, solution)).toMatchObject({ findings: [], totals: { score: run.day.score } });
  });

  test.each([
    [(s) => (s.version = 4), "has version 4, but this dockroute reads up to 3"],
    [(s) => delete s.format, 'format is missing; expected "dockroute-solution"'],
    [(s) => (s.visits[1][0].arrivesAt = "8:05"), 'visits[1][0].arrivesAt is "8:05"; expected seconds'],
    [(s) => (s.plannedStops[0].factory = 3), "plannedStops[0].factory is 3; expected an index into the 3 factories"],
    [(s) => (s.plannedStops[0].load[0][2] = 99), "plannedStops[0].load[0][2] is 99; order A has 15 items"],
    [(s) => s.epochs[0].plan.pop(), "epochs[0].plan is a list of 1; expected 2"],
    [(s) => (s.instance.orders[0].boxes = 1e9), "instance.orders[0].boxes is 1000000000"],
  ])("a malformed one is refused: %#", (edit, message) => {
    expect(() => readSolution(editedFixture(edit))).toThrow(message);
  });

  test("a damaged one gives a verdict or a clear error", () => {
    const path = join(scratchFolder(), "solution.json");
    const property = fc.property(damaged(JSON.parse(readFileSync(FIXTURE, "utf8"))), (solution) => {
      writeFileSync(path, JSON.stringify(solution));
      try {
        const { findings, totals } = checkSolution(tiny, readSolution(path));
        if (findings.length === 0) expect(totals.score).toBe(3015);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 600 });
  });
});

describe("check", () => {
  test("names each violation once, with its epoch and vehicle, and plays on", () => {
    const findings = findingsOf((solution) => {
      stopOf(solution, 0, 0, 1).unload = [
        [0, 14, 15],
        [0, 13, 1],
      ];
      solution.epochs[1].plan[1].push(solution.plannedStops.push({ factory: 1, unload: [], load: [[0, 1, 1]] }) - 1);
    });
    expect(
      findings.filter(({ rule }) => rule !== "record").map(({ now, vehicleId, rule }) => [now, vehicleId, rule]),
    ).toEqual([
      [600, "V_1", "lifo"],
      [1200, "V_2", "left-aboard"],
      [1200, "V_2", "not-open"],
    ]);
  });

  test.each([
    [(s) => (s.totals.score = 15), "score is stored as 15, but the plans give 3015"],
    [(s) => (s.visits[1][1].arrivesAt = 12000), "stop 2 is stored as Harbour at 12000 s"],
    [(s) => s.visits[0].pop(), "stop 2 is stored as none"],
    [(s) => s.epochs.pop(), "no plan is stored for the epoch at 1200 s"],
    [(s) => s.epochs.push(s.epochs[1]), "the day ends at 1200 s"],
    [(s) => (s.epochs[1].plan[0] = []), "its destination is locked at Depot"],
  ])("finds a doctored record: %#", (edit, message) => {
    expect(findingsOf(edit)[0].message).toContain(message);
  });

  test("judges by the instance given, whatever the order of its rows", () => {
    const solution = readSolution(FIXTURE);
    const reordered = checkSolution({ ...tiny, orders: tiny.orders.toReversed() }, solution);
    expect(reordered).toMatchObject({ findings: [], isSameInstance: false });
    const vehicles = [tiny.vehicles[0], { ...tiny.vehicles[1], capacity: 11 }];
    expect(checkSolution({ ...tiny, vehicles }, solution).findings).toMatchObject([
      { rule: "capacity", vehicleId: "V_2" },
    ]);
  });

  test("exits 0 for a valid solution, 1 for an invalid one and 2 for another instance's", async () => {
    const valid = await dockroute("check", TINY, FIXTURE, "--json");
    expect([valid.status, JSON.parse(valid.stdout)]).toMatchObject([0, { valid: true, score: 3015, violations: [] }]);
    const invalid = await dockroute(
      "check",
      TINY,
      editedFixture((s) => (stopOf(s, 0, 0, 1).unload = [[0, 1, 15]])),
    );
    expect(invalid).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/600 s: vehicle V_1: unloads A-1 .*\[lifo\]/),
    });
    const other = await dockroute("check", BOTTLENECK, FIXTURE);
    expect(other).toMatchObject({ status: 2, stderr: expect.stringContaining("of another instance") });
  });
});
