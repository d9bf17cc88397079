// A user's policy as the command line names it: a module, or a program that speaks the competition's protocol.
import { resolve } from "node:path";
import { isFolder } from "../../files/is-folder.js";
import { expectCommand } from "../../formats/competition/algorithm-limits.js";
import { InputError } from "../../model/errors.js";
import { isFile } from "./imported-files.js";
import { declaredParameters } from "./module-process.js";
import type { OwnAlgorithm, OwnModule } from "./own-settings.js";
import { commandSources, type Dependencies, moduleSources } from "./sources.js";

export const NO_DEPENDENCIES: Dependencies = { paths: [], written: [] };

/** Loads the module once, so that one that cannot be used is refused before any day is played. */
export async function openModule(name: string, dependencies: Dependencies = NO_DEPENDENCIES): Promise<OwnModule> {
  if (!isFile(name)) throw new InputError(`policy ${name}: ${isFolder(name) ? "it is a folder" : "no such file"}`);
  const path = resolve(name);
  const module = { kind: "module", name, path, sources: moduleSources(path, dependencies) } as const;
  return { ...module, parameters: await declaredParameters(module) };
}

export function openAlgorithm(
  command: string,
  io?: string,
  dependencies: Dependencies = NO_DEPENDENCIES,
): OwnAlgorithm {
  expectCommand(command);
  return { kind: "algorithm", name: command, io, sources: commandSources(command, dependencies) };
}
