// tsc leaves the output of a source file that was moved or deleted. Tests could import it, and it would be packed
// and counted in the build's version.
import { existsSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { posix } from "node:path";

/** Other steps of the build write these. */
const BUILT_ELSEWHERE = [
  "kernel",
  "embedded",
  "pages/report/page.js",
  "pages/report/page.css",
  "pages/board/page.js",
  "pages/board/page.css",
  "pages/board/worker.js",
];

function hasSource(path: string): boolean {
  const stem = /^(.*?)\.(js|d\.ts)$/.exec(path)?.[1];
  return stem !== undefined && existsSync(`src/${stem}.ts`);
}

function removeStale(folder: string): void {
  for (const entry of readdirSync(`dist/${folder}`, { withFileTypes: true })) {
    const path = posix.join(folder, entry.name);
    if (BUILT_ELSEWHERE.includes(path)) continue;
    if (entry.isDirectory()) {
      removeStale(path);
      if (readdirSync(`dist/${path}`).length === 0) rmdirSync(`dist/${path}`);
    } else if (!hasSource(path)) rmSync(`dist/${path}`);
  }
}

if (existsSync("dist")) removeStale(".");
