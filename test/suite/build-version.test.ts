import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildVersion } from "../../dist/experiments/jobs/build-version.js";
import { packageFile } from "../../dist/package-files.js";
import { scratchFolder } from "../support/cli.js";

/** The built files that npm would pack. Without its scripts, npm does not build first. */
function packedBuild() {
  const [clone, installed] = [scratchFolder(), scratchFolder()];
  const { name, version, files } = JSON.parse(readFileSync(packageFile("package.json"), "utf8"));
  writeFileSync(join(clone, "package.json"), JSON.stringify({ name, version, files }));
  cpSync(packageFile("dist"), join(clone, "dist"), { recursive: true, filter: (path) => !path.endsWith(".d.ts") });
  const listing = execFileSync("npm pack --dry-run --json --offline", { cwd: clone, shell: true, encoding: "utf8" });
  for (const { path } of JSON.parse(listing)[0].files) cpSync(join(clone, path), join(installed, path));
  return join(installed, "dist");
}

test("the package has the version of the clone, whatever its line ends, until its code changes", () => {
  const dist = packedBuild();
  const versions = [buildVersion()];
  expect(buildVersion(dist)).toBe(versions[0]);
  const script = join(dist, "settings/settings.js");
  writeFileSync(script, readFileSync(script, "utf8").replaceAll("\n", "\r\n"));
  expect(buildVersion(dist)).toBe(versions[0]);
  for (const path of [
    "kernel/simd.wasm",
    "kernel/portable.js",
    "settings/settings.js",
    "formats/competition/files/records.js",
  ]) {
    appendFileSync(join(dist, path), " ");
    expect(versions, path).not.toContain(buildVersion(dist));
    versions.push(buildVersion(dist));
  }
});
