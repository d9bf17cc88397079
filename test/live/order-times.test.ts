import { expect, test } from "vitest";
import { dispatcherOn, job, truck } from "./support.js";

const at = (time: string) => `2027-01-11T${time}:00+01:00`;
const UNTIMED = { createdAt: undefined, dueAt: undefined };

test("ISO windows are enough for an order's times", async () => {
  const windows = { pickupWindows: [[at("09:00"), at("10:00")]], deliveryWindows: [[at("09:00"), at("09:30")]] };
  const orders = [job("X", "A", "B", { ...UNTIMED, ...windows })];
  const plan = (await dispatcherOn()).plan({ now: at("08:00"), vehicles: [truck("T", "A")], orders });
  expect(plan.orders).toMatchObject([{ pickupAt: at("09:00"), deliveryAt: at("09:58"), lateSeconds: 1680 }]);
});

test("an order without dueAt is served at once, and is never late", async () => {
  const orders = [job("X", "A", "B", { dueAt: undefined })];
  const plan = (await dispatcherOn()).plan({ now: 900_000, vehicles: [truck("T", "A")], orders });
  expect(plan.orders).toMatchObject([{ pickupAt: 900_000, lateSeconds: 0 }]);
});

test("the setting drivingRules gives a snapshot's driver a break", async () => {
  const snapshot = {
    now: 0,
    vehicles: [truck("T", "A", { speedFactor: 0.2 })],
    orders: [job("X", "A", "D", { dueAt: undefined })],
  };
  const dispatchers = await Promise.all([dispatcherOn(), dispatcherOn({ drivingRules: "eu" })]);
  const [without, under] = dispatchers.map((dispatcher) => dispatcher.plan(snapshot).orders[0].deliveryAt);
  expect(under - without).toBe(2700);
});
