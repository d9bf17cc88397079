import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { csvRows } from "../../dist/formats/tables/read/csv-rows.js";
import { plainNumber } from "../../dist/formats/tables/read/numbers.js";
import { readInstance } from "../../dist/formats/tables/read/read-instance.js";
import { instanceFaults } from "../../dist/model/check-instance.js";
import { InputError } from "../../dist/model/errors.js";
import { CLEAN, folderWith, rowsOf } from "../support/tables.js";

const SCRAPS = [
  '"',
  ",",
  ";",
  "\t",
  "\n",
  "\r",
  "\0",
  "-",
  ".",
  ":",
  " PM",
  "e99",
  "9999999999",
  "\ufeff",
  "1/2/2024 ",
];

const damage = fc.array(
  fc.record({
    at: fc.noBias(fc.nat(100_000)),
    removed: fc.oneof({ arbitrary: fc.nat(4), weight: 9 }, { arbitrary: fc.constant(1e6), weight: 1 }),
    inserted: fc.oneof(
      fc.constantFrom(...SCRAPS).map((text) => Buffer.from(text)),
      fc.uint8Array({ maxLength: 4 }),
    ),
  }),
  { minLength: 1, maxLength: 3 },
);

const DATED = CLEAN["orders.csv"].replace(/,(\d\d:)/g, ",13/02/2024 $1");

test.each<[string, string, () => Promise<Buffer> | Buffer]>([
  ...Object.entries(CLEAN).map(([name, text]): [string, string, () => Buffer] => [
    "CSV",
    name,
    () => Buffer.from(text),
  ]),
  ["dated", "orders.csv", () => Buffer.from(DATED)],
  ["UTF-16", "routes.csv", () => Buffer.from(`\ufeff${CLEAN["routes.csv"]}`, "utf16le")],
  ["workbook", "orders.csv", () => writeXlsxFile(rowsOf(DATED)).toBuffer()],
])("a damaged %s %s gives a valid instance or a clear error", async (_, name, content) => {
  const folder = folderWith();
  const original = await content();
  let refused = 0;
  const property = fc.asyncProperty(damage, async (edits) => {
    let bytes = original;
    for (const { at, removed, inserted } of edits) {
      const place = at % (bytes.length + 1);
      bytes = Buffer.concat([bytes.subarray(0, place), inserted, bytes.subarray(place + removed)]);
    }
    writeFileSync(join(folder, name), bytes);
    const outcome = await readInstance(folder, { onWarning: () => {} }).catch((error: Error) => error);
    if (!(outcome instanceof Error)) return void expect([...instanceFaults(outcome)]).toEqual([]);
    if (!(outcome instanceof InputError)) throw outcome;
    refused++;
    expect(outcome.message).toContain(folder);
    expect(outcome.message.replaceAll(folder, "")).not.toMatch(/undefined|NaN|\[object|[^\P{Cc}\n]/u);
  });
  await fc.assert(property, { seed: 6, numRuns: Number(process.env.FUZZ_RUNS ?? 150) });
  expect(refused).toBeGreaterThan(30);
});

test("rows come back as written, wherever the text is cut into pieces", () => {
  const cell = fc.string({ unit: fc.constantFrom("a", "b", " ", ",", '"', "\n"), maxLength: 3 });
  const table = fc.array(fc.array(cell, { minLength: 2, maxLength: 3 }), { maxLength: 6 });
  const property = fc.property(table, fc.integer({ min: 1, max: 12 }), (rows, size) => {
    const written = rows.map((row) =>
      row.map((text) => (/[,"\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)),
    );
    const lines = written.map((row) => `${row.join(",")}\n`);
    const pieces = lines.join("").match(new RegExp(`.{1,${size}}`, "gs")) ?? [];
    expect([...csvRows(pieces, ",", 1)].map(({ spansLines: _, ...row }) => row)).toEqual(
      rows.map((cells, index) => ({ cells, line: lines.slice(0, index).join("").split("\n").length })),
    );
  });
  fc.assert(property, { seed: 6, numRuns: 1000 });
});

test("the quick way to read a number agrees with Number", () => {
  const property = fc.property(fc.stringMatching(/^\d{1,8}(\.(\d{0,2}|\d{4,6}))?$/), (text) => {
    expect(plainNumber(text)).toBe(Number(text));
  });
  fc.assert(property, { seed: 6, numRuns: 2000 });
});
