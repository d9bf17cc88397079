import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readJsonFile } from "../../dist/json/json-file.js";
import { InputError } from "../../dist/model/errors.js";
import { scratchFolder } from "../support/cli.js";

const TEXT = '{\r\n  "id": "工厂-é",\r\n  "list": [1, 2.5, true, null]\r\n}';

function read(content) {
  const path = join(scratchFolder(), "data.json");
  writeFileSync(path, content);
  return readJsonFile(path);
}

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["UTF-16LE", Buffer.from(TEXT, "utf16le")],
  ["UTF-16LE with a mark", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["UTF-16BE", Buffer.from(TEXT, "utf16le").swap16()],
  ["UTF-16BE with a mark", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
])("%s is read, and cut at any byte it is called cut short", (_name, bytes) => {
  expect(read(bytes)).toEqual({ id: "工厂-é", list: [1, 2.5, true, null] });
  for (let length = 4; length < bytes.length; length++) {
    expect(() => read(bytes.subarray(0, length))).toThrow(/data\.json is cut short at line \d/);
  }
});

test.each([
  [" \n", /data\.json is empty/],
  ['{\n"a": 1,\n}', /data\.json, line 3, column 1: not valid JSON/],
  ['{"a": NaN}', /data\.json, line 1, column 7: not valid JSON: found "NaN"; expected a number/],
  ['{"NaN": "NaN",\r\n "b": [1,\r\n  None]}', /line 3, column 3: not valid JSON: found "None"/],
  ["[1, 2,\n]", /line 2, column 1: not valid JSON: found "\]"/],
  ["[\n  // a note\n  1]", /line 2, column 3: not valid JSON: found "\/\/ a note"/],
  ["['at position 1']", /line 1, column 2: not valid JSON: found "'at"/],
  ["[\u009b2J]", /found "\ufffd2J"/],
  ["undefined", /line 1, column 1: not valid JSON: found "undefined"/],
  ["{}\n{}", /line 2, column 1: not valid JSON/],
  [Buffer.from('{\n"a": "é"}', "latin1"), /data\.json, line 2, column 7: not UTF-8 text/],
])("a wrong file gets its cause: %s", (content, message) => {
  expect(() => read(content)).toThrow(InputError);
  expect(() => read(content)).toThrow(message);
});

test("a stray word between any two tokens is found at its own line and column", () => {
  const tokens = ["{", '"a"', ":", "[", "1", ",", "{", '"b"', ":", "null", "}", ",", '"c"', "]", "}"];
  for (let index = 0; index <= tokens.length; index++) {
    const lines = tokens.toSpliced(index, 0, "  oops");
    expect(() => read(lines.join("\n"))).toThrow(`data.json, line ${index + 1}, column 3: not valid JSON`);
  }
});

test("a fault under endless nesting is still a clear error", () => {
  expect(() => read(`${"[".repeat(200_000)}NaN`)).toThrow(/data\.json.*: not valid JSON/);
});

test("a missing file and a folder are named", () => {
  const folder = scratchFolder();
  expect(() => readJsonFile(join(folder, "none.json"))).toThrow(/none\.json: no such file/);
  expect(() => readJsonFile(folder)).toThrow("it is a folder");
});
