import { cpSync, renameSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { packageFile } from "../../dist/package-files.js";
import { scratchFolder } from "./cli.js";

/** A copy of the built package with `wrapper` in place of one module, which moves to `real-<its name>` beside it. */
export function packageWrapping(module: string, wrapper: string) {
  const root = scratchFolder();
  cpSync(packageFile("dist"), join(root, "dist"), { recursive: true, filter: (path) => !path.endsWith(".d.ts") });
  cpSync(packageFile("package.json"), join(root, "package.json"));
  symlinkSync(packageFile("instances"), join(root, "instances"));
  symlinkSync(packageFile("node_modules"), join(root, "node_modules"));
  const path = join(root, "dist", module);
  renameSync(path, join(dirname(path), `real-${basename(path)}`));
  writeFileSync(path, wrapper);
  return root;
}
