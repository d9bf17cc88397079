import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installLauncher } from "../../dist/formats/competition/launcher.js";
import { dockroute, scratchFolder } from "../support/cli.js";
import { TINY } from "../support/tiny-day.js";

const skipPython = spawnSync("python3", ["--version"]).status !== 0 && !process.env.CI;

function simulatorFolder() {
  const folder = join(scratchFolder(), `it's a "sim" $HOME 模拟`);
  mkdirSync(folder);
  writeFileSync(join(folder, "main.py"), "");
  return folder;
}

test("every file of the user's survives any number of installs", () => {
  const folder = simulatorFolder();
  const read = (name) => readFileSync(join(folder, name), "utf8");
  for (const name of ["main_algorithm.py", "main_algorithm_v2.out", "main_algorithm.cpp"])
    writeFileSync(join(folder, name), name);
  expect(installLauncher(folder, ["first"])).toHaveLength(2);
  expect(installLauncher(folder, ["second"])).toEqual([]);
  appendFileSync(join(folder, "main_algorithm.py"), "# my edit\n");
  installLauncher(folder, ["third"]);

  expect(readdirSync(folder).filter((name) => name.startsWith("main_algorithm"))).toEqual([
    "main_algorithm.cpp",
    "main_algorithm.py",
  ]);
  expect(read("original_main_algorithm.py")).toBe("main_algorithm.py");
  expect(read("original_main_algorithm_v2.out")).toBe("main_algorithm_v2.out");
  expect(read("original2_main_algorithm.py")).toMatch(/second.*my edit/s);
  expect(read("main_algorithm.py")).toContain("third");
});

test("a wrong folder or flag installs nothing", async () => {
  const [empty, folder] = [scratchFolder(), simulatorFolder()];
  expect(await dockroute("dispatch", "--install", empty)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no main.py"),
  });
  expect((await dockroute("dispatch", "--install", folder, "--set", "nothing=1")).status).toBe(2);
  expect([readdirSync(empty), readdirSync(folder)]).toEqual([[], ["main.py"]]);
});

test.skipIf(skipPython)("the launcher plays a day with the flags it was given", async () => {
  const folder = simulatorFolder();
  cpSync(TINY, join(folder, "benchmark"), { recursive: true });
  const flags = ["--policy", "paper", "--threads", "1", "--time-limit", "30", "--set", "lambda3=0"];
  await dockroute("dispatch", "--install", folder, ...flags);
  expect(readFileSync(join(folder, "main_algorithm.py"), "utf8")).toMatch(
    /policy=paper.*time-limit=30.*set=lambda3=0/s,
  );

  const io = join(folder, "algorithm", "data_interaction");
  const command = `python3 '${join(folder, "main_algorithm.py").replaceAll("'", "'\\''")}'`;
  const launched = await dockroute("run", TINY, "--algorithm", command, "--io", io, "--json");
  expect(JSON.parse(launched.stdout).score).toBe(
    JSON.parse((await dockroute("run", TINY, "--json", ...flags)).stdout).score,
  );
  expect(existsSync(join(io, "dockroute_state.json"))).toBe(true);
});
