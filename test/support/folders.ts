import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

export const SUMS_FILE = ".dockroute-written.json";

/** Every file in the folder and below it, hidden or not, by its path there. */
export const contentsOf = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name, readFileSync(join(folder, name), "latin1")]),
  );
