import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { contentsOf } from "../support/folders.js";
import { WRITING_COMMANDS, writeInto } from "../support/writing-commands.js";
import { earlierOutput } from "./releases.js";

test.each([
  ...["run", "suite", "generate"].map((command) => [command, "dce4e3f"]),
  ...["run", "suite", "generate", "what-if", "train", "routes"].map((command) => [command, "e0477ab"]),
])("%s replaces what it wrote at %s, whose edits cannot be told", async (command, release) => {
  const folder = earlierOutput(release, command);
  const names = WRITING_COMMANDS[command].files.filter((name) => name in contentsOf(folder));
  for (const name of names) appendFileSync(join(folder, name), "an edit");
  expect((await writeInto(folder, command)).status).toBe(0);
  const contents = contentsOf(folder);
  expect([names.length > 0, names.filter((name) => contents[name].endsWith("an edit"))]).toEqual([true, []]);
});
