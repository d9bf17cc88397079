import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, lstatSync, readdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { prepareOutputFolder, writeFileAtomically, writeFilesAtomically } from "../../dist/files/output.js";
import { writeInstance } from "../../dist/formats/tables/write/write-instance.js";
import { packageFile } from "../../dist/package-files.js";
import { CLI, scratchFolder } from "../support/cli.js";
import { contentsOf } from "../support/folders.js";

test("a folder is made and left empty, or refused with the cause", () => {
  const folder = join(scratchFolder(), "a", "b");
  prepareOutputFolder(folder);
  expect(readdirSync(folder)).toEqual([]);
  const file = join(folder, "file");
  writeFileSync(file, "");
  expect(() => prepareOutputFolder(file)).toThrow(`cannot write to ${file}: it is not a folder`);
  expect(() => prepareOutputFolder(join(file, "c"))).toThrow(/: not a directory$/);
});

test("when one of several files cannot be written, none changes", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "a"), "old");
  const missing = join(folder, "missing", "b");
  const files = [join(folder, "a"), missing].map((path) => [path, "new"] as const);
  expect(() => writeFilesAtomically(files)).toThrow(`cannot write ${missing}: no such file or directory`);
  expect(contentsOf(folder)).toEqual({ a: "old" });
});

test("a replaced file keeps its link and its permissions", () => {
  const folder = scratchFolder();
  const [file, link] = [join(folder, "file"), join(folder, "link")];
  writeFileSync(file, "old", { mode: 0o600 });
  symlinkSync(file, link);
  writeFileAtomically(link, "new");
  expect(contentsOf(folder)).toEqual({ file: "new", link: "new" });
  expect([lstatSync(link).isSymbolicLink(), statSync(file).mode & 0o777]).toEqual([true, 0o600]);
});

test.each(["SIGINT", "SIGTERM"])("%s in the middle of a write ends the process after it", (signal) => {
  const folder = scratchFolder();
  const script = `
    const { writeFileAtomically } = await import(process.argv[1]);
    const pieces = [Buffer.from("first ")];
    Object.defineProperty(pieces, 1, { get: () => process.kill(process.pid, "${signal}") && Buffer.from("second") });
    writeFileAtomically("file", pieces);
    setTimeout(() => console.log("still running"), 5000);`;
  const module = pathToFileURL(packageFile("dist/files/output.js")).href;
  const child = spawnSync(process.execPath, ["--input-type=module", "-e", script, module], { cwd: folder });
  expect([child.signal, String(child.stdout)]).toEqual([signal, ""]);
  expect(contentsOf(folder)).toEqual({ file: "first second" });
});

test.each(["SIGINT", "SIGTERM"] as const)("%s stops a run and leaves no file", async (signal) => {
  const folder = scratchFolder();
  writeInstance(folder, generateInstance({ orders: 20_000, vehicles: 20, factories: 10 }));
  const out = join(folder, "out");
  const child = spawn(process.execPath, [CLI, "run", folder, "--policy", "paper", "--threads", "1", "--out", out]);
  onTestFinished(() => void child.kill("SIGKILL"));
  await expect.poll(() => existsSync(out), { timeout: 60_000 }).toBe(true);
  await new Promise((resolve) => setTimeout(resolve, 300));
  child.kill(signal);
  expect(await once(child, "exit")).toEqual([null, signal]);
  expect(readdirSync(out)).toEqual([]);
});
