import { execSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";
import { runToEnd, scratchFolder } from "../support/cli.js";

const textOf = (path: string) => readFileSync(packageFile(path), "utf8");
const proseOf = (page: string) => textOf(page).replace(/^```.*?^```/gms, "");

/** As GitHub names them. */
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );

test("every link in the tarball's pages leads to something in it", () => {
  const listing = execSync("npm pack --dry-run --json --ignore-scripts", { cwd: packageFile(""), stdio: "pipe" });
  const packed = Object.values(JSON.parse(listing))[0].files.map(({ path }) => path);
  const links = packed
    .filter((path) => path.endsWith(".md"))
    .flatMap((page) => [...proseOf(page).matchAll(/]\((?!https?:)([^)]+)\)/g)].map(([, link]) => ({ page, link })));
  const dead = links.filter(({ page, link }) => {
    const [path, anchor] = link.split("#");
    const target = path ? posix.join(posix.dirname(page), path) : page;
    if (!packed.some((file) => file === target || file.startsWith(posix.join(target, "/")))) return true;
    return anchor !== undefined && !anchorsOf(target).includes(anchor);
  });
  expect(links).toContainEqual({ page: "README.md", link: "docs/getting-started.md" });
  expect(dead).toEqual([]);
});

test("the command of a clone that npm has linked, but not built, says what to do", async () => {
  const clone = scratchFolder();
  const command = JSON.parse(textOf("package.json")).bin.dockroute;
  for (const path of ["package.json", command]) cpSync(packageFile(path), join(clone, path));
  expect(await runToEnd(process.execPath, join(clone, command), "--help")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: dockroute is not built; run `npm ci`/),
  });
});
