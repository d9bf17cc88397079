import { existsSync, lstatSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { prepareOutputFolder, writeFileAtomically } from "../../files/output.js";
import { InputError } from "../../model/errors.js";
import { sha256 } from "../json/fingerprint.js";

export const LAUNCHER_FILE = "main_algorithm.py";

/** The simulator runs whichever of these its folder happens to list first, so only one may stay. */
const ENTRY_FILE = /^main_algorithm.*\.(py|class|out|exe)$/s;

/** Makes the competition's simulator in `folder` run `command`. Returns the files it moved aside, old name and new. */
export function installLauncher(folder: string, command: readonly string[]): [from: string, to: string][] {
  if (!existsSync(join(folder, "main.py"))) {
    throw new InputError(`${folder} has no main.py; expected the competition's folder simulator/dpdp_competition`);
  }
  prepareOutputFolder(folder);
  const moves = readdirSync(folder)
    .filter((name) => ENTRY_FILE.test(name) && !(name === LAUNCHER_FILE && isUneditedLauncher(join(folder, name))))
    .map((name) => moveAside(folder, name));
  writeFileAtomically(join(folder, LAUNCHER_FILE), signed(launcherScript(command)));
  return moves;
}

/** A list, not a shell line, so that no path needs quoting. JSON's strings are also Python's. */
function launcherScript(command: readonly string[]): string {
  return `import os
import subprocess
import sys

COMMAND = ${JSON.stringify(command, null, 4)}

sys.exit(subprocess.call(COMMAND, cwd=os.path.dirname(os.path.abspath(__file__))))
`;
}

function signed(script: string): string {
  const sum = sha256(script).slice(0, 16);
  return `# Written by "dockroute dispatch --install" (${sum}).\n${script}`;
}

function isUneditedLauncher(path: string): boolean {
  try {
    const content = readFileSync(path, "utf8");
    return content === signed(content.slice(content.indexOf("\n") + 1));
  } catch {
    return false;
  }
}

function moveAside(folder: string, name: string): [from: string, to: string] {
  for (let copy = 1; ; copy++) {
    const newName = `original${copy === 1 ? "" : copy}_${name}`;
    if (lstatSync(join(folder, newName), { throwIfNoEntry: false })) continue;
    try {
      renameSync(join(folder, name), join(folder, newName));
    } catch (error) {
      throw new InputError(`cannot move ${join(folder, name)} aside: ${(error as Error).message}`);
    }
    return [name, newName];
  }
}
