import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { toJSONSchema } from "zod/mini";
import { readSolution } from "../../dist/formats/solution/solution-read.js";
import { readInstance } from "../../dist/index.js";
import { checkEntries, checkShape } from "../../dist/json/json-shape.js";
import { listOf, strictObjectOf, text, wholeIn } from "../../dist/json/schemas.js";
import { packageFile } from "../../dist/package-files.js";
import { snapshotSchema } from "../../dist/planners/live/snapshot-schema.js";
import { scratchFolder } from "../support/cli.js";
import { TINY } from "../support/tiny-day.js";

test("a value gets one message, however many checks it fails", () => {
  const schema = strictObjectOf({ a: wholeIn(0, 9), b: wholeIn(0, 9) });
  expect(() => checkShape("data", { a: -1.5, b: 1e300, c: "x" }, schema)).toThrow(
    /^data:\n {2}a is -1.5; expected a whole number from 0 to 9\n {2}b is 1e.300; expected a whole number from 0 to 9\n {2}c is "x"; expected only the keys a, b$/,
  );
});

test("text in place of a list is not also too short", () => {
  expect(() => checkShape("data", "", listOf(text, 1))).toThrow(/^data: the top level is ""; expected a list$/);
});

test("faults in lists of lists are all counted", () => {
  const lists = Array(30).fill(Array(30).fill({ x: 1, y: 2 }));
  expect(() => checkShape("data", lists, listOf(listOf(strictObjectOf({}))))).toThrow(/\n {2}and 1780 more$/);
});

test("a solution with 200,000 faults gets a message", () => {
  const stored = JSON.parse(readFileSync(packageFile("test/fixtures/solution-v1.json"), "utf8"));
  stored.instance.orders = Array(200_000).fill({ ...stored.instance.orders[0], dueAt: "noon" });
  const path = join(scratchFolder(), "solution.json");
  writeFileSync(path, JSON.stringify(stored));
  expect(() => readSolution(path)).toThrow(/instance.orders\[0\].dueAt is "noon"; expected a time.*and 199980 more$/s);
});

test("an entry may have any id", () => {
  expect([...checkEntries("data", JSON.parse('{"__proto__": "a"}'), text)]).toEqual([["__proto__", "a"]]);
  expect(() => checkEntries("data", JSON.parse('{"a": "", "__proto__": 1}'), text)).toThrow("data: __proto__ is 1");
});

test("a snapshot's schema can be given as JSON Schema, with its limits", async () => {
  const { properties } = toJSONSchema(snapshotSchema((await readInstance(TINY)).network));
  expect(properties.orders).toMatchObject({
    maxItems: 200_000,
    items: {
      additionalProperties: false,
      required: ["id", "pickup", "delivery"],
      properties: { pallets: { type: "integer", minimum: 0, maximum: 10_000 } },
    },
  });
});
