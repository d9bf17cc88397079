// The checks of `npm run lint` on the shape of `src`, tried on a small tree that breaks each rule.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";
import { scratchFolder } from "../support/cli.js";

function treeWith(sources: Record<string, string>) {
  const root = scratchFolder();
  for (const path of ["package.json", "biome.json", ".gitignore", ".dependency-cruiser.js", "scripts"])
    cpSync(packageFile(path), join(root, path), { recursive: true });
  for (const [path, text] of Object.entries(sources)) {
    mkdirSync(dirname(join(root, "src", path)), { recursive: true });
    writeFileSync(join(root, "src", path), text);
  }
  return (tool: string, ...args: string[]) =>
    spawnSync(process.execPath, [packageFile(`node_modules/${tool}`), ...args], { cwd: root, encoding: "utf8" });
}

test("a circle, an upward import and a folder without a layer are refused, even if only types are imported", () => {
  const check = treeWith({
    "model/a.ts": 'import type { B } from "./b.js"; export type A = B[];',
    "model/b.ts": 'import type { A } from "./a.js"; export type B = A[];',
    "model/up.ts": 'import type { Cores } from "#cores"; export type Up = Cores;',
    "engine/cores.ts": "export type Cores = number;",
    "cli/down.ts": 'import "../engine/cores.js"; import "../extra/new.js";',
    "extra/new.ts": "export {};",
  });
  const { status, stdout } = check("dependency-cruiser/bin/dependency-cruise.mjs", "src");
  expect(stdout.match(/(?<=error )[a-z-]+: \S+/g)?.sort()).toEqual([
    "folder-without-a-layer: src/cli/down.ts",
    "no-circle: src/model/a.ts",
    "no-upward-import: src/model/up.ts",
  ]);
  expect(status).not.toBe(0);
});

test("every way to touch the kernel is refused outside the engine", () => {
  const ways = [
    'export { x } from "#kernel/simd.js";',
    'import type { Kernel } from "../engine/kernel.js"; export type K = Kernel;',
    'import type { Kernel as Core } from "../engine/kernel.js"; export type K = Core;',
    "export const cost = (engine) => engine.kernel.cost();",
    "export const cost = ({ kernel }) => kernel.cost();",
  ];
  const inFolder = (folder: string) => ways.map((text, index) => [`${folder}/${index}.ts`, text]);
  const check = treeWith(Object.fromEntries([...inFolder("planners"), ...inFolder("engine")]));
  const { status, stdout } = check("@biomejs/biome/bin/biome", "lint", "--reporter=github", "src");
  const refused = stdout.match(/\w+\/\d\.ts(?=,.*may touch the kernel)/g);
  expect(refused?.sort()).toEqual(inFolder("planners").map(([path]) => path));
  expect(status).not.toBe(0);
});
