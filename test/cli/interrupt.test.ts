import { spawnSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";

/** Runs a program whose work gets SIGINT. Its clock stands still but for `tick`, and `send` waits for the delivery. */
function interrupted(whileStopping: string, afterwards = "") {
  const program = `
    import { once } from "node:events";
    import { mock } from "node:test";
    import { setImmediate } from "node:timers/promises";
    import { untilInterrupted } from "${pathToFileURL(packageFile("dist/cli/interrupt.js"))}";
    const keepAlive = setInterval(() => {}, 1000);
    const turn = setImmediate;
    mock.timers.enable({ apis: ["setTimeout"] });
    const tick = (milliseconds) => mock.timers.tick(milliseconds);
    const send = async (name) => process.kill(process.pid, name) && (await turn(), await turn());
    await untilInterrupted(async (signal) => {
      await Promise.all([once(signal, "abort"), send("SIGINT")]);
      ${whileStopping}
    });
    ${afterwards}
    clearInterval(keepAlive);`;
  const { status, signal } = spawnSync(process.execPath, ["--input-type=module", "--eval", program]);
  return signal ?? status;
}

test.each(["SIGINT", "SIGTERM"])("%s a moment after Ctrl-C is ignored, even if the work has stopped", (name) => {
  expect(interrupted(`tick(100); await send("${name}");`)).toBe(130);
  expect(interrupted("", `await send("${name}");`)).toBe(130);
});

test("a signal a second later kills", () => {
  expect(interrupted('tick(1000); await send("SIGINT");')).toBe("SIGINT");
});
