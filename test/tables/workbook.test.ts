import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readInstance } from "../../src/formats/read-instance.js";
import { CLEAN, folderWith, read, refusal, type TableName } from "../support/tables.js";
import { workbook } from "../support/workbook.js";

function edited(book: Uint8Array, change: (xml: string) => string) {
  const parts = unzipSync(book);
  const name = "xl/worksheets/sheet1.xml";
  return zipSync({ ...parts, [name]: strToU8(change(strFromU8(parts[name]))) });
}

const asOrders = (book: Uint8Array) => ({ "orders.csv": undefined, "day.xlsx": book });

test.each(Object.keys(CLEAN) as TableName[])("a workbook in place of %s", async (name) => {
  const book = await workbook({ Notes: "Nothing here", Data: CLEAN[name] });
  expect(await read({ [name]: undefined, "Book1.XLSX": book })).toEqual(await read());
});

test("one workbook may hold all four tables, and be given itself", async () => {
  const folder = folderWith({ "week 9.xlsx": await workbook(CLEAN), "orders.csv": "order_id,pickup_id\n" });
  const { warnings: _, ...expected } = await read();
  expect(await readInstance(join(folder, "week 9.xlsx"))).toEqual({ ...expected, name: "week 9" });
});

test("a date cell needs no statement of day or month first", async () => {
  const text = CLEAN["orders.csv"]
    .replace("00:05:00", "2024-02-02T00:05:00")
    .replace(/,(08|12|20):/g, ",2024-02-01T$1:");
  expect(await read(asOrders(await workbook({ Orders: text })))).toEqual(await read());
});

test("a fault names the sheet and the row, and an error cell is not taken as empty", async () => {
  const book = edited(await workbook({ Orders: CLEAN["orders.csv"] }), (xml) =>
    xml.replace(/<c r="C5".*?<\/c>/, '<c r="C5" t="e"><v>#N/A</v></c>'),
  );
  expect(await refusal(asOrders(book))).toBe('day.xlsx (sheet "Orders"), row 5: q_small is "#N/A"; expected a number');
});

test("a formula that was never calculated is not taken as empty", async () => {
  const book = await workbook({ Orders: CLEAN["orders.csv"] });
  const withCell = (cell: string) => asOrders(edited(book, (xml) => xml.replace(/<c r="C5".*?<\/c>/, cell)));
  expect(await refusal(withCell('<c r="C5"><f>1+1</f><v/></c>'))).toContain('row 5: q_small is "#NOT CALCULATED"');
  expect(await read(withCell('<c r="C5"><f>1+1</f><v>2</v></c>'))).toEqual(await read());
});

test("due dates without a time of day are pointed out", async () => {
  const text = CLEAN["orders.csv"].replace(/,(\d\d:05:00),[\d:]+/g, ",2024-02-01T$1,2024-02-02T00:00:00");
  const { orders, warnings } = await read(asOrders(await workbook({ Orders: text })));
  expect(orders.map(({ dueAt }) => dueAt)).toEqual([86_400, 86_400]);
  expect(warnings).toEqual([expect.stringContaining("no due date has a time of day")]);
});

test("a workbook that is cut short, locked or too large is named", async () => {
  const book = await workbook({ Orders: CLEAN["orders.csv"] });
  expect(await refusal(asOrders(book.subarray(0, 900)))).toContain("cannot read day.xlsx: it is damaged, cut short");
  expect(await refusal(asOrders(Buffer.from("d0cf11e0a1b11ae1", "hex")))).toContain("without a password");

  const stray = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
  const wide = edited(book, (xml) => xml.replace("</sheetData>", stray));
  expect(await refusal(asOrders(wide))).toContain("a sheet spans 1048576 rows and 16384 columns");

  const huge = Buffer.from(zipSync(unzipSync(book), { level: 0 }));
  huge.writeUInt32LE(2 ** 31 - 1, huge.lastIndexOf("xl/worksheets/sheet1.xml") - 22);
  expect(await refusal(asOrders(huge))).toContain("expected a workbook of at most 268435456 bytes unpacked");
});
