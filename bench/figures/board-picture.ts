// Draws docs/board.png: a week on the planning board, while an order is dragged to another truck.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packageFile } from "../../dist/package-files.js";
import { launchChromium } from "../../test/support/chromium.js";
import { sharedPath } from "../../test/support/shared.js";
import { dockroute } from "../command.js";
import { withScratch } from "../folders.js";

const WEEK = sharedPath("cases", "plant-week");
const FLAGS = { "date-order": "dmy", set: ["dockingSeconds=900", "palletSeconds=90", "emptyStopsDock=0"] };

await withScratch(async (scratch) => {
  const [from, out] = [join(scratch, "plan"), join(scratch, "board.html")];
  await dockroute(["solve", WEEK], { ...FLAGS, effort: 0.3, threads: 1, out: from });
  await dockroute(["board", WEEK], { ...FLAGS, from, out });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1500, height: 812 } });
    await page.goto(pathToFileURL(out).href);
    await page.getByRole("tab", { name: "Tue 12 Jan" }).click();
    await page.locator(".order").nth(5).click();
    await page.getByRole("region", { name: "Explanation" }).waitFor();
    await page.locator("#active-order").hover();
    await page.mouse.down();
    await page.mouse.move(300, 140);
    const cheapest = await page.locator(".truck-row:has(.is-least)").boundingBox();
    if (!cheapest) throw new Error("no truck can take the order");
    await page.mouse.move(cheapest.x + 100, cheapest.y + cheapest.height / 2);
    await page.locator(".drag-outcome").waitFor();
    await page.screenshot({ path: packageFile("docs/board.png") });
  } finally {
    await browser.close();
  }
});
