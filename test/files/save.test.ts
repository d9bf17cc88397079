import { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { prepareOutputFolder } from "../../dist/files/output.js";
import { readSolution } from "../../dist/formats/solution/solution-read.js";
import { packageFile } from "../../dist/package-files.js";
import { CLI, runToEnd, scratchFolder } from "../support/cli.js";
import { contentsOf, SUMS_FILE } from "../support/folders.js";
import { WRITING_COMMANDS, writeInto } from "../support/writing-commands.js";

const BUSY = "throw new Error(`EBUSY: resource busy or locked, rename '` + from + `'`)";
const OTHER_RULES = "--set=dockingSeconds=60";

/** The command under other rules, so that its files differ. `mishap` runs whenever it is about to replace the file `name`. */
function writeWithMishap(folder: string, command: string, name: string, mishap: string) {
  const preload = `
    import fs from "node:fs";
    import { syncBuiltinESMExports } from "node:module";
    const { renameSync } = fs;
    fs.renameSync = (from, to) => {
      if (to === ${JSON.stringify(join(folder, name))}) { ${mishap} }
      renameSync(from, to);
    };
    syncBuiltinESMExports();`;
  const args = [command, ...WRITING_COMMANDS[command].args, OTHER_RULES, "--out", folder];
  return runToEnd(process.execPath, "--import", `data:text/javascript,${encodeURIComponent(preload)}`, CLI, ...args);
}

/** But for breaks.csv, which is the same under any rules, as the day has no breaks. */
const filesOf = (folder: string, command: string) =>
  WRITING_COMMANDS[command].files.filter((name) => name !== "breaks.csv").map((name) => contentsOf(folder)[name]);
const temporariesIn = (folder: string) => Object.keys(contentsOf(folder)).filter((name) => /\.(tmp|lock)$/.test(name));
const otherFolderIn = (stderr: string) => /The new ones are in (.*)/.exec(stderr)?.[1] ?? "no other folder";

test.each([
  ["run", "result.xlsx"],
  ["suite", "results.csv"],
])("%s keeps the old files and saves the new ones elsewhere if %s is open in Excel", async (command, name) => {
  const folder = scratchFolder();
  await writeInto(folder, command);
  const old = filesOf(folder, command);
  const { status, stderr } = await writeWithMishap(folder, command, name, BUSY);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`${name}: resource busy or locked`)]);
  expect([filesOf(folder, command), temporariesIn(folder)]).toEqual([old, []]);
  filesOf(otherFolderIn(stderr), command).forEach((content, index) => {
    expect([undefined, old[index]]).not.toContain(content);
  });
  expect((await writeInto(folder, command)).status).toBe(0);
});

test("a first save that fails half way leaves none of its files", async () => {
  const folder = scratchFolder();
  const { stderr } = await writeWithMishap(folder, "run", "result.xlsx", BUSY);
  expect(filesOf(folder, "run").filter(Boolean)).toEqual([]);
  expect(readSolution(otherFolderIn(stderr)).rules.dockingSeconds).toBe(60);
});

test("a file that is edited during the run stays, with the others of its run", async () => {
  const folder = scratchFolder();
  await writeInto(folder, "run");
  const old = contentsOf(folder);
  const module = join(scratchFolder(), "editor.mjs");
  writeFileSync(
    module,
    `import { appendFileSync } from "node:fs";
    import { createPolicy } from "dockroute";
    export default (settings) => {
      appendFileSync(${JSON.stringify(join(folder, "stops.csv"))}, "my note");
      return createPolicy({ ...settings, policy: "paper" });
    };`,
  );
  const { status, stderr } = await writeInto(folder, "run", "--policy", module, OTHER_RULES);
  expect([status, stderr]).toEqual([2, expect.stringContaining("stops.csv was changed")]);
  expect(contentsOf(folder)).toMatchObject({ ...old, "stops.csv": `${old["stops.csv"]}my note` });
  expect(readSolution(otherFolderIn(stderr)).rules.dockingSeconds).toBe(60);
});

test.each([SUMS_FILE, "report.html"])("after kill -9 at %s, a rerun works and clears up", async (name) => {
  const folder = scratchFolder();
  await writeInto(folder, "run");
  await writeWithMishap(folder, "run", name, 'process.kill(process.pid, "SIGKILL")');
  expect(temporariesIn(folder)).not.toEqual([]);
  expect(await writeInto(folder, "run")).toMatchObject({ status: 0, stderr: "" });
  expect(temporariesIn(folder)).toEqual([]);
});

test("a temporary file stays while its process may still be writing it", () => {
  const folder = scratchFolder();
  const [running, gone] = [process.ppid, 2 ** 30];
  const kept = [`.dockroute-${running}-a.tmp`, `.dockroute-${gone}-b-0123abcd.tmp`, ".dockroute-notes.tmp"];
  const old = [`.dockroute-${running}-c.tmp`, `.dockroute-${gone}-d-0123abcd.tmp`];
  for (const name of [...kept, ...old, `.dockroute-${gone}-e.tmp`]) writeFileSync(join(folder, name), "part");
  for (const name of old) utimesSync(join(folder, name), 1e9, 1e9);
  prepareOutputFolder(folder);
  expect(readdirSync(folder).sort()).toEqual(kept.sort());
});

test("processes that save into one folder at once neither refuse nor forget each other's files", async () => {
  const folder = join(scratchFolder(), "out");
  mkdirSync(folder);
  const script = `
    const { saveOutputs } = await import(process.argv[1]);
    const [folder, who] = process.argv.slice(2);
    const output = (name) => ({ path: folder + "/" + name, kind: { name: "a note", start: /^note/ } });
    for (let turn = 0; turn < 40; turn++) {
      saveOutputs(["shared", who + turn].map((name) => [output(name), "note " + who + turn]));
    }`;
  const module = pathToFileURL(packageFile("dist/files/save.js")).href;
  const ends = await Promise.all(
    ["a", "b", "c"].map((who) => runToEnd(process.execPath, "--input-type=module", "-e", script, module, folder, who)),
  );
  expect(ends.map(({ stderr }) => stderr)).toEqual(["", "", ""]);
  expect(JSON.parse(readFileSync(join(folder, SUMS_FILE), "utf8")).files).toHaveLength(121);
});
