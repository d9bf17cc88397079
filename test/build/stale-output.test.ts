import { execSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";
import { staleSteps } from "../../scripts/stale-steps.js";
import { scratchFolder } from "../support/cli.js";

const listing = (folder: string) => readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();

function folderWith(...files: string[]) {
  const root = scratchFolder();
  for (const path of files.map((file) => join(root, file))) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, "");
  }
  return root;
}

test("the build first removes what no source file accounts for", () => {
  const kept = ["day/run.js", "day/run.d.ts", "pages/report/page.js", "pages/report/page.css", "kernel/simd.wasm"];
  const stale = ["day/old.js", "day/old.d.ts", "day/run.js.map", "formats/tables/read.js"];
  const root = folderWith("src/day/run.ts", ...[...kept, ...stale].map((file) => `dist/${file}`));
  for (const name of ["package.json", "scripts"]) cpSync(packageFile(name), join(root, name), { recursive: true });
  symlinkSync(packageFile("node_modules"), join(root, "node_modules"));

  execSync("npm run prebuild:source", { cwd: root });
  expect(listing(join(root, "dist"))).toEqual(listing(folderWith(...kept)));
  execSync("npm run prebuild:kernel", { cwd: root });
  expect(readdirSync(join(root, "dist")).sort()).toEqual(["day", "pages"]);
});

describe("before the tests", () => {
  function builtPackage() {
    const outputs = [
      "dist/kernel/portable.js",
      "dist/dispatch-bundle.js",
      "dist/pages/report/page.js",
      "dist/embedded/worker.js",
      "dist/pages/board/page.js",
      "dist/kernel/checked.wasm",
    ];
    const root = folderWith("assembly/plan/draft.ts", "src/day/run.ts", ...outputs);
    for (const path of listing(root)) {
      const seconds = path.startsWith("dist") ? 2000 : 1000;
      utimesSync(join(root, path), seconds, seconds);
    }
    return root;
  }
  const edit = (path: string) => writeFileSync(path, "changed");

  test("a fresh build is left alone", () => {
    expect(staleSteps(builtPackage())).toEqual([]);
  });

  test.each([
    ["an edit of", "assembly/plan/draft.ts", ["build:kernel", "build:test-kernels"], edit],
    ["an edit of", "src/day/run.ts", ["build:source", "build:report", "build:board"], edit],
    ["the loss of", "src/day/run.ts", ["build:source", "build:report", "build:board"], rmSync],
    ["the loss of", "dist/kernel/portable.js", ["build:kernel"], rmSync],
    ["a new build of", "dist/kernel/portable.js", ["build:embedded"], edit],
    ["a new build of", "dist/dispatch-bundle.js", ["build:embedded"], edit],
    ["the loss of", "dist/kernel/checked.wasm", ["build:test-kernels"], rmSync],
  ])("%s %s calls for %s", (_, file, scripts, change) => {
    const root = builtPackage();
    change(join(root, file));
    expect(staleSteps(root)).toEqual(scripts);
  });
});
