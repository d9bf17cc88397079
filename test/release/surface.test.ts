import { expect, test } from "vitest";
import { fixture, RELEASES, readJson } from "./releases.js";
import { readSurface, type Surface } from "./surface.js";

test("every export, command, flag, parameter, route, JSON key and CSV column of each release is still there", async () => {
  const { names, columns } = await readSurface();
  for (const release of RELEASES) {
    const promised: Surface = readJson(fixture(release, "surface.json"));
    for (const [list, wanted] of Object.entries(promised.names)) {
      const missing = wanted.filter((name) => !names[list]?.includes(name));
      expect.soft(missing, `missing ${list}, of ${release}`).toEqual([]);
    }
    for (const [file, wanted] of Object.entries(promised.columns)) {
      expect.soft(columns[file]?.slice(0, wanted.length), `${file}, of ${release}`).toEqual(wanted);
    }
  }
});
