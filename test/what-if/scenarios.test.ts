import { expect, test } from "vitest";
import { addPorts, parseShare } from "../../dist/cli/what-if.js";
import { instanceFaults } from "../../dist/model/check-instance.js";
import { fleet } from "../support/small-days.js";
import { dayOf, planFor } from "./support.js";

const instancesOf = (plan) => plan.suite.instances.map(({ instance }) => instance);
const upTo = (last) => Array.from({ length: last }, (_, index) => index + 1);

test("--ports takes any id, lists and ranges, and adds to a factory that it has named", () => {
  const given = ["Paint shop, east=1-2,5", "a=b = 3", "__proto__=1", "a=b=4"];
  expect([...given.reduce((lists, text) => addPorts(text, lists), undefined)]).toEqual([
    ["Paint shop, east", [1, 2, 5]],
    ["a=b", [3, 4]],
    ["__proto__", [1]],
  ]);
});

test.each(["Plant", "=2", "Plant=", "Plant=3-1", "Plant=two", "Plant=1-99999999999"])("--ports %s is refused", (text) =>
  expect(() => addPorts(text)).toThrow("Expected"),
);

test("--on-time takes a share or a percentage", () => {
  expect(["0.95", "95%", "99.9 %", "1"].map(parseShare)).toEqual([0.95, 0.95, 0.999, 1]);
  for (const text of ["95", "0", "", "%", "most"]) expect(() => parseShare(text)).toThrow("such as 0.95 or 95%");
});

test("every combination is planned once, and changes only its levers", () => {
  const plan = planFor({ vehicles: [3, 2, 3], ports: { Yard: [2, 1] } });
  const shapes = instancesOf(plan).map(({ vehicles, network }) => [
    vehicles.map(({ id }) => id).join(),
    ...network.factories.map(({ ports }) => ports),
  ]);
  expect(shapes).toEqual([
    ["v0,v1", 1, 1],
    ["v0,v1", 1, 2],
    ["v0,v1,v2", 1, 1],
    ["v0,v1,v2", 1, 2],
  ]);
  expect(plan.scenarios.map(({ isPresent }) => isPresent)).toEqual([false, false, true, false]);
  expect(new Set(plan.suite.instances.map(({ fingerprint }) => fingerprint)).size).toBe(4);
});

test("without a lever the day is played as it is", () => {
  const { instance } = dayOf();
  expect(instancesOf(planFor({}))).toEqual([{ ...instance, name: "day with the present fleet and doors" }]);
});

test("a larger fleet repeats the rows in turn, under ids that are free and not too long", () => {
  const ids = ["T1", "T1 (2)", "x".repeat(200)];
  const vehicles = fleet(3).map((vehicle, row) => ({ ...vehicle, id: ids[row], capacity: 10 + row }));
  const [instance] = instancesOf(planFor({ vehicles: [8] }, [dayOf({ vehicles })]));
  expect(instance.vehicles.map(({ capacity }) => capacity)).toEqual([10, 11, 12, 10, 11, 12, 10, 11]);
  expect(instance.vehicles.slice(0, 4).map(({ id }) => id)).toEqual([...ids, "T1 (3)"]);
  expect([...instanceFaults(instance)]).toEqual([]);
});

test.each([
  [{ vehicles: [0, 1] }, "a value of --vehicles is 0; expected a whole number from 1 to 2000"],
  [{ ports: { Plant: [1.5] } }, 'a value of --ports for "Plant" is 1.5'],
  [{ ports: { plant: [1] } }, 'which day lacks ("Plant", "Yard"); expected the id of a site; did you mean "Plant"?'],
  [{ vehicles: upTo(167), ports: { Plant: upTo(3) } }, "make 501 scenarios; the limit is 500"],
  [{ vehicles: upTo(100), seeds: upTo(201) }, "100 × 1 × 201 = 20100 plays; the limit is 20000"],
  [{ seeds: [-1] }, "seed is -1"],
])("a request that makes no sense is refused (%#)", (request, message) => {
  expect(() => planFor(request)).toThrow(message);
});
