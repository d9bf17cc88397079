import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";
import { OPERATOR_NAMES } from "../../dist/planners/evaluator/improve.js";
import { outputOf } from "../support/installed.js";

const textOf = (path: string) => readFileSync(packageFile(path), "utf8");

test("the manual's tables name every export, types included", () => {
  const { statements } = ts.createSourceFile("index.ts", textOf("src/index.ts"), ts.ScriptTarget.Latest);
  // This throws on any other form of export, whose names would be missed.
  const names = statements.flatMap(({ exportClause }) => exportClause.elements.map(({ name }) => name.text));
  const tables = textOf("docs/library.md").split("\n## Exports\n")[1].split("\n## ")[0].match(/^\|.*/gm).join("\n");
  expect(names).toContain("Evaluator");
  expect(names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(tables))).toEqual([]);
});

test("the evaluator's section names every operator, and its policy finds the tiny day's best plan", () => {
  const page = textOf("docs/library.md").split("\n## The evaluator\n")[1];
  expect(OPERATOR_NAMES.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
  expect(outputOf(/```ts\n(.*?)```/s.exec(page)[1])).toBe("3015\n");
});

test("the example's operator gains, and both engines count alike", () => {
  const rows = [...outputOf(textOf("examples/own-operator.mjs")).matchAll(/'(wasm|ts)' *│ *'(.*?)' *│(.*)│.*│/g)];
  const [wasm, portable] = ["wasm", "ts"].map((engine) =>
    Object.fromEntries(
      rows.filter((row) => row[1] === engine).map(([, , name, cells]) => [name, cells.split("│").map(Number)]),
    ),
  );
  expect(Object.keys(wasm)).toEqual(["direct-trip", "insertion", ...OPERATOR_NAMES.slice(0, 3)]);
  expect(Math.min(...wasm["direct-trip"])).toBeGreaterThan(0);
  expect(portable).toEqual(wasm);
});
