import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateInstance } from "../../dist/experiments/generator/generate-instance.js";
import { findInstances } from "../../dist/experiments/suite/find-instances.js";
import { writeInstance } from "../../dist/formats/tables/write/write-instance.js";
import { packageFile } from "../../dist/package-files.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { contentsOf, SUMS_FILE } from "../support/folders.js";
import { CLEAN, folderWith } from "../support/tables.js";
import { WRITING_COMMANDS, writeInto } from "../support/writing-commands.js";

const COMMANDS = Object.keys(WRITING_COMMANDS);

async function expectRefusal(folder: string, command: string, why: string, files = WRITING_COMMANDS[command].files) {
  const before = [readdirSync(folder), contentsOf(folder)];
  const { status, stdout, stderr } = await writeInto(folder, command);
  expect([status, stdout]).toEqual([2, ""]);
  for (const name of files) expect(stderr).toContain(`${join(folder, name)} ${why}`);
  expect([readdirSync(folder), contentsOf(folder)]).toEqual(before);
}

test.each(COMMANDS)("%s replaces no file of the user's, and does no work", async (command) => {
  const folder = scratchFolder();
  for (const name of WRITING_COMMANDS[command].files) writeFileSync(join(folder, name), CLEAN["routes.csv"]);
  await expectRefusal(folder, command, "is not");
});

test.each(COMMANDS)("%s replaces its own files in a copied folder, until they are changed", async (command) => {
  const [first, copy] = [scratchFolder(), scratchFolder()];
  expect((await writeInto(first, command)).status).toBe(0);
  cpSync(first, copy, { recursive: true });
  rmSync(first, { recursive: true });
  expect((await writeInto(copy, command)).status).toBe(0);
  for (const name of WRITING_COMMANDS[command].files) appendFileSync(join(copy, name), "\n");
  await expectRefusal(copy, command, "was changed after dockroute wrote it");
});

test("a result never replaces a generated table, although dockroute wrote that", async () => {
  const folder = scratchFolder();
  await writeInto(folder, "generate");
  await expectRefusal(folder, "run", "is not a result", ["orders.csv"]);
});

test("a change is seen through a link, and a link to nothing stays", async () => {
  const [first, second] = [scratchFolder(), scratchFolder()];
  await writeInto(first, "report");
  symlinkSync(join(first, "page.html"), join(second, "page.html"));
  appendFileSync(join(first, "page.html"), "<p>Seen by Ann</p>");
  await expectRefusal(second, "report", "was changed");
  rmSync(join(first, "page.html"));
  expect(await writeInto(second, "report")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("a link to nothing"),
  });
});

test("an empty file is replaced, and so is a generated day without orders or routes", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "orders.csv"), "");
  for (const orders of [0, 3]) writeInstance(folder, generateInstance({ orders, vehicles: 1, factories: 1 + orders }));
  expect(contentsOf(folder)["orders.csv"].trim().split("\n")).toHaveLength(4);
});

test("checksums of version 1 tell a changed file from the others, and damaged or newer ones stop the command", async () => {
  const folder = scratchFolder();
  cpSync(packageFile("test/fixtures/written-v1"), folder, { recursive: true });
  appendFileSync(join(folder, "orders.csv"), "\n");
  expect((await writeInto(folder, "generate")).stderr).toMatch(/^error: \S+orders.csv was changed [^\n]+\n$/);
  const sums = readFileSync(join(folder, SUMS_FILE), "utf8");
  for (const [content, message] of [
    [sums.slice(0, 80), "Remove it"],
    [sums.replace('"version": 1', '"version": 2'), "upgrade it"],
  ]) {
    writeFileSync(join(folder, SUMS_FILE), content);
    const { status, stderr } = await writeInto(folder, "generate");
    expect([status, stderr]).toEqual([2, expect.stringMatching(`${SUMS_FILE}[^]*${message}`)]);
  }
});

test("results in the input folder, or in one below it, bring no warning and are no day", async () => {
  const folder = folderWith({ "orders.csv": undefined, "routes.csv": undefined, "export.csv": CLEAN["orders.csv"] });
  const flags = [folder, "--speed=200", "--policy=paper"];
  const warningsOf = async (...args: string[]) => {
    const { status, stderr } = await dockroute(...args, "--out", folder);
    return [status, stderr.match(/^warning: .*/gm)];
  };
  const first = await warningsOf("run", ...flags, "--threads=1");
  expect(first[0]).toBe(0);
  for (const _ of [1, 2]) expect(await warningsOf("what-if", ...flags, "--vehicles=1,2", "--jobs=1")).toEqual(first);
  expect(await warningsOf("run", ...flags, "--threads=1")).toEqual(first);
  cpSync(join(folder, "scenarios.csv"), join(folder, "kept", "scenarios.csv"));
  cpSync(join(folder, "factories.csv"), join(folder, "dockroute_network", "factory_info.csv"));
  expect((await findInstances(folder)).map(({ path }) => path)).toEqual([folder]);
});
