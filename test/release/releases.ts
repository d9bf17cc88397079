import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { packageFile } from "../../dist/package-files.js";
import { scratchFolder } from "../support/cli.js";

export const RELEASES = ["dce4e3f", "e0477ab"];

export const fixture = (release: string, name: string) => packageFile(`test/release/fixtures/${release}/${name}`);

export const readJson = (path: string) => JSON.parse(readFileSync(path, "utf8"));

/** A new folder with what that command of the release wrote. */
export function earlierOutput(release: string, command: string) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(unzipSync(readFileSync(fixture(release, "output.zip"))))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return join(folder, command);
}
