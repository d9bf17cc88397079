import { mkdirSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { readInstance, readNetwork } from "../../dist/formats/tables/read/read-instance.js";
import { scratchFolder } from "../support/cli.js";
import { sharedPath, skipShared } from "../support/shared.js";
import { CLEAN, eachTable, folderWith, read, refusal, rowsOf, textOf, withCell } from "../support/tables.js";

test("clean tables give the values written in them", async () => {
  expect(await read()).toEqual({
    network: {
      factories: [
        { id: "007", ports: 2, longitude: 116.5, latitude: 40.25 },
        { id: "Mill", ports: 1, longitude: 116.625, latitude: -40.2 },
        { id: "Quay", ports: 12, longitude: 117, latitude: 40 },
      ],
      metres: Int32Array.of(0, 10_500, 25_000, 10_125, 0, 700, 25_000, 0, 0),
      seconds: Int32Array.of(0, 1260, 3000, 1215, 0, 84, 3000, 0, 0),
    },
    vehicles: [
      { id: "V_1", capacity: 15, startFactory: 1, operationHours: 24, gpsId: "G_1" },
      { id: "V_2", capacity: 7.5, startFactory: 1, operationHours: 24, gpsId: "G_2" },
    ],
    orders: [
      { id: "0001", pallets: 3, smallPallets: 0, boxes: 0, createdAt: 29_100, dueAt: 43_500, pickup: 1, delivery: 0 },
      { id: "0002", pallets: 10, smallPallets: 2, boxes: 1, createdAt: 72_300, dueAt: 86_700, pickup: 0, delivery: 2 },
    ],
    warnings: [],
  });
});

const delimited = (text: string, delimiter: string) => text.replaceAll(",", delimiter);
const mapRows = (text: string, change: (row: string[], index: number) => string[]) => textOf(rowsOf(text).map(change));
const mapHeader = (text: string, change: (name: string) => string) =>
  mapRows(text, (row, index) => (index === 0 ? row.map(change) : row));
const commaDecimals = (cell: string) => cell.replace(".", ",");

const FORMS: Record<string, (text: string) => string | Uint8Array> = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16LE with tabs": (text) => iconv.encode(delimited(text, "\t"), "utf16le", { addBOM: true }),
  "UTF-16BE": (text) => iconv.encode(text, "utf16be", { addBOM: true }),
  "UTF-16 without a mark": (text) => iconv.encode(text, "utf16le"),
  semicolons: (text) => delimited(text, ";"),
  "a sep= line": (text) => `sep=|\n${delimited(text, "|")}`,
  "decimal commas": (text) => delimited(text, ";").replaceAll(".", ","),
  "quoted decimal commas": (text) => mapRows(text, (row) => row.map((cell) => `"${commaDecimals(cell)}"`)),
  "thousands points": (text) =>
    delimited(text, ";")
      .replaceAll(".", ",")
      .replace(/;(3|2)([07]00)\b/g, ";$1.$2"),
  "thousands commas": (text) => text.replace(/,(3|2)([07]00)\b/g, ',"$1,$2"'),
  "thousands spaces": (text) => text.replace(/,(3|2)([07]00)\b/g, ",$1\u00a0$2"),
  "Windows line ends": (text) => text.replaceAll("\n", "\r\n"),
  "old Mac line ends": (text) => text.replaceAll("\n", "\r"),
  "mixed line ends": (text) => text.replace("\n", "\r\n").replace(/\n$/, "\r"),
  "a closing Ctrl-Z": (text) => `${text}\u001a`,
  "title rows": (text) => `"Export" of 1 March; all plants\n\nby,ERP\n${text}`,
  "empty rows": (text) => `${text.replace("\n", "\n\n  \n,,,\n")}\n,,,,,,,,,,,,\n`,
  "columns in reverse": (text) => mapRows(text, (row) => row.reverse()),
  "headings as words": (text) => mapHeader(text, (name) => ` ${name.toUpperCase().replaceAll("_", " ")} `),
  "units in headings": (text) => text.replace(",distance,time", ',Distance [km],"Time\n(s)"'),
  "extra columns": (text) => mapRows(text, (row, index) => [...row, index ? '"a, ""b""\r\nc"' : "other", ""]),
  "a pandas index": (text) => mapRows(text, (row, index) => [index ? String(index - 1) : "", ...row]),
  "spaces around values": (text) => delimited(text, " , "),
  "ids kept as text by a formula": (text) => text.replaceAll("007", '="007"'),
  "counts such as 3.0": (text) => text.replace(/,(\d|1\d)(?=[,\n])/g, ",$1.0"),
  "exponents and full-width digits": (text) => text.replace(",3000", ",3.0E+03").replace(",84", ",\uff18\uff14"),
  "empty cells for zero counts": (text) => text.replace("3,0,0,", "3,,,"),
  "short times": (text) => text.replace("08:05:00", "8:05").replace("00:05:00", "0:05"),
  "12-hour times": (text) =>
    text
      .replace("08:05:00", "8:05 am")
      .replace("12:05:00", "12:05:00 PM")
      .replace("20:05:00", "8:05:00\u202fPM")
      .replace("00:05:00", "12:05 a.m."),
};

test.each(Object.keys(FORMS))("%s: the same as clean tables", async (form) => {
  expect(eachTable(FORMS[form])).not.toEqual(CLEAN);
  expect(await read(eachTable(FORMS[form]))).toEqual(await read());
});

test("no last line end: the same, with a warning where a number might be cut", async () => {
  const doubt = "the file ends there without a line end, so check that it is not cut short";
  expect(await read(eachTable((text) => text.trimEnd()))).toEqual({
    ...(await read()),
    warnings: [`factories.csv, line 4: port_num is "12"; ${doubt}`, `routes.csv, line 7: time is "0"; ${doubt}`],
  });
});

