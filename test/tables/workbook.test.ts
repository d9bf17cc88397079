import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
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

test("due times that all show midnight are pointed out", async () => {
  const text = CLEAN["orders.csv"].replace(/,(\d\d:05:00),[\d:]+/g, ",2024-02-01T$1,2024-02-02T00:00:00");
  const { orders, warnings } = await read(asOrders(await workbook({ Orders: text })));
  expect(orders.map(({ dueAt }) => dueAt)).toEqual([86_400, 86_400]);
  expect(warnings).toEqual([expect.stringContaining("due as that day begins; if its end is meant")]);
});

test("a workbook that is cut short, locked or too large is named", async () => {
  const book = await workbook({ Orders: CLEAN["orders.csv"] });
  expect(await refusal(asOrders(book.subarray(0, 900)))).toContain("cannot read day.xlsx: it is damaged, cut short");
  expect(await refusal(asOrders(Buffer.from("d0cf11e0a1b11ae1", "hex")))).toContain("without a password");

  const stray = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>';
  const wide = edited(book, (xml) => xml.replace("</sheetData>", stray));
  expect(await refusal(asOrders(wide))).toContain('sheet "Orders" spans 1048576 rows and 16384 columns');

  const huge = Buffer.from(zipSync(unzipSync(book), { level: 0 }));
  huge.writeUInt32LE(2 ** 31 - 1, huge.lastIndexOf("xl/worksheets/sheet1.xml") - 22);
  expect(await refusal(asOrders(huge))).toContain("expected a workbook of at most 268435456 bytes unpacked");
});

const ordersBook = () => workbook({ Orders: CLEAN["orders.csv"] });
const withXml = async (change: (xml: string) => string) => asOrders(edited(await ordersBook(), change));
const withPrefix = (xml: string) => xml.replace(/<(\/?)(?=\w+[ />])/g, "<$1x:").replace('xmlns="', 'xmlns:x="');

test.each<[string, (xml: string) => string]>([
  ["cells without their place", (xml) => xml.replace(/<c r="\w+"/g, "<c")],
  ["rows and cells without their place", (xml) => xml.replace(/<(c|row) r="\w+"/g, "<$1")],
  ["tags with a prefix", withPrefix],
  ["a count with a rounding error", (xml) => xml.replace(/(<c r="B5"[^>]*><v>)10/, "$19.999999999999998")],
  [
    "a side note merged over empty rows",
    (xml) =>
      xml.replace(
        /<\/row><\/sheetData>/,
        '<c r="M5"><v>1</v></c></row><row r="8"><c r="A8" t="str"><v> </v></c></row></sheetData><mergeCells><mergeCell ref="M5:M7"/></mergeCells>',
      ),
  ],
  ["a merged title", (xml) => xml.replace("</sheetData>", '$&<mergeCells><mergeCell ref="A1:F2"/></mergeCells>')],
])("a workbook with %s reads like a clean one", async (_, change) => {
  expect(await read(await withXml(change))).toEqual(await read());
});

test("a sheet that is a chart is passed over", async () => {
  const parts = unzipSync(await workbook({ Chart: "x", Orders: CLEAN["orders.csv"] }));
  const links = "xl/_rels/workbook.xml.rels";
  const asChart = strFromU8(parts[links]).replace(/<Relationship [^>]*sheet1.xml[^>]*>/, (link) =>
    link.replaceAll("worksheet", "chartsheet"),
  );
  const { "xl/worksheets/sheet1.xml": _, ...others } = parts;
  expect(await read(asOrders(zipSync({ ...others, [links]: strToU8(asChart) })))).toEqual(await read());
});

test("a count merged over two orders is not read as 0 for the second", async () => {
  const merged = (xml: string) =>
    xml.replace(/<c r="B5".*?<\/c>/, "").replace("</sheetData>", '$&<mergeCells><mergeCell ref="B4:B5"/></mergeCells>');
  expect(await refusal(await withXml(merged))).toContain('row 5: q_standard is "#MERGED"');
});

test("formulas that no program has calculated are not read as 0", async () => {
  const withFormula = (value: string) => (xml: string) =>
    xml.replace(/<c r="C5".*?<\/c>/, `<c r="C5"><f>1+1</f><v>${value}</v></c>`);
  const stale = async (value: string) => {
    const parts = unzipSync(edited(await ordersBook(), withFormula(value)));
    const xml = strFromU8(parts["xl/workbook.xml"]).replace("</workbook>", '<calcPr fullCalcOnLoad="1"/>$&');
    return asOrders(zipSync({ ...parts, "xl/workbook.xml": strToU8(xml) }));
  };
  const uncalculated = 'row 5: q_small is "#NOT CALCULATED"';
  expect(await refusal(await withXml((xml) => withPrefix(withFormula("")(xml))))).toContain(uncalculated);
  expect(await refusal(await stale("0"))).toContain(uncalculated);
  expect(await read(await stale("2"))).toEqual(await read());
  expect((await read(await withXml(withFormula("0")))).orders[1].smallPallets).toBe(0);
});

test("dates that a spreadsheet converted only where it could swap day and month are refused", async () => {
  const withDates = async (first: string, second: string) => {
    const text = CLEAN["orders.csv"].replace(",08:05:00", `,${first}`).replace(",20:05:00", `,${second}`);
    return asOrders(await workbook({ Orders: text }));
  };
  expect(await refusal(await withDates("2024-12-03T08:05:00", "13/03/2024 20:05"))).toContain(
    'row 4: creation_time is "2024-12-03 08:05:00"; expected all dates in one form; row 5 has',
  );
  expect((await read(await withDates("2024-03-12T08:05:00", "13/03/2024 20:05"))).orders[1].createdAt).toBe(158_700);
});

test("one due date at midnight is doubted only where the order is then late from the start", async () => {
  const dated = CLEAN["orders.csv"].replace(/,(\d\d:05:00)/g, ",2024-02-01T$1");
  const warningsOf = async (due: string) =>
    (await read(asOrders(await workbook({ Orders: dated.replace("01T00:05", due) })))).warnings;
  expect(await warningsOf("01T00:00")).toEqual([expect.stringMatching(/row 5: .*due as that day begins/)]);
  expect(await warningsOf("02T00:00")).toEqual([]);
});
