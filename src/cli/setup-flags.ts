// --setup and --save-setup. They work on a command's parsed flags, so its action knows nothing of them.
import { type Command, Option } from "commander";

/** A setup may turn these on, so the command line must be able to turn them off. */
const SWITCHES = ["merge-lines", "on-the-day", "reverse-priority", "return-home", "hard"];

export function addSetupFlags(command: Command): Command {
  const switches = SWITCHES.filter((name) => command.options.some(({ long }) => long === `--${name}`));
  for (const name of switches) command.addOption(new Option(`--no-${name}`).hideHelp());
  let save: (() => void) | undefined;
  return command
    .option("--setup <file>", "take the flags that --save-setup kept; those given here win, and --no-FLAG undoes one")
    .option("--save-setup <file>", "keep the flags for tables, the rules and the goals in this file")
    .hook("preAction", async () => {
      const flags = command.opts();
      // Loaded only now, as `solve` must start quickly.
      if ((flags.setup ?? flags.saveSetup) !== undefined) save = (await import("./use-setup.js")).useSetup(command);
      const off = command.options.filter(({ negate, hidden }) => negate && hidden).map((each) => each.attributeName());
      for (const name of [...off.filter((each) => flags[each] === false), "setup", "saveSetup"]) delete flags[name];
    })
    .hook("postAction", () => save?.());
}
