// The manual's pictures of a report.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { launchChromium } from "../../test/support/chromium.js";

/** Pictures the page from the top of one element to the bottom of another. */
async function save(page: Page, path: string, first: string, last: string, margin: number): Promise<void> {
  const [top, bottom] = await Promise.all([first, last].map((selector) => page.locator(selector).boundingBox()));
  if (!top || !bottom) throw new Error(`the report has no ${first} or no ${last}`);
  const y = Math.max(top.y - margin, 0);
  const clip = { x: top.x - margin, y, width: top.width + 2 * margin, height: bottom.y + bottom.height + 8 - y };
  await page.screenshot({ path, clip, fullPage: true });
}

/** flexibility.png holds the two plots with a line for each run; report.png is the top of the report. */
export async function drawPictures(report: string, folder: string): Promise<void> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    await page.goto(pathToFileURL(report).href);
    await page.waitForSelector("#flexibility canvas");
    await save(page, join(folder, "flexibility.png"), "#flexibility .columns", "#flexibility .columns", 8);
    await save(page, join(folder, "report.png"), "header", "#vehicles", 0);
  } finally {
    await browser.close();
  }
}
