// Draws the docs' pictures from stored solutions of one instance:
//   npx tsx bench/report-pictures.ts [--label TEXT]... [--out docs] SOLUTION...
// flexibility.png holds the two plots with a line for each run; report.png is the top of the report.
import { mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Page } from "playwright-core";
import { reportHtml } from "../dist/pages/report/html.js";
import { readRuns } from "../dist/pages/report/read-runs.js";
import { launchChromium } from "../test/support/chromium.js";

const { values, positionals } = parseArgs({
  options: { label: { type: "string", multiple: true }, out: { type: "string", default: "docs" } },
  allowPositionals: true,
});
if (positionals.length === 0) throw new Error("name one or more solutions");
const html = reportHtml(readRuns(positionals), values.label);

/** Pictures the page from the top of one element to the bottom of another. */
async function save(page: Page, name: string, first: string, last: string, margin: number): Promise<void> {
  const [top, bottom] = await Promise.all([first, last].map((selector) => page.locator(selector).boundingBox()));
  if (!top || !bottom) throw new Error(`the report has no ${first} or no ${last}`);
  const y = Math.max(top.y - margin, 0);
  const clip = { x: top.x - margin, y, width: top.width + 2 * margin, height: bottom.y + bottom.height + 8 - y };
  const path = join(values.out, name);
  await page.screenshot({ path, clip, fullPage: true });
  console.log(`${path}: ${Math.round(statSync(path).size / 1000)} kB`);
}

mkdirSync(values.out, { recursive: true });
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.setContent(html);
  await page.waitForSelector("#flexibility canvas");
  await save(page, "flexibility.png", "#flexibility .columns", "#flexibility .columns", 8);
  await save(page, "report.png", "header", "#vehicles", 0);
} finally {
  await browser.close();
}
