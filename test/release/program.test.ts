import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageFile } from "../../dist/package-files.js";
import { scratchFolder } from "../support/cli.js";
import { fixture, RELEASES } from "./releases.js";

/** Only compiled. The releases' orders always had a `dueAt`, and it may now be left out of what is given. */
const DUE_TIMES = `
import { buildInstance, type Dispatcher, type InstanceData, type OptionalDue } from "dockroute";
import type { PlanOrder, PlanSnapshot, Snapshot } from "dockroute";
declare const [data, live, dated, dispatcher]: [InstanceData, Snapshot, PlanSnapshot<string>, Dispatcher];
const read: [number, number, string] = [data.orders[0].dueAt, live.orders[0].dueAt, dated.orders[0].dueAt];
const order: OptionalDue<PlanOrder<never>> = { id: "A", pickup: "Mill", delivery: "Quay" };
buildInstance({ ...data, orders: [order] });
dispatcher.dispatch({ ...live, orders: [order] });
const at: string = dispatcher.plan({ ...dated, orders: [order] }).orders[0].deliveryAt;
`;

test("a typed program written against each release compiles, and prints what it did then", () => {
  const project = scratchFolder();
  mkdirSync(join(project, "node_modules"));
  symlinkSync(packageFile("."), join(project, "node_modules/dockroute"));
  for (const release of RELEASES) cpSync(fixture(release, "program.ts"), join(project, `${release}.mts`));
  writeFileSync(join(project, "due-times.mts"), DUE_TIMES);
  const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd: project, encoding: "utf8" });

  const tsc = packageFile("node_modules/typescript/bin/tsc");
  const compiled = node(
    tsc,
    "--strict",
    "--skipDefaultLibCheck",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "due-times.mts",
    ...RELEASES.map((release) => `${release}.mts`),
  );
  expect([compiled.status, compiled.stdout]).toEqual([0, ""]);
  for (const release of RELEASES) {
    const { status, stdout, stderr } = node(`${release}.mjs`);
    expect([status, stderr, stdout]).toEqual([0, "", readFileSync(fixture(release, "program-output.txt"), "utf8")]);
  }
});
