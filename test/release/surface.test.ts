import { expect, test } from "vitest";
import release from "./fixtures/surface.json" with { type: "json" };
import { readSurface } from "./surface.js";

test("every export, command, flag, parameter, JSON key and CSV column of the release is still there", async () => {
  const { names, columns } = await readSurface();
  for (const [list, wanted] of Object.entries(release.names)) {
    const missing = wanted.filter((name) => !names[list]?.includes(name));
    expect.soft(missing, `missing ${list}`).toEqual([]);
  }
  for (const [file, wanted] of Object.entries(release.columns)) {
    expect.soft(columns[file]?.slice(0, wanted.length), file).toEqual(wanted);
  }
});
