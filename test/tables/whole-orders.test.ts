import { expect, test } from "vitest";
import { readInstance, run } from "../../dist/index.js";
import { CLEAN, folderWith, read } from "../support/tables.js";

/** Twelve pallets, two vans at hand, and a truck that starts where it is told to. */
const day = (truckStart: string, maySplit = "", truckCapacity = 15) => ({
  "routes.csv": CLEAN["routes.csv"].replace("25,3000\nr6,Quay,Mill,0,0", "25,24000\nr6,Quay,Mill,400,24000"),
  "vehicles.csv": `car_num,capacity,start_factory_id\nA,6,Mill\nB,6,Mill\nBig,${truckCapacity},${truckStart}\n`,
  "orders.csv": `order_id,q_standard,q_small,q_box,creation_time,committed_completion_time,pickup_id,delivery_id,may_split
o1,12,0,0,08:00,12:00,Mill,007,${maySplit}
`,
});

test("a far truck that forbids dividing an order is warned of", async () => {
  expect((await read(day("Quay"))).warnings).toEqual([
    expect.stringMatching(/line 2: .*an order that fits some vehicle whole is not divided: .*"Big".*may_split/),
  ]);
});

test.each([day("Mill"), day("Quay", "yes"), day("Quay", "no"), day("Quay", "", 10)])(
  "no warning where the rule does no harm, or is known: %#",
  async (files) => {
    expect((await read(files)).warnings).toEqual([]);
  },
);

test("with may_split the vans share it", async () => {
  const instance = await readInstance(folderWith(day("Quay", "yes")));
  expect(await run(instance, { effort: 0.05, threads: 1 })).toMatchObject({ lateOrders: 0 });
});

test("an item that fits no vehicle is unassigned", async () => {
  const instance = await readInstance(folderWith({ "vehicles.csv": "car_num,capacity\nA,0.75\n" }));
  expect((await run(instance, { policy: "myopic", threads: 1 })).unassigned).toHaveLength(2);
});
