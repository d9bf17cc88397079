// The flags by which `run`, `suite` and `worker` are given a user's code.
import { type Command, InvalidArgumentError, Option } from "commander";
import { POLICY_NAMES, type PolicyName } from "../settings/parameters.js";

export interface OwnFlags {
  readonly policy?: readonly string[];
  readonly algorithm?: readonly string[];
  readonly io?: string;
  readonly depends?: readonly string[];
}

const LOOKS_LIKE_A_MODULE = /[/\\]|\.[cm]?[jt]s$/i;

export function isBuiltIn(name: string): name is PolicyName {
  return POLICY_NAMES.some((builtIn) => builtIn === name);
}

export function parsePolicy(text: string): string {
  if (isBuiltIn(text) || LOOKS_LIKE_A_MODULE.test(text)) return text;
  throw new InvalidArgumentError(`Allowed choices are ${POLICY_NAMES.join(", ")}, or a module such as ./mine.mjs.`);
}

function addText(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

export function dependsOption(): Option {
  const about = "a further file or folder whose content counts as part of your code; may be repeated";
  return new Option("--depends <path>", about).argParser(addText);
}

export function addAlgorithmFlags(command: Command): Command {
  return command
    .option("--algorithm <command>", "a program that speaks the competition's protocol; may be repeated", addText)
    .option("--io <dir>", "the one folder that it uses, if it does not heed DOCKROUTE_IO; implies --jobs 1")
    .addOption(dependsOption());
}
