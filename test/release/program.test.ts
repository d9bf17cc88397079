import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";
import { scratchFolder } from "../support/cli.js";
import { fixture, RELEASES } from "./releases.js";

test("a typed program written against each release compiles, and prints what it did then", () => {
  const project = scratchFolder();
  mkdirSync(join(project, "node_modules"));
  symlinkSync(packageFile("."), join(project, "node_modules/dockroute"));
  for (const release of RELEASES) cpSync(fixture(release, "program.ts"), join(project, `${release}.mts`));
  const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" });

  const tsc = packageFile("node_modules/typescript/bin/tsc");
  const compiled = node(
    tsc,
    "--strict",
    "--skipDefaultLibCheck",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    ...RELEASES.map((release) => `${release}.mts`),
  );
  expect([compiled.status, compiled.stdout]).toEqual([0, ""]);
  for (const release of RELEASES) {
    const { status, stdout, stderr } = node(`${release}.mjs`);
    expect([status, stderr, stdout]).toEqual([0, "", readFileSync(fixture(release, "program-output.txt"), "utf8")]);
  }
});
