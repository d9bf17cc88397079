import { expect, test } from "vitest";
import { answerAsJson, scenariosCsv } from "../../dist/experiments/what-if/data-output.js";
import { figuresOf } from "../../dist/experiments/what-if/figures.js";
import { scenarioTable } from "../../dist/experiments/what-if/table.js";
import { findingsOf, notesOn } from "../../dist/experiments/what-if/wording.js";
import { Random } from "../../dist/model/random.js";
import { fleet } from "../support/small-days.js";
import { answerFor, dayOf, planFor } from "./support.js";

const jsonOf = (answer) => JSON.parse(answerAsJson(answer, "page.html"));
const cellsUnder = (heading, answer) => {
  const [header, ...rows] = scenarioTable(answer).rows;
  return rows.map((row) => row[header.indexOf(heading)]);
};

test("one day's error is Student's interval over the seeds", () => {
  const [scenario] = jsonOf(answerFor(planFor({}), ({ seed }) => ({ score: 10 * seed, lateOrders: seed }))).scenarios;
  // From a table, t is 2.776445 for four degrees of freedom; 1 to 5 have a variance of 2.5.
  const margin = 2.776445 * Math.sqrt(2.5 / 5);
  expect(scenario).toMatchObject({ vehicles: 3, ports: {}, score: 30, onTimeShare: 0.97 });
  expect(scenario.scoreError).toBeCloseTo(10 * margin, 4);
  expect(scenario.onTimeShareError).toBeCloseTo(margin / 100, 7);
});

test("the interval holds the true mean 95 times in 100, though days differ far more than seeds", () => {
  const random = new Random(1);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
  const day = (level) => ({
    orders: 1000,
    outcomes: [1, 2, 3].map(() => ({ score: level + normal(), lateOrders: 200 + level + normal(), unassigned: [] })),
  });
  const trials = Array.from({ length: 1500 }, () =>
    figuresOf([1, 2, 3, 4].map(() => day(10 * normal())) as never, true),
  );
  for (const [name, truth] of Object.entries({ score: 0, onTimeShare: 0.8 })) {
    const covered = trials.filter((figures) => Math.abs(figures[name].mean - truth) <= figures[name].margin);
    expect(Math.abs(covered.length / trials.length - 0.95)).toBeLessThan(0.02);
  }
});

test("days that agree by luck keep the error of their seeds, and a large day weighs more in the share", () => {
  const plan = planFor({ seeds: [1, 2] }, [dayOf({ name: "a", orders: 10 }), dayOf({ name: "b", orders: 90 })]);
  const [scenario] = jsonOf(answerFor(plan, ({ seed }) => ({ score: seed, lateOrders: 5 }))).scenarios;
  expect(scenario.scoreError).toBeCloseTo(3.182446 * Math.sqrt(1 / 3 / 4), 5);
  expect(scenario.onTimeShare).toBe(0.9);
});

test("two days that disagree give a share no error beyond what shares there are", () => {
  const plan = planFor({}, [dayOf({ name: "a", orders: 10 }), dayOf({ name: "b", orders: 30 })]);
  const answer = answerFor(plan, () => ({ lateOrders: 8 }));
  expect(jsonOf(answer).scenarios[0]).toMatchObject({ onTimeShare: 0.6, onTimeShareError: 0.6 });
  expect(notesOn(answer)[0]).toContain("over 2 days and 5 seeds. So few days leave it wide");
});

test("a single play has an unknown error, unless the policy has no chance in it", () => {
  const [once, paper] = [{ seeds: [7] }, { settings: { policy: "paper" } }].map((request) =>
    answerFor(planFor(request), () => ({ score: 5 })),
  );
  expect(jsonOf(once).scenarios[0].scoreError).toBeNull();
  expect(scenarioTable(once).rows[0]).not.toContain("±");
  expect(jsonOf(paper)).toMatchObject({ seeds: [1], scenarios: [{ scoreError: 0 }] });
});

const grid = planFor({ vehicles: [1, 2, 3, 4], ports: { Plant: [1, 2, 3] } });

