import { describe, expect, test } from "vitest";
import { NO_DEADLINE } from "../../dist/index.js";
import { read, refusal } from "../support/tables.js";
import { workbook } from "../support/workbook.js";

/** An order from the Mill to the Quay, with these further cells. */
function orderWith(cells: Record<string, string>) {
  const row = Object.values(cells).map((cell) => `"${cell}"`);
  return { "orders.csv": `Order,From,To,Pallets,${Object.keys(cells)}\nA,Mill,Quay,1,${row}\n` };
}

const orderOf = async (cells, options = {}) => (await read(orderWith(cells), { onNote() {}, ...options })).orders[0];
const inHours = (windows) => windows?.map((ends) => ends.map((end) => end / 3600).join("-")).join(" ");

describe("a cell of windows", () => {
  test.each([
    ["08:00-10:00", "8-10"],
    ["8:00 – 10:00; 14:00 to 16:30", "8-10 14-16.5"],
    ["08:00-10:00 14:00-16:00\n18:00-19:00", "8-10 14-16 18-19"],
    ["9am-11am or 1:00-3:00 PM", "9-11 13-15"],
    ["08:00 bis 10:00 Uhr", "8-10"],
    ["22:00-02:00", "22-26"],
    ["2027-01-12 08:00-10:00, 14:00-16:00", "32-34 38-40"],
    ["2027-01-12 22:00-02:00", "46-50"],
    ["13.01.2027 08:00 - 14.01.2027 10:00", "56-82"],
    ["13/01/2027 08:00-10:00 / 14/01/2027 08:00-10:00", "56-58 80-82"],
    ["2027-01-12T08:00:00/2027-01-12T10:00:00", "32-34"],
    ["2027-01-12 - 2027-01-13", "24-72"],
  ])("%j is the hours %s, and the order is due at their end", async (cell, hours) => {
    const { deliveryWindows, dueAt } = await orderOf({ Ready: "2027-01-11 06:00", delivery_windows: cell });
    expect([inHours(deliveryWindows), dueAt]).toEqual([hours, deliveryWindows?.at(-1)?.[1]]);
  });

  test.each([
    ["8-12", "expected periods such as"],
    ["08:00", "expected periods such as"],
    ["2027-01-12", "expected periods such as"],
    ["Mon 08:00-10:00", "expected periods such as"],
    ["08:00-10:00; 2027-01-12 08:00-10:00", "expected periods such as"],
    ["2027-01-12 08:00-10:00-05:00", "expected periods such as"],
    ["2027-02-30 08:00-10:00", "expected a date that exists"],
    ["2027-01-13 08:00 - 2027-01-12 10:00", "expected periods that do not end before they start"],
    ["2027-01-12T08:00Z/2027-01-12T10:00Z", "expected a time without a time zone"],
    ["2027-01-20 08:00-10:00", "expected a time no later than the order is due"],
  ])("%j is refused", async (cell, expected) => {
    const files = orderWith({ Ready: "2027-01-11 06:00", Due: "2027-01-15", delivery_windows: cell });
    expect(await refusal(files)).toContain(`orders.csv, line 2: delivery_windows is "${cell}"; ${expected}`);
  });

  test("that may end in the afternoon gets a warning", async () => {
    const { warnings } = await read(orderWith({ delivery_windows: "8:00-5:00" }), { onNote() {} });
    expect(warnings).toEqual([expect.stringContaining("it ends the next morning; write 17:00")]);
  });

  test("is read from a workbook, beside a date cell", async () => {
    const sheet =
      "Order,From,To,Pallets,Ready,Due,Delivery window\nA,Mill,Quay,1,2027-01-11T06:00,2027-01-13T18:00,8:00-10:00\n";
    const { orders } = await read({ "orders.csv": undefined, "day.xlsx": await workbook({ Orders: sheet }) });
    expect(inHours(orders[0].deliveryWindows)).toBe("56-58");
  });
});

