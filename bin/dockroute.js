#!/usr/bin/env node
// npm links no command whose file is missing, and from version 12 it does not build a clone that it links.
// So this file is not built, and says what is missing.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

if (existsSync(new URL("../dist/cli/main.js", import.meta.url))) await import("../dist/cli/main.js");
else {
  const folder = fileURLToPath(new URL("..", import.meta.url));
  console.error(`error: dockroute is not built; run \`npm ci\` in its clone. This copy is at ${folder}`);
  process.exitCode = 1;
}
