import { expect, test } from "vitest";
import { instanceFingerprint } from "../../dist/formats/json/fingerprint.js";
import { CLEAN, read, rowsOf, type TableName, textOf } from "../support/tables.js";

/** The clean table, with these cells in each row. */
function withTexts(name: TableName, cells: Record<string, string>) {
  const added = (row: number) => (row === 0 ? Object.keys(cells) : Object.values(cells));
  return { [name]: textOf(rowsOf(CLEAN[name]).map((row, place) => [...row, ...added(place)])) };
}

test("the usual headings of an export fill the fields in silence, and change no fingerprint", async () => {
  const day = await read({
    ...withTexts("factories.csv", {
      Name: "Old Mill",
      Straße: "Weg 3",
      PLZ: "33602",
      Town: "Bielefeld",
      Tel: "'+49 1",
    }),
    ...withTexts("vehicles.csv", { Driver: "Driver 1", Mobile: "0170 1", Registration: "BI-X 1", Notes: "Fuel card" }),
    ...withTexts("orders.csv", {
      ...{ "Ship-To Name": "Shop 4", "Customer PO": "PO7", "Slot Ref": "ZF-1", "Ship-To City": "Herford" },
      ...{ "Contact Phone": "0521", Remarks: '"Ring first\nUse gate 2"', "Driver Instructions": "No pallet swap" },
    }),
  });
  expect(day.network.factories[0]).toMatchObject({
    name: "Old Mill",
    address: "Weg 3, 33602, Bielefeld",
    phone: "+49 1",
  });
  expect(day.vehicles[0]).toMatchObject({
    driverName: "Driver 1",
    phone: "0170 1",
    name: "BI-X 1",
    remarks: "Fuel card",
  });
  expect(day.orders[0]).toMatchObject({
    ...{ customer: "Shop 4", reference: "Customer PO PO7; Slot Ref ZF-1", address: "Herford", phone: "0521" },
    remarks: "Ring first, Use gate 2; No pallet swap",
  });
  expect(day.warnings).toEqual([]);
  expect(instanceFingerprint({ name: "", ...day })).toBe(instanceFingerprint({ name: "", ...(await read()) }));
});

test("a name that is all the id a site has stays its id", async () => {
  const { network } = await read({ "factories.csv": "Site Name,Doors\n007,2\nMill,1\nQuay,1\n" });
  expect(network.factories[1]).toEqual({ id: "Mill", ports: 1 });
});

test("a failed lookup, an empty cell and a row that ends early are no fault", async () => {
  const [header, first, second] = CLEAN["orders.csv"].split("\n");
  const { orders } = await read({ "orders.csv": `${header},Customer,Remarks\n${first},#REF!,#N/A\n${second}\n` });
  expect(orders).toEqual((await read()).orders);
});

test("--map names other columns, switches one off and gives a constant", async () => {
  const files = withTexts("orders.csv", { Text1: "Cold", Text2: "Heavy", Remarks: "Owes money", Customer: "Shop" });
  const map = { remarks: ["Text1", "Text2"], customer_name: "", "delivery_phone:": "0800 1" };
  const [order] = (await read(files, { map })).orders;
  expect([order.remarks, order.customer, order.phone]).toEqual(["Cold; Heavy", undefined, "0800 1"]);
});

test("the rows of one order may differ in their texts, and each is kept once", async () => {
  const [header, row] = CLEAN["orders.csv"].split("\n");
  const lines = [`${header},Remarks`, `${row},Cold`, `${row},Heavy`, `${row},Cold`, `${row},`, ""];
  const { orders } = await read({ "orders.csv": lines.join("\n") }, { mergeLines: true });
  expect(orders).toMatchObject([{ pallets: 12, remarks: "Cold; Heavy" }]);
});
