import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { dockroute, scratchFolder } from "../support/cli.js";
import { MILL, TOURS } from "./planner.js";

async function board(...args: string[]) {
  const out = join(scratchFolder(), "board.html");
  const { status, stderr } = await dockroute("board", "--out", out, ...args);
  const html = existsSync(out) ? readFileSync(out, "utf8") : undefined;
  return { status, stderr, html, document: html && JSON.parse(/id="board-document">(.*?)<\/script>/s.exec(html)[1]) };
}

describe("dockroute board", () => {
  it("writes an empty page of under 3 MB, which keeps the flags and may send nothing", async () => {
    const { html, document } = await board("--hard", "--seconds=5", "--set=dockingSeconds=60", "--date-order=dmy");
    expect(Buffer.byteLength(html)).toBeLessThan(3e6);
    expect(html).toContain(`content="default-src 'none'; `);
    expect(document.setup).toEqual({
      tables: { dateOrder: "dmy" },
      rules: { dockingSeconds: 60 },
      solve: { hard: true, seconds: 5 },
    });
  });

  it("takes the network from the folder above, and no file that the day does not need", async () => {
    const folder = scratchFolder();
    const day = join(folder, "monday");
    cpSync(MILL, folder, { recursive: true });
    mkdirSync(day);
    for (const name of ["orders.csv", "fleet.csv"]) renameSync(join(folder, name), join(day, name));
    writeFileSync(join(day, "wages.csv"), "Who,Wage\nDriver 1,3000\n");
    const { document } = await board(day);
    expect(document.files.map(({ name }) => name).sort()).toEqual([
      "fleet.csv",
      "orders.csv",
      "routes.csv",
      "sites.csv",
    ]);
  });

  it.each([
    [["--from", TOURS], "--from needs the day's tables"],
    [[MILL, "--out", "plan.csv"], "expected a name that ends in .html"],
    [[MILL, "--set", "docking=1"], "docking"],
  ])("refuses %j, and writes nothing", async (args, words) => {
    expect(await board(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(words), html: undefined });
  });
});
