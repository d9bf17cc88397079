import { expect, onTestFinished, test, vi } from "vitest";
import { ProgressBar } from "../../dist/cli/progress-bar.js";

const CLEAR = "\r\u001b[2K";

test("the bar is drawn when it changes, within one line, and leaves nothing behind", () => {
  vi.useFakeTimers();
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => {
    write.mockRestore();
    vi.useRealTimers();
  });
  let state = { share: 0.25, text: "1/4 jobs" };
  const bar = new ProgressBar(() => state);
  bar.show();
  vi.advanceTimersByTime(1000);
  state = { share: 1, text: "x".repeat(1000) };
  vi.advanceTimersByTime(1000);
  bar.hide();
  const full = `${"=".repeat(24)} `.padEnd(process.stderr.columns || 80, "x");
  expect(write.mock.calls.flat()).toEqual([`${CLEAR}======------------------ 1/4 jobs`, CLEAR + full, CLEAR]);
  expect(vi.getTimerCount()).toBe(0);
});
