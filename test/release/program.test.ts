import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";
import { scratchFolder } from "../support/cli.js";

const FIXTURES = packageFile("test/release/fixtures");

test("a typed program written against the release compiles, and prints what it did then", () => {
  const project = scratchFolder();
  mkdirSync(join(project, "node_modules"));
  symlinkSync(packageFile("."), join(project, "node_modules/dockroute"));
  cpSync(join(FIXTURES, "program.ts"), join(project, "program.mts"));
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
    "program.mts",
  );
  expect([compiled.status, compiled.stdout]).toEqual([0, ""]);
  const { status, stdout, stderr } = node("program.mjs");
  expect([status, stderr, stdout]).toEqual([0, "", readFileSync(join(FIXTURES, "program-output.txt"), "utf8")]);
});