describe("periods without a date", () => {
  const both = { "Pickup window": "08:00-10:00", "Delivery window": "14:00-16:00" };

  test.each([
    [{ Ready: "2027-01-11 12:00", "Delivery date": "2027-01-13" }, "32-34 56-58", "62-64"],
    [{ "Pickup date": "2027-01-11", "Delivery date": "2027-01-13" }, "8-10", "62-64"],
    [{ Ready: "2027-01-11 06:00", Due: "2027-01-13 06:00" }, "8-10 32-34", "14-16 38-40"],
    [
      { Ready: "2027-01-11 06:00", "Deliver after": "2027-01-12", Due: "2027-01-13" },
      "8-10 32-34 56-58",
      "38-40 62-64",
    ],
    [{ Ready: "2027-01-11 12:00" }, "32-34", "38-40"],
    [{ Date: "2027-01-13" }, "8-10", "14-16"],
    [{ Created: "20:00" }, "32-34", "38-40"],
    [{}, "8-10", "14-16"],
  ])("beside %j lie at the hours %s and %s", async (cells, pickup, delivery) => {
    const { pickupWindows, deliveryWindows } = await orderOf({ ...cells, ...both });
    expect([pickupWindows, deliveryWindows].map(inHours)).toEqual([pickup, delivery]);
  });

  test("stay local when the clocks change", async () => {
    const order = await orderOf(
      { Ready: "2027-03-27 06:00", Due: "2027-03-28", ...both },
      { timeZone: "Europe/Berlin" },
    );
    expect([order.pickupWindows, order.deliveryWindows].map(inHours)).toEqual(["8-10 31-33", "37-39"]);
  });

  test("are refused if they would come round too often", async () => {
    const files = orderWith({ Ready: "2027-01-11 06:00", Due: "2027-06-11", ...both });
    expect(await refusal(files)).toContain("expected at most 100 windows, counting each day until it is due");
  });
});

test("an order with a delivery window alone is in stock from the first day on", async () => {
  const rows = [
    "Order,From,To,Pallets,Slot",
    "A,Mill,Quay,1,2027-01-13 08:00-09:00",
    "B,Mill,Quay,1,2027-01-12 08:00-09:00",
  ];
  const { orders } = await read({ "orders.csv": `${rows.join("\n")}\n` });
  expect(orders).toMatchObject([33, 9].map((due) => ({ createdAt: 0, readyTime: 0, dueAt: due * 3600 })));
});

test("a pickup window after the delivery window is refused", async () => {
  const files = orderWith({ pickup_windows: "2027-01-12 08:00-10:00", delivery_windows: "2027-01-11 08:00-10:00" });
  expect(await refusal(files)).toMatch(
    /^orders.csv, line 2: pickup_windows is .*no later than the order is due[^\n]*$/,
  );
});

test.each([
  ["2027-01-11 06:00-08:00", "2027-01-11 14:00-16:00", "14-16"],
  ["2027-01-11 06:00", "2027-01-11 07:00-08:00", "7-8"],
  ["2027-01-11 06:00", "2027-01-11 22:00-02:00", "22-26"],
  ["2027-01-11 06:00-08:00", "2027-01-11 14:00-08:00", undefined],
  ["2027-01-11 06:00:00-08:00", "2027-01-11 07:00:00-08:00", undefined],
  ["2027-01-11T06:00-08:00", "2027-01-11T07:00-08:00", undefined],
])("beside the ready time %s, the due time %s is the window %s", async (Ready, Due, hours) => {
  expect(inHours((await orderOf({ Ready, Due })).deliveryWindows)).toBe(hours);
});

describe("a due time", () => {
  test.each(["", "-", "NULL"])("of %j is no deadline, with a note", async (Due) => {
    const { orders, warnings } = await read(orderWith({ Ready: "6:00", Due }));
    expect(orders[0].dueAt).toBe(NO_DEADLINE);
    expect(warnings).toContain("orders.csv: 1 order without a due time will never count as late");
  });

  test("that is a failed lookup is refused, and so is a table without the column unless it says so", async () => {
    expect(await refusal(orderWith({ Ready: "6:00", Due: "#N/A" }))).toContain("expected a time such as");
    expect(await refusal(orderWith({ Ready: "6:00" }))).toContain("--map committed_completion_time:=none");
    const order = await orderOf({ Ready: "6:00" }, { map: { "committed_completion_time:": "none" } });
    expect(order.dueAt).toBe(NO_DEADLINE);
  });
});
