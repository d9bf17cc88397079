import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";
import { PARAMETERS, POLICY_NAMES } from "../../dist/settings/parameters.js";

test("docs/parameters.md gives each parameter's defaults and range", () => {
  const rows = readFileSync(packageFile("docs/parameters.md"), "utf8").match(/^\| `.*/gm);
  const documented = rows.map((row) => {
    const [, name, , ...figures] = row.split("|").map((cell) => cell.trim().replace(/`|,(?=\d)/g, ""));
    return [name, figures.slice(0, -1)];
  });
  const declared = Object.entries(PARAMETERS).map(([name, { defaults, least, most, whole }]) => [
    name,
    [...POLICY_NAMES.map((policy) => `${defaults[policy] ?? ""}`), `${least} to ${most}${whole ? ", whole" : ""}`],
  ]);
  expect(Object.fromEntries(documented)).toEqual(Object.fromEntries(declared));
});
