// The choices that were last used in this browser, for tomorrow's export.
import { EMPTY_SETUP, type Setup } from "../../../../formats/setup/setup.js";
import { parseSetup, setupText } from "../../../../formats/setup/setup-file.js";
import { definedIn } from "./choices.js";

const KEY = "dockroute-board-setup";

/** How a page searches is no choice about the day. */
function choicesIn({ solve: { hard, fewestVehicles }, ...setup }: Setup): Setup {
  return { ...setup, solve: definedIn({ hard, fewestVehicles }) };
}

export function hasChoices(setup: Setup): boolean {
  return setupText(choicesIn(setup)) !== setupText(EMPTY_SETUP);
}

export function withoutChoices({ solve: { seconds, effort, seed } }: Setup): Setup {
  return { ...EMPTY_SETUP, solve: definedIn({ seconds, effort, seed }) };
}

export function rememberSetup(setup: Setup): void {
  try {
    localStorage.setItem(KEY, setupText(choicesIn(setup)));
  } catch {
    // The top bar already says that this browser keeps nothing.
  }
}

/** A setup with choices of its own stays as it is. */
export function orRemembered(own: Setup): Setup {
  try {
    if (hasChoices(own)) return own;
    const remembered = parseSetup(KEY, localStorage.getItem(KEY) ?? "");
    return { ...remembered, solve: { ...remembered.solve, ...own.solve } };
  } catch {
    return own;
  }
}
