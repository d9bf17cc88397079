import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { messageOf, taskOf } from "../../dist/experiments/jobs/queue/message.js";
import { instanceFingerprint } from "../../dist/formats/json/fingerprint.js";
import { buildInstance, createDispatcher, readInstance, run, simulate } from "../../dist/index.js";
import { withNotice } from "../../dist/model/notice.js";
import { COMPETITION_RULES } from "../../dist/model/rules.js";
import { resolveSettings } from "../../dist/settings/settings.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { folderWith, read } from "../support/tables.js";

const FILES = {
  "vehicles.csv": "car_num,capacity,start_factory_id\nA,15,007\n",
  "orders.csv": `order_id,q_standard,q_small,q_box,ready_time,committed_completion_time,pickup_id,delivery_id
o1,1,0,0,9:00,10:00,Quay,Mill
`,
};
const order = { id: "o1", pallets: 1, readyTime: 32_400, dueAt: 36_000, pickup: "Quay", delivery: "Mill" };
const vehicle = { id: "A", capacity: 15 };
const notice = (noticeSeconds: number) => ({ ...COMPETITION_RULES, noticeSeconds });

async function built(...orders) {
  return buildInstance({ network: (await read()).network, vehicles: [{ ...vehicle, startFactory: "007" }], orders });
}

test("the last notice decides, and only for orders without a creation time", async () => {
  const instance = await built(order, { ...order, id: "o2", createdAt: 600 });
  const early = withNotice(instance, notice(50_000));
  expect(early.orders.map(({ createdAt }) => createdAt)).toEqual([0, 600]);
  expect(withNotice(early, notice(0))).toEqual(instance);
  expect(instanceFingerprint(early)).toBe(instanceFingerprint(instance));
  expect(instanceFingerprint(await built({ ...order, createdAt: 32_400 }))).not.toBe(
    instanceFingerprint(await built(order)),
  );
});

test("tables, data and the queue give the same order", async () => {
  const instance = await readInstance(folderWith(FILES));
  const job = { build: "1", settings: resolveSettings(), instance, fingerprint: instanceFingerprint(instance) };
  expect((await built(order)).orders).toEqual(instance.orders);
  expect(taskOf(messageOf(job)).instance.orders).toEqual(instance.orders);
});

test("the library plays an instance under the notice that it is given", async () => {
  const instance = await built(order);
  const play = (noticeSeconds) => run(instance, { policy: "myopic", threads: 1, parameters: { noticeSeconds } });
  expect([(await play(0)).lateOrders, (await play(7200)).lateOrders]).toEqual([1, 0]);
  const decide = ({ now, openItems }) => (openItems.length > 0 ? Promise.reject(now) : [[]]);
  await expect(simulate(instance, { decide }, { rules: { noticeSeconds: 7200 } })).rejects.toBe(25_200);
});

test("a run with notice is stored and checked with it", async () => {
  const [folder, out] = [folderWith(FILES), scratchFolder()];
  await dockroute("run", folder, "--policy=myopic", "--threads=1", "--set=noticeSeconds=7200", "--out", out);
  expect(readFileSync(join(out, "orders.csv"), "utf8")).toContain(",25200,36000,");
  expect(await dockroute("check", folder, out)).toMatchObject({ status: 0, stderr: "" });
});

test("an order in a snapshot is known, however far off its ready time", async () => {
  const dispatcher = await createDispatcher((await read()).network, { policy: "myopic", threads: 1 });
  const vehicles = [{ ...vehicle, at: "007", carrying: [], destination: null }];
  const [{ stops }] = dispatcher.dispatch({ now: 30_000, vehicles, orders: [order] });
  expect(stops[0].load).toEqual(["o1-1"]);
  const orders = [{ ...order, readyTime: undefined }];
  expect(() => dispatcher.dispatch({ now: 30_000, vehicles, orders })).toThrow("neither createdAt nor readyTime");
  dispatcher.close();
});

test.each([
  [{ readyTime: undefined }, "orders[0].createdAt is missing"],
  [{ readyTime: 40_000 }, "orders[0].readyTime is 40000; expected a time no later than the order is due"],
  [{ latestPickupTime: 1 }, "orders[0].latestPickupTime is 1; expected a time no earlier than the order is ready"],
])("data with %j is refused", async (changes, message) => {
  await expect(built({ ...order, ...changes })).rejects.toThrow(message);
});
