import { expect, test } from "vitest";
import { answerAsJson, scenariosCsv } from "../../dist/experiments/what-if/data-output.js";
import { findingsOf } from "../../dist/experiments/what-if/wording.js";
import { answerFor, dayOf, planFor } from "./support.js";

const vehicles = [
  { id: "Artic 1", capacity: 33, startFactory: 0 },
  { id: "Van-01", capacity: 4, startFactory: 0 },
  { id: "Artic 2", capacity: 33, startFactory: 1 },
  { id: "Hired", capacity: 33, startFactory: 0, fixedCost: 300 },
  { id: "Spare", capacity: 33, startFactory: 1 },
];
const planOf = (kinds, request = {}, fleet = vehicles) =>
  planFor({ kinds: new Map(Object.entries(kinds)), ...request }, [dayOf({ vehicles: fleet })]);
const fleetsOf = (kinds) =>
  planOf(kinds).scenarios.map(({ days }) => days[0].instance.vehicles.map(({ id }) => id).join());

test("one kind is varied, by its name or by one of its vehicles, and the others stay", () => {
  expect(fleetsOf({ artic: [0, 1, 3] })).toEqual([
    "Van-01,Hired,Spare",
    "Artic 1,Van-01,Hired,Spare",
    "Artic 1,Van-01,Artic 2,Hired,Spare,Artic 1 (2)",
  ]);
  expect(fleetsOf({ "Artic 2": [1], Van: [2] })).toEqual(["Artic 1,Van-01,Hired,Van-01 (2)"]);
  expect(planOf({ Artic: [1, 2] }).scenarios.map(({ isPresent }) => isPresent)).toEqual([false, true]);
});

test.each([
  [() => planOf({ Reefer: [1] }), /--kind names "Reefer", which day lacks.*"Artic", "Van", "Hired"/],
  [() => planOf({ Artic: [1], Spare: [1] }), 'two kinds that both hold "Artic 1"'],
  [() => planOf({ Artic: [1] }, { vehicles: [2] }), "expected only one of them"],
  [() => planOf({ Artic: [0] }, {}, vehicles.slice(0, 1)), "has 0 vehicles"],
])("refused: %#", (plan, message) => expect(plan).toThrow(message));

test("the files have the kind's number beside the fleet's", () => {
  const answer = answerFor(planOf({ Van: [3] }), () => ({}));
  expect(JSON.parse(answerAsJson(answer, "")).scenarios).toMatchObject([{ vehicles: 7, kinds: { Van: 3 } }]);
  expect(scenariosCsv(answer)).toMatch(/^vehicles,.*,vehicles_Van\n7,.*,3\n$/);
});

test("if the smallest fleet tried suffices, it says that fewer may do, and names the overtime", () => {
  const verdict = (sizes: number[]) => {
    const play = ({ vehicles }) => ({ lateOrders: vehicles < 4 ? 50 : 0, overtimeSeconds: 9000 });
    return findingsOf(answerFor(planFor({ vehicles: sizes }), play, 0.9))[0].items;
  };
  const reached = "4 vehicles: 100.0% ± 0.0%, with 2.5 h of overtime a day";
  expect(verdict([4, 5])).toEqual([`${reached}. Fewer vehicles may do, as no fewer were tried`]);
  expect(verdict([3, 4])).toEqual([reached]);
});