test("the smallest scenarios are those that no other undercuts, even where more is not better", () => {
  const reaching = ["2 3", "3 3", "4 1", "4 3"];
  const play = ({ vehicles, ports, seed }) => ({
    lateOrders: (reaching.includes(`${vehicles} ${ports[0]}`) ? 5 : 6) + (vehicles === 2 ? seed - 3 : 0),
  });
  const answer = answerFor(grid, play, 0.95);
  expect(jsonOf(answer).smallest).toMatchObject([
    { vehicles: 2, ports: { Plant: 3 } },
    { vehicles: 4, ports: { Plant: 1 } },
  ]);
  expect(findingsOf(answer)[0].items).toEqual([
    "2 vehicles, 3 doors at Plant: 95.0% ± 2.0%, so it may fall short",
    "4 vehicles, 1 door at Plant: 95.0% ± 0.0%",
  ]);
  expect(cellsUnder("remark", answer).join()).toBe(",,,,,smallest,as now,,,smallest,,");
});

test("a share just short of the target is not shown as reaching it", () => {
  const plan = planFor({ vehicles: [1, 2] }, [dayOf({ orders: 1000 })]);
  const answer = answerFor(plan, ({ vehicles, seed }) => ({ lateOrders: 52 - vehicles + Number(seed === 1) }), 0.95);
  expect(findingsOf(answer)).toEqual([
    { sentence: "No scenario reaches 95% on time. The nearest is:", items: ["2 vehicles: 94.9% ± 0.1%"] },
  ]);
});

test("a scenario with a failed play is named, and has no figures", () => {
  const answer = answerFor(planFor({ vehicles: [1, 2] }), ({ vehicles, seed }) =>
    vehicles + seed > 2 ? {} : undefined,
  );
  expect(jsonOf(answer)).toMatchObject({ scenarios: [{ vehicles: 2 }], failedScenarios: 1 });
  expect(findingsOf(answer)[0].items).toEqual(["1 vehicle"]);
});

test("the notes warn of the score only where it flatters a larger fleet", () => {
  const notesFor = (request, costs = {}) => {
    const vehicles = fleet(3).map((vehicle) => ({ ...vehicle, ...costs }));
    return notesOn(answerFor(planFor(request, [dayOf({ vehicles })]), () => ({}))).join("\n");
  };
  expect(notesFor({ vehicles: [2, 3] })).toMatch(/divides kilometres.*\n.*adds nothing to the cost.*\n.*30 minutes/);
  expect(notesFor({ vehicles: [2, 3] }, { costPerKm: 1, fixedCost: 90 })).not.toMatch(/divides|adds nothing/);
  const parameters = { dockingSeconds: 300 };
  expect(notesFor({ ports: { Plant: [1, 2] }, settings: { parameters } })).not.toMatch(/divides|adds nothing|minutes/);
});

test("the notes say if days have different fleets or plants", () => {
  const days = [dayOf({ name: "a" }), dayOf({ name: "b", ids: ["X", "Y"], vehicles: fleet(5) })];
  const answer = answerFor(planFor({}, days), () => ({}));
  expect(jsonOf(answer).scenarios[0].vehicles).toBe(5);
  expect(notesOn(answer).join("\n")).toMatch(/keeps its own fleet.*\n.*b has another network than a/);
});

test("a factory's id starts no cell of the CSV file", () => {
  const id = '=1+1,"x";@y';
  const plan = planFor({ ports: { [id]: [2] } }, [dayOf({ ids: [id, "Yard"] })]);
  expect(scenariosCsv(answerFor(plan, () => ({ lateOrders: 25 })))).toMatch(
    /^vehicles,"ports_=1\+1,""x"";@y",on_time_share,on_time_share_error,score,.*\n3,2,0.75,0,0,/,
  );
});

test("orders handed over count as on time, and the cheapest scenario is named", () => {
  const answer = answerFor(planFor({ vehicles: [1, 2, 3] }), ({ vehicles }) => {
    const subcontracted = Array.from({ length: [9, 2, 0][vehicles - 1] }, () => ({ id: "o", price: 50 }));
    const haulier = 50 * subcontracted.length;
    return { score: 200 * vehicles + haulier, subcontracted, scoreParts: { haulier } };
  });
  expect(jsonOf(answer).scenarios[0]).toMatchObject({ onTimeShare: 1, subcontractedOrders: 9, haulierCost: 450 });
  expect(scenarioTable(answer).rows[0]).toContain("handed over");
  expect(findingsOf(answer)[0].items).toEqual(["2 vehicles: 500.0 a day, with 2.0 orders handed over"]);
});
