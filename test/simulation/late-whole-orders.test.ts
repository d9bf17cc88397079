import { expect, test } from "vitest";
import { writeInstance } from "../../dist/formats/tables/write/write-instance.js";
import { run } from "../../dist/index.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { lateWholeOrders } from "../../dist/simulate/late-whole-orders.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { evenNetwork, order } from "../support/small-days.js";

const at = (hours: number) => 3600 * hours;
const [P, D, Q, FAR] = [0, 1, 2, 3];

const twelvePallets = (id: string, others = {}) =>
  order(id, P, D, { pallets: 12, boxes: 0, createdAt: at(8), dueAt: at(12), ...others });

/** Two vans stand at the pickup. The one truck that takes the order whole is seven hours away. */
function dayWith({ o1 = {}, van = {}, vans = 2, truck = {}, ports = 2, others = [] }) {
  const near = evenNetwork(4, 1800, 30_000, ports);
  const isFar = (cell: number) => cell % 4 === FAR || cell >= 4 * FAR;
  const network = { ...near, seconds: near.seconds.map((seconds, cell) => (isFar(cell) ? 14 * seconds : seconds)) };
  const vehicles = [
    ...Array.from({ length: vans }, (_, index) => ({ id: `van${index}`, capacity: 6, startFactory: P, ...van })),
    { id: "truck", capacity: 15, startFactory: FAR, ...truck },
  ];
  return { name: "far truck", network, vehicles, orders: [twelvePallets("o1", o1), ...others] };
}

async function outcomeOf(changes) {
  const instance = dayWith(changes);
  const { visits, lateOrders } = await run(instance, { policy: "myopic", threads: 1 });
  return { lateOrders, blamed: lateWholeOrders(instance, COMPETITION_RULES, visits, false).map(({ id }) => id) };
}

/** A full load for each van, which only they can take. */
const vanJobs = (others) => ({
  van: { equipment: ["lift"] },
  others: ["a", "b"].map((id) => order(id, P, Q, { pallets: 6, boxes: 0, needs: ["lift"], ...others })),
});

test.each(
  Object.entries({
    "two vans would be on time": {},
    "they would be late too, but by hours less": { o1: { dueAt: at(8.5) } },
    "one van could go twice": { vans: 1 },
    "only its weight is too much for a van": { van: { capacity: 15, maxWeightKg: 600 }, o1: { weightKg: 1000 } },
    "the vans' next work can wait": vanJobs({ createdAt: at(8.5), dueAt: at(20) }),
    "only its pickup is late": { o1: { latestPickupTime: at(9), dueAt: at(20) } },
  }),
)("the rule is blamed where %s", async (_, changes) => {
  expect(await outcomeOf(changes)).toEqual({ lateOrders: 1, blamed: ["o1"] });
  const split = await run(dayWith({ ...changes, o1: { ...changes.o1, maySplit: true } }), {
    policy: "myopic",
    threads: 1,
  });
  expect(split.tardinessSeconds).toBeLessThan(at(1));
});

test.each(
  Object.entries({
    "the fleet is of equal vehicles": { van: { capacity: 15 }, o1: { dueAt: at(8.5) } },
    "it may be split": { o1: { maySplit: true, dueAt: at(8.5) } },
    "the vans are as far away": { van: { startFactory: FAR } },
    "the truck is at hand, and hardly slower": { truck: { startFactory: P }, o1: { dueAt: at(8.5) } },
    "the vans lack its equipment": { o1: { needs: ["cold"] }, truck: { equipment: ["cold"] } },
    "no pallet fits a van": { van: { capacity: 0.5 } },
    "the vans are far too slow": { van: { startFactory: Q, speedFactor: 0.1 } },
    "the vans' drivers would have to pause for hours": { van: { breakAfterSeconds: 900, breakSeconds: at(9) } },
    "the vans are off duty": { van: { shiftStart: at(16), shiftEnd: at(23) } },
    "the vans are loaded and gone": vanJobs({ delivery: FAR, createdAt: at(7), dueAt: at(16) }),
    "the vans' next work cannot wait": vanJobs({ delivery: FAR, createdAt: at(8.5), dueAt: at(16.7) }),
    "its goods are not ready sooner": { o1: { readyTime: at(15), dueAt: at(15.5) } },
    "the only port is taken all day": {
      ports: 1,
      vans: 3,
      others: [order("a", P, Q, { createdAt: at(7), pickupSeconds: at(8), dueAt: at(16.3) })],
    },
  }),
)("a late order is not put down to the rule where %s", async (_, changes) => {
  expect(await outcomeOf(changes)).toEqual({ lateOrders: 1, blamed: [] });
});

test("an order that is on time is not named", async () => {
  expect(await outcomeOf({ o1: { dueAt: at(20) } })).toEqual({ lateOrders: 0, blamed: [] });
});

async function warningsOf(command: string, changes) {
  const folder = scratchFolder();
  writeInstance(folder, dayWith(changes));
  const { stdout, stderr } = await dockroute(command, folder, "--effort=0.01", "--threads=1", "--json");
  return { lateOrders: JSON.parse(stdout).lateOrders, stderr };
}

test.each(["run", "solve"])("%s warns once, of the order, the rule and the cure", async (command) => {
  const { stderr } = await warningsOf(command, { o1: { createdAt: at(1), dueAt: at(5) } });
  expect(stderr).toMatch(/^warning: order o1 was late.*fits some vehicle whole is not divided.*may_split.*\n$/);
});

test("solve, which sends the truck in good time, does not warn", async () => {
  expect(await warningsOf("solve", {})).toEqual({ lateOrders: 0, stderr: "" });
});

test("many orders give one line", async () => {
  const { stderr } = await warningsOf("run", { others: [2, 3, 4, 5].map((number) => twelvePallets(`o${number}`)) });
  expect(stderr).toMatch(/^warning: orders o\d, o\d, o\d and 2 more were late.*\n$/);
});
