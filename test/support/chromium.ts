import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

const executablePath =
  process.env.DOCKROUTE_CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** Tests that need a browser are skipped without one, except in CI, where they run and fail. */
export const skipBrowser = executablePath === undefined && !process.env.CI;

export function launchChromium(): Promise<Browser> {
  if (!executablePath) throw new Error("no Chromium on PATH; install it or set DOCKROUTE_CHROMIUM to its path");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--disable-lcd-text"] });
}
