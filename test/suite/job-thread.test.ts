import { join } from "node:path";
import { expect, test } from "vitest";
import { runToEnd } from "../support/cli.js";
import { TINY } from "../support/tiny-day.js";
import { packageWrapping } from "../support/wrapped-package.js";

// Changes a kernel after the thread has summed its build, and before the first job.
const REBUILDING_THREAD = `
import { appendFileSync } from "node:fs";
export { default } from "./real-job-thread.js";
appendFileSync(new URL("../../kernel/portable.js", import.meta.url), "\\n");`;

test("a kernel that was built anew before its first use does not play a job of the old version", async () => {
  const root = packageWrapping("experiments/jobs/job-thread.js", REBUILDING_THREAD);
  const flags = ["--policy=paper", "--engine=ts", "--out", join(root, "out")];
  expect(await runToEnd(process.execPath, join(root, "dist/cli/main.js"), "suite", TINY, ...flags)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/the job is for version \S+, but \S+ is installed now/),
  });
});
