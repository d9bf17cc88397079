// Work is kept in the browser and in a file, and nothing that goes wrong loses it.
import { readFileSync, truncateSync } from "node:fs";
import type { Page } from "playwright-core";
import { describe, expect, it } from "vitest";
import { packageFile } from "../../dist/package-files.js";
import { boardJson, documentIn } from "../../dist/pages/board/board-file.js";
import { expectAccessible } from "../support/accessible.js";
import { settled, useBoards } from "../support/board-page.js";
import { skipBrowser } from "../support/chromium.js";
import { button, cost, downloaded, drop, idle, MILL, menu, PLANNED, setTime, shows, written } from "./planner.js";

const FIXTURE = packageFile("test/board/fixtures/board-v1.json");
const stored = () => JSON.parse(readFileSync(FIXTURE, "utf8"));
const timeOf = (page: Page) => page.getByLabel("Time now", { exact: true }).inputValue();

async function stepTo(page: Page, time: string) {
  await setTime(page, time);
  await shows(page, "✓ Saved");
}

async function reload(page: Page) {
  await page.reload();
  await settled(page);
}

describe("a board's file", () => {
  it("of version 1 is read, and is written as it was", () => {
    expect(JSON.parse(JSON.stringify(boardJson(documentIn("a", stored()))))).toEqual(stored());
  });

  it.each([
    [{ format: "other" }, 'format is "other"'],
    [{ colour: 1 }, "colour is 1; expected only the keys"],
    [{ files: [{ name: "a.csv", base64: "a!==" }] }, 'files[0].base64 is "a!=="'],
    [{ files: [{ name: "../a.csv", base64: "" }] }, "files[0].name"],
    [{ files: Array(2).fill({ name: "a.csv", base64: "" }) }, "expected each name once"],
    [{ files: Array(101).fill({ name: "a.csv", base64: "" }) }, "expected 0 to 100 entries"],
    [{ setup: { rules: { dockingSeconds: -1 } } }, "dockingSeconds is -1"],
    [{ plan: { rows: [{ stop: "first" }] } }, 'plan.rows[0].stop is "first"'],
    [{ addedOrders: [{ id: "X", pickupId: "M", deliveryId: "A" }] }, "addedOrders[0].pallets is missing"],
  ])("is refused with its key and value: %#", (damage, message) => {
    expect(() => documentIn("a", { ...stored(), ...damage })).toThrow(message);
  });
});

describe.skipIf(skipBrowser)("work on the board", () => {
  const open = useBoards();

  it("comes back after a reload and in a new tab, on its own page only, and two tabs keep theirs", async () => {
    const page = await open(PLANNED);
    await stepTo(page, "8:00");
    await reload(page);
    await shows(page, /Your work of .* is back/);
    expect(await timeOf(page)).toBe("08:00");
    const otherDay = await open([MILL], { context: page.context() });
    expect(await timeOf(otherDay)).toBe("");

    // A tab that is opened after a crash knows as little as this one.
    const second = await open(PLANNED, { context: page.context() });
    expect(await timeOf(second)).toBe("08:00");
    await stepTo(page, "9:00");
    await stepTo(second, "10:00");
    await shows(second, "also changed in another tab");
    await Promise.all([reload(page), reload(second)]);
    expect([await timeOf(page), await timeOf(second)]).toEqual(["09:00", "10:00"]);

    await menu(otherDay, "File", "Earlier work");
    await expectAccessible(otherDay);
    await button(otherDay, /^Open mill of/)
      .last()
      .click();
    await expect.poll(() => timeOf(otherDay)).toBe("09:00");
  });

  it("opens from a file elsewhere, and a bad file changes nothing", async () => {
    const page = await open([]);
    await drop(page, [FIXTURE]);
    await shows(page, "Opened board-v1.json");
    await idle(page);
    expect([await cost(page), await timeOf(page)]).toEqual([640, "09:30"]);
    const text = readFileSync(FIXTURE, "utf8");
    const files = written({
      "cut.json": text.slice(0, 900),
      "newer.json": JSON.stringify({ ...stored(), version: 2 }),
      "unfit.json": JSON.stringify({ ...stored(), plan: { rows: [{ vehicleId: "<b>T9", orderId: "101" }] } }),
      "huge.json": "",
    });
    truncateSync(files[3], 2 ** 28 + 1);
    const messages = [
      /cut.json.*Nothing was changed/s,
      "newer.json has version 2",
      /unfit.json is damaged.*"<b>T9"/,
      "at most 256 MB",
    ];
    for (const [place, file] of files.entries()) {
      await drop(page, [file]);
      await shows(page, messages[place]);
    }
    const saved = await downloaded(page, () => menu(page, "File", "Save as a file"));
    expect(JSON.parse(readFileSync(saved, "utf8"))).toEqual(stored());
  });

  it("stays on the page when the browser's storage is full, and is kept again once there is room", async () => {
    const page = await open(PLANNED);
    await stepTo(page, "8:00");
    await page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      // It runs out between the label and the plan.
      IDBObjectStore.prototype.put = function (...args) {
        if (this.name === "documents" && !("hasRoom" in window)) throw new DOMException("", "QuotaExceededError");
        return put.apply(this, args);
      };
    });
    await setTime(page, "9:00");
    await shows(page, "storage is full");
    await shows(page, "Not saved");
    expect(await timeOf(page)).toBe("09:00");
    await page.evaluate(() => Object.assign(window, { hasRoom: true }));
    await stepTo(page, "10:00");
    expect(await page.getByText("another tab").count()).toBe(0);
  });

  it("can be saved as a file where storage is forbidden, and warns before it is closed", async () => {
    const prepare = () => {
      const get = () => {
        throw new DOMException("", "SecurityError");
      };
      for (const name of ["indexedDB", "localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
    };
    const page = await open(PLANNED, { prepare });
    await shows(page, "does not let the page keep your work");
    await setTime(page, "9:00");
    const [question] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
    await question.dismiss();
    const saved = await downloaded(page, () => menu(page, "File", "Save as a file"));
    expect(JSON.parse(readFileSync(saved, "utf8")).plan.start).toBe(9 * 3600);
  });
});
