// The manual's day, command by command.
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";
import { dockrouteIn, scratchFolder } from "../support/cli.js";

const page = readFileSync(packageFile("docs/planning.md"), "utf8");
const blocks = (language: string) =>
  [...page.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map((match) => match[1]);

test("the page's commands take a day from the export to the saving", async () => {
  const folder = scratchFolder();
  const read = (path: string) => readFileSync(join(folder, path), "utf8");
  const commands = blocks("sh").join("").trim().split("\n");
  const [edit, events, driven] = blocks("csv");
  async function next(start: string) {
    const line = commands.shift() as string;
    expect(line).toMatch(new RegExp(`^dockroute ${start} `));
    const { status, stdout, stderr } = await dockrouteIn(folder, ...line.split(" ").slice(1));
    expect({ status, stderr }).toMatchObject({ status: 0 });
    return stdout;
  }
  const costIn = (stdout: string) => Number(/^cost +([\d,.]+)/m.exec(stdout)?.[1].replace(",", ""));
  const rowsOf = (path: string, part: string) =>
    read(path)
      .split("\n")
      .filter((row) => row.includes(part));
  cpSync(packageFile("instances/export"), join(folder, "tuesday"), { recursive: true });

  const planned = costIn(await next("solve"));
  expect(await next("explain")).toMatch(
    /^Order 5004 is on T[134], and arrives at \d\d:\d\d, on time\.\n.*not every plan was tried/,
  );

  const others = read("plan/plan.csv")
    .split("\n")
    .filter((row) => row && !row.includes(",5004,"));
  expect(edit.split("\n")[0]).toBe(others[0]);
  writeFileSync(join(folder, "plan/plan.csv"), [...others, ...edit.split("\n").slice(1)].join("\n"));
  const edited = costIn(await next("check"));
  expect(edited).toBeGreaterThan(planned);
  expect(costIn(await next("solve"))).toBeLessThanOrEqual(edited);
  expect(rowsOf("final/plan.csv", ",5004,")).toEqual([
    expect.stringMatching(/^T2,.*,load,.*,yes$/),
    expect.stringMatching(/^T2,.*,unload,.*,yes$/),
  ]);
  for (const [, name] of page.matchAll(/^\| `(\w+\.\w+)` +\|/gm))
    expect(existsSync(join(folder, "final", name))).toBe(true);
  expect(read("final/drivers.html")).toContain("Order 5004 is new on this route.");

  writeFileSync(join(folder, "events.csv"), events);
  expect(await next("solve")).toMatch(/^tell +the drivers of .*T1/m);
  const begun = (name: string) =>
    rowsOf(`${name}/stops.csv`, "").filter((row) => Number(row.split(",")[6]) < 10 * 3600);
  expect(begun("noon")).toEqual(begun("final"));
  expect(begun("noon").length).toBeGreaterThan(4);
  expect(read("noon/drivers.html")).toContain("CHANGED");

  writeFileSync(join(folder, "driven.csv"), driven);
  expect(costIn(await next("check"))).toBeGreaterThan(planned);
  await next("report");
  expect(read("saving.html")).toContain("Given plan");
  expect(commands).toEqual([]);
});
