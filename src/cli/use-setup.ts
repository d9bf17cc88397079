// Between a setup and the flags of a command. What the command has no flag for is passed over, and is saved again.
import type { Command } from "commander";
import { prepareOutputs } from "../files/guard.js";
import { RESULT_KINDS } from "../files/output-kinds.js";
import { saveOutputs } from "../files/save.js";
import { changedSetup, EMPTY_SETUP, type Setup } from "../formats/setup/setup.js";
import { hasDatedStart, MOST_SETUP_BYTES, SETUP_KEYS, setupIn, setupText } from "../formats/setup/setup-file.js";
import { readJsonFile } from "../json/json-file.js";
import { InputError } from "../model/errors.js";
import { isRule } from "../settings/parameters.js";

/** A suite takes a list of values for each. */
type Assignments = Readonly<Record<string, number | readonly number[]>>;

/** Fills in the flags of --setup. Returns what --save-setup does, for when the command has not failed. */
export function useSetup(command: Command): (() => void) | undefined {
  const {
    setup: from,
    saveSetup: to,
    set = {},
  } = command.opts<{ setup?: string; saveSetup?: string; set?: Assignments }>();
  if (from === "" || to === "") throw new InputError(`--${from === "" ? "" : "save-"}setup needs the name of a file`);
  const stored = from === undefined ? EMPTY_SETUP : setupIn(from, readJsonFile(from, MOST_SETUP_BYTES));
  const setup = changedSetup(stored, setupOf(command, set));
  for (const [name, value] of Object.entries({ ...setup.tables, ...(solves(command) && setup.solve) })) {
    if (takes(command, name)) command.setOptionValueWithSource(name, value, "config");
  }
  if (takes(command, "set") && Object.keys(stored.rules).length > 0) {
    const isSwept = command.name() === "suite";
    const rules = Object.entries(stored.rules).map(([name, value]) => [name, isSwept ? [value] : value]);
    command.setOptionValueWithSource("set", { ...Object.fromEntries(rules), ...set }, "config");
  }
  if (to === undefined) return undefined;
  const json = setupText(setup);
  // No file is written that could not be read.
  setupIn("--save-setup", JSON.parse(json));
  const output = { path: to, kind: RESULT_KINDS.setup };
  prepareOutputs([output], "--save-setup");
  const unkept = Object.keys(set).flatMap((name) => (isKept(name, set[name]) ? [] : `--set ${name}`));
  if (hasDatedStart(setup)) unkept.push("--start, as it has a date");
  return () => {
    saveOutputs([[output, json]]);
    console.error(`note: saved the setup in ${to}${unkept.length > 0 ? `, without ${unkept.join(" and ")}` : ""}`);
  };
}

function takes(command: Command, name: string): boolean {
  return command.options.some((option) => option.attributeName() === name);
}

/** A policy's effort and seed are other things than those of `solve`. */
function solves(command: Command): boolean {
  return takes(command, "hard");
}

/** A policy's own parameters would be refused by `solve`, and a sweep is no rule. */
function isKept(name: string, values: Assignments[string]): boolean {
  return isRule(name) && [values].flat().length === 1;
}

/** What was typed. */
function setupOf(command: Command, set: Assignments): Setup {
  const typed = (names: readonly string[]): object =>
    Object.fromEntries(
      names.flatMap((name) =>
        command.getOptionValueSource(name) === "cli" ? [[name, command.getOptionValue(name)]] : [],
      ),
    );
  const rules = Object.entries(set).flatMap(([name, values]) =>
    isKept(name, values) ? [[name, [values].flat()[0]]] : [],
  );
  return {
    tables: typed(SETUP_KEYS.tables),
    rules: Object.fromEntries(rules),
    solve: solves(command) ? typed(SETUP_KEYS.solve) : {},
  };
}
