import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";
import { PARAMETERS, POLICY_NAMES } from "../../dist/settings/parameters.js";

/** Each row of that section's table as its name, its defaults and its range. */
function rowsOf(page: string, heading: string): string[][] {
  const [section] = readFileSync(packageFile(page), "utf8").split(`\n## ${heading}\n`)[1].split("\n## ");
  return section.match(/^\| `.*/gm).map((row) => {
    const [, name, , ...figures] = row.split("|").map((cell) => cell.trim().replace(/`|,(?=\d)/g, ""));
    return [name, ...figures.slice(0, -1)];
  });
}

test("the manual gives each parameter's defaults and range", () => {
  const documented = [
    // A rule of the day has one default for all policies.
    ...rowsOf("docs/model.md", "The rules of a day").map(([name, usual, range]) => [
      name,
      [...POLICY_NAMES.map(() => usual), range],
    ]),
    ...rowsOf("docs/policies.md", "Parameters").map(([name, ...figures]) => [name, figures]),
  ];
  const declared = Object.entries(PARAMETERS).map(([name, { defaults, least, most, whole }]) => [
    name,
    [...POLICY_NAMES.map((policy) => `${defaults[policy] ?? ""}`), `${least} to ${most}${whole ? ", whole" : ""}`],
  ]);
  expect(Object.fromEntries(documented)).toEqual(Object.fromEntries(declared));
});
