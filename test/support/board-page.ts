import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, BrowserContext, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "./chromium.js";
import { dockroute } from "./cli.js";

interface Opening {
  /** For a second tab that shares the storage of the first: `page.context()`. */
  context?: BrowserContext;
  colorScheme?: "light" | "dark";
  /** Runs in the page before its own script. */
  prepare?: () => void;
}

/** Until the screen shows the document, and no search runs. */
export const settled = (page: Page) => page.locator('main[aria-busy="false"]').waitFor();

/**
 * Keeps a browser for the current suite. The result opens from file:// what `dockroute board` writes for some arguments,
 * which is made once. The test fails on a console message, an exception or a request for anything but the page.
 */
export function useBoards() {
  let browser: Browser;
  let folder: string;
  const written = new Map<string, string>();
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "dockroute-"));
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  async function urlOf(args: readonly string[]) {
    const key = JSON.stringify(args);
    if (!written.has(key)) {
      const path = join(folder, `board-${written.size}.html`);
      const { status, stderr } = await dockroute("board", ...args, "--out", path);
      expect(status, stderr).toBe(0);
      written.set(key, pathToFileURL(path).href);
    }
    return written.get(key);
  }

  return async (args: readonly string[], { context: shared, colorScheme, prepare = () => {} }: Opening = {}) => {
    const url = await urlOf(args);
    // Far from UTC, so that a page that used the reader's zone would show it.
    const settings = { viewport: { width: 1366, height: 768 }, offline: true, timezoneId: "Pacific/Pago_Pago" };
    const context = shared ?? (await browser.newContext({ ...settings, colorScheme }));
    const page = await context.newPage();
    page.setDefaultTimeout(30_000);
    const faults = [];
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("request", (sent) => sent.url() !== url && !sent.url().startsWith("blob:") && faults.push(sent.url()));
    onTestFinished(async () => {
      await (shared ? page : context).close();
      expect(faults).toEqual([]);
    });
    await page.addInitScript(prepare);
    await page.goto(url);
    await settled(page);
    return page;
  };
}
