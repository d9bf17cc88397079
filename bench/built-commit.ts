import { execFileSync, execSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageFile } from "../dist/package-files.js";

/** The folder of that commit, installed and built with its own tools. It is kept for the next time. */
export function builtCommit(commit: string): string {
  const git = (...words: string[]): Buffer =>
    execFileSync("git", words, { cwd: packageFile("."), maxBuffer: 2 ** 30, stdio: "pipe" });
  let hash: string;
  try {
    hash = git("rev-parse", "--verify", "--end-of-options", `${commit}^{commit}`).toString().trim();
  } catch {
    throw new Error(`"${commit}" names no commit`);
  }
  const root = packageFile(`.bench/${hash}`);
  const mark = join(root, "built");
  if (existsSync(mark)) return root;
  console.error(`building ${commit} in ${root}`);
  rmSync(root, { recursive: true, force: true });
  mkdirSync(root, { recursive: true });
  execFileSync("tar", ["-x", "-C", root], { input: git("archive", hash) });
  // Its `prepare` script builds it.
  execSync("npm ci --no-audit --no-fund", { cwd: root, stdio: ["ignore", "ignore", "pipe"] });
  writeFileSync(mark, "");
  return root;
}
