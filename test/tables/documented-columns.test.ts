import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { COLUMNS } from "../../dist/formats/tables/columns.js";
import { packageFile } from "../../dist/package-files.js";

test("docs/input.md lists each column and alias under its table, in italics if it is optional", () => {
  const [section] = readFileSync(packageFile("docs/input.md"), "utf8").split("## Columns")[1].split("\n## ");
  const documented: string[] = [];
  let table = "";
  for (const row of section.split("\n").filter((line) => line.startsWith("|"))) {
    const [, first, names] = row.split("|");
    table = first.trim() || table;
    for (const [name] of names.matchAll(/_?`\w+`_?/g)) documented.push(`${table}: ${name}`);
  }
  const read = Object.entries(COLUMNS).flatMap(([list, { required, names }]) =>
    [...names].map(([name, column]) => `${list}: ${required.includes(column) ? `\`${name}\`` : `_\`${name}\`_`}`),
  );
  expect(documented.sort()).toEqual(read.sort());
});
