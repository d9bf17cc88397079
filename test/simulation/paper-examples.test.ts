import { expect, test } from "vitest";
import { itemsOf } from "../../dist/model/items.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { checkPlan } from "../../dist/simulate/check-plan.js";
import { schedule } from "../../dist/simulate/schedule.js";
import { World } from "../../dist/simulate/world.js";
import { evenNetwork, fleet, order } from "../support/small-days.js";

const MINUTE = 60;

test("the paper's worked example: a state, an action and the next state", () => {
  const orders = [order("1", 1, 2), order("2", 1, 3), order("3", 4, 5), order("4", 6, 5, { createdAt: 35 * MINUTE })];
  const instance = { name: "example", network: evenNetwork(7, 11 * MINUTE, 1000), vehicles: fleet(1), orders };
  const world = new World(instance, { ...COMPETITION_RULES, dockingSeconds: 2 * MINUTE, boxSeconds: MINUTE });
  const ids = (items) => items.map((item) => item.order.id);
  const times = (visits) =>
    visits.map(({ factory, arrivesAt, leavesAt }) => [factory, arrivesAt / MINUTE, leavesAt / MINUTE]);
  const [o1, o2, o3] = world.state.openItems;
  const stop = (factory, unload, load) => ({ factory, unload, load });
  const route = [stop(1, [], [o2, o1]), stop(2, [o1], []), stop(3, [o2], []), stop(4, [], [o3]), stop(5, [o3], [])];
  while (world.state.now < 40 * MINUTE) world.advance([route.slice(world.visits[0].length)]);

  expect(times(world.visits[0])).toEqual([
    [1, 21, 25],
    [2, 36, 39],
  ]);
  expect(world.state.vehicles[0]).toMatchObject({ at: null, carrying: [o2] });
  expect(times(schedule(world.state, [route.slice(2)])[0])).toEqual([
    [3, 50, 53],
    [4, 64, 67],
    [5, 78, 81],
  ]);
  expect(ids(world.state.openItems)).toEqual(["3", "4"]);

  // The paper's text lists the last unloading as (o3, o4): o3 is on top.
  const o4 = world.state.openItems[1];
  const action = [[stop(3, [o2], []), stop(6, [], [o4]), stop(4, [], [o3]), stop(5, [o3, o4], [])]];
  expect(checkPlan(world.state, action)).toEqual([]);
  expect(times(schedule(world.state, action)[0])).toEqual([
    [3, 50, 53],
    [6, 64, 67],
    [4, 78, 81],
    [5, 92, 96],
  ]);

  world.advance(action);
  const { at, leavesAt, carrying, destination } = world.state.vehicles[0];
  expect([world.state.now, at, leavesAt, carrying]).toEqual([50 * MINUTE, 3, 53 * MINUTE, []]);
  expect(times([destination])).toEqual([[6, 64, 67]]);
  expect(ids(world.state.openItems)).toEqual(["3", "4"]);
});

test("the paper's four vehicles at two ports", () => {
  // The figure's axis in hundredths: docking takes 100, and a box 25.
  const rules = { ...COMPETITION_RULES, dockingSeconds: 100, boxSeconds: 25 };
  const arrivals = [0, 75, 150, 225];
  const plan = [9, 4, 5, 7].map((boxes) => [{ factory: 0, unload: [], load: itemsOf(order("o", 0, 0, { boxes })) }]);
  const vehicles = fleet(4).map((vehicle, index) => ({
    vehicle,
    at: null,
    arrivedAt: 0,
    leavesAt: 0,
    carrying: [],
    destination: { ...plan[index][0], arrivesAt: arrivals[index], startsAt: 0, leavesAt: 0 },
  }));
  const visits = schedule({ now: 0, network: evenNetwork(1, 0, 0, 2), rules, vehicles, openItems: [] }, plan).flat();
  expect(visits.map(({ startsAt, leavesAt }) => [startsAt, leavesAt])).toEqual([
    [0, 325],
    [75, 275],
    [275, 500],
    [325, 600],
  ]);
});
