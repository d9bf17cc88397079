// The oracle of a setup is the command with all of its flags typed.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { changedSetup, EMPTY_SETUP } from "../../dist/formats/setup/setup.js";
import { parseSetup, setupText } from "../../dist/formats/setup/setup-file.js";
import { packageFile } from "../../dist/package-files.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { folderWith } from "../support/tables.js";

const FIXTURE = packageFile("test/fixtures/setup-v1.json");
const STORED = readFileSync(FIXTURE, "utf8");
const TABLE_FLAGS = ["--map=order_id=Beleg", "--map=port_num:=1", "--where=Werk=1", "--return-home"];
const FLAGS = [...TABLE_FLAGS, "--traffic=07:00-09:00=1.5", "--set=dockingSeconds=600"];
const GOALS = ["--hard", "--effort=0.01"];

/** The second order cannot be on time, and the third is another plant's. */
const exported = () =>
  folderWith({
    "factories.csv": "Site,Lat,Lon\n007,40,116\nMill,40,117\nQuay,41,117\n",
    "vehicles.csv": "Truck,Max pallets,Depot\nT,15,007\n",
    "orders.csv": `Beleg,From,To,Pallets,Ready,Due,Werk
A,Mill,Quay,2,08:00,12:00,1\nB,Mill,Quay,2,08:00,08:05,1\nC,Quay,Mill,2,08:00,12:00,2\n`,
  });

async function solved(...args: string[]) {
  const { stdout, stderr } = await dockroute("solve", ...args, "--threads=1", "--json");
  expect(stderr).not.toContain("error:");
  const { score, distanceKm, unassigned, routes } = JSON.parse(stdout);
  return { score, distanceKm, unassigned: unassigned.map(({ id }) => id), routes };
}

test("a saved setup is that of version 1, gives the same plan, and gives way to the command line", async () => {
  const day = exported();
  const file = join(day, "setup.json");
  const typed = await solved(day, ...FLAGS, ...GOALS, "--save-setup", file);
  expect(typed.unassigned).toEqual(["B"]);
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual(JSON.parse(STORED));
  expect(await solved(day, "--setup", FIXTURE)).toEqual(typed);
  const changes = ["--set=dockingSeconds=60", "--where=Werk=1,2"];
  expect(await solved(day, "--setup", file, ...changes, "--no-hard", "--no-return-home")).toEqual(
    await solved(day, ...FLAGS.filter((flag) => !/home|where/.test(flag)), ...changes, "--effort=0.01"),
  );
});

test("another command takes what it has flags for, and saves the rest again", async () => {
  const [day, file] = [exported(), join(scratchFolder(), "setup.json")];
  const run = ["run", day, "--policy=paper", "--json", "--set=lambda4=1"];
  const [typed, kept] = [
    await dockroute(...run, ...FLAGS),
    await dockroute(...run, "--setup", FIXTURE, "--save-setup", file),
  ];
  expect(JSON.parse(kept.stdout).score).toBe(JSON.parse(typed.stdout).score);
  expect(kept.stderr).toContain("without --set lambda4");
  expect(JSON.parse(readFileSync(file, "utf8"))).toEqual(JSON.parse(STORED));
});

test("no file of the user's is replaced, and a command that fails saves nothing", async () => {
  const day = exported();
  const refused = await dockroute("solve", day, ...FLAGS, "--save-setup", join(day, "orders.csv"));
  expect(refused).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/not a setup.*another --save-setup/),
  });
  writeFileSync(join(day, "orders.csv"), "");
  expect((await dockroute("solve", day, ...FLAGS, "--save-setup", join(day, "a.json"))).status).toBe(2);
  expect(existsSync(join(day, "a.json"))).toBe(false);
});

test.each([
  ["", "s.json is empty"],
  [STORED.slice(0, 90), "s.json is cut short at line"],
  [STORED.replace('"version": 1', '"version": 2'), "s.json has version 2, but this dockroute reads up to 1"],
  [STORED.replace("-setup", "-solution"), 'format is "dockroute-solution"; expected "dockroute-setup"'],
  [STORED.replace("returnHome", "return"), "s.json: tables.return is true; expected only the keys map, where"],
  [STORED.replace("600", '"600"'), 's.json: rules.dockingSeconds is "600"; expected a number'],
  [STORED.replace('"Beleg"', "null"), "tables.map.order_id is null; expected a heading"],
  [STORED.replace("600", "-1"), "s.json: dockingSeconds is -1"],
  [STORED.replace("order_id", "colour"), 's.json: --map names "colour"'],
  [STORED.replace("0.01", "-1"), "s.json: effort is -1"],
])("a damaged setup: %#", (text, message) => expect(() => parseSetup("s.json", text)).toThrow(message));

test("a change replaces the mapping of its column or heading, and the limit of the search", () => {
  const map = { "time (min)": "Dauer", order_id: "Beleg", weight_kg: "Last", "weight_kg:": "5" };
  const changes = { tables: { map: { time: "Zeit", amount_ldm: "Last" } }, rules: {}, solve: { seconds: 5 } };
  expect(changedSetup({ tables: { map }, rules: {}, solve: { effort: 2, hard: true } }, changes)).toEqual({
    tables: { map: { order_id: "Beleg", "weight_kg:": "5", time: "Zeit", amount_ldm: "Last" } },
    rules: {},
    solve: { hard: true, seconds: 5 },
  });
});

test("a start is kept only if it suits any day", () => {
  const kept = (start: string) => parseSetup("", setupText({ ...EMPTY_SETUP, tables: { start } })).tables.start;
  expect(["06:00", "2027-01-12 06:00"].map(kept)).toEqual(["06:00", undefined]);
});

test("bundled for a browser, it reads and writes the same file without Node", () => {
  const entryPoints = [packageFile("dist/formats/setup/setup-file.js")];
  const [{ text }] = buildSync({ entryPoints, bundle: true, write: false, globalName: "file" }).outputFiles;
  const script = `${text}; file.setupText(file.parseSetup("s.json", json))`;
  const again = runInNewContext(script, { json: `\ufeff${STORED}`, TextDecoder, TextEncoder });
  expect(JSON.parse(again)).toEqual(JSON.parse(STORED));
});
