import { relative, resolve } from "node:path";
import { openAlgorithm, openModule } from "../experiments/own/own-code.js";
import type { OwnCode } from "../experiments/own/own-settings.js";
import { describePolicy } from "../formats/solution/wording.js";
import { InputError } from "../model/errors.js";
import type { PolicyName } from "../settings/parameters.js";
import { printable } from "../text/render.js";
import { isBuiltIn, type OwnFlags } from "./own-flags.js";

const MOST_FILES_NAMED = 6;

/** What `--policy` and then `--algorithm` name, each once. `out` is a folder that we write, and so no part of any code. */
export async function openPolicies(flags: OwnFlags & { readonly out?: string }): Promise<(PolicyName | OwnCode)[]> {
  const { policy: names = [], algorithm: commands = [], io, depends = [], out } = flags;
  if (io !== undefined && commands.length === 0) throw new InputError("--io goes with --algorithm");
  if (depends.length > 0 && commands.length === 0 && names.every(isBuiltIn)) {
    throw new InputError("--depends goes with a module in --policy, or with --algorithm");
  }
  const dependencies = { paths: depends, written: [io, out].filter((folder) => folder !== undefined) };
  const policies = new Map<string, PolicyName | OwnCode>();
  for (const name of names) {
    const key = isBuiltIn(name) ? name : resolve(name);
    if (!policies.has(key)) policies.set(key, isBuiltIn(name) ? name : await openModule(name, dependencies));
  }
  return [...policies.values(), ...[...new Set(commands)].map((command) => openAlgorithm(command, io, dependencies))];
}

/** Says on standard error what results are tied to, so that a file that is missing there is noticed. */
export function printSources(codes: readonly OwnCode[]): void {
  const say = (line: string): void => console.error(printable(line));
  for (const code of codes) {
    const { name, sources } = code;
    const paths = [...new Set(sources.files.map(({ path }) => relative("", path)))];
    const more = paths.length > MOST_FILES_NAMED ? ` and ${paths.length - MOST_FILES_NAMED} more` : "";
    const shown = describePolicy({ policy: name, code: sources.fingerprint });
    if (paths.length > 0) say(`${shown} is made of ${paths.slice(0, MOST_FILES_NAMED).join(", ")}${more}`);
    else say(`warning: ${shown} names no file, so a change to it goes unnoticed; name its files with --depends`);
    const twin = codes.find((other) => other.sources.fingerprint === sources.fingerprint);
    if (twin && twin !== code)
      say(`warning: ${name} has the same content as ${twin.name}, so they share their results`);
  }
}
