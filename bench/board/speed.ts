// How quickly the board answers a planner's hand, and whether a search holds the page up.
import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "playwright-core";
import { launchChromium } from "../../test/support/chromium.js";
import { type DaySize, dockroute, generate } from "../command.js";

/** In milliseconds. Each ends when the frame that shows it has been drawn. */
export interface BoardSpeed {
  readonly opening: number;
  /** From the move that begins a drag until every truck in sight shows its cost or its rule. */
  readonly costs: readonly number[];
  /** From the pointer's arrival at a truck, where it is released at once, so that nothing is priced ahead. */
  readonly drops: readonly number[];
  /** Between frames, while a search shows its plans. */
  readonly frames: readonly number[];
}

const SEARCH_MILLISECONDS = 5000;
const IDLE = 'main[aria-busy="false"]';

// These two run in the page.

async function timeFrom([type, selector]: readonly string[]): Promise<number> {
  const startedAt = await new Promise<number>((resolve) =>
    addEventListener(type, ({ timeStamp }) => resolve(timeStamp), { once: true, capture: true }),
  );
  do await new Promise(requestAnimationFrame);
  while (!document.querySelector(selector));
  await new Promise((resolve) => setTimeout(resolve));
  return performance.now() - startedAt;
}

async function frameTimes(milliseconds: number): Promise<number[]> {
  const times = [performance.now()];
  while (performance.now() < times[0] + milliseconds) {
    await new Promise(requestAnimationFrame);
    times.push(performance.now());
  }
  return times.slice(1).map((time, index) => time - times[index]);
}

async function timed(page: Page, type: string, selector: string, act: () => Promise<void>): Promise<number> {
  const time = page.evaluate(timeFrom, [type, selector]);
  // Answered only after the listener is there.
  await page.evaluate("0");
  await act();
  return time;
}

async function dragOnce(page: Page, nth: number): Promise<[costs: number, drop: number]> {
  const [order, truck] = await Promise.all(
    [".order", "[data-truck]"].map((kind) =>
      page
        .locator(kind)
        .nth(1 + ((nth * 4) % 9))
        .boundingBox(),
    ),
  );
  if (!order || !truck) throw new Error("the board shows too few orders or trucks");
  await page.mouse.move(order.x + 40, order.y + 10);
  await page.mouse.down();
  const costs = await timed(page, "pointermove", ".price, .obstacle", () =>
    page.mouse.move(order.x + 60, order.y + 10),
  );
  const id = await page.locator("#drag-card b").textContent();
  const drop = await timed(page, "pointermove", `button[title^="Undo: Move ${id} "]`, async () => {
    await page.mouse.move(truck.x + 20, truck.y + truck.height / 2);
    await page.mouse.up();
  });
  // A hand takes a moment to reach the next order.
  await page.waitForTimeout(400);
  return [costs, drop];
}

export async function timeBoard(scratch: string, size: DaySize, drags: number): Promise<BoardSpeed> {
  const day = await generate(scratch, size);
  const [from, out] = [`${day}-plan`, `${day}.html`];
  await dockroute(["solve", day], { seconds: size.orders / 250, out: from });
  await dockroute(["board", day], { from, out, seconds: 60 });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(pathToFileURL(out).href);
    await page.locator(`${IDLE} canvas`).first().waitFor();
    const opening = await page.evaluate(() => performance.now());
    const times: number[][] = [];
    while (times.length < drags) times.push(await dragOnce(page, times.length));
    await page.getByRole("button", { name: "More ways to plan" }).click();
    await page.getByRole("menuitem", { name: "Plan anew" }).click();
    const frames = await page.evaluate(frameTimes, SEARCH_MILLISECONDS);
    return { opening, costs: times.map(([costs]) => costs), drops: times.map(([, drop]) => drop), frames };
  } finally {
    await browser.close();
  }
}

export async function emptyBoardMegabytes(scratch: string): Promise<number> {
  const out = join(scratch, "empty.html");
  await dockroute(["board"], { out });
  return statSync(out).size / 1e6;
}