test.each([
  ["gbk", "北京一厂"],
  ["gbk", "A区"],
  ["windows-1252", "Größe-Œuvre"],
  ["windows-1251", "Склад 2"],
  ["windows-1250", "Łódź"],
  ["shift_jis", "東京センター"],
])("%s is recognised in %s, and matches the other tables", async (encoding, id) => {
  const files = eachTable((text) => text.replaceAll("Mill", id));
  const legacy = iconv.encode(files["factories.csv"] as string, encoding);
  const { warnings, ...instance } = await read({ ...files, "factories.csv": legacy });
  expect({ ...instance, warnings: [] }).toEqual(await read(files));
  expect(warnings).toEqual([expect.stringContaining(`factories.csv is not UTF-8 and was read as ${encoding};`)]);
});

test("a stated code page replaces the guess, and leaves UTF-8 alone", async () => {
  const files = eachTable((text) => text.replaceAll("Mill", "서울공장"));
  const legacy = iconv.encode(files["orders.csv"] as string, "euc-kr");
  const { warnings, ...instance } = await read({ ...files, "orders.csv": legacy }, { encoding: "CP949" });
  expect({ ...instance, warnings: [] }).toEqual(await read(files));
  expect(warnings).toContain('routes.csv was read as UTF-8, not CP949; if "서울공장" is wrong, save it as UTF-8');
  expect(await refusal({}, { encoding: "klingon" })).toMatch(/^encoding is "klingon"; expected a name such as gbk/);
});

test("composed and separate accents are one id, and __proto__ is an ordinary one", async () => {
  const files = eachTable((text) => text.replaceAll("Mill", "Caf\u00e9").replaceAll("Quay", "__proto__"));
  const separate = (files["orders.csv"] as string).normalize("NFD");
  expect((await read({ ...files, "orders.csv": separate })).orders).toEqual((await read()).orders);
});

test.each(["utf8", "utf16le", "gbk"])(
  "rows, characters and line ends survive the seams of a long %s file",
  async (encoding) => {
    const ids = Array.from({ length: 6000 }, (_, index) => `${"订单".repeat(1 + (index % 7))}${index}`);
    const rows = ids.map((id, index) => `${id},1,0,0,8:00,9:00,Mill,Quay,${index % 2500 ? "" : '"two\r\nlines"'}\r\n`);
    const text = `order_id,q_standard,q_small,q_box,creation_time,committed_completion_time,pickup_id,delivery_id,note\r\n${rows.join("")}`;
    const { orders } = await read({ "orders.csv": iconv.encode(text, encoding) });
    expect(orders.map(({ id }) => id)).toEqual(ids);
    const wrong = iconv.encode(`${text}last,x,0,0,8:00,9:00,Mill,Quay,\r\n`, encoding);
    expect(await refusal({ "orders.csv": wrong })).toBe('orders.csv, line 6005: q_standard is "x"; expected a number');
  },
);

test("any file name works, and other files do no harm", async () => {
  const files = {
    ...eachTable(() => "Moved.\n"),
    "Werke 2024.TXT": CLEAN["factories.csv"],
    vehicle_info: CLEAN["routes.csv"],
    "车辆.dat": CLEAN["vehicles.csv"],
    "factory_info.csv": CLEAN["orders.csv"],
    "._factory_info.csv": CLEAN["orders.csv"],
    "factory_info.csv~": CLEAN["orders.csv"],
    "~$orders.xlsx": "PK\u0003\u0004",
    ".~lock.orders.csv#": "someone",
    "notes.txt": "The columns:\ncar_num, capacity\nAsk before changing them.\n",
    "photo.jpg": Uint8Array.of(0xff, 0xd8, 0xff, 0, 0x22, 0x2c),
    "timetable.csv": "time,distance\n1,2\n",
    "empty.csv": "",
    "to do.txt": "Rename the columns to\nfactory_id, port_num\n",
  };
  expect(await read(files)).toEqual(await read());
});

test("the network may stand in the folder above, also above a link's target", async () => {
  const above = folderWith();
  mkdirSync(join(above, "monday"));
  for (const name of ["orders.csv", "vehicles.csv"]) renameSync(join(above, name), join(above, "monday", name));
  const link = join(scratchFolder(), "today");
  symlinkSync(join(above, "monday"), link);
  const { network, orders } = await read();
  expect(await readInstance(join(above, "monday/"))).toMatchObject({ name: "monday", network, orders });
  expect(await readInstance(link)).toMatchObject({ name: "today", network, orders });
  expect(await readNetwork(above)).toEqual(network);

  writeFileSync(join(above, "monday", "lanes.csv"), CLEAN["routes.csv"].replace("time", "Duur"));
  await expect(readInstance(join(above, "monday"))).rejects.toThrow(
    "lanes.csv, line 1: a table of routes without time",
  );
});

test("two order tables are an error that names both, unless one is picked", async () => {
  const files = { "tuesday.csv": withCell("orders.csv", 2, "order_id", "T")["orders.csv"] };
  expect(await refusal(files)).toBe("orders.csv and tuesday.csv each hold a table of orders; expected one");
  const picked = await readInstance(join(folderWith(files), "tuesday.csv"));
  expect([picked.name, picked.orders[0].id]).toEqual(["tuesday", "T"]);
});

test.skipIf(skipShared)("the benchmark is read without a warning", async () => {
  const warnings: string[] = [];
  const day = await readInstance(sharedPath("benchmark", "instance_57"), { onWarning: (text) => warnings.push(text) });
  expect([day.network.factories.length, day.vehicles.length, day.orders.length, warnings]).toEqual([
    154,
    100,
    4000,
    [],
  ]);
});
