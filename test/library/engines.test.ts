import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";

const json = (name: string) => JSON.parse(readFileSync(packageFile(name), "utf8"));

/** The oldest Node that a range allows, as a number that sorts. */
function oldestIn(range: string) {
  const [, major = 0, minor = 0] = /(\d+)(?:\.(\d+))?/.exec(range) ?? [];
  return 1000 * Number(major) + Number(minor);
}

test("no package that a user installs needs a newer Node than we ask for", () => {
  const oldest = oldestIn(json("package.json").engines.node);
  const tooNew = Object.entries(json("package-lock.json").packages).filter(
    ([, { dev, engines }]) => !dev && oldestIn(engines?.node ?? "") > oldest,
  );
  expect(tooNew.map(([path]) => path)).toEqual([]);
});
