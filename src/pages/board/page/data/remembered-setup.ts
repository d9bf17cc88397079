// The choices that were last used in this browser, for tomorrow's export.
import { EMPTY_SETUP, type Setup } from "../../../../formats/setup/setup.js";
import { parseSetup, setupText } from "../../../../formats/setup/setup-file.js";

const KEY = "dockroute-board-setup";

export function isEmptySetup(setup: Setup): boolean {
  return setupText(setup) === setupText(EMPTY_SETUP);
}

export function rememberSetup(setup: Setup): void {
  try {
    localStorage.setItem(KEY, setupText(setup));
  } catch {
    // The top bar already says that this browser keeps nothing.
  }
}

export function rememberedSetup(): Setup {
  try {
    return parseSetup(KEY, localStorage.getItem(KEY) ?? "");
  } catch {
    return EMPTY_SETUP;
  }
}
