import { describe, expect, it } from "vitest";
import { settled, useBoards } from "../support/board-page.js";
import { skipBrowser } from "../support/chromium.js";

describe.skipIf(skipBrowser)("the board", () => {
  const open = useBoards();
  it("plans", async () => {
    const page = await open(["instances/plant", "--effort", "0.05"]);
    await page.getByRole("button", { name: "Plan", exact: true }).click();
    await settled(page);
    expect(Number(await page.locator("output").textContent())).toBeGreaterThan(0);
  });
});
