import { expect, test } from "vitest";
import release from "./fixtures/surface.json" with { type: "json" };
import { readSurface } from "./surface.js";

/** A suite's results have a column for each parameter in their middle, so only the order can hold there. */
const GAINS_COLUMNS_INSIDE = /results\.csv/;

test("every export, command, flag, parameter, JSON key and CSV column of the release is still there", async () => {
  const { names, columns } = await readSurface();
  for (const [list, wanted] of Object.entries(release.names)) {
    const missing = wanted.filter((name) => !names[list]?.includes(name));
    expect.soft(missing, `missing ${list}`).toEqual([]);
  }
  for (const [file, wanted] of Object.entries(release.columns)) {
    const header = columns[file] ?? [];
    const kept = GAINS_COLUMNS_INSIDE.test(file)
      ? header.filter((column) => wanted.includes(column))
      : header.slice(0, wanted.length);
    expect.soft(kept, file).toEqual(wanted);
  }
});
