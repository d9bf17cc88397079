import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { readInstance, run } from "../../dist/index.js";
import { packageFile } from "../../dist/package-files.js";
import { CLI, runToEnd } from "../support/cli.js";
import { TINY } from "../support/tiny-day.js";

const skipPython = spawnSync("python3", ["--version"]).status !== 0 && !process.env.CI;
const FLAGS = ["--effort", "0.02", "--threads", "1"];

test.skipIf(skipPython)(
  "the Python example's rewards add up to the score, which is run's if it follows ours",
  async () => {
    const command = [process.execPath, CLI, "step", TINY, ...FLAGS, "--seed", "9", "--set", "travelNoise=0.2"];
    const { stdout } = await runToEnd("python3", packageFile("examples/gym_loop.py"), ...command);
    // The example resets with seed 1.
    const { score } = await run(await readInstance(TINY), {
      effort: 0.02,
      threads: 1,
      parameters: { travelNoise: 0.2 },
    });
    const [own, ours] = stdout.trim().split("\n");
    expect(own).toMatch(/^one order a trip: rewards -([\d.]+), score \1$/);
    expect(ours).toBe(`built-in: rewards -${score.toFixed(2)}, score ${score.toFixed(2)}`);
  },
);

test("each bad request gets an error as its reply, and the day goes on", async () => {
  const { network, orders, vehicles } = await readInstance(TINY);
  const step = (...stops) => JSON.stringify({ op: "step", action: vehicles.map((_, index) => (index ? [] : stops)) });
  const factory = network.factories[orders[0].delivery].id;
  const lines = [
    step(),
    '{"op":"reset"}',
    "",
    "{op",
    '{"op":"jump"}',
    '{"op":"reset","sed":1}',
    step({ factory: "nowhere" }),
    step({ factory, load: ["ghost-1"] }),
    step({ factory, unload: [`${orders[0].id}-1`] }),
    '{"op":"network"}',
    step(),
  ];
  const input = `\ufeff${lines.join("\r\n")}`;
  const { stdout, status } = spawnSync(process.execPath, [CLI, "step", TINY, ...FLAGS], { input, encoding: "utf8" });
  const error = (pattern) => ({ error: expect.stringMatching(pattern) });
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    error(/has not begun/),
    { observation: { now: 600 }, info: { score: 0 } },
    error(/JSON/),
    error(/op is "jump"/),
    error(/sed/),
    error(/action\[0\]\[0\]\.factory is "nowhere"/),
    error(/action\[0\]\[0\]\.load\[0\] is "ghost-1"/),
    { violations: expect.arrayContaining([expect.objectContaining({ rule: "lifo" })]) },
    {
      factories: network.factories,
      seconds: expect.arrayContaining([[...network.seconds.subarray(0, network.factories.length)]]),
    },
    { observation: { now: 1200 }, reward: 0, terminated: false, truncated: false },
  ]);
  expect(status).toBe(0);
});
