import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { packageFile } from "../../dist/package-files.js";

export const CLI = packageFile("dist/cli/main.js");

/** Runs the built command line to its end. */
export const dockroute = (...args: string[]) => runToEnd(process.execPath, CLI, ...args);

export const runToEnd = (...words: string[]) => runIn(".", ...words);

function runIn(cwd: string, ...[program, ...args]: string[]) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    execFile(program, args, { cwd, maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    );
  });
}

/** An empty folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "dockroute-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The same in a folder, as a user would type it there. */
export const dockrouteIn = (folder: string, ...args: string[]) => runIn(folder, process.execPath, CLI, ...args);
