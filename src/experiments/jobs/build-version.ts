import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { withLineEnds } from "../../files/line-ends.js";
import { packageFile, packageVersion } from "../../package-files.js";

/**
 * The built files that simulate or solve a day. Readers are left out, as an instance's fingerprint covers what they do.
 * So are the kernels for tests and benchmarks, which a clone has and the package lacks.
 */
const DECIDES_SCORES =
  /^(model|simulate|compile|settings|engine|planners(?!\/live\/)|formats\/competition\/files)\/.*\.js$|^kernel\/(portable\.js|simd\.wasm)$/;

/**
 * Such as `0.1.0+3fa9c1d2`: the package's version and a sum of the code that decides a score.
 * Researchers change that code far more often than they change the version.
 */
export function buildVersion(folder: string = packageFile("dist")): string {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((path) => path.replaceAll(sep, "/"));
  const hash = createHash("sha256");
  for (const path of paths.filter((name) => DECIDES_SCORES.test(name)).sort()) {
    const content = readFileSync(join(folder, path));
    // A build keeps some line ends of its source, which differ in a clone on Windows.
    hash.update(`${path}\0`).update(path.endsWith(".js") ? withLineEnds(content, "\n") : content);
  }
  return `${packageVersion()}+${hash.digest("hex").slice(0, 8)}`;
}

export function expectBuild(wanted: string, installed: string): void {
  if (wanted !== installed) throw new Error(`the job is for version ${wanted}, but ${installed} is installed now`);
}
