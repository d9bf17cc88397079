// What a planner does on the board, with the mouse and the keys.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { packageFile } from "../../dist/package-files.js";
import { scratchFolder } from "../support/cli.js";

export const MILL = packageFile("test/board/fixtures/mill");
export const TOURS = packageFile("test/board/fixtures/mill-tours.csv");
export const PLANNED = [MILL, "--from", TOURS, "--effort", "0.02"];

export const filesIn = (folder: string) => readdirSync(folder).map((name) => join(folder, name));
export const millText = (name: string) => readFileSync(join(MILL, name), "utf8");

export function written(files: Record<string, string | Uint8Array>) {
  const folder = scratchFolder();
  return Object.entries(files).map(([name, content]) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  });
}

export const idle = (page: Page) => page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
export const shows = (place: Page | Locator, text: string | RegExp) => place.getByText(text).first().waitFor();
export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
export const figure = (page: Page, name: string) => page.locator(`[data-figure="${name}"] b`).textContent();

/** With its penalties, as the commands score it. */
export async function cost(page: Page) {
  const amounts = (await page.locator('[data-figure="Cost"] dd').textContent()).match(/[\d,]+\.\d\d/g);
  return amounts.reduce((sum, amount) => sum + Number(amount.replaceAll(",", "")), 0);
}

export async function press(page: Page, name: string | RegExp) {
  await button(page, name).click();
  await idle(page);
}

export async function type(page: Page, label: string, text: string, lastKey = "Tab") {
  await page.getByLabel(label, { exact: true }).click({ clickCount: 3 });
  await page.keyboard.type(text);
  await page.keyboard.press(lastKey);
  await idle(page);
}

export async function choose(page: Page, label: string, option: string) {
  await page.getByLabel(label, { exact: true }).selectOption({ label: option });
  await idle(page);
}

export async function menu(page: Page, name: string, item: string) {
  await button(page, name).click();
  await page.getByRole("menuitem", { name: item }).click();
}

/** As from the desktop. */
export async function drop(page: Page, files: string[]) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await session.send("Input.dispatchDragEvent", { type, x: 400, y: 400, data });
}

/** Until the dialog has judged them. */
export async function bring(page: Page, files: string[]) {
  await drop(page, files);
  await page.locator('.data-body[aria-busy="false"]').waitFor();
}

export async function useData(page: Page) {
  await button(page, "Use this data").click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
  await idle(page);
}

/** The path of the file that the action downloads. */
export async function downloaded(page: Page, action: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  const path = join(scratchFolder(), download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

export async function setTime(page: Page, time: string) {
  await page.getByRole("tab", { name: "Run the day" }).click();
  await type(page, "Time now", time, "Enter");
}
